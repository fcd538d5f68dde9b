import { PerlHash, type PerlHashOptions } from '../hash/perl-hash';
import { isPlainObject } from './objects/plain';
import type { PerlRecord } from './record-types';

/** `{ name => 'x', count => 0 }`, with its keys and the types of its values checked. Nested objects stay as they are. */
export function record<Fields extends object>(fields: Fields, options?: PerlHashOptions): PerlRecord<Fields> {
  if (!isPlainObject(fields)) throw new TypeError("record takes an object literal, such as { name: 'x', count: 0 }");
  const pairs = Object.entries(fields);
  if (pairs.length > 1 && /^(0|[1-9]\d*)$/.test(pairs[0][0])) {
    throw new RangeError(
      `JavaScript moves the key ${pairs[0][0]} to the front of an object, and that can change the hash's order. ` +
        'Write new PerlHash([[key, value], ...]) as PerlRecord<Fields>',
    );
  }
  return new PerlHash(pairs, options) as PerlRecord<Fields>;
}
