// `(?1)`, `(?&name)` and `(??{ ... })`. The reader stands after the `(?`.
import { MOST_SUPPLIERS, supplierNumbered } from '../deferred';
import type { Node } from '../tree';
import type { Reader } from './reader';
import { numberedGroup, readNamedGroups } from './references';

export const CODE = 'Code in a pattern';

export function readCall(reader: Reader): Node | undefined {
  const byName = reader.take(/&|P>/y)?.[0];
  if (byName) {
    if (reader.isAtEnd) reader.fail(`Sequence (?${byName}... not terminated`);
    const groups = readNamedGroups(reader);
    return reader.eat(')') ? { kind: 'call', groups } : reader.fail('Sequence (?&... not terminated');
  }
  if (reader.take(/[R0]/y)) {
    return reader.eat(')') ? { kind: 'call', groups: [0] } : reader.failUnmarked('Sequence (?R) not terminated');
  }
  const [, sign, digits] = reader.take(/([+-]?)([1-9]\d*)/y) ?? [];
  if (digits === undefined) return reader.eat('+') ? reader.fail('Illegal pattern', reader.position + 1) : undefined;
  if (!reader.eat(')')) reader.fail('Expecting close bracket');
  const number = Number(sign + digits) + (sign === '' ? 0 : reader.lastGroup) + (sign === '-' ? 1 : 0);
  if (number < 1) reader.fail('Reference to nonexistent group');
  return { kind: 'call', groups: numberedGroup(reader, number) };
}

export function readDeferred(reader: Reader): Node | undefined {
  const number = reader.take(/\?\{#(\d+)\}\)/y)?.[1];
  if (number === undefined) return reader.take(/\??\{/y) ? reader.refuse(CODE) : undefined;
  const supply = supplierNumbered(Number(number));
  if (supply === undefined)
    reader.refuse(`Text that is not from one of the last ${MOST_SUPPLIERS} calls of deferred()`);
  return { kind: 'deferred', supply, flags: reader.flags };
}
