// Each of Perl's operators in TypeScript.
import type { BinaryOperator, LogicalOperator } from '../../parsing/operators';
import { at, type Code, conditional, constant, infix, invocation, JS, method } from './code';
import { agreesOnTruth, concatenation, negation, toNumber, toText, toTruth } from './conversions';
import type { Port } from './port';
import { BOOLEAN, defined, FRACTION, INTEGER, isOnly, mayBe, NATURAL, NEGATIVE, NUMBER, plain, STRING } from './types';

type Operation = (port: Port, left: Code, right: Code) => Code;

/** @param brings The kinds of number that the result may be, even if neither operand is. */
const arithmetic =
  (operator: string, level: number, brings = 0): Operation =>
  (port, ...operands) => {
    const [left, right] = operands.map((operand) => toNumber(port, operand));
    const kinds = left.type.kinds | right.type.kinds | brings | NATURAL;
    return infix(left, operator, right, level, plain(kinds & FRACTION ? NUMBER : kinds));
  };

const onNumbers =
  (operator: string, level: number): Operation =>
  (port, left, right) =>
    infix(toNumber(port, left), operator, toNumber(port, right), level, plain(BOOLEAN));

/** Two references are equal if they are the same object. */
const onIdentity =
  (operator: string): Operation =>
  (port, left, right) => {
    const areAlike =
      left.type.kinds === 0 && right.type.kinds === 0 && port.spell.of(left.type) === port.spell.of(right.type);
    return areAlike
      ? infix(left, operator, right, JS.equality, plain(BOOLEAN))
      : onNumbers(operator, JS.equality)(port, left, right);
  };

const onTexts =
  (operator: string): Operation =>
  (port, left, right) =>
    infix(toText(port, left), operator, toText(port, right), JS.equality, plain(BOOLEAN));

const byCmp =
  (operator: string): Operation =>
  (port, left, right) =>
    infix(port.call('cmp', [left, right], plain(INTEGER)), operator, constant(0), JS.relation, plain(BOOLEAN));

export const BINARY: Readonly<Record<BinaryOperator, Operation>> = {
  '+': arithmetic('+', JS.sum),
  '-': arithmetic('-', JS.sum, NEGATIVE),
  '*': arithmetic('*', JS.product),
  '/': arithmetic('/', JS.product, FRACTION),
  '**': (port, left, right) =>
    arithmetic('**', JS.power, isOnly(right.type, NATURAL) ? 0 : FRACTION)(port, left, right),
  '%'(port, ...operands) {
    const [left, right] = operands.map((operand) => toNumber(port, operand));
    if (isOnly(left.type, NATURAL) && isOnly(right.type, NATURAL))
      return infix(left, '%', right, JS.product, plain(NATURAL));
    return port.call('modulo', [left, right], plain(isOnly(right.type, NATURAL) ? NATURAL : INTEGER));
  },
  '==': onIdentity('==='),
  '!=': onIdentity('!=='),
  '<': onNumbers('<', JS.relation),
  '>': onNumbers('>', JS.relation),
  '<=': onNumbers('<=', JS.relation),
  '>=': onNumbers('>=', JS.relation),
  '<=>': (port, left, right) => port.call('ncmp', [left, right], plain(INTEGER)),
  eq: onTexts('==='),
  ne: onTexts('!=='),
  lt: byCmp('<'),
  gt: byCmp('>'),
  le: byCmp('<='),
  ge: byCmp('>='),
  cmp: (port, left, right) => port.call('cmp', [left, right], plain(INTEGER)),
  '.': (port, left, right) => concatenation(port, [left, right]),
  x(port, left, right) {
    const count = toNumber(port, right);
    const natural = isOnly(count.type, NATURAL) ? count : invocation('Math.max', ['0', count], count.type);
    return method(toText(port, left), 'repeat', [natural], plain(STRING));
  },
  xor: (port, left, right) =>
    infix(negation(toTruth(port, left)), '!==', negation(toTruth(port, right)), JS.equality, plain(BOOLEAN)),
};

const LEVELS = { '||': JS.or, '&&': JS.and, '//': JS.nullish } as const;

export function logical(port: Port, operator: LogicalOperator, left: Code, right: Code): Code {
  const type = port.known.union(operator === '&&' ? left.type : defined(left.type), right.type);
  if (operator === '//' || agreesOnTruth(left.type)) {
    return infix(left, operator === '//' ? '??' : operator, right, LEVELS[operator], type);
  }
  if (operator === '&&' && /^\w+$/.test(left.text)) return conditional(toTruth(port, left), right, left, type);
  return port.call(operator === '||' ? 'or' : 'and', [left, `() => ${right.text}`], type);
}

/** Both sides as conditions. */
export function logicalTruth(operator: '||' | '&&', left: Code, right: Code): Code {
  return infix(left, operator, right, LEVELS[operator], plain(BOOLEAN));
}

export function negative(port: Port, operand: Code): Code {
  if (mayBe(operand.type, STRING)) return port.call('negate', [operand], plain(STRING | NUMBER));
  const number = toNumber(port, operand);
  return { text: `-${at(JS.term, number)}`, level: JS.unary, type: plain(number.type.kinds | INTEGER) };
}
