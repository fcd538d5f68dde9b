// Whether two tables with other keys are the same hash, and what may have parted them.
import { displayKey } from '../../scalar/quote';
import { excerpt } from '../runs/diff';
import type { Explanation } from './cause';
import { keyText, type Table } from './close-ups';
import type { BySide } from './sides';

const MOST_KEYS_NAMED = 5;
/** So few keys may be all that tells a hash from an empty one. */
const FEW_KEYS = 3;

/** The likeness of two tables that have no key in common, and only their size and place to speak for them. */
export const FAINTEST_LIKENESS = Number.MIN_VALUE;

const looseKeysByTable = new WeakMap<Table, ReadonlySet<string>>();

/** The same for keys that differ only as a careless port would make them differ. */
function loosely(key: string): string {
  const text = key.trim().toLowerCase();
  return text === '' || Number.isNaN(Number(text)) ? text : Number(text).toPrecision(12);
}

function looseKeys(table: Table): ReadonlySet<string> {
  if (!looseKeysByTable.has(table)) {
    looseKeysByTable.set(table, new Set(table.keys.map((key) => loosely(keyText(key)))));
  }
  return looseKeysByTable.get(table)!;
}

/**
 * How much the two look like one hash, up to 1, or 0 if they do not.
 *
 * @param isAligned Whether they come at the same point of the two runs.
 */
export function likeness({ perl, port }: BySide<Table>, isAligned: boolean): number {
  const [small, large] = [looseKeys(perl), looseKeys(port)].sort((a, b) => a.size - b.size);
  let shared = 0;
  for (const key of small) if (large.has(key)) shared++;
  if (shared > 0 && 2 * shared >= small.size) return shared / (small.size + large.size - shared);
  const hasFittingSize = small.size === large.size || (small.size === 0 && large.size <= FEW_KEYS);
  return isAligned && hasFittingSize ? FAINTEST_LIKENESS : 0;
}

/** For each side, the keys that the other lacks. */
export function loneKeys({ perl, port }: BySide<Table>): BySide<string[]> {
  return { perl: keysOnlyIn(perl, port), port: keysOnlyIn(port, perl) };
}

export function explainKeys({ perl: onlyPerl, port: onlyPort }: BySide<readonly string[]>): Explanation {
  const lists = [
    onlyPerl.length > 0 && `Only Perl has ${listOf(onlyPerl)}.`,
    onlyPort.length > 0 && `Only the port has ${listOf(onlyPort)}.`,
  ];
  return {
    kind: 'other-keys',
    cause: ['The two hashes have other keys.', ...lists].filter(Boolean).join(' '),
    mend: mendFor(onlyPerl, onlyPort),
  };
}

function keysOnlyIn(table: Table, other: Table): string[] {
  const known = new Set(other.keys.map(keyText));
  return table.keys.map(keyText).filter((key) => !known.has(key));
}

function listOf(keys: readonly string[]): string {
  const named = keys.toSorted().slice(0, MOST_KEYS_NAMED);
  const more = keys.length > named.length ? ` and ${keys.length - named.length} more` : '';
  return named.map((key) => excerpt(displayKey(key))).join(', ') + more;
}

const TRUTH = "JavaScript's truth in a condition: `'0'` is false in Perl and `NaN` true, so use `isTrue`";

function mendFor(onlyPerl: readonly string[], onlyPort: readonly string[]): string {
  if (onlyPort.some((key) => key.includes('\ufffd'))) {
    return 'The port has decoded bytes that are not UTF-8. Read them as the script does, with perlhash/io.';
  }
  if (onlyPerl.length === 0 && onlyPort.length === 1 && onlyPort[0] === '') {
    return "JavaScript's `split` keeps an empty last field, as after the last newline. Use `lines` of perlhash/io, and `split` of perlhash/builtins.";
  }
  if (onlyPerl.length > 0 && onlyPort.length > 0) {
    return (
      'Spell each key as the script does. Look for a missing `chomp`, `undefined` for an empty key, and a number ' +
      `turned into text without \`toPerlString\`. Or look for ${TRUTH}.`
    );
  }
  return onlyPerl.length > 0
    ? `Look for autovivification: a mere read of \`$h{a}{b}\` stores \`a\`, as \`hashAt(h, 'a')\` does, and a slice in \`grep\`, \`map\` or a call stores its keys. Or for ${TRUTH}.`
    : `Look for ${TRUTH}. Or for autovivification by a \`hashAt\` or \`arrayAt\` that the script does not have.`;
}
