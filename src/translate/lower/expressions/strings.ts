// String literals, interpolation and `.`.
import { sigilOf } from '../../../language/analyse/nodes';
import { isOnly, Kind, STRING } from '../../../language/analyse/types';
import type { Binary, Expression, Interpolation, StringLiteral } from '../../../language/parse/syntax';
import { binary, builtins, call, io, member, string } from '../../print/build';
import type { Code } from '../../print/tree';
import { readable } from '../comments';
import type { Lowering, Value } from '../context';
import { inPerlOrder } from '../order';
import { arrayOf, asString, asTemplatePart, stringValue } from '../values';
import { mentionsSpecial } from '../variables/special-variables';
import { enteringAs } from './encodings';
import { mayOverload, overloaded } from './overloads';

/** Longer than this, a `.` that the script spreads over lines stays a chain that can be broken. */
const LONGEST_TEMPLATE = 90;

function encodingOf(cx: Lowering, { value, start, end }: StringLiteral): number {
  if (!/[^\0-\x7f]/.test(value)) return 0;
  const isDecoded =
    /[^\0-\xff]/.test(value) || (cx.pragmas.utf8 && /[^\0-\x7f]|\\N/.test(cx.file.source.slice(start, end)));
  return isDecoded ? Kind.text : Kind.bytes;
}

const hasSeveralLines = (text: string): boolean => /\n[^]*\n/.test(text) && text.length > 60;

export function lowerString(cx: Lowering, node: StringLiteral): Value {
  const { value } = node;
  const encoding = encodingOf(cx, node);
  const type = enteringAs(cx, encoding);
  const text = encoding === Kind.bytes ? readable(value) : value;
  if (text !== value) return { code: call(io('encode_utf8'), { kind: 'string', value: text, isText: true }), type };
  if (hasSeveralLines(value)) return { code: { kind: 'template', parts: [value], style: 'lines' }, type };
  return { code: { kind: 'string', value, isText: encoding === Kind.text }, type };
}

/** One part of an interpolated string. An array or a slice is joined with `$"`. */
export function interpolated(cx: Lowering, part: Expression): Value {
  if (sigilOf(part) !== '@' && part.kind !== 'slice') return cx.scalar(part, 'string');
  const separator = mentionsSpecial(cx, '"') ? member(builtins('special'), 'listSeparator') : string(' ');
  return stringValue(call(builtins('join'), separator, arrayOf(cx.list([part]))));
}

function template(values: readonly Value[]): Code {
  const parts: (string | Code)[] = [];
  const add = (part: string | Code): void => {
    const last = parts.at(-1);
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
    else parts.push(part);
  };
  for (const value of values) {
    if (value.code.kind === 'template' && value.code.style !== 'raw') value.code.parts.forEach(add);
    else add(value.code.kind === 'string' ? value.code.value : asTemplatePart(value));
  }
  const [only = ''] = parts;
  if (parts.length === 1 && values.length === 1) return asString(values[0]).code;
  const text = parts.filter((part) => typeof part === 'string').join('');
  if (hasSeveralLines(text)) return { kind: 'template', parts, style: 'lines' };
  return parts.length <= 1 && typeof only === 'string' ? string(only) : { kind: 'template', parts };
}

const chain = (values: readonly Value[]): Code =>
  values.map((value) => asString(value).code).reduce((left, right) => binary(left, '+', right));

export function concatenation(cx: Lowering, left: Value, right: Value, operator: string = '.'): Value {
  const plain = (a: Value, b: Value): Value => stringValue(chain([a, b]));
  return mayOverload(cx, operator, left, right) ? overloaded(left, operator, right, plain) : plain(left, right);
}

function joined(cx: Lowering, operands: readonly (() => Value)[], build: (values: Value[]) => Code): Value {
  const { values, wrap } = inPerlOrder(cx, operands);
  if (values.length > 1 && mayOverload(cx, '.', ...values)) {
    const { code, type } = values.reduce((left, right) => concatenation(cx, left, right));
    return { code: wrap(code), type };
  }
  return { code: wrap(build(values)), type: STRING };
}

export function lowerInterpolation(cx: Lowering, { parts }: Interpolation): Value {
  return joined(
    cx,
    parts.map((part) => () => interpolated(cx, part)),
    template,
  );
}

export function lowerConcatenation(cx: Lowering, node: Binary): Value {
  const operands: Expression[] = [];
  let first: Expression = node;
  for (; first.kind === 'binary' && first.operator === '.'; first = first.left) operands.push(first.right);
  operands.push(first);
  const isLong = node.end - node.start > LONGEST_TEMPLATE;
  return joined(
    cx,
    operands.reverse().map((operand) => () => cx.scalar(operand, 'string')),
    (values) => {
      const isAllStrings = values.every(
        ({ type, code }) => isOnly(type, Kind.string) && code.kind !== 'string' && code.kind !== 'template',
      );
      return isLong || isAllStrings ? chain(values) : template(values);
    },
  );
}
