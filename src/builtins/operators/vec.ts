// A string of bytes as a row of fields. Those below 8 bits fill a byte from its lowest bit; the others are big-endian.
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isWide } from '../text';
import { bitAnd, bitOr, shiftLeft, shiftRight } from './bits';
import { toIndex } from './integers';

function checkedWidth(bits: Scalar): number {
  const width = toIndex(bits);
  if (width < 1 || width > 64 || (width & (width - 1)) !== 0) throw new Error('Illegal number of bits in vec');
  return width;
}

function vectorBytes(value: Scalar): string {
  const text = toPerlString(value);
  if (isWide(text)) throw new Error('Use of strings with code points over 0xFF as arguments to vec is forbidden');
  return text;
}

/** `vec $text, $offset, $bits` */
export function vec(text: Scalar, offset: Scalar, bits: Scalar): number | bigint {
  if (toIndex(offset) < 0) return 0;
  const width = checkedWidth(bits);
  const bytes = vectorBytes(text);
  const firstBit = toIndex(offset) * width;
  const start = Math.floor(firstBit / 8);
  if (start >= bytes.length) return 0;
  if (width < 8) return (bytes.charCodeAt(start) >> (firstBit % 8)) & ((1 << width) - 1);
  if (width === 64) return bitOr(shiftLeft(vec(bytes, start / 4, 32), 32), vec(bytes, start / 4 + 1, 32));
  let field = 0;
  for (let i = start; i < start + width / 8; i++) field = field * 256 + (bytes.charCodeAt(i) || 0);
  return field;
}

/** What `vec($text, $offset, $bits) = $value` leaves in `$text`. */
export function setVec(text: Scalar, offset: Scalar, bits: Scalar, value: Scalar): string {
  if (toIndex(offset) < 0) throw new Error('Negative offset to vec in lvalue context');
  const width = checkedWidth(bits);
  const firstBit = toIndex(offset) * width;
  const start = Math.floor(firstBit / 8);
  const end = start + Math.ceil(width / 8);
  const bytes = vectorBytes(text).padEnd(end, '\0');
  let field = '';
  if (width < 8) {
    const mask = ((1 << width) - 1) << (firstBit % 8);
    const shifted = Number(bitAnd(value, 0xff)) << (firstBit % 8);
    field = String.fromCharCode((bytes.charCodeAt(start) & ~mask) | (shifted & mask));
  } else {
    for (let place = width - 8; place >= 0; place -= 8) {
      field += String.fromCharCode(Number(bitAnd(shiftRight(value, place), 0xff)));
    }
  }
  return bytes.slice(0, start) + field + bytes.slice(end);
}
