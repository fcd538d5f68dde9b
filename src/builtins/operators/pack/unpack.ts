import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { characterStarts } from '../code-points';
import { type Integer, narrowed, toIndex, toSigned } from '../integers';
import { decodeCode, fromUtf8, MULTIBYTE, toUtf8 } from '../utf8';
import { unpackDigits, uudecode } from './encodings';
import { readNumber } from './numbers';
import { distanceOf, type Item, parseTemplate } from './template';

/** `unpack $template, $text`. An integer above 2^53 is a bigint. */
export const unpack = /* @__PURE__ */ Object.assign(
  (template: Scalar, text: Scalar): Scalar[] => new Unpacker(toPerlString(text), Infinity).run(template),
  { scalar: (template: Scalar, text: Scalar): Scalar => new Unpacker(toPerlString(text), 1).run(template)[0] },
);

/** `unpack_rec` */
class Unpacker {
  private readonly values: Scalar[] = [];
  private position = 0;
  /** After `U0`, `data` holds the UTF-8 of the text. */
  private isUtf8 = false;
  private readonly groupStarts: number[] = [];

  constructor(
    private data: string,
    private readonly wanted: number,
  ) {}

  run(template: Scalar): Scalar[] {
    const items = parseTemplate(toPerlString(template), 'unpack');
    this.setUtf8(items[0]?.code === 'U');
    this.group(items);
    return this.values;
  }

  private get left(): number {
    return this.data.length - this.position;
  }

  private setUtf8(isUtf8: boolean): void {
    if (isUtf8 === this.isUtf8) return;
    const convert = isUtf8 ? toUtf8 : fromUtf8;
    this.position = convert(this.data.slice(0, this.position)).length;
    this.data = convert(this.data);
    this.isUtf8 = isUtf8;
  }

  private group(items: readonly Item[]): void {
    const wasUtf8 = this.isUtf8;
    this.groupStarts.push(this.position);
    for (let i = 0; i < items.length && this.values.length < this.wanted; i++) {
      const item = items[i];
      if (item.code === '%' && ++i < items.length) this.checksum(items[i], item.count ?? 16);
      else if (!this.countedItem(item, item.count ?? (item.code === '@' ? 0 : 1))) break;
    }
    this.groupStarts.pop();
    if (this.groupStarts.length > 0) this.setUtf8(wasUtf8);
  }

  /** In `n/a`, the first value is the count of the next item. Returns false if there is no value at all. */
  private countedItem(item: Item, count: number): boolean {
    const wasAtEnd = this.left === 0;
    this.item(item, count);
    if (item.counted === undefined) return true;
    if (this.values.length === 0) return false;
    if ((item.counted.count ?? Infinity) !== Infinity) throw new Error('Count after length/code in unpack');
    if (wasAtEnd) throw new Error('length/code after end of string in unpack');
    const size = toIndex(this.values.pop());
    if (size < 0) throw new Error("Negative '/' count in unpack");
    return this.countedItem(item.counted, size);
  }

  /** `%32C*`: the sum of the numbers, or of the bits, cut down to `bits`. */
  private checksum(item: Item, bits: number): void {
    const before = this.values.length;
    this.item(item, item.count ?? 1);
    let terms = this.values.splice(before);
    if (item.code === 'b' || item.code === 'B') terms = [toPerlString(terms[0]).replaceAll('0', '').length];
    const isExact = bits <= 64 && item.format?.kind !== 'float';
    if (isExact && (bits > 52 || item.format?.size === 8)) {
      const sum = terms.reduce<bigint>((total, term) => total + BigInt(toSigned(term)), 0n);
      this.values.push(narrowed(BigInt.asUintN(bits, sum)));
    } else {
      const modulus = 2 ** bits;
      const wrapped = (sum: number): number => sum - Math.floor(sum / modulus) * modulus;
      this.values.push(terms.reduce<number>((total, term) => wrapped(total + toPerlNumber(term)), 0));
    }
  }

  private item(item: Item, count: number): void {
    const { code } = item;
    const isAll = count === Infinity;
    const most = isAll ? this.data.length : count;
    switch (code) {
      case '(':
        for (let i = 0; i < most; i++) {
          this.group(item.members);
          if (this.wanted === 1 || (isAll && this.left === 0)) break;
        }
        return;
      case 'a':
      case 'A':
      case 'Z':
        this.values.push(this.text(code, count));
        return;
      case 'b':
      case 'B':
      case 'h':
      case 'H': {
        const [digits, size] = unpackDigits(code, this.data, this.position, count);
        this.values.push(digits);
        this.position += size;
        return;
      }
      case 'u': {
        const [bytes, end] = uudecode(this.data, this.position);
        this.values.push(end === this.position ? undefined : bytes);
        this.position = end;
        return;
      }
      case 'x':
      case 'X':
        return this.moveTo(this.position + distanceOf(item, most, this.position), code);
      case '@':
        return this.moveTo(this.groupStarts.at(-1)! + most, code);
      case '.':
        this.values.push(count === 0 ? 0 : this.position - (this.groupStarts.at(-count) ?? 0));
        return;
      default:
        if (count === 0 && (code === 'U' || code === 'C')) this.setUtf8(code === 'U');
        else this.numbers(item, count);
    }
  }

  private moveTo(position: number, code: string): void {
    if (position < 0 || position > this.data.length) throw new Error(`'${code}' outside of string in unpack`);
    this.position = position;
  }

  private text(code: string, count: number): string {
    const { data, position } = this;
    let field = data.slice(position, position + count);
    if (characterStarts(data) !== undefined)
      field = [...data.slice(position, position + 2 * count)].slice(0, count).join('');
    const nul = code === 'Z' ? field.indexOf('\0') : -1;
    this.position += nul >= 0 && count === Infinity ? nul + 1 : field.length;
    if (code !== 'A') return nul < 0 ? field : field.slice(0, nul);
    let end = field.length;
    while (end > 0 && '\0 \t\n\v\f\r'.includes(field[end - 1])) end--;
    return field.slice(0, end);
  }

  private numbers(item: Item, count: number): void {
    const { format } = item;
    const size = format?.size ?? 1;
    for (let i = 0; i < count && this.left >= size; i++) {
      if (format === undefined) {
        this.values.push(item.code === 'w' ? this.compressed() : this.character(item.code));
      } else {
        this.values.push(readNumber(format, this.data, this.position));
        this.position += size;
      }
    }
  }

  /** `W` reads one character, and `U` the UTF-8 of one. */
  private character(code: string): number {
    const first = this.data.codePointAt(this.position)!;
    if (code === 'W' || first < 0x80) {
      this.position += first > 0xffff ? 2 : 1;
      return first;
    }
    const match = MULTIBYTE.exec(this.data.slice(this.position, this.position + 4));
    if (match?.index !== 0) throw new Error('Malformed UTF-8 string in unpack');
    this.position += match[0].length;
    return decodeCode(match[0]);
  }

  private compressed(): Integer {
    for (let integer = 0n; this.left > 0;) {
      const byte = this.data.charCodeAt(this.position++);
      integer = (integer << 7n) | BigInt(byte & 0x7f);
      if (byte < 0x80) return narrowed(integer);
    }
    throw new Error('Unterminated compressed integer in unpack');
  }
}
