import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';
import { cmp, isDefined, PerlHash, type PerturbKeys, type Scalar, toPerlString } from 'perlhash';
import { lock_keys } from 'perlhash/hash-util';
import * as moreUtils from 'perlhash/more-utils';

import { catchUp, nextMask } from '../perl/follow-rand-bits';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { alphabet, LETTERS } from './alphabet';

const { hashsort, safe_reverse, slice, slice_def, slice_grep, slice_grep_map, slice_map, slice_without } = moreUtils;
const NAMES = Object.keys(moreUtils);

/** The twins of the blocks in more-utils.pl. */
const GREP_BLOCKS = {
  'its value': (key, copy) => copy.get(key),
  'its key': (key) => key,
  'first in copy': (key, copy) => key === (copy.keys()[0] ?? ''),
  'changes copy': (key, copy) => copy.set(key, copy.count()).get(key),
  'slices again': (_key, copy) => {
    const twin = new PerlHash(copy.entries(), { runtime: copy.runtime });
    return slice_grep_map(
      () => 1,
      twin,
      copy.keys().map((key) => [key, key]),
    );
  },
};
const SORT_BLOCKS = {
  'by length': (a, b) => [...a].length - [...b].length,
  backwards: (a, b) => cmp(b, a),
};
const REVERSE_BLOCKS = {
  'last key': (key) => key,
  'keys so far': (_key, _value, reversed) => reversed.keys().join(),
  'reverses again': (key, _value, reversed) => {
    const twin = new PerlHash(
      reversed.keys().map((seen) => [`${seen}${key}`, seen]),
      { runtime: reversed.runtime },
    );
    return safe_reverse((inner) => inner, twin).join();
  },
};
const BLOCKS = { ...GREP_BLOCKS, ...SORT_BLOCKS, ...REVERSE_BLOCKS };

interface Call {
  name: string;
  block?: string;
  pairs: [string, Scalar][];
  args: unknown[];
  scalar: boolean;
  locked: boolean;
  strayEach: boolean;
}

const someKey = fc.oneof(
  fc.constantFrom('', '0', '00', '9', '__proto__', 'é', '～', '🐪', 'long key'),
  fc.constantFrom(...LETTERS),
  fc.nat(40).map(String),
);
const someValue = fc.oneof(fc.constantFrom(null, '', '0', 0, '0.0', '00', 9, '9', 1.5), someKey);
const someArgument = fc.oneof({ arbitrary: someKey, weight: 8 }, fc.constantFrom(9, 0, null));
const rarely = fc.nat(4).map((n) => n === 4);

/** Empty, short and long lists follow each other, so that the module's lexicals are met with buckets to spare. */
function listOf<Item>(item: fc.Arbitrary<Item>) {
  return fc.constantFrom(0, 3, 7, 12, 40).chain((maxLength) => fc.array(item, { maxLength, size: 'max' }));
}

function callsOf(name: string): fc.Arbitrary<Call> {
  const isSlice = name.startsWith('slice');
  const optional = [undefined, ...Object.keys(name === 'hashsort' ? SORT_BLOCKS : REVERSE_BLOCKS)];
  const blocks = name.includes('grep') ? Object.keys(GREP_BLOCKS) : isSlice ? [undefined] : optional;
  const argument = name.endsWith('_map') ? fc.tuple(someArgument, someArgument) : someArgument;
  return fc.record({
    name: fc.constant(name),
    block: fc.constantFrom(...blocks),
    pairs: listOf(fc.tuple(someKey, someValue)),
    args: isSlice ? listOf<unknown>(argument) : fc.constant([]),
    scalar: rarely,
    locked: rarely,
    strayEach: name === 'safe_reverse' ? fc.constant(false) : fc.boolean(),
  });
}

const text = (item: unknown) => (Array.isArray(item) ? item.map(text) : isDefined(item) ? toPerlString(item) : null);

/** The twin of more-utils.pl. */
function outcomes(calls: Call[], masksBefore: number[], seed: string, perturbKeys: PerturbKeys) {
  const warnings = new Set<string>();
  const runtime = runtimeLikePerl(seed, { perturbKeys, onWarning: (warning) => warnings.add(warning) });

  return calls.map(({ name, block, pairs, args, scalar, locked, strayEach }, index) => {
    const maskBefore = masksBefore[index];
    catchUp(runtime, maskBefore);
    const h = new PerlHash([], { runtime });
    for (const [key, value] of pairs) h.set(key, value);
    if (locked) lock_keys(h);
    if (strayEach) h.each();

    warnings.clear();
    const allArgs = [...(block ? [BLOCKS[block]] : []), h, ...args];
    let outcome;
    try {
      outcome = text(scalar ? [moreUtils[name].scalar(...allArgs)] : moreUtils[name](...allArgs).flat());
    } catch (error) {
      outcome = (error as Error).message;
    }
    return [maskBefore, outcome, h.riter, [...warnings].sort(), nextMask(runtime)];
  });
}

describeWithPerl('against the real module', ['Hash::MoreUtils', 'JSON::PP'], () => {
  const runs = fullWidthSeeds(5).map((seed, index) => ({ index, seed, perturbKeys: index < 3 ? 0 : 2 }) as const);

  describe.each(runs)('seed $index, PERL_PERTURB_KEYS=$perturbKeys', ({ index, seed, perturbKeys }) => {
    const calls = NAMES.flatMap((name, n) => fc.sample(callsOf(name), { seed: 100 * index + n, numRuns: 25 }));
    const output = runPerl(readFileSync(join(__dirname, 'more-utils.pl'), 'utf8'), {
      seed,
      env: { PERL_PERTURB_KEYS: String(perturbKeys) },
      input: calls.map((call) => JSON.stringify(call)).join('\n'),
    });
    const theirs = output
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    const masksBefore = theirs.map(([mask]) => mask);
    let ours: unknown[];
    beforeAll(() => {
      ours = outcomes(calls, masksBefore, seed, perturbKeys);
    });

    test.each(NAMES)('%s', (name) => {
      for (const [i, call] of calls.entries()) {
        if (call.name === name) expect([call, ours[i]]).toEqual([call, theirs[i]]);
      }
    });
  });

  test('safe_reverse keeps the pair that the original loses after a stray each', () => {
    const code = `use Hash::MoreUtils ':all'; %h = map { $_ => uc } 'a' .. 'z'; each %h; print @{[safe_reverse \\%h]} / 2`;
    expect(runPerl(code)).toBe('25');

    const h = alphabet();
    h.each();
    expect(safe_reverse(h)).toEqual(safe_reverse(alphabet()));
    expect(h.riter).toBe(-1);
  });
});

test("safe_reverse loses nothing to a block that moves the hash's iterator", () => {
  const h = alphabet();
  expect(safe_reverse((key) => h.each() && key, h)).toHaveLength(26);
});

test('a block that throws leaves the next call as it would have been', () => {
  const renamings = LETTERS.map((letter) => [letter, letter] as const);
  const afterBlock = (block: () => unknown) => {
    const h = alphabet();
    try {
      slice_grep_map(block, h, renamings);
    } catch {
      // The next call is what counts.
    }
    return slice_grep_map(() => true, h, renamings.slice(0, 7));
  };
  const failing = () => {
    throw new Error('from the block');
  };
  expect(afterBlock(failing)).toEqual(afterBlock(() => true));
});

describe('lists', () => {
  test('arrays of keys flatten', () => {
    const h = alphabet();
    expect(slice(h, ['a', 'b'], [], 'c')).toEqual(slice(h, 'a', 'b', 'c'));
    expect(slice(h, [])).toEqual(h.entries());
  });

  test('renamings may come as one list', () => {
    const h = alphabet();
    for (const list of [[['a', 'x']], new Map([['a', 'x']]), new PerlHash([['a', 'x']])] as const) {
      expect(slice_map(h, list)).toEqual([['x', 'A']]);
    }
    expect(slice_map(h, [])).toEqual(h.entries());
  });

  test('may be longer than any call takes', () => {
    const keys = Array(200_000).fill('a');
    expect(slice_def.scalar(alphabet(), keys)).toBe(400_000);
    expect(slice_without(alphabet(), keys)).toHaveLength(25);
    expect(slice_map(alphabet(), Array(200_000).fill(['a', 'x']))).toEqual([['x', 'A']]);
  });
});

describe('bad arguments', () => {
  test.each(NAMES)('%s refuses a plain object', (name) => {
    const args = name.includes('grep') ? [() => true, {}] : [{}];
    expect(() => moreUtils[name](...args)).toThrow(`${name} takes a PerlHash`);
    expect(() => moreUtils[name].scalar(...args)).toThrow(`${name} takes a PerlHash`);
  });

  test.each([slice_grep, slice_grep_map, hashsort, safe_reverse])('%p wants its block first', (fn) => {
    expect(() => Reflect.apply(fn, null, [alphabet(), () => 0])).toThrow(`${fn.name} takes its block first`);
  });

  test('a flat list of renamings is refused', () => {
    expect(() => Reflect.apply(slice_map, null, [alphabet(), 'a', 'x'])).toThrow('not a [key, value] pair');
  });
});
