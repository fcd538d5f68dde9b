// Storable as a port uses it.
import type { Scalar } from '../../scalar/stringify';
import { dclone as clone } from '../storable';

export function dclone(data: Scalar): Scalar {
  return clone(data as object);
}
