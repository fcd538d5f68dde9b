import { cmp, ncmp } from '../../scalar/compare';
import { toPerlNumber as num } from '../../scalar/numify';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString as str } from '../../scalar/stringify';
import { divide, modulo, power } from '../operators/numbers';
import { multiply } from './numbers';
import { applyOverloaded } from './overload';

type Operator = (left: Scalar, right: Scalar) => Scalar;

const USUAL_OPERATORS: Readonly<Record<string, Operator>> = {
  '+': (a, b) => num(a) + num(b),
  '-': (a, b) => num(a) - num(b),
  '*': multiply,
  '/': divide,
  '%': modulo,
  '**': power,
  '.': (a, b) => str(a) + str(b),
  '==': (a, b) => num(a) === num(b),
  '!=': (a, b) => num(a) !== num(b),
  '<': (a, b) => num(a) < num(b),
  '>': (a, b) => num(a) > num(b),
  '<=': (a, b) => num(a) <= num(b),
  '>=': (a, b) => num(a) >= num(b),
  '<=>': ncmp,
  eq: (a, b) => str(a) === str(b),
  ne: (a, b) => str(a) !== str(b),
  lt: (a, b) => cmp(a, b) < 0,
  gt: (a, b) => cmp(a, b) > 0,
  le: (a, b) => cmp(a, b) <= 0,
  ge: (a, b) => cmp(a, b) >= 0,
  cmp,
};

/**
 * An operator that a class of the program overloads.
 * @param plain What it does to other values. Arithmetic, `.` and the comparisons need none, nor do `+=` and its like.
 */
export function operate(left: Scalar, operator: string, right: Scalar, plain?: Operator): Scalar {
  const result = isReference(left) || isReference(right) ? applyOverloaded(operator, left, right) : undefined;
  if (result !== undefined) return result[0];
  return (plain ?? USUAL_OPERATORS[operator] ?? USUAL_OPERATORS[operator.slice(0, -1)])(left, right);
}
