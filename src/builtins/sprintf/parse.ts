/** A width or precision: as written, or (for `*`) the position of the value that gives it. */
export type Amount = number | { readonly position: number };

/** One `%...` of a format. Positions count the values after the format from 0. */
export interface Directive {
  /** The text between the directive before and this one. */
  readonly before: string;
  /** The final letter, such as `d`. */
  readonly conversion: string;
  /** The position of the value to format, or -1 for `%%`, which takes none. */
  readonly position: number;
  /** What stands before a number that is not negative: `+`, a space or nothing. */
  readonly plus: string;
  readonly leftAligned: boolean;
  readonly zeroFilled: boolean;
  /** The `#` flag. */
  readonly alternate: boolean;
  /** For `%vd`: what stands between the numbers, or (for `%*vd`) the position of the value that gives it. */
  readonly joiner: string | { readonly position: number } | undefined;
  readonly width: Amount;
  readonly precision: Amount | undefined;
  /** The base, if the conversion is of an integer. */
  readonly radix: number | undefined;
  /** Whether that integer may be negative. */
  readonly signed: boolean;
  /** How many bits of an integer count: 8 for `%hhd`, 16 for `%hd`, and otherwise 64. */
  readonly bits: number;
}

export interface Format {
  readonly directives: readonly Directive[];
  /** The text after the last directive. */
  readonly after: string;
  /** Each `%...` that is no directive, up to the character at fault. */
  readonly invalid: readonly string[];
  /** How many values the format takes, unless it picks them by index or has an invalid part. */
  readonly valueCount: number | undefined;
}

const RADIX_OF: Partial<Record<string, number>> = {
  d: 10,
  i: 10,
  D: 10,
  u: 10,
  U: 10,
  o: 8,
  O: 8,
  x: 16,
  X: 16,
  b: 2,
  B: 2,
};

// The parts of a directive, in the order in which perl reads them.
const DIRECTIVE = [
  /%(?<index>[1-9]\d*\$)?/,
  /(?<flags>[-+ 0#]*)/,
  /(?<vector>(?:\*(?:[1-9]\d*\$)?)?v)?/,
  /(?:(?<starWidth>\*(?:[1-9]\d*\$)?)|(?<zero>0)?(?<width>[1-9]\d*)?)/,
  /(?:\.(?<precision>\*(?:[1-9]\d*\$)?|\d*))?/,
  /(?<size>hh|ll|[hlqLVztj])?/,
  // Whatever comes next, valid or not. In `%*5d`, which lacks a `$`, perl finds the fault at the `d`.
  /(?<conversion>(?<=\*)[1-9]\d*[^]?|[^]?)/,
];

type Parts = Partial<Record<'index' | 'vector' | 'starWidth' | 'zero' | 'width' | 'precision' | 'size', string>> &
  Record<'flags' | 'conversion', string>;

let directivePattern: RegExp | undefined;

/** As in perl, a `%` that starts no valid directive is text, and takes no value. */
export function parseFormat(format: string): Format {
  directivePattern ??= new RegExp(DIRECTIVE.map((part) => part.source).join(''), 'y');
  const directives: Directive[] = [];
  let text = '';
  let start = 0;
  let nextPosition = 0;
  let usesIndex = false;
  const invalid: string[] = [];

  /** The position that `2$` or `*2$` names, or else the next one. */
  const positionOf = (part = ''): number => (part.includes('$') ? Number(/\d+/.exec(part)) - 1 : nextPosition++);

  for (let percent; (percent = format.indexOf('%', start)) >= 0;) {
    text += format.slice(start, percent);
    directivePattern.lastIndex = percent;
    const match = directivePattern.exec(format)!;
    const parts = match.groups as Parts;
    if (isValid(parts)) {
      directives.push(toDirective(text, parts, positionOf));
      usesIndex ||= match[0].includes('$');
      text = '';
      start = directivePattern.lastIndex;
    } else {
      invalid.push(match[0]);
      text += '%';
      start = percent + 1;
    }
  }
  const valueCount = usesIndex || invalid.length > 0 ? undefined : nextPosition;
  return { directives, after: text + format.slice(start), invalid, valueCount };
}

function isValid({ conversion, vector, size = '' }: Parts): boolean {
  if (vector !== undefined) return conversion in RADIX_OF;
  if (/^[efga]/i.test(conversion)) return !/[hztj]/.test(size);
  return conversion in RADIX_OF || /^[%csn]/.test(conversion);
}

function toDirective(before: string, parts: Parts, positionOf: (part?: string) => number): Directive {
  const { index, flags, vector, starWidth, zero, width, precision, size, conversion } = parts;
  const amount = (part: string): Amount => (part.startsWith('*') ? { position: positionOf(part) } : Number(part));
  const ignoresSize = 'DUO'.includes(conversion);
  // Values are taken in the order of these fields.
  return {
    joiner: vector?.startsWith('*') ? { position: positionOf(vector) } : vector && '.',
    width: amount(starWidth ?? width ?? '0'),
    precision: precision === undefined ? undefined : amount(precision),
    position: conversion === '%' ? -1 : positionOf(index),
    before,
    conversion,
    plus: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
    leftAligned: flags.includes('-'),
    zeroFilled: flags.includes('0') || zero !== undefined,
    alternate: flags.includes('#'),
    radix: RADIX_OF[conversion],
    signed: 'diD'.includes(conversion),
    bits: ignoresSize || !size?.startsWith('h') ? 64 : size === 'h' ? 16 : 8,
  };
}
