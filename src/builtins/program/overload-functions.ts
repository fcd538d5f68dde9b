import { describeReference, isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';

/** `overload::StrVal`: a value as a string, as it would be if its class overloaded nothing. */
export function plainString(value: Scalar): string {
  return isReference(value) ? describeReference(value) : toPerlString(value);
}
