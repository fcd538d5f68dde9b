import { currentRuntime, PerlHash, PerlRuntime, withRuntime } from 'perlhash';
import { forEachOrder, SweepError } from 'perlhash/testing';

import { describeWithPerl, PERL_VERSION, runPerl } from '../perl/run-perl';
import { runTypeScript } from '../support/run-typescript';
import { letters, thrownBy, tick } from './support';

function seedsOf(options) {
  const seeds: string[] = [];
  forEachOrder(({ seed }) => seeds.push(seed), options);
  return seeds;
}

const original = new RangeError('a came first');

function failIfAIsFirst() {
  if (letters().keys()[0] === 'a') throw original;
}

const variablesIn = (message: string) =>
  Object.fromEntries([...message.matchAll(/(PERL\w+)=(\S+)/g)].map(([, name, value]) => [name, value]));

describe('the runs', () => {
  test('are 100, each with the ambient runtime that it is given', () => {
    const outer = currentRuntime();
    const matches: boolean[] = [];
    expect(forEachOrder((runtime) => matches.push(runtime === currentRuntime() && runtime !== outer))).toBeUndefined();
    expect(matches).toEqual(Array(100).fill(true));
    expect(currentRuntime()).toBe(outer);
  });

  test('have the same seeds every time, and others under another name', () => {
    expect(seedsOf({ runs: 5 })).toEqual(seedsOf({ runs: 5 }));
    expect(new Set([...seedsOf({ runs: 5 }), ...seedsOf({ runs: 5, sweep: 'nightly' })]).size).toBe(10);
  });

  test.each(['5.18', '5.26', '5.28', '5.36', '5.42'])('reach every order of three short keys on %s', (version) => {
    const orders = new Set();
    forEachOrder(() => orders.add(letters('abc').keys().join('')), { versions: [version] });
    expect(orders.size).toBe(6);
  });

  test('have seeds in the format of each release', () => {
    expect(seedsOf({ runs: 1, versions: ['5.16', '5.24', '5.36'] })).toEqual([
      expect.stringMatching(/^\d+$/),
      expect.stringMatching(/^0x[\da-f]{16}$/),
      expect.stringMatching(/^0x[\da-f]{64}$/),
    ]);
  });

  test('keep the release, key encoding and warning handler of the ambient runtime', () => {
    const onWarning = jest.fn();
    withRuntime(new PerlRuntime({ version: '5.30', keyEncoding: 'utf8-bytes', onWarning }), () =>
      forEachOrder(
        (runtime) => {
          expect(runtime).toMatchObject({ version: '5.30', keyEncoding: 'utf8-bytes', perturbKeys: 2 });
          letters().get(undefined);
        },
        { runs: 2, perturbKeys: 2 },
      ),
    );
    expect(onWarning).toHaveBeenCalledTimes(2);
  });

  test('follow one another when they are asynchronous', async () => {
    const outer = currentRuntime();
    const matches: boolean[] = [];
    await forEachOrder(async (runtime) => matches.push((await tick(), currentRuntime() === runtime)), { runs: 5 });
    expect(matches).toEqual(Array(5).fill(true));
    expect(currentRuntime()).toBe(outer);
  });
});

describe('a failure', () => {
  test('keeps the original error, and gives the share of runs', () => {
    let failures = 0;
    forEachOrder(() => (failures += Number(letters().keys()[0] === 'a')), { runs: 50 });

    const outer = currentRuntime();
    const error = thrownBy(SweepError, () => forEachOrder(failIfAIsFirst, { runs: 50 }));
    expect(error.cause).toBe(original);
    expect(error).toMatchObject({ failures, runs: 50 });
    expect(error.message).toContain(`a came first\n\nFailed under ${failures} of 50 seeds (${2 * failures}%).\nReplay`);
    expect(currentRuntime()).toBe(outer);
  });

  test('replays from either of its lines', async () => {
    const { message } = thrownBy(SweepError, () => forEachOrder(failIfAIsFirst, { versions: ['5.32'] }));
    expect(() => withRuntime(PerlRuntime.fromEnv(variablesIn(message)), failIfAIsFirst)).toThrow(original);

    const line = /withRuntime.*/.exec(message)![0];
    const globals = { withRuntime, PerlRuntime, fn: failIfAIsFirst };
    await expect(runTypeScript(line, undefined, globals)).rejects.toBe(original);
  });

  test('is broken down by release', () => {
    const needsRatio = () => expect(letters().scalar()).toMatch('/');
    const { message, replay } = thrownBy(SweepError, () =>
      forEachOrder(needsRatio, { versions: ['5.24', '5.26'], runs: 4 }),
    );
    expect(message).toContain('4 of 8 seeds (50%).\n  Perl 5.24: 0 of 4 seeds (0%)\n  Perl 5.26: 4 of 4 seeds (100%)');
    expect(replay.version).toBe('5.26');
  });

  test('rejects, if the function is asynchronous', async () => {
    const outer = currentRuntime();
    await expect(forEachOrder(() => tick().then(failIfAIsFirst))).rejects.toMatchObject({ cause: original });
    expect(currentRuntime()).toBe(outer);
  });

  test('says so when the seed does not bring it back', () => {
    let calls = 0;
    expect(() => forEachOrder(() => expect(++calls).not.toBe(3))).toThrow('something other than the order');
  });

  test.each<[string, (mock: jest.Mock) => void]>([
    ['grows', (mock) => expect(mock).toHaveBeenCalledTimes(1)],
    ['runs out late', (mock) => expect(mock.mock.calls.length).toBeLessThan(90)],
    ['flips with each run', (mock) => expect(mock.mock.calls.length % 2).toBe(1)],
    ['flips the other way', (mock) => expect(mock.mock.calls.length % 2).toBe(0)],
  ])('blames no seed for state that %s', (_name, check) => {
    const mock = jest.fn();
    const { message } = thrownBy(SweepError, () => forEachOrder(() => (mock(letters().keys()), check(mock))));
    expect(message).toContain('state carries over between runs');
    expect(message).not.toMatch(/Failed under|PERL_HASH_SEED/);
  });

  test('names the seed under which an inline snapshot differs', () => {
    const firstKey = () => letters('ab').keys()[0];
    const { replay } = thrownBy(SweepError, () =>
      forEachOrder(() => expect(firstKey()).toMatchInlineSnapshot(`"b"`), { runs: 20 }),
    );
    expect(withRuntime(new PerlRuntime(replay), firstKey)).toBe('a');
  });

  test.each([undefined, 'text', Object.create(null)])('may be a throw of %p', (thrown) => {
    const fail = () => {
      throw thrown;
    };
    expect(thrownBy(SweepError, () => forEachOrder(fail, { runs: 1 })).cause).toBe(thrown);
  });
});

test('a sweep that walks only hashes from outside it is refused', () => {
  const outside = letters();
  expect(() => forEachOrder(() => outside.keys())).toThrow(/only one order.*for-each-order\.spec\.ts:\d+.*inside/);
  expect(() => forEachOrder(() => new PerlHash(outside.entries()).keys())).not.toThrow();
});

test.each([
  [{ runs: 0 }, 'runs must be a whole number from 1 up; got 0'],
  [{ runs: 2.5 }, 'runs must be a whole number'],
  [{ versions: [] }, 'versions must be an array'],
  [{ versions: '5.36' }, 'versions must be an array'],
  [{ versions: ['5.24', '6'] }, 'Perl "6" is not modelled'],
  [{ perturbKeys: 3 }, 'perturbKeys must be'],
  [{ seeds: 3 }, 'Unknown option "seeds". forEachOrder takes runs, versions'],
  [20, 'takes its options as an object'],
])('%j is refused before any run', (options, message) => {
  const fn = jest.fn();
  expect(() => forEachOrder(fn, options as never)).toThrow(message);
  expect(fn).not.toHaveBeenCalled();
});

describeWithPerl('in real perl', [], () => {
  test('the variables of a failure give the order that failed', () => {
    const { message } = thrownBy(SweepError, () => forEachOrder(failIfAIsFirst, { versions: [PERL_VERSION] }));
    const code = 'my %h = map { $_ => 1 } "a" .. "f"; print +(keys %h)[0]';
    expect(runPerl(code, { env: variablesIn(message) })).toBe('a');
  });
});
