import { fromPlain, PerlHash, PerlRuntime, tie, withRuntime } from 'perlhash';
import * as util from 'perlhash/hash-util';

describe('lock_hash_recurse', () => {
  it('locks nested hashes, but not those inside arrays', () => {
    const hash = util.lock_hash_recurse(fromPlain({ inner: { a: 1 }, list: [{ b: 2 }] }));
    expect(() => hash.get('inner').set('a', 2)).toThrow('Modification of a read-only value attempted');
    expect(util.hash_locked(hash.get('list')[0])).toBe(false);
    util.unlock_hash_recurse(hash).get('inner').set('a', 2).set('new', 3);
    expect(hash.get('inner').get('a')).toBe(2);
  });

  it('ends on a cycle of 100,000 hashes', () => {
    const last = new PerlHash();
    let first = last;
    for (let i = 0; i < 100_000; i++) first = new PerlHash([['next', first]]);
    last.set('next', first);
    util.lock_hash_recurse(first);
    expect(util.hash_locked(last)).toBe(true);
    util.unlock_hash_recurse(first);
    expect(util.hash_locked(last)).toBe(false);
  });
});

it.each(['lock_keys', 'lock_keys_plus'])('%s takes more keys in an array than fit in a call', (name) => {
  const hash = util[name](new PerlHash(), [...Array(200_000).keys()], '__proto__');
  expect(util.hidden_keys(hash)).toHaveLength(200_001);
});

it('lists legal keys in the order of keys before 5.18, where there is no mask to ask for', () => {
  const hash = fromPlain({ a: 1, b: 2, c: 3, d: 4 }, { runtime: new PerlRuntime({ version: '5.8' }) });
  const keys = hash.keys();
  util.lock_keys(hash).delete('b');
  expect(util.legal_keys(hash)).toEqual(keys);
  expect(() => util.hash_traversal_mask(hash)).toThrow('randomized hash key traversal');
});

it('shows a placeholder in the bucket that its key had', () => {
  const hash = util.lock_keys(fromPlain({ a: 1, b: 2, c: 3 }));
  const layout = util.bucket_array(hash);
  const [, ...counts] = util.bucket_info(hash);
  hash.delete('a');
  expect(util.bucket_array(hash)).toEqual(layout);
  expect(util.bucket_info(hash)).toEqual([2, ...counts]);
});

describe('bad input', () => {
  it.each(Object.keys(util).filter((name) => !['hash_seed', 'hash_value'].includes(name)))(
    '%s refuses a plain object',
    (name) => expect(() => util[name]({}, [], [])).toThrow(`${name} takes a PerlHash`),
  );

  it('refuses a short seed, a mask that is no integer, and missing arrays', () => {
    withRuntime(new PerlRuntime({ version: '5.36' }), () => {
      expect(() => util.hash_value('a', new Uint8Array(3))).toThrow('at least 32 long only got 3 bytes');
      expect(() => util.hash_value('a', '0x12')).toThrow('Uint8Array');
      expect(() => util.hash_traversal_mask(new PerlHash(), NaN)).toThrow('takes an integer');
      expect(() => util.all_keys(new PerlHash())).toThrow('two arrays');
    });
  });

  it('has no statistics for a tied hash', () => {
    const hash = new PerlHash();
    tie(hash, {});
    expect(() => util.bucket_stats_formatted(hash)).toThrow('Untie the hash first');
  });
});
