import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { toIndex, toWholePart } from '../integers';
import { chr, length, substr } from '../strings';
import { encodeCode, fromUtf8, toUtf8 } from '../utf8';
import { packDigits, uuencode } from './encodings';
import { writeNumber } from './numbers';
import { distanceOf, type Item, parseTemplate } from './template';

/** `pack $template, @list` */
export function pack(template: Scalar, list: readonly Scalar[] = []): string {
  return new Packer(list).run(parseTemplate(toPerlString(template), 'pack'));
}

/** `pack_rec` */
class Packer {
  private packed = '';
  private used = 0;
  /** After `U0`, `packed` holds the UTF-8 of the result. */
  private isUtf8 = false;
  private readonly groupStarts: number[] = [];

  constructor(private readonly values: readonly Scalar[]) {}

  run(items: readonly Item[]): string {
    this.isUtf8 = items[0]?.code === 'U';
    this.group(items);
    this.setUtf8(false);
    return this.packed;
  }

  private get left(): number {
    return Math.max(this.values.length - this.used, 0);
  }

  private next(): Scalar {
    return this.values[this.used++];
  }

  private setUtf8(isUtf8: boolean): void {
    if (isUtf8 !== this.isUtf8) this.packed = isUtf8 ? toUtf8(this.packed) : fromUtf8(this.packed);
    this.isUtf8 = isUtf8;
  }

  private group(items: readonly Item[]): void {
    const wasUtf8 = this.isUtf8;
    this.groupStarts.push(this.packed.length);
    for (const item of items) {
      if (item.counted === undefined) this.item(item, item.count ?? 1);
      else this.countedItem(item, item.counted);
    }
    this.groupStarts.pop();
    this.setUtf8(wasUtf8);
  }

  /** `n/a*`: first the length, and then that much. */
  private countedItem(counter: Item, item: Item): void {
    const { code, count = Infinity } = item;
    let size = Math.min(count, this.left);
    if ('aAZ'.includes(code)) {
      size = count === Infinity ? (length.text(this.values[this.used]) ?? 0) + Number(code === 'Z') : count;
    }
    const counterPacker = new Packer([size]);
    counterPacker.item(counter, counter.count ?? 1);
    this.packed += counterPacker.packed;
    this.item(item, size);
  }

  private item(item: Item, count: number): void {
    const { code } = item;
    const isAll = count === Infinity;
    switch (code) {
      case '(':
        for (let i = 0; i < count && (!isAll || this.left > 0); i++) this.group(item.members);
        return;
      case 'a':
      case 'A':
      case 'Z':
        this.packed += fitText(code, toPerlString(this.next()), count);
        return;
      case 'b':
      case 'B':
      case 'h':
      case 'H': {
        const digits = toPerlString(this.next());
        this.packed += packDigits(code, digits, isAll ? digits.length : count);
        return;
      }
      case 'u':
        this.packed += uuencode(toPerlString(this.next()), count);
        return;
      case 'x':
      case 'X':
        return this.resize(this.packed.length + distanceOf(item, isAll ? 0 : count, this.packed.length), 'X');
      case '@':
        return this.resize(this.groupStarts.at(-1)! + (isAll ? 0 : count), code);
      case '.': {
        const origin = count === 0 ? this.packed.length : (this.groupStarts.at(-count) ?? 0);
        return this.resize(origin + toIndex(this.next()), code);
      }
      case '%':
        throw new Error("'%' may not be used in pack");
      default:
        if (count === 0 && (code === 'U' || code === 'C')) this.setUtf8(code === 'U');
        else this.numbers(item, isAll ? this.left : count);
    }
  }

  private resize(size: number, code: string): void {
    if (size < 0) throw new Error(`'${code}' outside of string in pack`);
    this.packed = size < this.packed.length ? this.packed.slice(0, size) : this.packed.padEnd(size, '\0');
  }

  private numbers(item: Item, count: number): void {
    const { code, format } = item;
    for (let i = 0; i < count; i++) {
      const value = this.next();
      const number = toPerlNumber(value);
      if (!Number.isFinite(number) && format?.kind !== 'float') {
        const what = toPerlString(number);
        throw new Error(code === 'w' ? `Cannot compress ${what} in pack` : `Cannot pack ${what} with '${code}'`);
      }
      if (format !== undefined) this.packed += writeNumber(format, value);
      else if (code === 'w') this.packed += compress(value);
      else this.packed += code === 'U' ? encodeCode(chr(number).codePointAt(0)!) : chr(number);
    }
  }
}

function fitText(code: string, text: string, count: number): string {
  if (count === Infinity) return code === 'Z' ? `${text}\0` : text;
  const kept = substr.text(text, 0, code === 'Z' ? Math.max(count - 1, 0) : count)!;
  return kept + (code === 'A' ? ' ' : '\0').repeat(count - length.text(kept)!);
}

/** `w`: seven bits to a byte, the highest first. All but the last byte have their top bit set. */
function compress(value: Scalar): string {
  if (toPerlNumber(value) < 0) throw new Error('Cannot compress negative numbers in pack');
  let rest = BigInt(typeof value === 'string' && /^\d+$/.test(value) ? value : toWholePart(value));
  let bytes = String.fromCharCode(Number(rest & 0x7fn));
  while ((rest >>= 7n) > 0n) bytes = String.fromCharCode(Number(rest & 0x7fn) | 0x80) + bytes;
  return bytes;
}
