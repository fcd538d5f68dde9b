import { asObject, currentRuntime, PerlHash, PerlRuntime, sort, tie, TieStdHash, withRuntime } from 'perlhash';
import { Hash_Iterator } from 'perlhash/hash-iterator';
import { lock_keys } from 'perlhash/hash-util';
import { array, hash as hashObject } from 'perlhash/list-objects';
import { safe_reverse } from 'perlhash/more-utils';
import { safekeys } from 'perlhash/safe-keys';
import { hmap, iterator } from 'perlhash/stored-iterator';
import { checkOrderIndependent, OrderDependenceError } from 'perlhash/testing';

import { letters, markAt, sourceAt, thrownBy, tick } from './support';

const failureOf = (fn: () => unknown, options = {}) =>
  thrownBy(OrderDependenceError, () => checkOrderIndependent(fn, options));
const blamed = (fn: () => unknown) => failureOf(fn).culprits.map(markAt);

describe('results that count as the same', () => {
  function ring(keys: string[]) {
    const nodes = Object.fromEntries(keys.map((key) => [key, { key, all: {} }]));
    for (const node of Object.values(nodes)) node.all = nodes;
    return nodes;
  }

  test.each<[string, (hash: PerlHash<number>) => unknown]>([
    ['sorted keys', (hash) => sort(hash.keys())],
    ['a hash', (hash) => new PerlHash(hash.entries())],
    ['a plain object', (hash) => Object.fromEntries(hash.entries())],
    ['a hash object', (hash) => hashObject(...hash.entries())],
    ['a proxy', (hash) => asObject(hash)],
    ['a map', (hash) => new Map(hash.entries())],
    ['a map with objects for keys', (hash) => new Map(hash.entries().map(([key, value]) => [{ key }, value]))],
    ['a set of objects', (hash) => new Set(hash.keys().map((key) => ({ key })))],
    ['a cycle', (hash) => ring(hash.keys())],
    ['NaN and a function', () => [NaN, () => {}]],
  ])('%s', (_name, result) => {
    expect(() => checkOrderIndependent(() => result(letters()), { runs: 20 })).not.toThrow();
  });

  test('the result is returned, or the error that every run throws is thrown', () => {
    expect(checkOrderIndependent(() => sort(letters('abc').keys()))).toEqual(['a', 'b', 'c']);
    expect(() => checkOrderIndependent(() => JSON.parse('{'))).toThrow(SyntaxError);
  });

  test('a chain of 30,000 objects', () => {
    const chain = () => Array.from({ length: 30_000 }).reduce((next) => ({ next }), letters().size);
    expect(() => checkOrderIndependent(chain, { runs: 2 })).not.toThrow();
  });
});

describe('results that differ', () => {
  const first = () => letters('ab').eachKey()!;

  test.each<[RegExp, () => unknown]>([
    [/^result: "[ab]"$/, first],
    [/^result\.rows\[1\]: "[ab]"$/, () => ({ rows: [0, first()] })],
    [/^result\["a b"\]: "[ab]"$/, () => new PerlHash([['a b', first()]])],
    [/^result\.[ab]: (1|absent)$/, () => ({ [first()]: 1 })],
    [/^result\.get\(1\): "[ab]"$/, () => new Map([[1, first()]])],
    [/^result\[0\]: "[ab]"$/, () => new Set([first()])],
    [/^result\[0\]: 9[78]$/, () => Uint8Array.of(first().charCodeAt(0))],
    [/^result\[0\]: "[ab]"$/, () => array(first())],
    [/^result\.key: "[ab]"$/, () => hashObject(['key', first()])],
    [/^result: Date 1970/, () => new Date(first().charCodeAt(0))],
    [/^result: Error "[ab]"$/, () => new Error(first())],
    [/^result: \.\.\.-{30}[ab]-{49}\.\.\.$/, () => `${'-'.repeat(500)}${first()}${'-'.repeat(500)}`],
    [/^result: "\\u001b\[2J[ab]"$/, () => `\x1b[2J${first()}`],
  ])('are shown as %s', (line, fn) => {
    const [one, other] = failureOf(fn).message.match(/^result.*/gm)!;
    expect([one, other]).toEqual([expect.stringMatching(line), expect.stringMatching(line)]);
    expect(one).not.toBe(other);
  });

  test('come with two seeds that give them', () => {
    const { message, replays } = failureOf(first);
    for (const replay of replays) {
      const result = withRuntime(new PerlRuntime(replay), first);
      expect(message).toMatch(new RegExp(`result: "${result}"\n.*${replay.seed}.*\n  PERL_HASH_SEED=${replay.seed} `));
    }
  });

  test('are seen in one object that every run overwrites', () => {
    const shared = { key: '' };
    expect(failureOf(() => Object.assign(shared, { key: first() })).culprits).toHaveLength(1);
  });

  test('include a throw under some seeds', () => {
    const error = failureOf(() => expect(first()).toBe('a'));
    expect(error.message).toContain('result: throws "');
    expect(error.cause).toHaveProperty('matcherResult');
  });

  test('may come from two releases with fixed orders', () => {
    const result = () => letters('abcdefgh').scalar();
    expect(failureOf(result, { versions: ['5.8', '5.26'], runs: 1 }).culprits).toMatchObject([{ call: 'scalar' }]);
  });

  test('are not put down to the order if one seed gives both', () => {
    let calls = 0;
    expect(() => checkOrderIndependent(() => calls++)).toThrow('Two runs under one seed differ');
  });
});

describe('the blame', () => {
  test.each<[string, (hash: PerlHash<number>) => unknown]>([
    ['values', (hash) => hash.values()],
    ['entries', (hash) => hash.entries()],
    ['each', (hash) => hash.each()],
    ['stringify', (hash) => JSON.stringify(hash)],
    ['...hash', (hash) => [...hash]],
    ['Array.from', (hash) => Array.from(hash)],
    ['safekeys', (hash) => safekeys(hash)],
    ['iterator', (hash) => iterator(hash)()],
    ['Hash_Iterator', (hash) => [...new Hash_Iterator(hash)]],
    ['asObject', (hash) => Object.keys(asObject(hash))],
    ['hashObject', (hash) => hashObject(...[...hash].sort()).keys()],
    ['safe_reverse', (hash) => safe_reverse(hash)],
  ])("is on the user's line for %s", (text, use) => {
    const { culprits, message } = failureOf(() => use(letters()));
    expect(culprits.map(sourceAt)).toEqual([expect.stringContaining(`['${text}', (hash) =>`)]);
    expect(message).toContain(`matters at ${__filename}:${culprits[0].line}:${culprits[0].column}\n`);
  });

  test('falls on for...of and on hmap', () => {
    const fn = () => {
      const hash = letters('abcdefghij');
      const seen: string[] = [];
      for (const [key] of hash) seen.push(key); // loop
      hmap((key) => seen.push(key), hash); // hmap
      return seen;
    };
    expect(blamed(fn)).toEqual(['loop', 'hmap']);
  });

  test('passes over calls that are sorted or summed, before and after', () => {
    const fn = () => {
      const hash = letters();
      const report: unknown[] = [sort(hash.keys())];
      for (let pair, sum = 0; (pair = hash.each());) report[1] = sum += pair[1];
      report.push(hash.keys()[0]); // culprit
      report.push(Math.max(...hash.values()));
      report.push(sort(letters('xyz').keys()));
      return report;
    };
    expect(blamed(fn)).toEqual(['culprit']);
  });

  test('passes over keys and values that are zipped', () => {
    const fn = () => {
      const hash = letters();
      const keys = hash.keys();
      const values = hash.values();
      const copy = new Map(keys.map((key, index) => [key, values[index]]));
      return [copy, hash.keys()]; // culprit
    };
    expect(blamed(fn)).toEqual(['culprit']);
  });

  test('follows a loop that deletes as it goes, in a restricted hash', () => {
    const fn = () => {
      const hash = lock_keys(letters());
      for (let key; hash.size > 2 && (key = hash.eachKey());) hash.delete(key); // culprit
      return sort(hash.keys());
    };
    expect(blamed(fn)).toEqual(['culprit']);
  });

  test('reaches through a tie', () => {
    const fn = () => {
      const hash = new PerlHash<number>();
      tie(hash, new TieStdHash<number>());
      hash.assign(sort(letters().keys()).map((key) => [key, 1]));
      return hash.keys(); // culprit
    };
    expect(blamed(fn)).toEqual(['culprit']);
  });

  test('falls on a hash from before the check, which stays as it was', () => {
    const outside = letters();
    const order = outside.keys();
    const { culprits, message } = failureOf(() => outside.keys()[0]); // culprit
    expect(culprits.map((culprit) => [markAt(culprit), culprit.simulated])).toEqual([['culprit', true]]);
    expect(message).toContain('its order was simulated');
    expect(checkOrderIndependent(() => sort(outside.keys()))).toHaveLength(6);
    expect(outside.keys()).toEqual(order);
  });

  test('falls on a hash that the first run caches', () => {
    let cached;
    expect(blamed(() => (cached ??= letters('ab')).keys())).toHaveLength(1);
  });

  test('spares a hash with a runtime of its own', () => {
    const runtime = new PerlRuntime({ seed: '0x1' });
    const pinned = new PerlHash(letters(), { runtime });
    expect(checkOrderIndependent(() => [pinned.keys(), sort(letters().keys())])[0]).toEqual(pinned.keys());
  });

  test('is on no call if the order comes from elsewhere', () => {
    const { culprits, message } = failureOf(() => letters().inspect().chains);
    expect(culprits).toEqual([]);
    expect(message).toContain('No call of keys, values or each accounts for it');
  });

  test('works across awaits', async () => {
    const outer = currentRuntime();
    const error = await checkOrderIndependent(async () => {
      await tick();
      const hash = letters();
      const sorted = sort(hash.keys());
      await tick();
      return [sorted, hash.values()]; // culprit
    }).catch((error) => error);
    expect(error.culprits.map(markAt)).toEqual(['culprit']);
    expect(currentRuntime()).toBe(outer);
  });
});

test('one run is too few, and a value is not a function', () => {
  expect(() => checkOrderIndependent(() => 1, { runs: 1 })).toThrow('runs must be a whole number from 2 up');
  expect(() => checkOrderIndependent(letters().keys() as never)).toThrow('takes a function to run');
});

test('a result whose values are still to come is refused, not passed', () => {
  const promises = () => Array.from(letters().keys(), (key) => Promise.resolve(key));
  async function* stream() {
    for (const key of letters().keys()) yield await Promise.resolve(key);
  }
  expect(() => checkOrderIndependent(promises)).toThrow('holds any Promise. Await the values');
  expect(() => checkOrderIndependent(stream)).toThrow('holds any AsyncGenerator');
});
