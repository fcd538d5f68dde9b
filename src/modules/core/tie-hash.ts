// Tie::Hash, Tie::StdHash and Tie::ExtraHash: the classes that a script's own class for `tie` inherits from.
import { bless, ref } from '../../builtins/bless';
import { asArray, asHash } from '../../builtins/program/dereference';
import { invoke } from '../../builtins/program/methods';
import { defineSubs } from '../../builtins/program/packages';
import { list, type Sub } from '../../builtins/program/subs';
import { findMethod } from '../../builtins/program/classes';
import { PerlHash } from '../../hash/perl-hash';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';

function methodsOver(storageOf: (object: Scalar) => PerlHash<Scalar>): Record<string, Sub> {
  const NEXTKEY: Sub = ([object], context) =>
    context === 'list' ? list(storageOf(object).each() ?? []) : storageOf(object).eachKey();
  return {
    FETCH: ([object, key]) => storageOf(object).get(key),
    STORE: ([object, key, value]) => (storageOf(object).set(key, value), value),
    EXISTS: ([object, key]) => storageOf(object).exists(key),
    DELETE: ([object, key]) => storageOf(object).delete(key),
    CLEAR: ([object]) => (storageOf(object).clear(), list()),
    SCALAR: ([object]) => storageOf(object).scalar(),
    FIRSTKEY: ([object], context) => (storageOf(object).count(), NEXTKEY([object], context)),
    NEXTKEY,
  };
}

defineSubs('Tie::StdHash', {
  TIEHASH: ([className]) => bless(new PerlHash(), toPerlString(className)),
  ...methodsOver((object) => asHash(object)),
});

defineSubs('Tie::ExtraHash', {
  TIEHASH: ([className, ...extras]) => bless([new PerlHash(), ...extras], toPerlString(className)),
  ...methodsOver((object) => asHash(asArray(object)[0])),
});

const construct: Sub = ([className, ...args]) => invoke(className, 'TIEHASH', args);

defineSubs('Tie::Hash', {
  new: construct,
  TIEHASH([className, ...args]) {
    if (findMethod(toPerlString(className), 'new') !== construct) return invoke(className, 'new', args);
    throw new Error(`${toPerlString(className)} doesn't define a TIEHASH method`);
  },
  EXISTS([object]) {
    throw new Error(`${ref(object)} doesn't define an EXISTS method`);
  },
  CLEAR([object]) {
    const keys: Scalar[] = [];
    for (let key = invoke(object, 'FIRSTKEY'); isDefined(key); key = invoke(object, 'NEXTKEY', [key])) keys.push(key);
    for (const key of keys) invoke(object, 'DELETE', [key]);
    return list();
  },
});
