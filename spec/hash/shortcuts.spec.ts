// A small hash puts off building its chains, and a much-searched one gets an index. Neither may be seen from outside.
import fc from 'fast-check';
import { hashAt, increment, lexicalHash, PERL_VERSIONS, PerlHash, PerlRuntime } from 'perlhash';
import { lock_keys, unlock_keys } from 'perlhash/hash-util';

import { catchUp } from '../perl/follow-rand-bits';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';

const range = (length: number) => Array.from({ length }, (_, i) => i);

describe('a hash whose chains are built late', () => {
  // Keys of NUL bytes all collide up to 5.16.
  const key = fc.oneof(
    fc.nat(9),
    fc.nat(40).map(String),
    fc.nat(20).map((length) => '\0'.repeat(length)),
  );
  const step = fc.tuple(fc.nat(19), key, fc.array(key, { maxLength: 14, size: 'max' }));

  function run(runtime: PerlRuntime, steps: [number, string | number, (string | number)[]][], looks: boolean) {
    const variable = lexicalHash<number>();
    let hash = variable.my(runtime);
    const seen = steps.map(([choice, key, keys], index) => {
      // `inspect` builds the chains, and draws nothing.
      if (looks) hash.inspect();
      if (choice === 0) hash = variable.my(runtime);
      else if (choice === 1) hash.assign(keys.map((key) => [key, index]));
      else if (choice === 2) hash.clear();
      else if (choice < 10) hash.set(key, index);
      else increment(hash, key);
      return [runtime.randBits, hash.size, hash.get(key), hash.exists(keys[0] ?? '')].join();
    });
    return [seen, hash.inspect(), hash.entries()];
  }

  test.each([...PERL_VERSIONS, '5.8.0', '5.14.2'])('is the same as one that had them all along, in %s', (version) => {
    const options = fc.record({ seed: fc.nat(), perturbKeys: fc.constantFrom(1 as const, 2 as const) });
    const property = fc.property(options, fc.array(step, { maxLength: 20, size: 'max' }), (options, steps) => {
      const runtime = () => new PerlRuntime({ version, ...options });
      expect(run(runtime(), steps, false)).toEqual(run(runtime(), steps, true));
    });
    fc.assert(property, { seed: 7, numRuns: 30 });
  });
});

describeWithPerl('records that are walked only when all have been made', [], () => {
  test("have perl's orders", () => {
    const [seed] = fullWidthSeeds(1);
    const script = `
      use Hash::Util 'hash_traversal_mask';
      my @fields = map "f$_", 0 .. 14;
      my %interned = map { $_ => 1 } @fields;
      my $probe = {}; keys %$probe; print hash_traversal_mask($probe), "\\n";
      my @records = map { +{ map { $_ => 1 } @fields[ $_ % 3 .. $_ % 15 ] } } 0 .. 59;
      print join ';', map { join ',', keys %$_ } @records`;
    const [mask, orders] = runPerl(script, { seed, env: { PERL_PERTURB_KEYS: '2' } }).split('\n');

    const runtime = runtimeLikePerl(seed, { perturbKeys: 2 });
    catchUp(runtime, Number(mask));
    const pairs = range(15).map((i) => [`f${i}`, 1] as const);
    const records = range(60).map((i) => new PerlHash(pairs.slice(i % 3, (i % 15) + 1), { runtime }));
    expect(records.map((record) => record.keys().join()).join(';')).toBe(orders);
  });
});

describe('a hash that has been searched many times', () => {
  function searched(): PerlHash<number> {
    const hash = new PerlHash(range(20).map((i) => [i % 2 ? i : `${i}`, i]));
    for (let i = 0; i < 10_000; i++) hash.get('0');
    return hash;
  }

  test('finds its keys as strings and as numbers, old and new', () => {
    const hash = searched();
    for (let i = 20; i < 100; i++) {
      hash.set(i % 2 ? i : `${i}`, i);
      expect([hash.get(i), hash.get(`${i}`), hash.get(`${i - 19}`), hash.get('absent')]).toEqual([
        i,
        i,
        i - 19,
        undefined,
      ]);
    }
  });

  test('forgets a key that is deleted, though its entry is used again', () => {
    const hash = searched();
    hash.delete('4');
    hash.set('new', -1);
    expect([hash.get('4'), hash.get('new')]).toEqual([undefined, -1]);
  });

  test.each(['clear', 'undef'] as const)('forgets all of them on %s', (empty) => {
    const hash = searched();
    hash[empty]();
    expect([hash.set('new', -1).exists('0'), hash.size]).toEqual([false, 1]);
  });

  test('tells a placeholder from a key', () => {
    const hash = lock_keys(searched());
    hash.delete('4');
    expect([hash.exists('4'), hash.get('4')]).toEqual([false, undefined]);
    expect(() => hash.get('absent')).toThrow('disallowed key');
    expect(unlock_keys(hash).set('4', 5).get('4')).toBe(5);
  });
});

test('long keys and values keep their text when they are copied', () => {
  const texts = [12, 13, 64, 65, 1024, 1025].flatMap((length) =>
    ['a', 'é', '🐪', '\ud800'].map((first) => first.padEnd(length, 'xy')),
  );
  const hash = new PerlHash(texts.map((text) => [text, text]));
  expect(hash.entries().sort()).toEqual(texts.map((text) => [text, text]).sort());
});

test('hashAt takes a far index without filling the array', () => {
  const rows: PerlHash[] = [];
  hashAt(rows, 2 ** 32 - 2);
  expect(Object.keys(rows)).toEqual([`${2 ** 32 - 2}`]);
});
