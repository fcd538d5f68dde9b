import { PerlHash, toPerlString, withRuntime } from 'perlhash';
import * as util from 'perlhash/hash-util';

import { expectSameAsPerl, FILLING, HASH_STEPS, KEYS, oneOf, TYING, UNTYING, upTo } from '../../idioms/tied/scripts';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';

const USE = `use Hash::Util qw(${Object.keys(util).join(' ')});`;
const KEY_LISTS = [[], ['a', 'b'], ['x', 'a', 'x', 'b', 'c', '0', ''], [...'abcdefghijklmnopqrstuvwxyz0']];

function action(name, ...args) {
  const perlArguments = ['%h', ...args.map((arg) => `'${arg}'`)].join(', ');
  return [`use warnings; ${name}(${perlArguments}); ()`, (h) => void util[name](h, ...args)];
}

const query = (name, perlHash = '%h') => [`${name}(${perlHash})`, (h) => util[name](h)];

function allKeys(hash) {
  const [keys, hidden] = [['stale'], ['stale']];
  util.all_keys(hash, keys, hidden);
  return [...keys, '|', ...hidden];
}

const UTIL_STEPS = [
  ...KEY_LISTS.flatMap((keys) => [action('lock_keys', ...keys), action('lock_keys_plus', ...keys)]),
  ...KEYS.slice(0, 3).flatMap((key) => [
    action('lock_value', key),
    action('unlock_value', key),
    [`hv_store(%h, '${key}', my $value = 9)`, (h) => util.hv_store(h, key, 9)],
  ]),
  ...Array(3).fill(action('unlock_keys')),
  ...['lock_hash', 'unlock_hash', 'lock_hash_recurse', 'unlock_hash_recurse'].map((name) => action(name)),
  ...['hash_locked', 'hash_unlocked', 'legal_keys', 'hidden_keys'].map((name) => query(name)),
  ...['bucket_ratio', 'num_buckets', 'used_buckets'].map((name) => query(name)),
  [`all_keys(%h, my @keys, my @hidden); @keys, '|', @hidden`, allKeys],
];

/** Perl's versions of these return nothing once a hash has had a placeholder. */
const LAYOUT_STEPS = [
  query('legal_keys'),
  ...['bucket_info', 'hash_traversal_mask'].map((name) => query(name, '\\%h')),
  [
    'map { ref ? "[@$_]" : $_ } map { @$_ } bucket_array(\\%h)',
    (h) => util.bucket_array(h)?.map((item) => (Array.isArray(item) ? `[${item.join(' ')}]` : item)),
  ],
];

const SETTING_MASK = ['keys %h; hash_traversal_mask(\\%h, 5)', (h) => h.keys() && util.hash_traversal_mask(h, 5)];

describeWithPerl('Hash::Util', ['Hash::Util', 'Tie::Hash'], () => {
  describe.each(fullWidthSeeds(3))('under seed %s', (seed) => {
    const inRuntime = (fn) => withRuntime(runtimeLikePerl(seed), fn);

    it('does what perl does to a hash', () => {
      expectSameAsPerl(seed, [upTo(1, FILLING), upTo(60, [...HASH_STEPS, ...UTIL_STEPS])], USE);
    });

    it('shows the same buckets and masks', () => {
      const looking = upTo(3, [...LAYOUT_STEPS, SETTING_MASK]);
      expectSameAsPerl(seed, [looking, upTo(4, HASH_STEPS), looking, upTo(8, HASH_STEPS), looking], USE);
    });

    describe('clears and undefines a hash of nothing but placeholders', () => {
      const hiding = oneOf([action('lock_keys', 'a', 'b', 'c', 'x')]);
      const emptying = [oneOf(HASH_STEPS.filter(([code]) => /^(%h =|undef)/.test(code))), oneOf([query('legal_keys')])];

      it('while it is locked', () => expectSameAsPerl(seed, [hiding, ...emptying], USE));

      it('once it is unlocked', () => {
        expectSameAsPerl(seed, [hiding, oneOf([action('unlock_keys')]), ...emptying], USE);
      });
    });

    it('does what perl does to a tied hash', () => {
      const steps = [...HASH_STEPS, ...UTIL_STEPS];
      expectSameAsPerl(
        seed,
        [upTo(1, FILLING), oneOf(TYING), upTo(2, LAYOUT_STEPS), upTo(20, steps), oneOf([UNTYING]), upTo(5, steps)],
        USE,
      );
    });

    it('gives the same statistics and reports', () => {
      const sizes = [...Array(70).keys(), 200, 1000, 5000];
      const expected = runPerl(
        `${USE} for my $size (${sizes}) {
          my $h = {};
          $h->{$_} = 1 for 1 .. $size;
          print "@{[bucket_stats($h)]}\\n", bucket_stats_formatted($h);
        }`,
        { seed },
      );
      const report = (size) => {
        const hash = new PerlHash();
        for (let key = 1; key <= size; key++) hash.set(key, 1);
        return `${util.bucket_stats(hash).map(toPerlString).join(' ')}\n${util.bucket_stats_formatted(hash)}`;
      };
      expect(inRuntime(() => sizes.map(report).join(''))).toBe(expected);
    });

    it('gives the same report of a long chain', () => {
      const runtime = runtimeLikePerl(seed);
      const keys = [...Array(5000).keys()].filter((key) => runtime.hashValue(String(key)) % 64 === 0).slice(0, 12);
      const hash = new PerlHash([], { runtime });
      for (const key of keys) hash.set(key, 1);
      const expected = runPerl(`${USE} $h{$_} = 1 for ${keys}; print bucket_stats_formatted(\\%h)`, { seed });
      expect(util.bucket_stats_formatted(hash)).toBe(expected);
    });

    it('gives the same seed and hash values', () => {
      const keys = ['', 'a', 'key'.repeat(20)];
      const expected = runPerl(
        `${USE} print join ' ', unpack('C*', hash_seed()), map { hash_value($_), hash_value($_, pack 'C*', 1 .. 40) } @ARGV`,
        { seed, args: keys },
      );
      const otherSeed = Uint8Array.from(Array(41).keys()).subarray(1);
      const hashes = (key) => [util.hash_value(key), util.hash_value(key, otherSeed)];
      expect(inRuntime(() => [...util.hash_seed(), ...keys.flatMap(hashes)].join(' '))).toBe(expected);
    });
  });
});
