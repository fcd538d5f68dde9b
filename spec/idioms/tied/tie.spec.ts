import { inspect } from 'node:util';

import { hasKeys, PerlHash, PerlRuntime, tie, tied, TieStdHash, untie } from 'perlhash';
import { lock_keys } from 'perlhash/hash-util';
import { safekeys } from 'perlhash/safe-keys';
import { hmap } from 'perlhash/stored-iterator';

function tiedTo(handler, keys = 'abcdef') {
  const hash = new PerlHash();
  tie(hash, handler);
  for (const key of keys) hash.set(key, key.toUpperCase());
  return hash;
}

describe('tie', () => {
  it('returns the handler, which tied gives until untie', () => {
    const hash = new PerlHash();
    const handler = {};
    expect(tie(hash, handler)).toBe(handler);
    expect(tied(hash)).toBe(handler);
    untie(hash);
    expect(tied(hash)).toBeUndefined();
  });

  it('names a missing method and the class that lacks it', () => {
    class Bare {}
    expect(() => tiedTo(new Bare())).toThrow(`Can't locate object method "STORE" via package "Bare"`);
    expect(() => tiedTo(Object.create(null), '').keys()).toThrow('method "FIRSTKEY" via package "Object"');
  });

  it('refuses what is not a hash or not a handler', () => {
    const hash = new PerlHash([['a', 1]]);
    expect(() => tie({}, {})).toThrow('tie takes a PerlHash');
    expect(() => tie(hash, TieStdHash)).toThrow('pass new Class()');
    expect(() => tie(hash, null)).toThrow(TypeError);
    expect(hash.get('a')).toBe(1);
  });

  it('refuses to tie a hash to itself', () => {
    const hash = new PerlHash([['a', 1]]);
    for (const handler of [hash, Object.assign(new TieStdHash(), { storage: hash })]) {
      expect(() => tie(hash, handler)).toThrow('Self-ties of arrays and hashes are not supported');
    }
    expect(hash.get('a')).toBe(1);
  });

  // As perl 5.24.4, 5.32.1 and 5.36.0 do with PERL_HASH_SEED=0.
  it.each([
    ['5.24', 'cdea', 'bcdea'],
    ['5.32', 'dea', 'cbdea'],
    ['5.36', 'dbeca', 'dbeca'],
  ])('under %s, a loop that a tie interrupts goes on with %s, or after keys with %s', (version, rest, all) => {
    const restAfter = (whileTied) => {
      const runtime = new PerlRuntime({ version, seed: '0' });
      const hash = new PerlHash(undefined, { runtime });
      for (const key of 'abcde') hash.set(key, 1);
      hash.each();
      tie(hash, new TieStdHash({ runtime }));
      whileTied(hash.set('x', 1));
      untie(hash);
      let keys = '';
      for (let key; (key = hash.eachKey());) keys += key;
      return keys;
    };
    expect([() => {}, (hash) => hash.each(), (hash) => hash.keys()].map(restAfter)).toEqual([rest, rest, all]);
  });

  // As perl 5.24.4 and 5.32.1 do.
  it.each([
    ['5.24', 'FIRSTKEY'],
    ['5.32', 'SCALAR'],
  ])('under %s, hasKeys calls %s', (version, method) => {
    const calls = [];
    const hash = new PerlHash(undefined, { runtime: new PerlRuntime({ version }) });
    tie(hash, { SCALAR: () => void calls.push('SCALAR'), FIRSTKEY: () => void calls.push('FIRSTKEY') });
    expect([hasKeys(hash), calls]).toEqual([false, [method]]);
  });

  // As perl 5.24.4 and 5.36.0 do.
  it.each([
    ['5.24', 0],
    ['5.36', 1],
  ])('under %s, makes %i calls of CLEAR for a locked hash whose own buckets are empty', (version, calls) => {
    const hash = new PerlHash(undefined, { runtime: new PerlRuntime({ version }) }).set('a', 1);
    hash.delete('a');
    const { CLEAR } = tie(hash, { CLEAR: jest.fn() });
    lock_keys(hash).clear();
    expect(CLEAR).toHaveBeenCalledTimes(calls);
  });

  it('stays tied if UNTIE throws', () => {
    const hash = tiedTo({ UNTIE: () => JSON.parse('') }, '');
    expect(() => untie(hash)).toThrow();
    expect(tied(hash)).toBeDefined();
  });

  it("reads the handler's answers as Perl would", () => {
    const hash = tiedTo({ EXISTS: () => '0', FIRSTKEY: () => 0, NEXTKEY: () => null, SCALAR: () => '0' }, '');
    expect([hash.exists('a'), hash.keys(), hash.size]).toEqual([false, ['0'], 0]);
  });

  it.each(['5.24', '5.36'])('has the size of a standard handler on %s', (version) => {
    expect(tiedTo(new TieStdHash({ runtime: new PerlRuntime({ version }) })).size).toBe(6);
  });

  it('allocates the iterator on the first walk, and not on tying', () => {
    const runtime = new PerlRuntime({ seed: '0x1234', perturbKeys: 2 });
    const hash = new PerlHash([], { runtime });
    tie(hash, { FIRSTKEY: () => undefined });
    expect(hash.inspect().mask).toBeUndefined();
    hash.each();
    expect(hash.inspect().mask).toBeDefined();
  });
});

describe('a walk over a tied hash', () => {
  function walk(hash, during) {
    const seen = [];
    for (let key; seen.length < 100 && (key = hash.eachKey()) !== undefined; seen.push(key)) during(key);
    return seen;
  }

  it.each([
    ['safekeys', (hash) => safekeys(hash)],
    ['hmap', (hash) => hmap(() => {}, hash)],
    ['spreading', (hash) => [...hash]],
    ['logging', (hash) => inspect(hash)],
  ])('goes on after %s', (_name, interrupt) => {
    const hash = tiedTo(new TieStdHash());
    const keys = hash.keys();
    expect(walk(hash, () => interrupt(hash))).toEqual(keys);
  });

  it('goes on after its key was deleted and the handler lost its place', () => {
    const hash = tiedTo(new TieStdHash());
    const keys = hash.keys();
    const deleteSome = (key) => {
      if ('ace'.includes(key)) hash.delete(key);
      safekeys(hash);
    };
    expect(walk(hash, deleteSome)).toEqual(keys);
    expect(hash.keys().sort()).toEqual(['b', 'd', 'f']);
  });

  it('nests under hmap', () => {
    const hash = tiedTo(new TieStdHash());
    const keys = hash.keys();
    const seen = [];
    hmap((outer) => hmap((inner) => seen.push(outer + inner), hash), hash);
    expect(seen).toEqual(keys.flatMap((outer) => keys.map((inner) => outer + inner)));
  });

  it('starts only once under an hmap that nothing interrupts', () => {
    const handler = new TieStdHash();
    const starts = jest.spyOn(handler, 'FIRSTKEY');
    hmap(() => {}, tiedTo(handler));
    expect(starts).toHaveBeenCalledTimes(1);
  });

  it('loses no key when NEXTKEY throws after moving', () => {
    const handler = new TieStdHash();
    const hash = tiedTo(handler);
    const [first, ...rest] = hash.keys();
    expect(hash.eachKey()).toBe(first);
    jest.spyOn(handler, 'NEXTKEY').mockImplementationOnce(() => {
      throw new Error(`lost ${handler.storage.eachKey()}`);
    });
    expect(() => hash.each()).toThrow('lost');
    expect(walk(hash, () => {})).toEqual(rest);
  });
});
