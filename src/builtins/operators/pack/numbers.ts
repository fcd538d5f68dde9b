// The numbers of fixed size, as perl has them on a little-endian machine of 64 bits.
import { toPerlNumber } from '../../../scalar/numify';
import type { Scalar } from '../../../scalar/stringify';
import { type Integer, narrowed, toSigned } from '../integers';

export interface NumberFormat {
  readonly size: number;
  readonly kind: 'signed' | 'unsigned' | 'float';
  readonly isBigEndian: boolean;
}

// prettier-ignore
const SIZES: Readonly<Partial<Record<string, number>>> = {
  c: 1, C: 1, s: 2, S: 2, n: 2, v: 2, i: 4, I: 4, l: 4, L: 4, N: 4, V: 4, f: 4, q: 8, Q: 8, j: 8, J: 8, d: 8, F: 8,
};

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function numberFormat(code: string, isNative: boolean, byteOrder?: string): NumberFormat | undefined {
  const size = isNative && (code === 'l' || code === 'L') ? 8 : SIZES[code];
  if (size === undefined) return undefined;
  const isSigned = 'csilqj'.includes(code) || (isNative && 'nNvV'.includes(code));
  return {
    size,
    kind: 'fdF'.includes(code) ? 'float' : isSigned ? 'signed' : 'unsigned',
    isBigEndian: code === 'n' || code === 'N' || (byteOrder === '>' && code !== 'v' && code !== 'V'),
  };
}

export function writeNumber({ size, kind, isBigEndian }: NumberFormat, value: Scalar): string {
  if (kind === 'float') {
    if (size === 4) scratch.setFloat32(0, toPerlNumber(value), true);
    else scratch.setFloat64(0, toPerlNumber(value), true);
  } else {
    const integer = toSigned(value);
    if (size < 8 && typeof integer === 'number') scratch.setInt32(0, integer, true);
    else scratch.setBigInt64(0, BigInt(integer), true);
  }
  let bytes = '';
  for (let i = 0; i < size; i++) bytes += String.fromCharCode(scratch.getUint8(isBigEndian ? size - 1 - i : i));
  return bytes;
}

export function readNumber({ size, kind, isBigEndian }: NumberFormat, bytes: string, start: number): Integer {
  for (let i = 0; i < size; i++) scratch.setUint8(isBigEndian ? size - 1 - i : i, bytes.charCodeAt(start + i));
  if (kind === 'float') return size === 4 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true);
  if (size === 8) return narrowed(kind === 'signed' ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true));
  const spareBits = 32 - 8 * size;
  const shifted = scratch.getInt32(0, true) << spareBits;
  return kind === 'signed' ? shifted >> spareBits : shifted >>> spareBits;
}
