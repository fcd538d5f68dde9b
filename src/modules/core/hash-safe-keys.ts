// Hash::SafeKeys as a port uses it: with flat lists, and any scalar for a reference.
import { asHash } from '../../builtins/program/dereference';
import type { PerlHash } from '../../hash/perl-hash';
import type { Scalar } from '../../scalar/stringify';
import * as SafeKeys from '../safe-keys';
import { flatPairs } from './adapters/blocks';

export { safekeys, safevalues } from '../safe-keys';

export const safecopy = Object.assign((hash: PerlHash<unknown>): Scalar[] => flatPairs(SafeKeys.safecopy(hash)), {
  scalar: (hash: PerlHash<unknown>): Scalar => SafeKeys.safecopy.scalar(hash),
});

export function save_iterator_state(hash: Scalar): Scalar {
  return SafeKeys.save_iterator_state(asHash(hash));
}

export function restore_iterator_state(hash: Scalar, state: Scalar): number {
  return SafeKeys.restore_iterator_state(asHash(hash), state as SafeKeys.IteratorState);
}
