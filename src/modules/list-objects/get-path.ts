// One step of `get_path`.
import { PerlHash } from '../../hash/perl-hash';
import { perlComplains, type ReferenceKind } from '../../idioms/messages';
import { printable } from '../../scalar/quote';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isList } from './array-base';
import { positionOf, strictString } from './strictures';

/** `$reference->[$index]` */
export function elementOf(reference: unknown, index: unknown): unknown {
  if (!isList(reference)) throw notA('an ARRAY', reference);
  return 'get' in reference ? reference.get(index as number) : reference[positionOf(index, reference.length)];
}

/** `$reference->{$key}`, where the hash is a PerlHash, a Map or a plain object. */
export function valueOf(reference: unknown, key: Scalar): unknown {
  if (typeof reference !== 'object' || reference === null || isList(reference)) throw notA('a HASH', reference);
  const name = strictString(key, 'hash element');
  if (reference instanceof PerlHash) return reference.get(name);
  if (reference instanceof Map) return reference.get(reference.has(key) ? key : name);
  return Object.hasOwn(reference, name) ? (reference as Record<string, unknown>)[name] : undefined;
}

function notA(kind: ReferenceKind, value: unknown): TypeError {
  if (Object(value) === value) return new TypeError(perlComplains.wrongReference(kind));
  return new TypeError(printable(perlComplains.stringAsReference(toPerlString(value), kind)));
}
