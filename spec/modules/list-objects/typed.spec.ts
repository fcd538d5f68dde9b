import { array, array_of, hash_of, immarray, immarray_of, immhash, immhash_of, spread } from 'perlhash/list-objects';
import * as v from 'valibot';
import { z } from 'zod';

const isNumber = (value: unknown): value is number => typeof value === 'number';

describe.each([
  ['Zod', z.coerce.number().int()],
  ['Valibot', v.pipe(v.unknown(), v.transform(Number), v.integer())],
])('a %s schema', (_, Int) => {
  test('coerces whatever comes in', () => {
    const numbers = array_of(Int, '1').push('2').unshift('0').insert(1, '5').set(-1, '9');
    numbers.splice(0, 1, '7');
    expect(numbers.all()).toEqual([7, 5, 1, 9]);
    expect(numbers.map(String).diff(['9', '3']).all()).toEqual([7, 5, 1, 3]);
    expect(immarray_of(Int, '1').all()).toEqual([1]);
    expect(array('1', '2').validated(Int).all()).toEqual([1, 2]);
    expect(array('1', '2', '3').tuples(2, Int).all()).toEqual([[1, 2], [3]]);
    expect(hash_of(Int, ['a', '1']).set(['b', '2']).maybe_set(['c', '3']).get('a', 'b', 'c').all()).toEqual([1, 2, 3]);
    expect(immhash_of(Int, ['a', '1']).get('a')).toBe(1);
  });

  test('leaves the collection as it was when it refuses an item', () => {
    const numbers = array_of(Int, 1, 2);
    const counts = hash_of(Int, ['a', 1]);
    for (const change of [
      () => numbers.push(3, 'x'),
      () => numbers.unshift(3, 'x'),
      () => numbers.insert(9, 3, 'x'),
      () => numbers.set(9, 'x'),
      () => numbers.splice(0, 2, 3, 'x'),
      () => counts.set(['a', 2], ['b', 'x']),
      () => counts.maybe_set(['c', 2], ['b', 'x']),
      () => counts.deref().set('a', 'x' as never),
    ]) {
      expect(change).toThrow(/^Value "x" did not pass type constraint: \w/);
    }
    expect([numbers.all(), counts.export()]).toEqual([[1, 2], [['a', 1]]]);
  });
});

test('padding that the type refuses on its way out leaves the array as it was', () => {
  const padded = array_of(isNumber, 1).set(2, 3);
  expect(() => padded.splice(0, 2)).toThrow('Undef did not pass');
  expect(() => padded.delete_when(() => true)).toThrow('Undef did not pass');
  expect(padded.all()).toEqual([1, undefined, 3]);
});

test('a schema transforms each item once', () => {
  const Length = z.string().transform((text) => text.length);
  const lengths = array_of(Length, 'abc', 'a', 'ab');
  expect(lengths.copy().sort().uniq().intersection([3, 1]).sliced(0, 1).all()).toEqual([3, 1]);
  expect(hash_of(Length, ['k', 'abc']).copy().sliced('k').kv_grep(Boolean).get('k')).toBe(3);
});

test("a refusal names the guard, or carries the schema's issues", () => {
  expect(() => array_of(isNumber, '\x1b' as never)).toThrow('Value "\\x{1b}" did not pass type constraint "isNumber"');
  expect(() => array_of(z.number(), 'x' as never)).toThrow(
    expect.objectContaining({ cause: [expect.objectContaining({ code: 'invalid_type' })] }),
  );
});

test('a result whose issues are null is a success', () => {
  const Doubled = { '~standard': { version: 1 as const, validate: (n) => ({ value: 2 * n, issues: null }) } };
  expect(array_of(Doubled, 4).all()).toEqual([8]);
});

test.each([
  ['Zod', z.object({ 'web\x1b': z.array(z.object({ port: z.number('no port') })) })],
  ['Valibot', v.object({ 'web\x1b': v.array(v.object({ port: v.number('no port') })) })],
])('a refusal by %s shows the path to what is wrong', (_, Config) => {
  expect(() => array_of(Config, { 'web\x1b': [{ port: 80 }, { port: 'x' as never }] })).toThrow(
    'did not pass type constraint: "web\\x{1b}"[1].port: no port',
  );
});

test('a schema that is also a function counts as a schema', () => {
  expect(
    array_of(
      Object.assign(() => false, { '~standard': z.coerce.number()['~standard'] }),
      '4',
    ).all(),
  ).toEqual([4]);
});

test('an asynchronous type, or none, is an error even where it would pass', () => {
  expect(() =>
    array_of(
      z.number().refine(async () => true),
      1,
    ),
  ).toThrow('synchronously');
  expect(() => array_of((async () => true) as never, 1)).toThrow('synchronously');
  expect(() => array_of('Int' as never)).toThrow('Expected a type');
  expect(() => hash_of(undefined as never)).toThrow('Expected a type');
});

test('type() is the type that was given', () => {
  expect(array_of(isNumber, 1).reverse().type()).toBe(isNumber);
  expect(hash_of(isNumber).copy().type()).toBe(isNumber);
});

test('nothing that an immutable object hands out or was given leads back into it', () => {
  const source = [1, 2];
  const items = immarray(spread(source));
  for (const list of [source, items.all(), items.unbless(), items.toJSON(), items.flatten()]) list.length = 0;
  const pairs = immhash(['a', 1]);
  pairs.unbless().clear();
  pairs.inflate({ rw: true }).a(2);
  expect([items.all(), pairs.export()]).toEqual([[1, 2], [['a', 1]]]);
});

test('where the original trips over its tie, ours does what a plain array does', () => {
  expect(immarray(1, 2, 3).last_where((n) => n < 3)).toBe(2);
  expect(array_of(isNumber, 1).insert(1, 5).all()).toEqual([1, 5]);
});
