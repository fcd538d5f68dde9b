import { currentRuntime, PERL_VERSIONS, PerlHash, PerlRuntime, withRuntime } from 'perlhash';
import { findSeed } from 'perlhash/testing';

import { describeWithPerl, PERL_VERSION, runPerl } from '../perl/run-perl';

const keys = ['a', 'b', 'c', 'd'];
const orderNow = () => new PerlHash(keys.map((key) => [key, 1])).keys().join('');

describeWithPerl('a seed from findSeed', [], () => {
  const perlOrder = (seed: string, stored: string[]) =>
    runPerl('my %h; $h{$_} = 1 for @ARGV; print join " ", keys %h', { seed, args: stored }).split(' ');

  test('gives the wanted order in perl', () => {
    const stored = ['0', '__proto__', 'a key of more than 24 bytes'.replaceAll(' ', '-'), 'é', 'x', 'y', 'x'];
    const order = ['y', '__proto__', 'é', '0', 'x', stored[2]];
    const { seed } = findSeed({ keys: stored, order }, { version: PERL_VERSION, keyEncoding: 'utf8-bytes' });
    expect(perlOrder(seed, stored)).toEqual(order);
  });

  test('puts a few of many keys in order', () => {
    const stored = Array.from({ length: 300 }, (_, index) => `key${index}`);
    const order = ['key7', 'key299', 'key0', 'key150'];
    const { seed } = findSeed({ keys: stored, order }, { version: PERL_VERSION });
    expect(perlOrder(seed, stored).filter((key) => order.includes(key))).toEqual(order);
  });

  test('makes a predicate hold in perl', () => {
    const { seed } = findSeed(() => orderNow() === 'dbca', { version: PERL_VERSION });
    expect(perlOrder(seed, keys).join('')).toBe('dbca');
  });
});

describe('findSeed', () => {
  test.each(PERL_VERSIONS.slice(PERL_VERSIONS.indexOf('5.18')))('gives a runtime and a line for %s', (version) => {
    const { runtime, replayLine } = findSeed({ keys, order: [...'cadb'] }, { version });
    const variables = Object.fromEntries(replayLine.split(' ').map((setting) => setting.split('=')));
    expect(withRuntime(runtime, orderNow)).toBe('cadb');
    expect(withRuntime(PerlRuntime.fromEnv(variables), orderNow)).toBe('cadb');
  });

  test('takes the release from the ambient runtime', () => {
    const found = withRuntime(new PerlRuntime({ version: '5.30' }), () => findSeed(() => true));
    expect(found).toMatchObject({ tries: 1, runtime: { version: '5.30' } });
  });

  test('is repeatable, and finds another seed in another sweep', () => {
    const seedOf = (sweep?: string) => findSeed({ keys: [1, 2, 3], order: [3, 1, 2] }, { sweep }).seed;
    expect(seedOf()).toBe(seedOf());
    expect(seedOf('other')).not.toBe(seedOf());
  });

  test('waits for an asynchronous predicate', async () => {
    const before = currentRuntime();
    const found = await findSeed(async () => (await Promise.resolve(), orderNow() === 'dbca'));
    expect(found.seed).toBe(findSeed(() => orderNow() === 'dbca').seed);
    await expect(findSeed(async () => false, { maxTries: 3 })).rejects.toThrow('No seed found in 3 tries');
    expect(currentRuntime()).toBe(before);
  });

  test('stops after maxTries, and says so', () => {
    const never = jest.fn(() => false);
    const onProgress = jest.fn();
    expect(() => findSeed(never, { maxTries: 25, onProgress })).toThrow('No seed found in 25 tries');
    expect(never).toHaveBeenCalledTimes(25);
    expect(onProgress).toHaveBeenLastCalledWith(25);
  });

  test('passes on what a predicate throws, and restores the runtime', () => {
    const before = currentRuntime();
    expect(() => findSeed(() => JSON.parse('{'))).toThrow(SyntaxError);
    expect(currentRuntime()).toBe(before);
  });

  const eleven = [...'abcdefghijk'];
  test.each([
    ['fixed order', { keys, order: keys }, { version: '5.16' }],
    ['enough for 10 keys at most', { keys: eleven, order: eleven }, {}],
    ['enough for 3 keys at most', { keys, order: keys }, { maxTries: 2 }],
    ['names x, which is not among the keys', { keys, order: ['x'] }, {}],
    ['names a twice', { keys, order: ['a', 'a'] }, {}],
    ['order is empty', { keys, order: [] }, {}],
    ['takes a predicate, or an order', keys, {}],
    ['returned nothing', () => {}, {}],
    ['maxTries must be', () => true, { maxTries: Infinity }],
    ['Unknown option "tries"', () => true, { tries: 5 }],
  ])('refuses with "%s"', (reason, wanted, options) => {
    expect(() => findSeed(wanted as never, options as never)).toThrow(reason);
  });
});
