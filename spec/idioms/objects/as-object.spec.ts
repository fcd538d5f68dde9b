import { inspect } from 'node:util';

import { asObject, PerlHash, tie, TieStdHash, toPerlString } from 'perlhash';
import { lock_keys } from 'perlhash/hash-util';

import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';

describeWithPerl('asObject against perl', [], () => {
  it.each(fullWidthSeeds(3))("lists integer-like keys too in perl's order, under seed %s", (seed) => {
    const keys = ['b', '10', '2', '__proto__', '0', '', 'constructor', 'a', '1'];
    const expected = runPerl('$h{$_} = 1 for @ARGV; delete $h{a}; print join ",", keys %h', { seed, args: keys });
    const object = asObject(new PerlHash([], { runtime: runtimeLikePerl(seed) }));
    for (const key of keys) object[key] = 1;
    delete object.a;

    const looped = [];
    for (const key in object) looped.push(key);
    expect(Object.keys(object).join()).toBe(expected);
    expect(looped.join()).toBe(expected);
    expect(JSON.stringify(object)).toBe(`{${expected.split(',').map((key) => `"${key}":1`)}}`);
  });
});

describe('asObject', () => {
  it('is one live view', () => {
    const hash = new PerlHash();
    const object = asObject(hash);
    hash.set('a', undefined);
    Object.defineProperty(object, 'b', { value: 2 });
    expect(['a' in object, 'c' in object, hash.get('b')]).toEqual([true, false, 2]);
    expect(asObject(hash)).toBe(object);
  });

  it('inherits nothing', () => {
    const object = asObject(new PerlHash());
    expect([object.toString, object.__proto__, 'constructor' in object]).toEqual([undefined, undefined, false]);
    object.__proto__ = { polluted: true };
    expect(object.polluted).toBeUndefined();
  });

  it('resets the iterator only when the keys are listed', () => {
    const hash = new PerlHash([['a', 1]]);
    const object = asObject(hash);
    hash.each();
    object.a++;
    expect(inspect(object)).toBe(inspect(hash));
    expect(hash.eiter).toBe('a');
    Object.keys(object);
    expect(hash.eiter).toBeUndefined();
  });

  it('can be awaited, stringified and interpolated when the hash is restricted', async () => {
    const hash = lock_keys(new PerlHash([['a', 1]]));
    const object = await asObject(hash);
    expect(JSON.stringify(object)).toBe('{"a":1}');
    expect(`${object}`).toBe(toPerlString(hash));
    expect(() => object.typo).toThrow("disallowed key 'typo'");
  });

  it('fetches nothing from a tied hash to list its keys', () => {
    const hash = new PerlHash();
    const fetch = jest.spyOn(tie(hash, new TieStdHash()), 'FETCH');
    const object = asObject(hash);
    object.a = 1;
    expect(Object.keys(object)).toEqual(['a']);
    expect(fetch).not.toHaveBeenCalled();
    expect({ ...object }).toEqual({ a: 1 });
  });

  it('refuses what a hash cannot hold, and goes on working', () => {
    const object = asObject(new PerlHash([['a', 1]]));
    expect(() => (object[Symbol('s')] = 1)).toThrow('Perl has no counterpart of Symbol(s)');
    expect(() => Object.freeze(object)).toThrow('lock_hash');
    expect(() => Object.defineProperty(object, 'b', { get: () => 1 })).toThrow('only plain values');
    expect(() => Object.defineProperty(object, 'b', { value: 1, configurable: false })).toThrow('only plain values');
    expect(() => Object.setPrototypeOf(object, {})).toThrow(TypeError);
    expect(() => asObject({})).toThrow('asObject takes a PerlHash');
    expect(Object.entries(object)).toEqual([['a', 1]]);
  });
});
