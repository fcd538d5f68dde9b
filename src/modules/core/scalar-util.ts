// Scalar::Util
import { looksLikeNumber } from '../../builtins/operators/numbers';
import { overloadOf } from '../../builtins/program/overload';
import { perlClassOf, unwrap } from '../../builtins/unwrap';
import { handleIn } from '../../io/handles/naming';
import { Dual } from '../../scalar/dual';
import { toPerlNumber } from '../../scalar/numify';
import { addressOf, isPattern, isReference, referenceType } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';

export function blessed(value: Scalar): string | undefined {
  return isReference(value) ? (perlClassOf(value) ?? (isPattern(value) ? 'Regexp' : undefined)) : undefined;
}

export function reftype(value: Scalar): string | undefined {
  if (!isReference(value)) return undefined;
  return isPattern(value) ? 'REGEXP' : referenceType(unwrap(value)?.data ?? value);
}

export function refaddr(value: Scalar): number | undefined {
  return isReference(value) ? addressOf(value) : undefined;
}

export function looks_like_number(value: Scalar): boolean {
  return looksLikeNumber(overloadOf(value, '0+') ? toPerlNumber(value) : value);
}

export function dualvar(number: Scalar, text: Scalar): Scalar {
  return new Dual(toPerlNumber(number), toPerlString(text));
}

/** The value, if it is a handle that is open. */
export function openhandle(value: Scalar): Scalar {
  return handleIn(value)?.fileno() === undefined ? undefined : value;
}

/** Does nothing: JavaScript collects cycles by itself. So a weak reference never becomes `undef`. */
export function weaken(_reference: Scalar): void {}
