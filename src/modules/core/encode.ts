// Encode. A check never changes the string that is converted, as if LEAVE_SRC were always given.
import { toIndex } from '../../builtins/operators/integers';
import { call } from '../../builtins/program/calls';
import { notPorted, warn } from '../../builtins/program/errors';
import { sprintf } from '../../builtins/sprintf';
import { isWide } from '../../builtins/text';
import type { Alias } from '../../idioms/aliases';
import { encode_utf8 as encodeLaxly } from '../../io/encoding';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { type Encoding, type Fallback, findEncoding } from './encode/encodings';

export const DIE_ON_ERR = 0x1;
export const WARN_ON_ERR = 0x2;
export const LEAVE_SRC = 0x8;
export const PERLQQ = 0x100;
export const HTMLCREF = 0x200;
export const XMLCREF = 0x400;
const RETURN_ON_ERR = 0x4;

export const FB_DEFAULT = 0;
export const FB_CROAK = DIE_ON_ERR;
export const FB_PERLQQ = PERLQQ | LEAVE_SRC;
export const FB_HTMLCREF = HTMLCREF | LEAVE_SRC;
export const FB_XMLCREF = XMLCREF | LEAVE_SRC;

function encodingNamed(name: Scalar): Encoding {
  if (!isDefined(name)) throw new Error('Encoding name should not be undef');
  const encoding = findEncoding(toPerlString(name));
  if (encoding === undefined) notPorted(`the encoding '${toPerlString(name)}', which perlhash's Encode does not have`);
  return encoding!;
}

/** What `check` says to do with a fault. A sub gets the numbers of the character or the bytes. */
function fallbackFor(check: Scalar, complain: Fallback, replace: (faulty: string, flags: number) => string): Fallback {
  if (typeof check === 'function') {
    return (faulty) =>
      toPerlString(
        call(
          check,
          [...faulty].map((character) => character.codePointAt(0)),
        ),
      );
  }
  const flags = toIndex(check);
  if (flags & RETURN_ON_ERR && !(flags & DIE_ON_ERR)) notPorted("Encode's RETURN_ON_ERR, FB_QUIET and FB_WARN");
  return (faulty) => {
    if (flags & DIE_ON_ERR) throw new Error(complain(faulty));
    if (flags & WARN_ON_ERR) warn(complain(faulty));
    return replace(faulty, flags);
  };
}

function isUtf8({ name }: Encoding): boolean {
  return name === 'UTF-8' || name === 'utf8';
}

function escapeFormat(flags: number, inPerl: string, inXml: string): string | undefined {
  return flags & PERLQQ ? inPerl : flags & HTMLCREF ? '&#%d;' : flags & XMLCREF ? inXml : undefined;
}

export function encode(name: Scalar, text: Scalar, check?: Scalar): string | undefined {
  const encoding = encodingNamed(name);
  if (!isDefined(text)) return undefined;
  const fallback = fallbackFor(
    check,
    (character) => sprintf('"\\x{%04x}" does not map to %s', character.codePointAt(0), encoding.name),
    (character, flags) => {
      const format = escapeFormat(flags, isUtf8(encoding) ? '\\x{%04X}' : '\\x{%04x}', '&#x%x;');
      return format === undefined ? encoding.substitute : sprintf(format, character.codePointAt(0));
    },
  );
  return encoding.encode(toPerlString(text), fallback);
}

export function decode(name: Scalar, bytes: Scalar, check?: Scalar): string | undefined {
  const encoding = encodingNamed(name);
  if (!isDefined(bytes)) return undefined;
  if (isWide(toPerlString(bytes))) throw new Error('Wide character');
  const spell = (faulty: string, format: string): string =>
    faulty.replace(/./gs, (byte) => sprintf(format, byte.charCodeAt(0)));
  const fallback = fallbackFor(
    check,
    (faulty) => `${encoding.name} "${spell(faulty, '\\x%02X')}" does not map to Unicode`,
    (faulty, flags) => {
      const format = escapeFormat(isUtf8(encoding) || flags < PERLQQ ? flags : PERLQQ, '\\x%02X', '&#x%02X;');
      return format === undefined ? '\ufffd' : spell(faulty, format);
    },
  );
  return encoding.decode(toPerlString(bytes), fallback);
}

export function encode_utf8(text: Scalar): string | undefined {
  return isDefined(text) ? encodeLaxly(text) : undefined;
}

export function decode_utf8(bytes: Scalar, check?: Scalar): string | undefined {
  return decode('utf8', bytes, check);
}

/** Converts the variable's bytes, and returns their new number. */
export function from_to(variable: Alias<Scalar>, from: Scalar, to: Scalar, check?: Scalar): number | undefined {
  const bytes = encode(to, decode(from, variable.value), check);
  variable.value = bytes;
  return bytes?.length;
}
