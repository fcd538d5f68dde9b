// Ways in which an order check could pass by mistake, or fail for no reason.
import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { inspect } from 'node:util';
import { MessageChannel } from 'node:worker_threads';

import { currentRuntime, hashAt, PerlHash, PerlRuntime, setRuntime, sort, toJson, withRuntime } from 'perlhash';
import { bless } from 'perlhash/builtins';
import { legal_keys, lock_keys, used_buckets } from 'perlhash/hash-util';
import { Hash_Iterator } from 'perlhash/hash-iterator';
import { array } from 'perlhash/list-objects';
import { iterator } from 'perlhash/stored-iterator';
import {
  checkOrderIndependent,
  forEachOrder,
  OrderDependenceError,
  SweepError,
  watchIterators,
} from 'perlhash/testing';

import { letters, markAt, silenceWarnings, thrownBy, tick } from './support';

silenceWarnings();

const DEPENDS = 'The result depends on hash order';
const PROVED_NOTHING = 'tried only one order, and so proved nothing';

const seeded = (version = '5.36') => new PerlRuntime({ version, seed: '0x8a42', perturbKeys: 0 });

/** Keeps a `setRuntime` from reaching other tests. */
const isolated = (fn: () => unknown) => () => void withRuntime(new PerlRuntime(), fn);

describe("a hash that does not have the run's runtime", () => {
  const ORIGINS: Record<string, () => () => PerlHash<number>> = {
    'made before setRuntime': () => {
      const table = letters();
      setRuntime(seeded());
      return () => table;
    },
    'made under a withRuntime that has ended': () => {
      const table = withRuntime(seeded(), letters);
      return () => table;
    },
    'made in an earlier sweep': () => {
      let table;
      forEachOrder(() => (table = letters()), { runs: 1 });
      return () => table;
    },
    'given a runtime without a seed': () => {
      const table = new PerlHash(letters(), { runtime: new PerlRuntime({ perturbKeys: 0 }) });
      return () => table;
    },
    'autovivified in an older one': () => {
      const outer = new PerlHash<PerlHash<number>>();
      return () => hashAt(outer, 'inner').assign(letters());
    },
    'made after the function calls setRuntime': () => () => (setRuntime(seeded()), letters()),
    'made in a withRuntime of the function': () => () => withRuntime(seeded(), letters),
  };

  describe.each(Object.entries(ORIGINS))('%s', (_origin, prepare) => {
    test(
      'is found to matter, also beside a hash that varies',
      isolated(() => {
        const table = prepare();
        const fn = () => [
          sort(letters().keys()),
          table().keys()[0], // culprit
        ];
        const { culprits } = thrownBy(OrderDependenceError, () => checkOrderIndependent(fn));
        expect(culprits.map((culprit) => [markAt(culprit), culprit.simulated])).toEqual([['culprit', true]]);
        expect(() => checkOrderIndependent(() => table().keys()[0])).toThrow(DEPENDS);
        expect(checkOrderIndependent(() => sort(table().keys()).join(''))).toBe('abcdef');
      }),
    );

    test(
      'fails forEachOrder beside a hash that varies',
      isolated(() => {
        const table = prepare();
        let first;
        const body = () => {
          letters().keys();
          const [key] = table().keys();
          if (key !== (first ??= key)) throw new Error('another key');
        };
        expect(thrownBy(SweepError, () => forEachOrder(body)).message).toContain('its order was simulated');
      }),
    );
  });

  test.each<[string, (hash: PerlHash<number>) => unknown]>([
    ['each', (hash) => hash.each()],
    ['a stored iterator', (hash) => iterator(hash)()],
    ['JSON.stringify', (hash) => JSON.stringify(hash)],
    ['util.inspect', (hash) => inspect(hash)],
    ['scalar', (hash) => hash.scalar()],
    ['inspect', (hash) => hash.inspect().chains],
    ['used_buckets', (hash) => used_buckets(hash)],
    ['legal_keys', (hash) => legal_keys(lock_keys(hash))],
    [
      'what a loop meets after an insertion',
      (hash) => {
        let turns = 0;
        for (hash.delete('new'); hash.each(); turns++) hash.set('new', 1);
        return turns;
      },
    ],
  ])('shows its order through %s', (_name, use) => {
    const table = withRuntime(seeded('5.24'), letters);
    expect(() => checkOrderIndependent(() => use(table))).toThrow(DEPENDS);
  });

  test('has an iterator that can be read in mid-loop', () => {
    const table = letters();
    const agreements = checkOrderIndependent(() => {
      const seen: boolean[] = [];
      for (let key; (key = table.eachKey());)
        seen.push(table.eiter === key && table.inspect().eiter === key && table.riter >= 0);
      return [...seen, table.eiter === undefined && table.riter === -1];
    });
    expect(agreements).toEqual(Array(7).fill(true));
  });

  test('keeps the place of a loop around the check', () => {
    const table = letters();
    const [first, second] = table.keys();
    table.eachKey();
    expect(checkOrderIndependent(() => [table.eiter, sort([...table].map(([key]) => key))])[0]).toBe(first);
    expect(table.eachKey()).toBe(second);
  });

  test('does not carry a loop that was left early into the next run', () => {
    const table = letters();
    const hasThree = () => {
      for (let pair; (pair = table.each());) if (pair[1] === 3) return true;
      return false;
    };
    expect(checkOrderIndependent(hasThree)).toBe(true);
  });

  test('gives keys and values in one order, and all of them to loops that delete or nest', () => {
    const table = new PerlHash<number>();
    const fn = () => {
      table.assign(letters());
      const values = table.values();
      const zipped = table.keys().every((key, index) => table.get(key) === values[index]);
      const pairs = Array.from(new Hash_Iterator(table), () => [...new Hash_Iterator(table)]).flat().length;
      for (let key; (key = table.eachKey());) table.delete(key);
      return [zipped, pairs, table.size];
    };
    expect(checkOrderIndependent(fn)).toEqual([true, 36, 0]);
  });
});

describe.each([checkOrderIndependent, forEachOrder] as ((fn: () => unknown, options?: object) => unknown)[])(
  '%p',
  (check) => {
    const pinned = () =>
      new PerlHash(
        sort(letters().inspect().chains.flat()).map((key) => [key, 1]),
        { runtime: seeded() },
      );

    test('refuses a function that walks only a hash with a seed of its own', () => {
      const table = pinned();
      expect(() => check(() => table.keys()[0])).toThrow(PROVED_NOTHING);
      expect(() => check(() => [letters('a').keys(), table.eachKey(), table.count()])).toThrow(PROVED_NOTHING);
    });

    test('refuses a function that walks only in its first run', () => {
      let cached;
      expect(() => check(() => (cached ??= letters().keys()))).toThrow(/walked in one run alone/);
    });

    test.each<[string, (walk: () => unknown) => unknown]>([
      ['at once', (walk) => walk()],
      ['after an await', (walk) => tick().then(walk)],
    ])('refuses a cache that is filled %s, beside hashes that vary', async (_when, call) => {
      const older = letters();
      const firstKey = (hash: PerlHash<number>) => hash.keys()[0];
      for (const fill of [() => firstKey(letters()), () => firstKey(older)]) {
        let cached;
        const fn = () => call(() => [firstKey(letters()).length, (cached ??= fill())]);
        await expect((async () => check(fn, { runs: 4 }))()).rejects.toThrow(/walked in one run alone/);
        await (async () => check(fn, { runs: 4 }))();
      }
    });

    test('refuses a server that its first run starts', async () => {
      const { port1: server, port2: client } = new MessageChannel();
      let isStarted;
      const fn = async () => {
        isStarted ??= server.on(
          'message',
          AsyncResource.bind(() => server.postMessage(letters().keys().length)),
        );
        await new Promise((resolve) => client.once('message', resolve).postMessage(sort(letters().keys())));
      };
      await expect(check(fn, { runs: 4 }))
        .rejects.toThrow(PROVED_NOTHING)
        .finally(() => server.close());
    });

    test('does not take a walk that only the first seed leads to for a cache', () => {
      let firstOrder;
      const fn = () => {
        const order = letters('abcdefghijkl').keys().join();
        if (order === (firstOrder ??= order)) letters().keys();
      };
      expect(() => check(fn, { runs: 4 })).not.toThrow();
    });

    test('does not refuse it on releases with a fixed order', () => {
      const table = pinned();
      expect(() => check(() => table.keys()[0], { versions: ['5.8', '5.16'] })).not.toThrow();
      expect(() => check(() => table.keys()[0], { versions: ['5.16', '5.18'] })).toThrow(PROVED_NOTHING);
    });

    test('leaves the walks of a sweep within it to that sweep', () => {
      const inner = () => checkOrderIndependent(() => sort(letters().keys()), { runs: 2 });
      expect(() => check(inner, { runs: 3 })).not.toThrow();
    });
  },
);

test('forEachOrder refuses a function that sets the runtime itself', () => {
  expect(() => forEachOrder(() => (setRuntime(seeded()), letters().keys()))).toThrow(PROVED_NOTHING);
  expect(() => forEachOrder(() => withRuntime(seeded(), () => letters().keys()))).toThrow(PROVED_NOTHING);
});

test.each([function* () {}, async function* () {}])('a generator, whose body nothing would run, is refused', (fn) => {
  expect(() => forEachOrder(fn)).toThrow('would not run the body of a generator');
  expect(() => watchIterators<unknown>(fn)).toThrow('would not run the body of a generator');
});

describe('hashes with the same history', () => {
  const record = () => letters('abc');
  const twinsAgree = () =>
    toJson(record()) === // one
    toJson(record()); // other

  test.each(['5.18', '5.24', '5.36', '5.42'])('differ on %s, in a run that replays', (version) => {
    const { replays, culprits } = thrownBy(OrderDependenceError, () =>
      checkOrderIndependent(twinsAgree, { versions: [version] }),
    );
    expect(replays.map((replay) => [replay.perturbKeys, withRuntime(new PerlRuntime(replay), twinsAgree)])).toEqual([
      [0, true],
      [2, false],
    ]);
    expect(culprits.map(markAt)).toEqual(['one', 'other']);
  });

  test('differ if they are older, or in forEachOrder', () => {
    const [one, other] = [record(), record()];
    expect(() => checkOrderIndependent(() => toJson(one) === toJson(other))).toThrow(DEPENDS);
    expect(() => forEachOrder(() => expect(twinsAgree()).toBe(true))).toThrow('PERL_PERTURB_KEYS=2');
  });

  test('agree if mode 0 is asked for', () => {
    expect(checkOrderIndependent(twinsAgree, { perturbKeys: 0 })).toBe(true);
  });

  test('take half of the runs, after those in mode 0 of every release', () => {
    const runs: string[] = [];
    forEachOrder(({ version, perturbKeys }) => runs.push(`${version}/${perturbKeys}`), {
      runs: 3,
      versions: ['5.24', '5.36'],
    });
    expect(runs.join(' ')).toBe('5.24/0 5.24/0 5.36/0 5.36/0 5.24/2 5.36/2');
  });
});

describe('tasks that overlap', () => {
  const slowly = (fn: () => unknown) => async () => (await tick(), await tick(), fn());

  test('each get their own verdict', async () => {
    const table = letters();
    const endings = await Promise.allSettled([
      checkOrderIndependent(slowly(() => letters().keys()[0])),
      checkOrderIndependent(slowly(() => table.keys()[0])),
      forEachOrder(slowly(() => expect(letters().keys()[0]).not.toBe('a'))),
      checkOrderIndependent(slowly(() => sort(table.keys()))),
      withRuntime(seeded(), () => new Promise((resolve) => setTimeout(resolve, 20))),
    ]);
    const names = endings.map((ending) => (ending.status === 'rejected' ? ending.reason.name : 'passed'));
    expect(names).toEqual(['OrderDependenceError', 'OrderDependenceError', 'SweepError', 'passed', 'passed']);
  });

  test('keep their own runtime and order beside a sweep', async () => {
    const [runtime, table] = [currentRuntime(), letters()];
    const order = table.keys();
    const sweep = checkOrderIndependent(
      slowly(() => sort(table.keys())),
      { runs: 5 },
    );
    for (let turn = 0; turn < 5; turn++, await tick())
      expect([currentRuntime() === runtime, table.keys()]).toEqual([true, order]);
    await sweep;
  });

  test('vary a hash of the run that another task walks for it', async () => {
    const elsewhere = AsyncLocalStorage.snapshot();
    const fn = slowly(() => ((hash) => elsewhere(() => hash.keys()))(letters()));
    await expect(checkOrderIndependent(fn)).rejects.toThrow(DEPENDS);
  });

  test('are refused if a server from before the check does all the walking', async () => {
    const { port1: server, port2: client } = new MessageChannel();
    server.on('message', () => server.postMessage(letters().keys()[0]));
    const ask = () => new Promise((resolve) => client.once('message', resolve).postMessage(''));
    const ending = checkOrderIndependent(() => ask().then(() => 'same')).finally(() => server.close());
    await expect(ending).rejects.toThrow(/proved nothing: .*wrong-verdicts.* began outside the function/);
  });

  test.concurrent('under test.concurrent: a sweep', () => forEachOrder(slowly(() => letters().keys())));

  test.concurrent('under test.concurrent: a dependence beside it', async () => {
    await expect(checkOrderIndependent(slowly(() => letters().keys()[0]))).rejects.toThrow(DEPENDS);
  });
});

describe('a result', () => {
  class Report {
    title = 'report';
    #first: string;
    constructor(first: string) {
      this.#first = first;
    }
    protected read() {
      return this.#first;
    }
  }
  const bytesOf = (text: string) => new TextEncoder().encode(text).buffer;

  const HIDING_PLACES: Record<string, (key: string) => unknown> = {
    'a toJSON beside a field': (key) =>
      new (class extends Report {
        toJSON() {
          return this.read();
        }
      })(key),
    'a field beside a toJSON': (key) => ({ key, toJSON: () => ({}) }),
    'a getter of private state': (key) =>
      new (class extends Report {
        get first() {
          return this.read();
        }
      })(key),
    'a toString of private state': (key) =>
      new (class extends Report {
        override toString() {
          return this.read();
        }
      })(key),
    'a getter of a variable': (key) =>
      new (class {
        get first() {
          return key;
        }
      })(),
    'an inherited property': (key) => Object.assign(Object.create({ key }), { own: 1 }),
    "a collection's field beside its toJSON": (key) => ({ key, toJSON: () => [], *[Symbol.iterator]() {} }),
    "a collection's _field": (_key) => ({ _key, toJSON: () => [], *[Symbol.iterator]() {} }),
    "an error's cause": (key) => new Error('failed', { cause: key }),
    "an AggregateError's errors": (key) => new AggregateError([new Error(key)]),
    "an error's field that is not enumerable": (key) => Object.defineProperty(new Error('x'), 'code', { value: key }),
    "the errors that an error's class gives": (key) =>
      new (class extends Error {
        get errors() {
          return [key];
        }
      })(),
    "a Map's field that is not enumerable": (key) => Object.defineProperty(new Map(), 'key', { value: key }),
    "a pattern's lastIndex": (key) => Object.assign(/./g, { lastIndex: key.charCodeAt(0) }),
    "a DOMException's message": (key) => new DOMException(key),
    'a DataView': (key) => new DataView(bytesOf(`--${key}`), 2),
    'a SharedArrayBuffer': (key) => new Uint8Array(new SharedArrayBuffer(1)).fill(key.charCodeAt(0)).buffer,
    "an iterable's field": (key) => ({ key, *[Symbol.iterator]() {} }),
    "an iterable's items beside its toJSON": (key) => ({
      toJSON: () => ({ size: 1 }),
      *[Symbol.iterator]() {
        yield key;
      },
    }),
    "an array's field": (key) => Object.assign([1], { key }),
    "an array's field with digits for a name": (key) => Object.assign([1], { '007': key }),
    "an array's field that is not enumerable": (key) => Object.defineProperty([1], 'key', { value: key }),
    "an array's symbol key": (key) => Object.assign([1], { [Symbol('key')]: key }),
    "a typed array's field": (key) => Object.assign(new Uint8Array(1), { key, '007': 1 }),
    'the place of a hole': (key) => [Object.assign(Array(2), { [Number(key === 'a')]: 1 })],
    'an empty array or object': (key) => [key === 'a' ? [] : {}],
    'the name of a property': (key) => [{ [key]: 1 }],
    'the class of an array': (key) => [bless([1], key)],
    'the sign of zero': (key) => [[key === 'a' ? 0 : -0]],
    "a map's field": (key) => Object.assign(new Map(), { key }),
    "a hash's field": (key) => Object.assign(new PerlHash(), { key }),
    "a function's field": (key) => Object.assign(() => {}, { key }),
    'the choice of a function': (key) => [() => 1, () => 2][Number(key === 'a')],
    'a symbol key': (key) => ({ [Symbol('key')]: key }),
    'a property that is not enumerable': (key) => Object.defineProperty({}, 'key', { value: key }),
    'a boxed bigint': (key) => Object(BigInt(key.charCodeAt(0))),
    Headers: (key) => new Headers({ key }),
    'an iterator in a set': (key) => new Set([[key].values(), {}]),
    'a clone of a hash': (key) => structuredClone(new PerlHash([['key', key]])),
    'a spread of a hash': (key) => ({ ...new PerlHash([['key', key]]) }),
    'a list object': (key) => array(1, key),
  };

  test.each(Object.entries(HIDING_PLACES))('may differ only in %s', (_place, hide) => {
    expect(() => checkOrderIndependent(() => hide(letters('ab').keys()[0]))).toThrow(DEPENDS);
    expect(() => checkOrderIndependent(() => hide(sort(letters('ab').keys())[0]), { runs: 6 })).not.toThrow();
  });

  class Secret {
    #key = '';
    reveal() {
      return this.#key;
    }
  }

  test.each<[string, () => unknown]>([
    ['Blob', () => new Blob(['a'])],
    ['Response', () => new Response('a')],
    ['ReadableStream', () => new ReadableStream()],
    ['WeakMap', () => new WeakMap()],
    ['WeakRef', () => new WeakRef({})],
    ['Intl.Collator', () => new Intl.Collator()],
    ['Secret', () => new Secret()],
  ])('is refused if it holds a %s', (name, make) => {
    expect(() => checkOrderIndependent(() => ({ body: [make()] }))).toThrow(
      `Cannot compare a result that holds any ${name}`,
    );
  });

  test('is not iterated if its JSON lists its items, as with the insides of a lodash chain', () => {
    const chain = () => ({ toJSON: () => sort(letters().keys()), [Symbol.iterator]: () => ({ next: () => ({}) }) });
    expect(checkOrderIndependent(chain).toJSON()).toHaveLength(6);
  });

  test('may be a collection that remembers how it was filled, as an Immutable.js Map does', () => {
    const collection = (_entries: [string, number][]) => ({
      '@@__IMMUTABLE_ITERABLE__@@': true,
      _entries,
      toJSON: () => Object.fromEntries(_entries),
      [Symbol.iterator]: () => _entries.values(),
    });
    expect(() => checkOrderIndependent(() => collection(letters().entries()))).not.toThrow();
    expect(() => checkOrderIndependent(() => collection(letters().entries().slice(1)))).toThrow(DEPENDS);
  });

  test('may hold small objects whose properties come in any order, also in a set', () => {
    const record = () => Object.fromEntries(letters().entries());
    expect(() => checkOrderIndependent(() => [record(), new Set([record(), ...letters().entries()])])).not.toThrow();
  });

  test('may have a getter that never runs out of objects', () => {
    class Chain {
      #depth = 0;
      get next() {
        return Object.assign(new Chain(), { depth: this.#depth });
      }
    }
    expect(checkOrderIndependent(() => new Chain(), { runs: 2 })).toBeInstanceOf(Chain);
  });

  test('that is an iterator, or holds one, comes back unread', async () => {
    const hash = letters('abc');
    function* names() {
      yield* sort(hash.keys());
    }
    expect([...checkOrderIndependent(() => hash.keys().sort().values())]).toEqual(['a', 'b', 'c']);
    expect([...checkOrderIndependent(() => ({ names: names() })).names]).toEqual(['a', 'b', 'c']);
    expect([...(await checkOrderIndependent(async () => names()))]).toEqual(['a', 'b', 'c']);
  });
});
