import type { PerlHash } from '../../hash/perl-hash';
import type { Scalar } from '../../scalar/stringify';

type Flag = boolean | 0 | 1;

/** As a method, it may be written for hashes of any values. */
interface KeyChooser {
  choose(hash: PerlHash<unknown>): readonly Scalar[];
}

/** The `$Data::Dumper::` variables of the same names, and `decoded`. */
export interface DumperOptions {
  /**
   * 0 is one line, 1 indents by two spaces, 2 lines values up under their keys, and 3 also numbers array items.
   * @defaultValue 2
   */
  readonly Indent?: 0 | 1 | 2 | 3 | undefined;
  /** Leaves out `$VAR1 = ` and the semicolon. */
  readonly Terse?: Flag | undefined;
  /** Sorts the keys. A function gets each hash, and returns the keys to print. */
  readonly Sortkeys?: Flag | KeyChooser['choose'] | undefined;
  /** Puts strings in double quotes, with escapes for all but printable ASCII. */
  readonly Useqq?: Flag | undefined;
  /**
   * Quotes even the keys that need no quotes.
   * @defaultValue true
   */
  readonly Quotekeys?: Flag | undefined;
  /** Prints shared data each time, and refers back only to end a cycle. */
  readonly Deepcopy?: Flag | undefined;
  /** Below this many levels, a reference is printed as `'HASH(0x...)'`. 0, the default, is no limit. */
  readonly Maxdepth?: number | undefined;
  /**
   * Nesting deeper than this is an error. 0 is no limit.
   * @defaultValue 1000
   */
  readonly Maxrecurse?: number | undefined;
  /** Puts a comma after the last item too, unless `Indent` is 0. */
  readonly Trailingcomma?: Flag | undefined;
  /**
   * The script's strings are decoded text, so `é` is printed as `"\x{e9}"`. Otherwise a string is taken for bytes
   * unless it has a character above 255.
   */
  readonly decoded?: Flag | undefined;
}

export type Style = { readonly [Name in keyof DumperOptions]-?: NonNullable<DumperOptions[Name]> };

export const DEFAULT_STYLE: Style = {
  Indent: 2,
  Terse: false,
  Sortkeys: false,
  Useqq: false,
  Quotekeys: true,
  Deepcopy: false,
  Maxdepth: 0,
  Maxrecurse: 1000,
  Trailingcomma: false,
  decoded: false,
};

export function styleFrom(options: DumperOptions): Style {
  if (typeof options !== 'object' || options === null || Symbol.iterator in options) {
    throw new TypeError('dumperWith takes an object of options, such as { Indent: 1, Sortkeys: true }');
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) checkOption(name, value);
  return { ...DEFAULT_STYLE, ...Object.fromEntries(given) };
}

function checkOption(name: string, value: unknown): void {
  const demand = (holds: boolean, expected: string): void => {
    if (!holds) throw new TypeError(`dumperWith: ${name} must be ${expected}`);
  };
  const isFlag = typeof value === 'boolean' || value === 0 || value === 1;
  const isCount = typeof value === 'number' && Number.isInteger(value) && value >= 0;

  if (!Object.hasOwn(DEFAULT_STYLE, name)) {
    const known = Object.keys(DEFAULT_STYLE).join(', ');
    throw new TypeError(`dumperWith has no option ${JSON.stringify(name)}. It has ${known}`);
  }
  if (name === 'Indent') demand(isCount && value <= 3, '0, 1, 2 or 3');
  else if (name === 'Maxdepth' || name === 'Maxrecurse') demand(isCount, 'a whole number, or 0 for no limit');
  else if (name === 'Sortkeys') demand(isFlag || typeof value === 'function', 'true, false or a function');
  else demand(isFlag, 'true or false');
}
