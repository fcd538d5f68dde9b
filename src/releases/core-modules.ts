// What differs between the Data::Dumper and Storable that come with each release.
import type { Release } from './release';

export interface CoreModules {
  /** Data::Dumper indents under `Terse` as if `$VAR1 = ` were still there. */
  readonly terseKeepsIndent: boolean;
  /** Its XS code handles `Useqq`. Until then the Perl code takes over, which leaves short integers bare, even as keys. */
  readonly useqqInXs: boolean;
  /** The keys that its XS code leaves bare without `Quotekeys`, beside identifiers. */
  readonly bareKeys: 'package-names' | 'integers';
  /** When it dies of data deeper than `Maxrecurse`. Dying at once leaves the iterators of the hashes above midway. */
  readonly maxrecurseDies: 'never' | 'at-once' | 'at-the-end';
  readonly hasTrailingcomma: boolean;
  /** It lines a value up under a key with escapes by the key as printed, and not by the bytes of the key itself. */
  readonly measuresEscapedKeys: boolean;
  /** It prints booleans as `!!1` and `!!0`. */
  readonly printsBooleans: boolean;
  /** Storable presizes a new hash for this many keys more than it will hold. */
  readonly spareKeys: number;
}

const PERL_5_8: CoreModules = {
  terseKeepsIndent: true,
  useqqInXs: false,
  bareKeys: 'package-names',
  maxrecurseDies: 'never',
  hasTrailingcomma: false,
  measuresEscapedKeys: false,
  printsBooleans: false,
  spareKeys: 0,
};

/** What changed, and in which series: 14 is 5.14. */
const CHANGES: readonly (readonly [series: number, change: Partial<CoreModules>])[] = [
  [14, { terseKeepsIndent: false }],
  [18, { spareKeys: 1 }],
  [20, { useqqInXs: true, bareKeys: 'integers', maxrecurseDies: 'at-once' }],
  [24, { hasTrailingcomma: true }],
  [26, { measuresEscapedKeys: true }],
  [30, { maxrecurseDies: 'at-the-end' }],
  [38, { printsBooleans: true }],
];

const known = /* @__PURE__ */ new Map<string, CoreModules>();

export function coreModulesOf({ version }: Release): CoreModules {
  if (!known.has(version)) {
    const changes = CHANGES.filter(([since]) => since <= Number(version.split('.')[1]));
    known.set(
      version,
      changes.reduce((rules, [, change]) => ({ ...rules, ...change }), PERL_5_8),
    );
  }
  return known.get(version)!;
}
