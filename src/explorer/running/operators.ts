// What each operator makes of its operands.
import { cmp, isTrue, ncmp } from '../..';
import { divide, join, modulo, power, repeat } from '../../builtins';
import { LIMITS } from '../limits';
import type { BinaryOperator, LogicalOperator } from '../parsing/operators';
import { checkStringLength, type Machine } from './machine';
import { Halt, orHalt, type Value } from './values';

type Operation = (machine: Machine, left: Value, right: Value) => Value;

const onNumbers =
  (compute: (left: number, right: number) => Value): Operation =>
  (machine, left, right) =>
    compute(machine.number(left), machine.number(right));

const onStrings =
  (test: (ordering: number) => Value): Operation =>
  (machine, left, right) =>
    test(cmp(machine.plain(left), machine.plain(right)));

/** The first whole number that JavaScript cannot tell from the next. A sum is exact below it. */
const FIRST_INEXACT = 2 ** 53;

function exact(result: number, limit: number = LIMITS.number): number {
  if (Number.isNaN(result) || Math.abs(result) < limit) return result;
  throw new Halt('A result of more than 15 digits is not supported; use smaller numbers.');
}

/** Perl's integers have no negative zero, which `printf '%f'` would show. */
function product(left: number, right: number): number {
  return Number.isInteger(left) && Number.isInteger(right) ? left * right + 0 : left * right;
}

export const BINARY: Readonly<Record<BinaryOperator, Operation>> = {
  '+': onNumbers((left, right) => exact(left + right, FIRST_INEXACT)),
  '-': onNumbers((left, right) => exact(left - right, FIRST_INEXACT)),
  '*': onNumbers((left, right) => exact(product(left, right))),
  '/': onNumbers((left, right) => exact(orHalt(() => divide(left, right)))),
  '%': onNumbers((left, right) => orHalt(() => modulo(left, right))),
  '**': onNumbers((left, right) => exact(power(left, right))),
  '==': onNumbers((left, right) => left === right),
  '!=': onNumbers((left, right) => left !== right),
  '<': onNumbers((left, right) => left < right),
  '>': onNumbers((left, right) => left > right),
  '<=': onNumbers((left, right) => left <= right),
  '>=': onNumbers((left, right) => left >= right),
  '<=>': onNumbers(ncmp),
  eq: onStrings((ordering) => ordering === 0),
  ne: onStrings((ordering) => ordering !== 0),
  lt: onStrings((ordering) => ordering < 0),
  gt: onStrings((ordering) => ordering > 0),
  le: onStrings((ordering) => ordering <= 0),
  ge: onStrings((ordering) => ordering >= 0),
  cmp: onStrings((ordering) => ordering),
  '.': (machine, left, right) => joined(machine, [left, right]),
  x(machine, left, right) {
    const [text, count] = [machine.text(left), repetitions(machine, right)];
    checkStringLength(text.length * count);
    return repeat(text, count);
  },
  xor: (_machine, left, right) => isTrue(left) !== isTrue(right),
};

/** Whether the left side is the result, so that the right one is not evaluated. */
export const SETTLES: Readonly<Record<LogicalOperator, (left: Value) => boolean>> = {
  '||': isTrue,
  '&&': (left) => !isTrue(left),
  '//': (left) => left !== undefined,
};

/** The right side of `x`. */
export function repetitions(machine: Machine, value: Value): number {
  const count = Math.trunc(machine.number(value));
  return count > 0 && Number.isFinite(count) ? count : 0;
}

export function joined(machine: Machine, values: readonly Value[], separator = ''): string {
  const texts = values.map((value) => machine.text(value));
  checkStringLength(texts.reduce((length, text) => length + text.length + separator.length, -separator.length));
  return join(separator, texts);
}
