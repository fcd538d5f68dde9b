import * as ours from 'perlhash/list-objects';

import { describeWithPerl, runPerl } from '../../perl/run-perl';
import { JUNCTION_CALLS, SCALAR_CALLS, STRUCTURAL_CALLS, UNTIED_CALLS } from './array-calls';
import { Any, PERL_MODULES } from './differential';
import { HASH_CALLS, INVERTING_CALLS } from './hash-calls';

const LEFT_OUT: Record<string, string> = {
  autobox: "It would patch JavaScript's built-in prototypes",
  import: 'A module is imported by the language',
  does: "Role::Tiny's, and instanceof does its job",
  DOES: "Role::Tiny's, and instanceof does its job",
  AUTOLOAD: 'A Proxy does its job',
  DESTROY: 'It only keeps AUTOLOAD from being called',
};

const OBJECTS: Record<string, object> = {
  Array: ours.array(),
  'Array::Immutable': ours.immarray(),
  'Array::Typed': ours.array_of(Any),
  'Array::Immutable::Typed': ours.immarray_of(Any),
  'Array::Junction::Any': ours.array().any_items(),
  'Array::Junction::All': ours.array().all_items(),
  Hash: ours.hash(),
  'Hash::Immutable': ours.immhash(),
  'Hash::Typed': ours.hash_of(Any),
  'Hash::Immutable::Typed': ours.immhash_of(Any),
  'Hash::Inflated': ours.hash().inflate(),
  'Hash::Inflated::RW': ours.hash().inflate({ rw: true }),
};

const askPerl = (code: string) => runPerl(`use List::Objects::WithUtils; ${code}`).split(' ');

/** The subs of a class and its parents, less the private ones and the functions that it exports. */
const methodsOf = (name: string) =>
  askPerl(`
    use mro;
    hash->inflate(rw => 1);
    my @subs = map { my $class = $_; grep { defined &{"\${class}::$_"} } keys %{"\${class}::"} }
      @{ mro::get_linear_isa('List::Objects::WithUtils::${name}') };
    print join ' ', grep { /^[a-z]/i && !$List::Objects::WithUtils::ImportMap{$_} } @subs`);

describeWithPerl("List::Objects::WithUtils's public names", PERL_MODULES, () => {
  test('every function is offered, or left out for a reason', () => {
    const names = askPerl(`print join ' ', keys %List::Objects::WithUtils::ImportMap, 'autobox'`);
    expect(names).toContain('immhash_of');
    expect(names.filter((name) => !(name in ours) && !(name in LEFT_OUT))).toEqual([]);
  });

  test.each(Object.entries(OBJECTS))('every method of %s is offered, or left out for a reason', (name, object) => {
    // An inflated hash's `new` is its constructor alone, so that `new` can be a key.
    const methods = methodsOf(name).filter((method) => method !== 'new' || !name.includes('Inflated'));
    expect(methods.length).toBeGreaterThan(2);
    expect(methods.filter((method) => !(method in object) && !(method in LEFT_OUT))).toEqual([]);
  });

  test.each([
    ['Array', [...STRUCTURAL_CALLS, ...SCALAR_CALLS, ...UNTIED_CALLS, ...JUNCTION_CALLS]],
    ['Hash', [...HASH_CALLS, ...INVERTING_CALLS]],
  ])('every method of %s is compared with ours', (name, calls) => {
    const compared = new Set(calls.flatMap(([perl]) => perl.match(/(?<=->)\w+/g) ?? []));
    expect(methodsOf(name).filter((method) => !compared.has(method) && !(method in LEFT_OUT))).toEqual([]);
  });
});
