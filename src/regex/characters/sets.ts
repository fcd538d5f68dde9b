// What a set holds, for each kind of subject: as a table of bytes, and as JavaScript.
import { cached } from '../cache';
import type { CharacterSet, Literal, NamedClass, Node, Range } from '../tree';
import { caseFamilies, FOLDS_TO_SEVERAL, foldingUnder } from './folding';

/** Has a 1 for each member below U+0100. */
export type ByteTable = Uint8Array;

const BYTES = 0x100;

const tablesOfClasses = /* @__PURE__ */ new Map<string, ByteTable>();

export function setOf(namedClass: NamedClass): CharacterSet {
  return { kind: 'set', ranges: [], classes: [namedClass], isNegated: false };
}

export function allBut(...ranges: Range[]): CharacterSet {
  return { kind: 'set', ranges, classes: [], isNegated: true };
}

/** The set that matches what the first character of a literal does, leaving aside folds to several characters. */
export function firstCharacterOf({ text, caseless }: Literal): CharacterSet {
  const code = text.codePointAt(0)!;
  return { kind: 'set', ranges: [[code, code]], classes: [], isNegated: false, caseless };
}

/** The node as a set, if it always matches just one character. */
export function asSet(node: Node): CharacterSet | undefined {
  if (node.kind === 'set') return node;
  if (node.kind !== 'literal' || node.text.length > (node.text.codePointAt(0)! > 0xffff ? 2 : 1)) return undefined;
  return node.caseless && FOLDS_TO_SEVERAL.test(node.text) ? undefined : firstCharacterOf(node);
}

/** The ranges, with the other cases of their characters under `/i`. */
function rangesOf({ ranges, caseless }: CharacterSet, isWide: boolean): readonly Range[] {
  if (caseless === undefined) return ranges;
  const staysInAscii = !isWide && ranges.every(([, last]) => last < 0x80);
  const isMember = (code: number): boolean => ranges.some(([first, last]) => code >= first && code <= last);
  const widened = [...ranges];
  for (const family of caseFamilies(staysInAscii ? 'ascii' : foldingUnder(caseless, isWide)).values()) {
    if (family.some(isMember)) widened.push(...family.map((code): Range => [code, code]));
  }
  return widened;
}

function tableOfClass(members: string): ByteTable {
  let table = tablesOfClasses.get(members);
  if (table === undefined) {
    const member = new RegExp(`[${members}]`, 'u');
    table = new Uint8Array(BYTES).map((_, code) => Number(member.test(String.fromCharCode(code))));
    tablesOfClasses.set(members, table);
  }
  return table;
}

/** `make`, remembering its results, as the same few sets stand in most patterns. */
function bySet<V>(make: (set: CharacterSet, isWide: boolean) => V): (set: CharacterSet, isWide: boolean) => V {
  const slotOf = cached((): { value?: V } => ({}));
  return (set, isWide) => {
    let key = `${set.isNegated}${set.caseless}${set.ranges.join()}`;
    for (const each of set.classes) key += `[${each.isNegated}${isWide ? each.inWideText : each.inBytes}`;
    return (slotOf(key, isWide ? 'wide' : '').value ??= make(set, isWide));
  };
}

/** The table is shared, and must not be changed. */
export const bytesOf = /* @__PURE__ */ bySet((set, isWide): ByteTable => {
  const table = new Uint8Array(BYTES);
  for (const [first, last] of rangesOf(set, isWide)) table.fill(1, first, last + 1);
  for (const { inBytes, inWideText, isNegated } of set.classes) {
    const members = tableOfClass(isWide ? inWideText : inBytes);
    for (let code = 0; code < BYTES; code++) table[code] |= members[code] ^ Number(isNegated);
  }
  if (set.isNegated) for (let code = 0; code < BYTES; code++) table[code] ^= 1;
  return table;
});

/** A character as JavaScript reads it, in a class or outside. One above U+00FF needs the `u` flag. */
export function printCharacter(code: number): string {
  if (code >= BYTES) return `\\u{${code.toString(16)}}`;
  const character = String.fromCharCode(code);
  return /[\w !"#%&',:;<=>@`~]/.test(character) ? character : `\\x${code.toString(16).padStart(2, '0')}`;
}

function printRanges(ranges: readonly Range[]): string {
  return ranges
    .map(([first, last]) => printCharacter(first) + (last > first ? `-${printCharacter(last)}` : ''))
    .join('');
}

/** The runs of `value` in a table. */
function runsOf(table: ByteTable, value: number): Range[] {
  const runs: Range[] = [];
  for (let first = table.indexOf(value); first >= 0;) {
    const end = table.indexOf(1 - value, first);
    runs.push([first, (end < 0 ? BYTES : end) - 1]);
    first = end < 0 ? -1 : table.indexOf(value, end);
  }
  return runs;
}

/** JavaScript that matches one member, and can take a quantifier. For a wide subject it needs the `u` flag. */
export const printSet = /* @__PURE__ */ bySet((set, isWide): string => {
  if (!isWide) {
    const table = bytesOf(set, false);
    const isOpposite = set.isNegated !== set.classes.some(({ isNegated }) => isNegated);
    return isOpposite ? `[^${printRanges(runsOf(table, 0))}]` : `[${printRanges(runsOf(table, 1))}]`;
  }
  const named = (isNegated: boolean): string[] =>
    set.classes.filter((each) => each.isNegated === isNegated).map(({ inWideText }) => inWideText);
  const members = printRanges(rangesOf(set, true)) + named(false).join('');
  const opposites = named(true);
  if (opposites.length === 0) return `[${set.isNegated ? '^' : ''}${members}]`;
  if (opposites.length === 1 && members === '') return `[${set.isNegated ? '' : '^'}${opposites[0]}]`;
  // A class cannot hold the opposite of another, so `[^\W_]` becomes "any character, unless it is `\W` or `_`".
  return `(?:(?${set.isNegated ? '!' : '='}[${members}]|[^${opposites.join(']|[^')}])[^])`;
});
