// Checks of what users pass to the functions of this entry point.
import { refuseUnknownOptions } from '../runtime/options';
import { builtInKind } from '../scalar/references';

const shown = (value: unknown): string =>
  typeof value === 'string' ? JSON.stringify(value) : typeof value === 'object' && value ? 'an object' : String(value);

/** What each check takes. The usual mistake is to pass the function's result. */
export const FUNCTION_TO_RUN = 'a function to run, such as () => report()';

/** For a check that does not read the function's result. It would pass without having run a line. */
export function refuseGenerator(caller: string, fn: object): void {
  if (!builtInKind(fn).endsWith('GeneratorFunction')) return;
  throw new TypeError(`${caller} would not run the body of a generator. Pass a function that loops over it`);
}

export function checkOptionNames(caller: string, options: unknown, names: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${caller} takes its options as an object, with ${names.join(', ')}; got ${shown(options)}`);
  }
  refuseUnknownOptions(caller, options, names);
}

export function checkCount(name: string, count: number, least: number): void {
  if (Number.isSafeInteger(count) && count >= least) return;
  throw new RangeError(`${name} must be a whole number from ${least} up; got ${shown(count)}`);
}
