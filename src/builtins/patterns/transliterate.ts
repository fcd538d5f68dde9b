// `tr///` (`do_trans`)
import { cached } from '../../regex/cache';
import type { Range } from '../../regex/tree';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isAscii } from '../text';
import { asciiShortcut, DELETED, UNLISTED } from './transliteration-shortcuts';
import { codeAt, complementOf, placeIn, readList } from './transliteration-lists';

/** How many characters to turn into text in one call. */
const BATCH = 4096;

class Table {
  readonly squeezes: boolean;
  /** A quicker way to change a text that is all ASCII. */
  readonly shortcut: ((text: string) => string) | undefined;
  private readonly deletes: boolean;
  private readonly from: readonly Range[];
  private readonly to: readonly Range[];
  private readonly ofBytes: Int32Array;

  constructor(from: string, to: string, flags: string) {
    if (/[^cds]/.test(flags)) throw new SyntaxError(`transliterate takes the flags c, d and s, not "${flags}"`);
    this.squeezes = flags.includes('s');
    this.deletes = flags.includes('d');
    this.from = flags.includes('c') ? complementOf(readList(from)) : readList(from);
    this.to = to === '' && !this.deletes ? this.from : readList(to);
    this.ofBytes = new Int32Array(0x100).map((_, code) => this.search(code));
    this.shortcut = this.squeezes ? undefined : asciiShortcut(this.ofBytes);
  }

  /** What a character becomes: another, `UNLISTED` or `DELETED`. */
  lookUp(code: number): number {
    return code <= 0xff ? this.ofBytes[code] : this.search(code);
  }

  private search(code: number): number {
    const place = placeIn(this.from, code);
    if (place < 0) return UNLISTED;
    return codeAt(this.to, place) ?? (this.deletes ? DELETED : this.to.at(-1)![1]);
  }
}

const tablesFor = /* @__PURE__ */ cached((from, flags) => cached((to) => new Table(from, to, flags)));

function change(value: Scalar, from: string, to: string, flags: string = ''): string {
  const text = toPerlString(value);
  const table = tablesFor(from, flags)(to, '');
  if (table.shortcut !== undefined && isAscii(text)) return table.shortcut(text);
  let changed = '';
  let previous = UNLISTED;
  for (let i = 0; i < text.length;) {
    const codes = new Array<number>(Math.min(text.length - i, BATCH));
    let length = 0;
    while (i < text.length && length < BATCH) {
      const code = text.codePointAt(i)!;
      i += code > 0xffff ? 2 : 1;
      const result = table.lookUp(code);
      if (result === DELETED || (table.squeezes && result === previous && result !== UNLISTED)) continue;
      previous = result;
      const kept = result === UNLISTED ? code : result;
      if (kept > 0xffff) codes[length++] = 0xd7c0 + (kept >> 10);
      codes[length++] = kept > 0xffff ? 0xdc00 + (kept & 0x3ff) : kept;
    }
    if (length < codes.length) codes.length = length;
    changed += String.fromCharCode.apply(null, codes);
  }
  return changed;
}

function count(value: Scalar, from: string, to: string, flags: string = ''): number {
  const text = toPerlString(value);
  const table = tablesFor(from, flags)(to, '');
  let listed = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i)!;
    if (code > 0xffff) i++;
    if (table.lookUp(code) !== UNLISTED) listed++;
  }
  return listed;
}

/**
 * `$value =~ tr/from/to/r`: the new text. `from` and `to` are written as in Perl, with ranges and escapes, and `flags`
 * may have `c`, `d` and `s`. `transliterate.count` gives what `tr` returns without `r`: how many characters were listed.
 */
export const transliterate = /* @__PURE__ */ Object.assign(change, { count });
