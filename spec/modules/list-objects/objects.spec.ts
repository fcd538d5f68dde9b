import { inspect } from 'node:util';

import fc from 'fast-check';
import { currentRuntime, PerlHash, PerlRuntime, withRuntime } from 'perlhash';
import {
  array,
  ArrayObject,
  hash,
  hash_of,
  HashObject,
  immarray,
  immhash,
  InflatedHash,
  spread,
} from 'perlhash/list-objects';

import { fullWidthSeeds } from '../../perl/run-perl';

const ODD_KEYS = ['', '0', '__proto__', 'constructor', 'toString', 'then', 'new', '\0', '\ud800', '\u{1f42a}'];
const runtimeWith = (seed: string) => new PerlRuntime({ version: '5.36', seed });
const [SEED, OTHER_SEED] = fullWidthSeeds(2);

describe('in JavaScript', () => {
  test('the objects iterate, print and turn into JSON', () => {
    const counts = hash([10, array(1, 2)], [2, immarray(3)], ['a', array<number>()]);
    expect([...counts]).toEqual(counts.export());
    expect(JSON.stringify(counts)).toBe(`{${counts.kv_map((key, list) => `"${key}":[${list.join()}]`).join()}}`);
    expect(inspect(immhash(['a', array(1, 2)]))).toBe("ImmutableHashObject(1) { 'a' => ArrayObject(2) [ 1, 2 ] }");
    expect(inspect(hash(['a', 1]).inflate())).toBe("InflatedHash(1) { 'a' => 1 }");
    expect(JSON.stringify(hash(['a', 1]).inflate())).toBe('{"a":1}');
  });

  test('an array that contains itself prints, and is refused by flatten_all', () => {
    const ring = array<unknown>(1);
    ring.push(ring);
    expect(inspect(ring, { depth: null })).toContain('[Circular *1]');
    expect(ring.flatten(2)).toHaveLength(4);
    expect(() => ring.flatten_all()).toThrow('contains itself');
    const shared = [1];
    expect(array(shared, shared).flatten_all()).toEqual([1, 1]);
  });

  test('arrays with the same items are equal to a test runner', () => {
    const shifted = array(1, 2, 3);
    shifted.shift();
    expect(shifted).toEqual(array(2, 3));
    expect(shifted).not.toEqual(array(2, 4));
  });

  test('a block gets its item and nothing more', () => {
    expect(array('10', '10', '10').map(parseInt).all()).toEqual([10, 10, 10]);
  });

  test.each(ODD_KEYS)('%j is a key like any other', (key) => {
    const pairs = hash([key, key]);
    expect([pairs.get_path(key), pairs.inflate()[key](), pairs.inverted().get(key)?.all()]).toEqual([key, key, [key]]);
    expect(array(key, key).uniq().part_to_hash(String).keys().all()).toEqual([key]);
    expect(hash(['plain', {}]).get_path('plain', key)).toBeUndefined();
  });

  test('get_path also enters plain objects and maps', () => {
    expect(hash(['a', { b: new Map([[1, [5, 6]]]) }]).get_path('a', 'b', 1, [-1])).toBe(6);
  });

  test('an inflated hash can be awaited', async () => {
    expect((await hash(['a', 1]).inflate()).a()).toBe(1);
  });
});

describe('a list', () => {
  const PAIRS: [string, number][] = [
    ['a', 1],
    ['b', 2],
    ['c', 3],
  ];

  test.each([0, 1, 2, 3])('of %i pairs may be one argument', (length) => {
    const pairs = PAIRS.slice(0, length);
    const results = [hash(pairs), immhash(new Map(pairs)), hash_of(Number.isInteger, new PerlHash(pairs))];
    for (const result of [...results, hash().set(pairs), hash().maybe_set(pairs), hash().new(pairs)]) {
      expect(result.kv_sort().all()).toEqual(pairs);
    }
  });

  test('of keys or indices may be an array', () => {
    const pairs = hash(...PAIRS);
    expect(pairs.get(['b']).all()).toEqual([2]);
    expect(pairs.sliced(['a', 'z'], 'c').keys().sort().all()).toEqual(['a', 'c']);
    expect(pairs.delete(['c', 'a']).all()).toEqual([3, 1]);
    expect(array(5, 6, 7).sliced([0, -1]).all()).toEqual([5, 7]);
  });

  test('of flags may be pairs', () => {
    expect(array(1, 2, 3).rotate(['right', 1]).rotate_in_place(['left', 0], ['right', 1]).all()).toEqual([2, 3, 1]);
    expect(hash(['a', 1]).inflate(['rw', 1]).a(2)).toBe(2);
  });
});

describe('a subclass', () => {
  class Words<T> extends ArrayObject<T> {
    override inflated_type() {
      return Index;
    }
  }
  class Row extends InflatedHash {
    shout() {
      return `${this.can('a')?.()}!`;
    }
  }
  class Index<V> extends HashObject<V> {
    override array_type() {
      return Words;
    }
    override inflated_type() {
      return Row;
    }
  }

  test('gets its own class back', () => {
    const words = new Words(['b', 'a']);
    const index = words.inflate();
    for (const result of [
      words.sort(),
      words.map(Number),
      words.bisect(Boolean).get(0),
      words.head()[1],
      index.keys(),
    ]) {
      expect(result).toBeInstanceOf(Words);
    }
    for (const result of [index.copy(), index.inverted(), words.part_to_hash(String)]) {
      expect(result).toBeInstanceOf(Index);
    }
    expect((new Index([['a', 'hey']]).inflate() as unknown as Row).shout()).toBe('hey!');
  });

  test('may have methods of its own by any name, such as store', () => {
    class Shop extends HashObject<number> {
      store() {
        return this.keys().join();
      }
    }
    expect(new Shop().set('a', 1).store()).toBe('a');
  });

  test('whose constructor takes more overrides create', () => {
    class Measures extends ArrayObject<number> {
      constructor(
        readonly unit: string,
        items: Iterable<number>,
      ) {
        super(items);
      }
      protected override create(items: Iterable<number>) {
        return new Measures(this.unit, items) as this;
      }
    }
    const reversed = new Measures('kg', [1, 2]).reverse();
    expect([reversed.unit, reversed.all()]).toEqual(['kg', [2, 1]]);
  });
});

describe('the runtime', () => {
  test('replays the random methods from its seed', () => {
    const letters = array(...'abcdefghijklmnop');
    const draw = (seed: string) =>
      withRuntime(runtimeWith(seed), () => [
        letters.shuffle(),
        letters.pick(5),
        letters.roll(),
        letters.inflate().random_key(),
      ]);
    expect(draw(SEED)).toEqual(draw(SEED));
    expect(draw(SEED)).not.toEqual(draw(OTHER_SEED));
  });

  test('of a hash is that of all its copies', () => {
    const runtime = runtimeWith(SEED);
    const pairs = withRuntime(runtime, () => hash(['a', 1]));
    for (const copy of [pairs.copy(), pairs.sliced('a'), pairs.inverted(), pairs.new()]) {
      expect(copy.deref().runtime).toBe(runtime);
    }
    expect(pairs.unbless().runtime).toBe(runtime);
  });

  test('counts apart in a uniq_by within another', () => {
    const rows = array([1, 1, 2], [2, 3], [1, 2]);
    expect(
      rows
        .uniq_by((row) =>
          array(...row)
            .uniq_by(String)
            .count(),
        )
        .all(),
    ).toEqual([[1, 1, 2]]);
  });

  test('and the objects are sound after a block throws', () => {
    const before = currentRuntime();
    const items = array(1, 2, 3);
    const failing = (n: number) => {
      if (n === 2) throw new Error('stop');
      return n;
    };
    for (const method of ['delete_when', 'part_to_hash', 'uniq_by'] as const) {
      expect(() => items[method](failing)).toThrow('stop');
    }
    expect(items.uniq_by(String).all()).toEqual([1, 2, 3]);
    expect(currentRuntime()).toBe(before);
  });
});

test.each<[() => unknown, string]>([
  [() => hash('a' as never, 1 as never), 'Item 0 is not a [key, value] pair'],
  [() => hash({ a: 1 } as never), 'Item 0 is not a [key, value] pair'],
  [() => hash().diff({ a: 1 } as never), 'diff takes a PerlHash'],
  [() => hash().inflate('rw' as never), 'inflate takes { rw: true }'],
  [() => array().rotate({ rigth: true } as never), 'rotate takes { left: true } or { right: true }'],
  [() => array().rotate(['rigth', 1] as never), 'rotate takes { left: true } or { right: true }'],
  [() => array().grep(/a/ as never), 'grep takes a function'],
  [() => array().mesh('abc'), 'mesh takes a list'],
  [() => spread(5 as never), 'spread takes a list'],
  [() => array(1, 2, 3).pick(-1), 'pick takes a whole number'],
  [() => array(1, 2, 3).pick(1.5), 'pick takes a whole number'],
  [() => array(1).get(NaN), `Argument "NaN" isn't numeric`],
  [() => array(1).set(1e12, 1), 'at most'],
  [() => array(1).insert(Infinity, 1), 'at most'],
  [() => array(1).roll(1e12), 'at most'],
  [() => array(1).part(() => 1e12), 'at most'],
])('bad input is an error: %s', (run, message) => {
  expect(run).toThrow(message);
});

test('long arrays change as JavaScript arrays do', () => {
  const sizes = fc.constantFrom(0, 1, 2, 700, 1500);
  const changes = fc.array(fc.tuple(fc.constantFrom(0, 0, 0.5, 1), sizes, sizes), { minLength: 20, maxLength: 40 });
  fc.assert(
    fc.property(changes, (changes) => {
      let next = 0;
      const fresh = (length: number) => Array.from({ length }, () => next++);
      const model = fresh(2000);
      const items = array(spread(model));
      for (const [where, removed, added] of changes) {
        const [offset, news] = [Math.floor(where * model.length), fresh(added)];
        expect(items.splice(offset, removed, spread(news)).join()).toBe(model.splice(offset, removed, ...news).join());
        expect([items.get(0), items.get(-1), items.join()]).toEqual([model[0], model.at(-1), model.join()]);
      }
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('a hash takes the pairs of a PerlHash', () => {
  expect(
    hash(spread(new PerlHash([['a', 1]])))
      .get(spread(['a']))
      .all(),
  ).toEqual([1]);
});
