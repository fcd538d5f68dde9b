// What has no Perl counterpart to compare with: bad input, promises, several runtimes and sheer size.
import {
  addTo,
  alias,
  aliasValues,
  anonHash,
  appendTo,
  arrayAt,
  arrayEach,
  arrayKeys,
  arrayValues,
  decrement,
  definedOrAssign,
  deleteKvSlice,
  deleteSlice,
  flatten,
  getKvSlice,
  getSlice,
  hashAt,
  hasKeys,
  increment,
  lexicalHash,
  localScope,
  multiKey,
  orAssign,
  PerlHash,
  PerlRuntime,
  preDecrement,
  preIncrement,
  record,
  resetIterator,
  reversePairs,
  setSlice,
  sort,
  tie,
  TieStdHash,
  toPairs,
  update,
  withRuntime,
} from 'perlhash';

const buckets = (hash: PerlHash) => hash.inspect().max + 1;

describe('bad input', () => {
  test.each(
    [
      addTo,
      alias,
      aliasValues,
      appendTo,
      arrayAt,
      decrement,
      definedOrAssign,
      deleteKvSlice,
      deleteSlice,
      flatten,
      getKvSlice,
      getSlice,
      hashAt,
      hasKeys,
      increment,
      orAssign,
      preDecrement,
      preIncrement,
      resetIterator,
      reversePairs,
      setSlice,
      update,
    ].map((idiom) => [idiom.name, idiom]),
  )('%s refuses a plain object', (name, idiom) => {
    expect(() => idiom({}, 'a', 1)).toThrow(`${name} takes a PerlHash`);
  });

  test.each([
    ['getSlice takes a list', (h) => getSlice(h, 'ab')],
    ['setSlice takes a list', (h) => setSlice(h, ['x'], 1)],
    ['no counterpart of Symbol', (h) => deleteSlice(h, ['a', Symbol()])],
    ['no counterpart of Symbol', (h) => appendTo(h, 'x', Symbol())],
    ['update takes a function', (h) => update(h, 'x', 1)],
    ['hashAt takes at least one key', (h) => hashAt(h)],
    ['must be a PerlHash', (h) => hashAt(h, 'plain')],
    ['highest index', () => hashAt([], 2 ** 32)],
    ['multiKey takes a list', () => multiKey(1, 2)],
    ['toPairs takes a list', () => toPairs(null)],
    ['anonHash takes a list', () => anonHash('ab')],
    ['record takes an object literal', () => record([['a', 1]])],
    ['moves the key 404 to the front', () => record({ total: 0, 404: 0 })],
    ['call its keys()', (h) => arrayKeys(h)],
    ['localScope takes a function', (h) => localScope(h)],
    ['not a [key, value] pair', (h) => localScope((local) => local.hash(h, ['x', 1]))],
    ['after its localScope had ended', (h) => localScope((local) => local).element(h, 'x', 1)],
    ['Expected a PerlRuntime', () => lexicalHash().my('5.36')],
  ])('"%s", and the hash is as it was', (message, misuse) => {
    const h = new PerlHash<unknown>([
      ['a', 1],
      ['plain', {}],
    ]);
    const before = [h.inspect(), h.get('a')];
    expect(() => misuse(h)).toThrow(message);
    expect([h.inspect(), h.get('a')]).toEqual(before);
  });
});

describe('localScope', () => {
  test('hands over methods that can be taken apart', () => {
    const h = new PerlHash([['a', 1]]);
    const inside = localScope(({ element, slice, delete: remove, hash }) => {
      hash(h, [['b', 2]]);
      element(h, 'c', 3);
      slice(h, ['d'], [4]);
      remove(h, 'b');
      return new Map(h);
    });
    expect([inside, h.entries()]).toEqual([new Map(Object.entries({ c: 3, d: 4 })), [['a', 1]]]);
  });

  test('stores the fetched value again if DELETE returns nothing', () => {
    const stored = [];
    const h = new PerlHash();
    tie(h, { EXISTS: () => true, FETCH: () => 5, DELETE: () => {}, STORE: (_key, value) => stored.push(value) });
    localScope((local) => local.delete(h, 'a'));
    expect(stored).toEqual([5]);
  });

  test('lasts until a promise settles', async () => {
    const h = new PerlHash([['a', 1]]);
    const failing = localScope(async (local) => {
      local.element(h, 'a', 2);
      await null;
      throw new Error(`saw ${h.get('a')}`);
    });
    await expect(failing).rejects.toThrow('saw 2');
    expect(h.get('a')).toBe(1);
  });

  test('puts back the rest when one thing cannot be put back', () => {
    const h = new PerlHash([['a', 1]]);
    const undeletable = new PerlHash();
    tie(undeletable, { EXISTS: () => false, STORE: () => {}, DELETE: () => JSON.parse('oops') });
    const run = () =>
      localScope((local) => {
        local.element(h, 'a', 2);
        local.element(undeletable, 'x', 1);
      });
    expect(run).toThrow('oops');
    expect(h.get('a')).toBe(1);
  });
});

test('increment returns the old value even if STORE counts too', () => {
  const stores = new PerlHash([['count', 100]]);
  const h = new PerlHash<number>();
  tie(h, { FETCH: () => 5, STORE: () => increment(stores, 'count') });
  expect([increment(h, 'a'), stores.get('count')]).toEqual([5, 101]);
});

test('a bigint stays exact beyond the range of a double', () => {
  expect(addTo(new PerlHash([['a', 10n ** 400n]]), 'a', 1)).toBe(10n ** 400n + 1n);
});

test('a tied hash that drops what it is given cannot be autovivified', () => {
  const h = new PerlHash();
  tie(h, Object.assign(new TieStdHash(), { STORE: () => {} }));
  expect(() => hashAt(h, 'a')).toThrow("Can't use an undefined value as a HASH reference");
});

describe('several runtimes', () => {
  test('a new hash belongs to the runtime of the one that it is in, also through arrays', () => {
    const runtime = new PerlRuntime();
    const h = new PerlHash(undefined, { runtime });
    expect(hashAt(h, 'a', 'b').runtime).toBe(runtime);
    expect(hashAt(arrayAt(arrayAt(h, 'c'), 0), 0).runtime).toBe(runtime);
    localScope((local) => {
      local.hash(h);
      expect(h.runtime).toBe(runtime);
    });
  });

  test('a lexical hash keeps its buckets in each runtime apart', () => {
    const [first, second] = [new PerlRuntime(), new PerlRuntime()];
    const lexical = lexicalHash();
    lexical.my(first).presize(64);
    expect([buckets(lexical.my(second)), buckets(lexical.my(first))]).toEqual([8, 64]);
  });

  test.each([
    ['each', arrayEach],
    ['keys', arrayKeys],
    ['values', arrayValues],
  ])('%s takes an array from 5.12', (operation, idiom) => {
    const on = (version: string) => () => withRuntime(new PerlRuntime({ version }), () => idiom(['a']));
    expect(on('5.10')).toThrow(`Type of arg 1 to ${operation} must be hash`);
    expect(on('5.12')).not.toThrow();
  });
});

test('lists longer than the argument limit', () => {
  const keys = Array.from({ length: 200_000 }, (_, i) => i);
  const h = new PerlHash<number>();
  setSlice(h, keys, keys);
  localScope((local) => local.slice(h, keys));
  const lists = [getSlice(h, keys), toPairs(flatten(h)), reversePairs(h), sort(keys), deleteSlice(h, keys)];
  expect(lists.map((list) => list.length)).toEqual(lists.map(() => keys.length));
});
