// What is ours to decide. The table itself is checked against perl in spec/releases and spec/perl.
import { inspect } from 'node:util';

import { PerlHash, PerlRuntime } from 'perlhash';
import { num_buckets } from 'perlhash/hash-util';

import { catchUp } from '../perl/follow-rand-bits';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl, spawnPerl } from '../perl/run-perl';

const hashOf = (keys: unknown[], runtime = new PerlRuntime()) =>
  new PerlHash<unknown>(
    keys.map((key) => [key as string, key]),
    { runtime },
  );

describe('at home in TypeScript', () => {
  const KEYS = ['10', '2', 'b', 'a', '1', '__proto__', 'toJSON', ''];

  test('for...of and JSON.stringify go in the order of keys', () => {
    const hash = hashOf(KEYS);
    const members = hash.keys().map((key) => `"${key}":"${key}"`);
    expect([...hash]).toEqual(hash.entries());
    expect(JSON.stringify({ hash })).toBe(`{"hash":{${members.join()}}}`);
  });

  test('forEach is called as that of a Map is, and leaves the iterator alone', () => {
    const hash = new PerlHash(KEYS.map((key, index) => [key, index]));
    const [pairs, self, visit] = [hash.entries(), {}, jest.fn((_value, key) => hash.delete(`${key}`))];
    hash.each();
    hash.forEach(() => {});
    expect(hash.each()).toEqual(pairs[1]);
    hash.forEach(visit, self);
    expect(visit.mock.calls).toEqual(pairs.map(([key, value]) => [value, key, hash]));
    expect(visit.mock.contexts[0]).toBe(self);
    expect(() => hash.forEach('visit' as never)).toThrow('forEach takes a function');
  });

  test('console.log shows the pairs, and copes with a cycle', () => {
    const hash = hashOf(['a']);
    expect(inspect(hash)).toBe("PerlHash(1) { 'a' => 'a' }");
    expect(inspect(hash.set('a', hash))).toBe("<ref *1> PerlHash(1) { 'a' => [Circular *1] }");
  });

  test('console.log shows each key of a cyclic hash once', () => {
    const hash = hashOf(KEYS);
    hash.set(hash.keys()[1], hash);
    expect([...inspect(hash).matchAll(/'(.*?)' =>/g)].map(([, key]) => key)).toEqual(hash.keys());
  });

  test('logging or inspecting a hash changes no order', () => {
    const hash = hashOf(KEYS, new PerlRuntime({ version: '5.36' }));
    const { randBits } = hash.runtime;
    const logged = [...inspect(hash).matchAll(/'(.*?)' =>/g)].map(([, key]) => key);
    hash.inspect();
    expect(hash.runtime.randBits).toBe(randBits);
    expect(logged).toEqual(hash.keys());
  });

  test('toEqual compares the contents, whatever the order', () => {
    const nested = (leaf: string) => hashOf(KEYS).set('inner', hashOf([leaf]));
    expect(nested('x')).toEqual(nested('x'));
    expect(nested('x')).toStrictEqual(nested('x'));
    expect(nested('x')).not.toEqual(nested('y'));
    expect(hashOf(['a'])).not.toEqual(hashOf(['a', 'b']));
    expect(hashOf(['a'])).not.toEqual(hashOf(['a']).set('a', 'b'));
    expect(() => expect(nested('x')).toEqual(nested('y'))).toThrow(/"y"[^]*"x"/);
  });

  test('none of these moves the iterator', () => {
    const hash = hashOf(KEYS);
    const [first, second] = hash.keys();
    expect(hash.eachKey()).toBe(first);
    expect([...hash, inspect(hash), JSON.stringify(hash), hash.size, hash.scalar()]).toHaveLength(KEYS.length + 4);
    expect(hash).toEqual(hashOf(KEYS));
    expect(hash.eachKey()).toBe(second);
  });
});

describe('keys', () => {
  test('a number and its text are one key', () => {
    const hash = hashOf([1, '2', -3, 2 ** 31, -0, 4n, true]);
    expect(hash.keys().sort()).toEqual(['-3', '0', '1', '2', '2147483648', '4']);
    expect(['1', 2, '-3', '2147483648', '0', 4].filter((key) => !hash.exists(key))).toEqual([]);
    expect(['01', '1.0', '+1', '-0', ' 1'].filter((key) => hash.exists(key))).toEqual([]);
  });

  test('objects are stable, distinct references', () => {
    const [one, other] = [{}, {}];
    const hash = hashOf([one, other, one]);
    expect(hash.get(other)).toBe(other);
    expect(hash.keys()).toEqual([expect.stringMatching(/^HASH\(0x[\da-f]+\)$/), expect.any(String)]);
  });
});

test('a hash works through a Proxy, and a subclass keeps names of its own', () => {
  class Box extends PerlHash<number> {
    contents = 'mine';
  }
  const box = new Box([['a', 1]]);
  new Proxy(box, {}).set('b', 2);
  expect([box.get('b'), box.contents]).toEqual([2, 'mine']);
});

// As perl 5.32.1 and 5.36.0 do.
test.each([
  ['5.32', 2 ** 27],
  ['5.36', 8],
])('under %s, keys(%%h) = 5e7 leaves %i buckets', (version, buckets) => {
  const hash = new PerlHash([['a', 1]], { runtime: new PerlRuntime({ version }) });
  hash.presize(5e7);
  expect([num_buckets(hash), hash.get('a')]).toEqual([buckets, 1]);
});

describe('bad input leaves the hash as it was', () => {
  test.each<[(hash: PerlHash) => unknown, RegExp]>([
    [(hash) => hash.presize(2 ** 26 + 1), /at most 67108864/],
    [(hash) => hash.presize(NaN), /takes a number/],
    [(hash) => hash.presize('10' as never), /takes a number of keys; got string/],
    [(hash) => hash.assign({ a: 1 } as never), /Object\.entries/],
    [(hash) => hash.assign([['x', 1], 'y'] as never), /Item 1 is not a \[key, value\] pair/],
    [(hash) => hash.assign([[Symbol('s') as never, 1]]), /no counterpart of Symbol\(s\)/],
    [(hash) => hash.set(Symbol('s') as never, 1), /no counterpart of Symbol\(s\)/],
    [(hash) => new PerlHash([], hash.runtime as never), /takes its runtime as/],
    [(hash) => new PerlHash([], { runTime: hash.runtime } as never), /takes its runtime as/],
  ])('%s', (misuse, message) => {
    const hash = hashOf(['a', 'b', 'c']);
    hash.each();
    const before = hash.inspect();
    expect(() => misuse(hash)).toThrow(message);
    expect(hash.inspect()).toEqual(before);
  });
});

describeWithPerl('against the installed perl', [], () => {
  const [seed] = fullWidthSeeds(1);

  test('numbers as keys', () => {
    const numbers = '0, 7, -7, 10, 2147483647, -2147483648, 2147483648, 1e9, 2.0, 0.1 + 0.2, 1 / 3, 1e-7, 1e21';
    const hash = new PerlHash([], { runtime: runtimeLikePerl(seed) });
    for (const key of eval(`[${numbers}]`)) hash.set(key, 1);
    expect(hash.keys().join()).toBe(runPerl(`my %h; $h{$_} = 1 for ${numbers}; print join ',', keys %h`, { seed }));
  });

  test.each([0, 2] as const)('a table large enough to be prefetched, with PERL_PERTURB_KEYS=%d', (perturbKeys) => {
    const script = `
      use Hash::Util 'hash_traversal_mask';
      # While these keys are alive, the shared string table has no cause to split, which would draw from the rand bits.
      my %interned = map { ("k$_" => 1) } 1 .. 50_000;
      my $probe = {}; keys %$probe; print hash_traversal_mask($probe), "\\n";
      my $h = {};
      $h->{"k$_"} = 1 for 1 .. 50_000;
      print join(',', keys %$h), "\\n";
      keys(%$h) = 600_000;
      while (my $key = each %$h) { print "$key," }`;
    const [mask, listed, walked] = runPerl(script, { seed, env: { PERL_PERTURB_KEYS: `${perturbKeys}` } }).split('\n');

    const runtime = runtimeLikePerl(seed, { perturbKeys });
    catchUp(runtime, Number(mask));
    const hash = new PerlHash([], { runtime });
    for (let i = 1; i <= 50_000; i++) hash.set(`k${i}`, 1);
    expect(hash.keys().join()).toBe(listed);
    hash.presize(600_000);
    expect(Array.from({ length: 50_000 }, () => `${hash.eachKey()},`).join('')).toBe(walked);
  });

  test('the warnings for an undefined key', () => {
    const warnings: string[] = [];
    const runtime = runtimeLikePerl(seed, { onWarning: (message) => warnings.push(message) });
    const hash = hashOf([undefined], runtime);
    hash.set(undefined, 1).get(null);
    hash.exists(undefined);
    hash.delete(undefined);

    const script = 'sub u { undef } my %h = (u, 1); $h{+u} = 1; $_ = $h{+u}; $_ = exists $h{+u}; delete $h{+u}';
    expect(warnings.map((warning) => `${warning} at -e line 1.\n`).join('')).toBe(spawnPerl(['-we', script]).stderr);
  });
});
