// `tr///` (`do_trans`)
import { cached } from '../../regex/cache';
import type { Range } from '../../regex/tree';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { codeAt, complementOf, placeIn, readList } from './transliteration-lists';

const UNLISTED = -1;
const DELETED = -2;

/** How many characters to turn into text in one call. */
const BATCH = 4096;

class Table {
  readonly squeezes: boolean;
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
  let changed = '';
  let codes: number[] = [];
  let previous = UNLISTED;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i)!;
    if (code > 0xffff) i++;
    const result = table.lookUp(code);
    if (result === DELETED || (table.squeezes && result === previous && result !== UNLISTED)) continue;
    previous = result;
    const kept = result === UNLISTED ? code : result;
    if (kept <= 0xffff) codes.push(kept);
    else codes.push(0xd7c0 + (kept >> 10), 0xdc00 + (kept & 0x3ff));
    if (codes.length >= BATCH) {
      changed += String.fromCharCode(...codes);
      codes = [];
    }
  }
  return changed + String.fromCharCode(...codes);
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
