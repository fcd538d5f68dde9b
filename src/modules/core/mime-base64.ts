// MIME::Base64
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { toBuffer } from './digest/digests';

/** In lines of 76 characters, each with `lineEnd` after it. */
export function encode_base64(bytes: Scalar, lineEnd?: Scalar): string {
  const ending = toPerlString(lineEnd ?? '\n');
  return toBuffer(bytes)
    .toString('base64')
    .replace(/.{1,76}/g, (line) => line + ending);
}

/** It skips what is not base64, and stops at the padding. */
export function decode_base64(encoded: Scalar): string {
  const digits = toPerlString(encoded).replace(/=.*|[^A-Za-z0-9+/]/gs, '');
  return Buffer.from(digits, 'base64').toString('latin1');
}

export function encode_base64url(bytes: Scalar): string {
  return toBuffer(bytes).toString('base64url');
}

export function decode_base64url(encoded: Scalar): string {
  return decode_base64(toPerlString(encoded).replaceAll('-', '+').replaceAll('_', '/'));
}
