// One traced run, to tell whether hash order had any chance to matter.
import type { Subject } from './experiments';
import { Tracer } from './tracer';

/** How many places walked a hash of two keys or more. `undefined` if a part of the command ran untraced. */
export async function countWalks(
  subject: Pick<Subject<unknown>, 'command' | 'folder' | 'run'>,
  seed: string,
): Promise<number | undefined> {
  const tracer = new Tracer(subject.command, subject.folder);
  const { trace } = await tracer.trace({}, (environment) => subject.run(seed, environment));
  const { perls, usedPackage, sites } = trace;
  const isWhole = (perls.length > 0 || usedPackage) && perls.every(({ state }) => state === 'traced');
  const walks = [...sites.values()].filter(({ kind }) => kind !== 'suspect');
  return isWhole ? new Set(walks.map(({ id }) => id)).size : undefined;
}
