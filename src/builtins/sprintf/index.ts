import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { remember } from '../remember';
import { formatFloat } from './floats';
import { toInteger } from './integers';
import { type Directive, type Format, parseFormat } from './parse';
import { warnOfMisuse } from './warnings';

/** The largest width, and the largest precision of a number. Perl would try to allocate any amount. */
const MOST_CHARACTERS = 10_000_000;

const HIGHEST_CODE_POINT = 0x10ffff;
const SURROGATE = /[\ud800-\udbff]/;

const LONGEST_KEPT_GAP = 80;
/** Runs of spaces, by their length. */
const gaps: string[] = [];

const formats = /* @__PURE__ */ new Map<string, Format>();

/**
 * `sprintf $format, @values` (`sv_vcatpvfn_flags`).
 * @throws RangeError for a width or precision above 10,000,000.
 */
export const sprintf = /* @__PURE__ */ Object.assign(
  (format: Scalar, ...values: unknown[]): string => formatValues('sprintf', format, values),
  {
    /** For a list of any length, whose first item is the format. */
    list: (list: readonly Scalar[]): string => formatValues('sprintf', list[0], list.slice(1)),
  },
);

export function formatValues(caller: 'sprintf' | 'printf', format: Scalar, values: readonly unknown[]): string {
  const source = toPerlString(format);
  const parsed = formats.get(source) ?? remember(formats, source, parseFormat(source));
  if (parsed.valueCount !== values.length) warnOfMisuse(caller, parsed, values.length);
  let text = '';
  for (const directive of parsed.directives) text += directive.before + formatDirective(directive, values);
  return text + parsed.after;
}

function formatDirective(directive: Directive, values: readonly unknown[]): string {
  const { conversion, joiner } = directive;
  const value = values[directive.position];
  const width = widthOf(directive, values);
  const precision = precisionOf(directive, values);

  if (conversion === 's') return formatText(toPerlString(value), directive, width, precision);
  if (conversion === '%') return formatText('%', directive, width, precision);
  if (conversion === 'n') throw new TypeError('sprintf has no %n, as it cannot assign to a value. Use .length');
  if (conversion === 'c') return formatCharacter(value, directive, width, precision);
  if (precision !== undefined) checkAmount('precision', precision);
  if (joiner === undefined) return formatNumber(value, directive, width, precision);

  // Only the first number of `%+vd` has a sign.
  const unsigned = { ...directive, plus: '' };
  return [...toPerlString(value)]
    .map((character, i) => formatInteger(character.codePointAt(0)!, i === 0 ? directive : unsigned, width, precision))
    .join(typeof joiner === 'string' ? joiner : toPerlString(values[joiner.position]));
}

/** Negative for a field that is left-aligned, which is also what a negative value for `*` means. */
function widthOf({ width, leftAligned }: Directive, values: readonly unknown[]): number {
  const given = typeof width === 'number' ? width : amountFrom(values[width.position]);
  checkAmount('width', Math.abs(given));
  return leftAligned && given > 0 ? -given : given;
}

function precisionOf({ precision }: Directive, values: readonly unknown[]): number | undefined {
  if (typeof precision !== 'object') return precision;
  const given = amountFrom(values[precision.position]);
  return given < 0 ? undefined : given;
}

function amountFrom(value: unknown): number {
  return Math.trunc(toPerlNumber(value)) || 0;
}

function checkAmount(name: string, amount: number): void {
  if (amount > MOST_CHARACTERS) {
    throw new RangeError(`sprintf takes a ${name} of at most ${MOST_CHARACTERS}; got ${amount}`);
  }
}

function formatCharacter(
  value: unknown,
  { zeroFilled }: Directive,
  width: number,
  precision: number | undefined,
): string {
  const code = Math.trunc(toPerlNumber(value));
  if (!Number.isFinite(code)) throw new RangeError(`Cannot printf ${toPerlString(code)} with 'c'`);
  if (code < 0 || code > HIGHEST_CODE_POINT) {
    throw new RangeError(`%c takes a code point from 0 to ${HIGHEST_CODE_POINT}; got ${toPerlString(value)}`);
  }
  if (precision === 0) return pad('', '', width, zeroFilled);
  // Here alone, perl pads a wide character by the length of its UTF-8.
  const length = code <= 0xff ? 1 : code <= 0x7ff ? 2 : code <= 0xffff ? 3 : 4;
  return pad('', String.fromCodePoint(code), width, zeroFilled, length);
}

function formatText(text: string, { zeroFilled }: Directive, width: number, precision: number | undefined): string {
  if (width === 0 && precision === undefined) return text;
  // Perl counts a character above U+FFFF once, and JavaScript twice.
  const characters = SURROGATE.test(text) ? [...text].slice(0, precision) : undefined;
  const kept = characters?.join('') ?? (precision === undefined ? text : text.slice(0, precision));
  return pad('', kept, width, zeroFilled, (characters ?? kept).length);
}

function formatNumber(value: unknown, directive: Directive, width: number, precision: number | undefined): string {
  const { conversion, plus, zeroFilled, alternate, bits } = directive;
  const number = toPerlNumber(value);
  if (!Number.isFinite(number)) {
    return pad('', (number > 0 && plus ? '+' : '') + toPerlString(number), width, zeroFilled);
  }
  if (directive.radix !== undefined) {
    return formatInteger(toInteger(value, number, directive.signed, bits), directive, width, precision);
  }

  const sign = number < 0 || (number === 0 && isNegativeZero(value)) ? '-' : plus;
  const prefix = conversion === 'a' ? '0x' : conversion === 'A' ? '0X' : '';
  return pad(sign + prefix, formatFloat(Math.abs(number), conversion, precision, alternate), width, zeroFilled);
}

/** `0 + '-0.0'` is 0 in perl, but a float conversion reads the string itself, and keeps the sign. */
function isNegativeZero(zero: unknown): boolean {
  return typeof zero === 'string' ? /^[ \t-\r]*-(?!0[xb])\.?\d/i.test(zero) : Object.is(zero, -0);
}

function formatInteger(
  integer: number | bigint,
  directive: Directive,
  width: number,
  precision: number | undefined,
): string {
  const { conversion, radix, signed, plus, zeroFilled, alternate } = directive;
  let prefix = integer < 0 ? '-' : signed ? plus : '';
  const magnitude = integer < 0 ? -integer : integer;
  let digits = radix === 10 ? String(magnitude) : magnitude.toString(radix);
  if (conversion === 'X') digits = digits.toUpperCase();

  if (digits === '0') {
    if (precision === 0 && !(alternate && radix === 8)) digits = '';
  } else if (alternate) {
    if (radix === 8) digits = `0${digits}`;
    else if (radix !== 10) prefix = `0${conversion}`;
  }
  if (precision === undefined) return pad(prefix, digits, width, zeroFilled);
  return pad(prefix, digits.padStart(precision, '0'), width, false);
}

/** Zeros go between the prefix, such as `-` or `0x`, and the body. Spaces go outside both. */
function pad(prefix: string, body: string, width: number, zeroFilled: boolean, bodyLength = body.length): string {
  const gap = Math.abs(width) - prefix.length - bodyLength;
  if (gap <= 0) return prefix + body;
  if (width < 0) return prefix + body + spaces(gap);
  return zeroFilled ? prefix + '0'.repeat(gap) + body : spaces(gap) + prefix + body;
}

function spaces(count: number): string {
  return count <= LONGEST_KEPT_GAP ? (gaps[count] ??= ' '.repeat(count)) : ' '.repeat(count);
}
