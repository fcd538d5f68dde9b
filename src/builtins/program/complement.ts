import type { Scalar } from '../../scalar/stringify';
import { bitNot } from '../operators/bits';

/** `~$value`, where only the value can tell whether it is a number or a string that is turned over. */
export function complement(value: Scalar): number | bigint | string {
  return typeof value === 'string' ? bitNot.strings(value) : bitNot(value);
}
