// The functions of the package utf8. A string here has no flag that says how it is stored, so there is no `is_utf8`.
import { fromUtf8 } from '../../builtins/operators/utf8';
import { isWide } from '../../builtins/text';
import type { Alias } from '../../idioms/aliases';
import { decode_utf8, encode_utf8, isUtf8Bytes } from '../../io/encoding';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';

export function encode(variable: Alias<Scalar>): void {
  variable.value = encode_utf8(variable.value);
}

/** Returns whether the variable held UTF-8. If not, it is left as it is. */
export function decode(variable: Alias<Scalar>): boolean {
  const bytes = toPerlString(variable.value);
  const text = isUtf8Bytes(bytes) ? decode_utf8(bytes) : fromUtf8(bytes);
  const isWellFormed = encode_utf8(text) === bytes;
  if (isWellFormed && isDefined(variable.value)) variable.value = text;
  return isWellFormed;
}

/** Returns the length of the text's UTF-8. The characters stay the same. */
export function upgrade(text: Scalar): number {
  return encode_utf8(text).length;
}

export function downgrade(text: Scalar, mayFail?: Scalar): boolean {
  const isBytes = !isWide(toPerlString(text));
  if (!isBytes && !isTrue(mayFail)) throw new Error('Wide character in subroutine entry');
  return isBytes;
}
