// Perl's string functions. Each works on bytes, and its `.text` on the code points of decoded text.
import { toPerlNumber } from '../../scalar/numify';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { special } from '../program/special';
import { chomp, isWide } from '../text';
import { characterAt, characterStarts } from './code-points';
import { toIndex } from './integers';

const HIGHEST_CODE_POINT = 0x10ffff;

/** As many as are safe as the arguments of a call. */
const CODES_PER_CALL = 4096;

/** `length $text` */
export const length = /* @__PURE__ */ Object.assign(
  (text: Scalar): number | undefined => (isDefined(text) ? toPerlString(text).length : undefined),
  {
    text(text: Scalar): number | undefined {
      if (!isDefined(text)) return undefined;
      const whole = toPerlString(text);
      return countIn(whole, characterStarts(whole));
    },
  },
);

function countIn(text: string, starts: number[] | undefined): number {
  return starts === undefined ? text.length : starts.length - 1;
}

/**
 * `translate_substr_offsets`: the part of `text`, or the text with `replacement` for that part.
 * It is `undefined` if the part lies wholly outside.
 */
function cut(
  text: string,
  starts: number[] | undefined,
  offset: number,
  count: number,
  replacement?: string,
): string | undefined {
  const size = countIn(text, starts);
  let start = offset < 0 ? offset + size : offset;
  let end = count < 0 ? size + count : start + count;
  if (start > size || (start < 0 && end < 0)) return undefined;
  if (start < 0) start = 0;
  end = end > size ? size : end < start ? start : end;
  if (starts !== undefined) {
    start = starts[start];
    end = starts[end];
  }
  return replacement === undefined ? text.slice(start, end) : text.slice(0, start) + replacement + text.slice(end);
}

/** `substr $text, $offset, $length`. As in perl, a length that is given but undefined is 0. */
export const substr = /* @__PURE__ */ Object.assign(
  function (text: Scalar, offset: Scalar, length?: Scalar): string | undefined {
    return cut(toPerlString(text), undefined, toIndex(offset), arguments.length > 2 ? toIndex(length) : Infinity);
  },
  {
    text(text: Scalar, offset: Scalar, length?: Scalar): string | undefined {
      const whole = toPerlString(text);
      return cut(whole, characterStarts(whole), toIndex(offset), arguments.length > 2 ? toIndex(length) : Infinity);
    },
  },
);

function replacer(startsOf: (text: string) => number[] | undefined) {
  return (text: Scalar, offset: Scalar, length: Scalar, replacement: Scalar): string => {
    const whole = toPerlString(text);
    const count = length === undefined ? Infinity : toIndex(length);
    const replaced = cut(whole, startsOf(whole), toIndex(offset), count, toPerlString(replacement));
    if (replaced === undefined) throw new Error('substr outside of string');
    return replaced;
  };
}

/** What `substr $text, $offset, $length, $replacement` leaves in `$text`. An undefined length reaches to the end. */
export const replaceSubstr = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ replacer(() => undefined),
  { text: /* @__PURE__ */ replacer(characterStarts) },
);

function findInText(method: 'indexOf' | 'lastIndexOf', text: string, part: string, position: number): number {
  const starts = characterStarts(text);
  if (starts === undefined) return text[method](part, position);
  return characterAt(starts, text[method](part, starts[Math.max(0, Math.min(position, starts.length - 1))]));
}

/** `index $text, $part, $position` */
export const index = /* @__PURE__ */ Object.assign(
  (text: Scalar, part: Scalar, position: Scalar = 0): number =>
    toPerlString(text).indexOf(toPerlString(part), toIndex(position)),
  {
    text: (text: Scalar, part: Scalar, position: Scalar = 0): number =>
      findInText('indexOf', toPerlString(text), toPerlString(part), toIndex(position)),
  },
);

/** `rindex $text, $part, $position` */
export const rindex = /* @__PURE__ */ Object.assign(
  function (text: Scalar, part: Scalar, position?: Scalar): number {
    const last = arguments.length > 2 ? toIndex(position) : Infinity;
    const wanted = toPerlString(part);
    return last < 0 && wanted !== '' ? -1 : toPerlString(text).lastIndexOf(wanted, last);
  },
  {
    text(text: Scalar, part: Scalar, position?: Scalar): number {
      const last = arguments.length > 2 ? toIndex(position) : Infinity;
      const wanted = toPerlString(part);
      return last < 0 && wanted !== '' ? -1 : findInText('lastIndexOf', toPerlString(text), wanted, last);
    },
  },
);

function reverseCharacters(text: Scalar): string {
  const whole = toPerlString(text);
  if (isWide(whole)) return [...whole].reverse().join('');
  let reversed = '';
  for (let end = whole.length; end > 0; end -= CODES_PER_CALL) {
    const codes = new Array<number>(Math.min(end, CODES_PER_CALL));
    for (let i = 0; i < codes.length; i++) codes[i] = whole.charCodeAt(end - 1 - i);
    reversed += String.fromCharCode.apply(null, codes);
  }
  return reversed;
}

/** `scalar reverse $text` */
export const reverseText = /* @__PURE__ */ Object.assign((text: Scalar): string => reverseCharacters(text), {
  text: reverseCharacters,
});

function quoteText(text: Scalar): string {
  return toPerlString(text).replace(
    /[^\w\x80-\u{10ffff}]|[\p{Pattern_Syntax}\p{Pattern_White_Space}\p{White_Space}\p{DI}\p{Cc}]/gu,
    '\\$&',
  );
}

const IS_WORD_BYTE = /* @__PURE__ */ Array.from({ length: 0x80 }, (_, code) => /\w/.test(String.fromCharCode(code)));

function quoteBytes(bytes: string): string {
  let quoted = '';
  let copied = 0;
  for (let i = 0; i < bytes.length; i++) {
    const code = bytes.charCodeAt(i);
    if (code >= 0x80 || !IS_WORD_BYTE[code]) quoted += `${bytes.slice(copied, (copied = i))}\\`;
  }
  return quoted + bytes.slice(copied);
}

/** `quotemeta $text` */
export const quotemeta = /* @__PURE__ */ Object.assign(
  (text: Scalar): string => {
    const whole = toPerlString(text);
    return isWide(whole) ? quoteText(whole) : quoteBytes(whole);
  },
  { text: quoteText },
);

/** `chr $code` */
export function chr(code: Scalar): string {
  const number = toPerlNumber(code);
  if (number >= 0 && number <= 0xffff) return String.fromCharCode(number);
  if (!Number.isFinite(number)) throw new Error(`Cannot chr ${toPerlString(number)}`);
  if (number < 0) return '\ufffd';
  if (number < HIGHEST_CODE_POINT + 1) return String.fromCodePoint(Math.trunc(number));
  throw new RangeError(`chr takes a code point up to ${HIGHEST_CODE_POINT}; got ${toPerlString(code)}`);
}

/** `ord $text` */
export function ord(text: Scalar): number {
  return toPerlString(text).codePointAt(0) ?? 0;
}

/** How often `x` repeats. */
export function toRepeatCount(count: Scalar): number {
  const times = toIndex(count);
  return times > 0 && times !== Infinity ? times : 0;
}

/** `$text x $count` */
export function repeat(text: Scalar, count: Scalar): string {
  return toPerlString(text).repeat(toRepeatCount(count));
}

/** What `chop $text` leaves. */
export function chop(text: Scalar): string {
  const whole = toPerlString(text);
  return whole.slice(0, (whole.codePointAt(whole.length - 2) ?? 0) > 0xffff ? -2 : -1);
}

/** What `chomp $text` leaves, whatever `$/` is. */
export function chompRecord(text: Scalar): string {
  const separator = special.inputSeparator;
  if (separator === '\n') return chomp(text);
  const whole = toPerlString(text);
  if (!isDefined(separator) || isReference(separator)) return whole;
  const ending = toPerlString(separator);
  if (ending !== '') return whole.endsWith(ending) ? whole.slice(0, -ending.length) : whole;
  let end = whole.length;
  while (whole[end - 1] === '\n') end--;
  return whole.slice(0, end);
}
