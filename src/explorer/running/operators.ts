// What each operator makes of its operands.
import { cmp, isTrue, ncmp, PerlHash, PerlRuntime, preIncrement } from '../..';
import { join } from '../../builtins';
import { LIMITS } from '../limits';
import type { BinaryOperator, LogicalOperator } from '../parsing/operators';
import { checkStringLength, type Machine } from './machine';
import { Halt, type Value } from './values';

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

function divisor(number: number, complaint: string): number {
  if (number === 0) throw new Halt(complaint);
  return number;
}

/** Perl's integers have no negative zero, which `printf '%f'` would show. */
function product(left: number, right: number): number {
  return Number.isInteger(left) && Number.isInteger(right) ? left * right + 0 : left * right;
}

/** Of whole numbers, and with the sign of the right one. */
function modulo(left: number, right: number): number {
  const modulus = divisor(Math.trunc(right), 'Illegal modulus zero.');
  return (((Math.trunc(left) % modulus) + modulus) % modulus) + 0;
}

export const BINARY: Readonly<Record<BinaryOperator, Operation>> = {
  '+': onNumbers((left, right) => exact(left + right, FIRST_INEXACT)),
  '-': onNumbers((left, right) => exact(left - right, FIRST_INEXACT)),
  '*': onNumbers((left, right) => exact(product(left, right))),
  '/': onNumbers((left, right) => exact(left / divisor(right, 'Illegal division by zero.'))),
  '%': onNumbers(modulo),
  '**': onNumbers((left, right) => exact(left ** right)),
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
    return text.repeat(count);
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

/** Perl puts a minus before a word, and turns the sign of a string that has one. */
export function negated(machine: Machine, value: Value): Value {
  if (typeof value !== 'string' || !/^[-+A-Za-z_]/.test(value)) return 0 - machine.number(value);
  return value.startsWith('-') ? `+${value.slice(1)}` : `-${value.replace(/^\+/, '')}`;
}

let scratch: PerlHash<string | number> | undefined;

/** `++` on a string, by which `az` becomes `ba`. The package offers it on the element of a hash. */
export function successor(text: string): string | number {
  scratch ??= new PerlHash(undefined, { runtime: new PerlRuntime({ seed: 0 }) });
  return preIncrement(scratch.set('', text), '');
}
