import assert from 'node:assert';
import { spawnSync } from 'node:child_process';

import fc from 'fast-check';
import { PERL_VERSIONS, PerlHash, PerlRuntime } from 'perlhash';
import { lock_keys, unlock_keys } from 'perlhash/hash-util';
import { restore_iterator_state, safekeys, save_iterator_state } from 'perlhash/safe-keys';
import { iterator } from 'perlhash/stored-iterator';

import { ROOT } from '../support/cli';

const SEEDED = { seed: 5, numRuns: 25 };
const RELEASES = [...PERL_VERSIONS, '5.8.0', '5.8.1', '5.14.2'];

// Keys of NUL bytes all collide up to 5.16.
const key = fc.oneof(
  fc.integer({ min: 0, max: 12 }),
  fc.integer({ min: 0, max: 60 }).map(String),
  fc.integer({ min: 0, max: 40 }).map((length) => '\0'.repeat(length)),
);

const WEIGHTS = {
  ...{ set: 16, delete: 4, deleteCurrent: 4, each: 8, clear: 1, undef: 1, assign: 1, presize: 1, scalar: 1 },
  ...{ lock: 1, unlock: 2, save: 2, restore: 2, safekeys: 1, newIterator: 1, stepIterator: 4 },
};
type Operation = keyof typeof WEIGHTS;

const operation = fc.oneof(
  ...Object.entries(WEIGHTS).map(([name, weight]) => ({ arbitrary: fc.constant(name as Operation), weight })),
);
const steps = fc.array(fc.tuple(operation, key, fc.nat(200)), { maxLength: 250, size: 'max' });

const runtimeOf = (version: string) =>
  fc
    .record({ seed: fc.nat(), perturbKeys: fc.constantFrom(0 as const, 1 as const, 2 as const) })
    .map((options) => () => new PerlRuntime({ version, ...options, onWarning: () => {} }));

/** A hash and a `Map`, and each operation as it applies to both. */
function twins(runtime: PerlRuntime) {
  const hash = new PerlHash<number>([], { runtime });
  const map = new Map<string, number>();
  const handles: ReturnType<typeof save_iterator_state>[] = [];
  const iterators: (() => [string, number] | undefined)[] = [];

  const isLive = (pair?: [string, number]) => pair && expect(map.get(pair[0])).toBe(pair[1]);
  function remove(key: string | number) {
    expect(hash.delete(key)).toBe(map.get(String(key)));
    map.delete(String(key));
  }
  const operations: Record<Operation, (key: string | number, n: number) => unknown> = {
    set: (key, n) => hash.set(key, n) && map.set(String(key), n),
    delete: remove,
    deleteCurrent: () => hash.eiter !== undefined && remove(hash.eiter),
    each: () => isLive(hash.each()),
    clear: () => [hash.clear(), map.clear()],
    undef: () => [hash.undef(), map.clear()],
    assign: () => hash.assign([...map].reverse()),
    presize: (_, n) => hash.presize(n),
    scalar: () => hash.scalar(),
    lock: () => lock_keys(hash),
    unlock: () => unlock_keys(hash),
    save: () => handles.push(save_iterator_state(hash)),
    restore: (_, n) => handles.length > 0 && restore_iterator_state(hash, handles.splice(n % handles.length, 1)[0]),
    safekeys: () => expect(safekeys(hash)).toHaveLength(map.size),
    newIterator: () => iterators.push(iterator(hash)),
    stepIterator: (_, n) => isLive(iterators[n % iterators.length]?.()),
  };

  function perform([name, key, n]: [Operation, string | number, number]) {
    try {
      operations[name](key, n);
    } catch (error) {
      const refusal = /^Attempt to .* restricted hash$|^Modification of a read-only/s;
      if (!hash.inspect().restricted || !refusal.test((error as Error).message)) throw error;
    }
  }
  return { hash, map, perform };
}

describe.each(RELEASES)('Perl %s', (version) => {
  test('holds what a Map holds, after any mix of operations', () => {
    const property = fc.property(runtimeOf(version), steps, (runtime, steps) => {
      const { hash, map, perform } = twins(runtime());
      for (const step of steps) {
        perform(step);
        if (hash.size !== map.size) throw new Error(`${hash.size} keys after ${step[0]}, and not ${map.size}`);
      }
      expect(hash.entries().sort()).toEqual([...map].sort());
      expect([...map.keys()].map((key) => hash.get(key))).toEqual([...map.values()]);
    });
    fc.assert(property, SEEDED);
  });

  test('a walk that deletes only its current key meets every key once', () => {
    const property = fc.property(runtimeOf(version), steps, fc.infiniteStream(fc.boolean()), (runtime, steps, coin) => {
      const { hash, map, perform } = twins(runtime());
      steps.forEach(perform);
      hash.count();
      const met: string[] = [];
      for (let key; met.length <= map.size && (key = hash.eachKey()) !== undefined;) {
        met.push(key);
        if (coin.next().value) hash.delete(key);
      }
      expect(met.sort()).toEqual([...map.keys()].sort());
    });
    fc.assert(property, SEEDED);
  });

  test('odd keys are ordinary', () => {
    const keys = ['', '0', '\0', 'a\0', '\ud800', '\udc00\ud800', '\ufffd', '🐪', 'é', 'Ã©'];
    keys.push(...Object.getOwnPropertyNames(Object.prototype));
    const hash = new PerlHash<number>([], { runtime: new PerlRuntime({ version }) });
    expect(keys.filter((key) => hash.exists(key))).toEqual([]);
    keys.forEach((key, index) => hash.set(key, index));
    expect(hash.keys().sort()).toEqual([...keys].sort());
    expect(keys.map((key) => hash.delete(key))).toEqual([...keys.keys()]);
  });
});

test.each(['5.24', '5.26', '5.32', '5.36'])('keys of 10 MB work on %s', (version) => {
  const keys = ['x', 'y', '☺'].map((last) => 'x'.repeat(10_000_000) + last);
  const hash = new PerlHash<number>([], { runtime: new PerlRuntime({ version }) });
  keys.forEach((key, index) => hash.set(key, index));
  expect([hash.size, hash.get(keys[1])]).toEqual([3, 1]);
});

test('thousands of keys in one bucket work', () => {
  const keys = Array.from({ length: 3000 }, (_, length) => '\0'.repeat(length));
  const hash = new PerlHash<number>([], { runtime: new PerlRuntime({ version: '5.8.0' }) });
  for (const key of keys) hash.set(key, key.length);
  expect(hash.inspect().chains[0]).toHaveLength(keys.length);

  const next = iterator(hash);
  let met = 0;
  for (let pair; (pair = next()); met++) hash.delete(pair[0]);
  expect([met, hash.size]).toEqual([keys.length, 0]);
});

test('a huge number of keys go through every method that makes or takes a list', () => {
  // Twice what one call can take as arguments. `ROUNDS=4` makes it a million.
  const size = 250_000 * Number(process.env.ROUNDS ?? 1);
  const hash = new PerlHash(Array.from({ length: size }, (_, i) => [i, i]));
  const lists = [hash.keys(), hash.values(), hash.entries(), [...hash], safekeys(hash), hash.inspect().chains.flat()];
  expect(lists.map((list) => list.length)).toEqual(lists.map(() => size));
});

test.each<[string, number, (make: () => unknown) => unknown]>([
  ['node:assert', 300, (make) => assert.deepStrictEqual(make(), make())],
  ['JSON.stringify', 3000, (make) => JSON.stringify(make())],
])('%s takes hashes that are nested %i deep, and overflows the stack on far deeper ones', (_name, depth, use) => {
  const nested = (length: number) => () => Array.from({ length }).reduce((inner) => new PerlHash([['a', inner]]), 1);
  expect(() => use(nested(depth))).not.toThrow();
  expect(() => use(nested(20 * depth))).toThrow('Maximum call stack size exceeded');
});

test('a warning handler that throws leaves the hash sound', () => {
  const onWarning = (message: string) => {
    throw new Error(message);
  };
  const hash = new PerlHash([['a', 1]], { runtime: new PerlRuntime({ version: '5.36', onWarning }) });
  hash.each();
  hash.set('b', 2);
  expect(() => hash.each()).toThrow('after insertion');
  expect(() => hash.set(undefined, 3)).toThrow('uninitialized');
  expect(hash.keys().sort()).toEqual(['a', 'b']);
});

test('deleted values can be collected, even under iterators that are still held', () => {
  const script = `
    const { PerlHash } = require('perlhash');
    const hash = new PerlHash([['a', {}], ['b', {}], ['c', {}]]);
    const refs = hash.entries().map(([key, value]) => [key, new WeakRef(value)]);
    hash.each();
    globalThis.held = [hash, require('perlhash/safe-keys').save_iterator_state(hash)];
    hash.delete('a');
    hash.delete('b');
    setTimeout(() => {
      gc();
      console.log(refs.filter(([, ref]) => ref.deref()).map(([key]) => key).join());
    });`;
  expect(spawnSync(process.execPath, ['--expose-gc', '-e', script], { cwd: ROOT }).stdout.toString()).toBe('c\n');
});
