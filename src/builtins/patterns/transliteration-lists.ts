// The two lists of a `tr///`, as `scan_const` reads them.
import type { Range } from '../../regex/tree';

const LAST_CODE = 0x10ffff;

const ITEM = /\\(?:x\{([^}]*)\}|x([\da-fA-F]{0,2})|N\{([^}]*)\}|o\{([^}]*)\}|([0-7]{1,3})|c([ -~])|([^]))|[^]/gu;
const CONTROLS = new Map(Object.entries({ a: 0x07, b: 0x08, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 }));

function codeOf([written, bracedHex, hex, name, bracedOctal, octal, control, escaped]: RegExpMatchArray): number {
  const parse = (digits: string, radix: number): number => parseInt(`0${digits.trim().replaceAll('_', '')}`, radix);
  if ((bracedHex ?? hex) !== undefined) return parse(bracedHex ?? hex, 16);
  if ((bracedOctal ?? octal) !== undefined) return parse(bracedOctal ?? octal, 8);
  if (control !== undefined) return control.toUpperCase().charCodeAt(0) ^ 0x40;
  if (name === undefined) return CONTROLS.get(escaped) ?? (escaped ?? written).codePointAt(0)!;
  if (/^\s*U\+[\da-f_]+\s*$/i.test(name)) return parse(name.trim().slice(2), 16);
  throw new SyntaxError(`${written} is not supported in tr///. Give the character's number, as in \\N{U+263A}`);
}

function invalidRange(first: number, last: number): SyntaxError {
  const isPrintable = [first, last].every((code) => code >= 0x20 && code < 0x7f);
  const show = (code: number): string =>
    isPrintable ? String.fromCharCode(code) : `\\x{${code.toString(16).toUpperCase().padStart(4, '0')}}`;
  return new SyntaxError(`Invalid range "${show(first)}-${show(last)}" in transliteration operator`);
}

export function readList(written: string): Range[] {
  const items = [...written.matchAll(ITEM)];
  const startsRange = (i: number): boolean => i + 2 < items.length && items[i + 1][0] === '-';
  const ranges: Range[] = [];
  for (let i = 0; i < items.length; i++) {
    const first = codeOf(items[i]);
    let last = first;
    if (startsRange(i)) {
      last = codeOf(items[(i += 2)]);
      if (last < first) throw invalidRange(first, last);
      if (startsRange(i)) throw new SyntaxError('Ambiguous range in transliteration operator');
    }
    ranges.push([first, last]);
  }
  return ranges;
}

/** All other characters, in order. */
export function complementOf(ranges: readonly Range[]): Range[] {
  const others: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted(([a], [b]) => a - b)) {
    if (first > next) others.push([next, first - 1]);
    next = Math.max(next, last + 1);
  }
  return next > LAST_CODE ? others : [...others, [next, LAST_CODE]];
}

/** How many characters of the list stand before the first `code`, or -1 if it has none. */
export function placeIn(ranges: readonly Range[], code: number): number {
  let place = 0;
  for (const [first, last] of ranges) {
    if (code >= first && code <= last) return place + code - first;
    place += last - first + 1;
  }
  return -1;
}

export function codeAt(ranges: readonly Range[], place: number): number | undefined {
  let left = place;
  for (const [first, last] of ranges) {
    if (left <= last - first) return first + left;
    left -= last - first + 1;
  }
  return undefined;
}
