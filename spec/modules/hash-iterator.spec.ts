import { PerlHash } from 'perlhash';
import { Hash_Iterator } from 'perlhash/hash-iterator';

import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl } from '../perl/run-perl';
import { alphabet, drain } from './alphabet';

type Pair = [string, string];
type Loop = (it: Hash_Iterator<string>, body: (pair: Pair) => unknown) => unknown;

const LOOPS: Record<string, Loop> = {
  'keys by each': (it, body) => drain(it.each.scalar, (key) => body([key, key.toUpperCase()])),
  'pairs by each after a restart': (it, body) => {
    it.each();
    it.each();
    it.start();
    drain(it.each, body);
  },
  'start, value and next': (it, body) => {
    for (it.start(); it.value(); it.next()) body(it.value()!);
  },
  'next until exhausted': (it, body) => {
    while (!it.exhausted()) body(it.next()!);
  },
  'for...of': (it, body) => {
    for (const pair of it) body(pair);
  },
};

function pairsMet(loop: Loop, h: PerlHash<string>, body: (pair: Pair) => unknown = () => {}): Pair[] {
  const met: Pair[] = [];
  loop(new Hash_Iterator(h), (pair) => [met.push(pair), body(pair)]);
  return met;
}

describeWithPerl("in the order of perl's each", [], () => {
  test.each(fullWidthSeeds(3))('under %s', (seed) => {
    const code = `my %h = map { $_ => uc } 'a' .. 'z'; while (my @pair = each %h) { print "@pair," }`;
    const fromPerl = runPerl(code, { seed });
    for (const loop of Object.values(LOOPS)) {
      const met = pairsMet(loop, alphabet({ version: PERL_VERSION, seed }));
      expect(met.map((pair) => `${pair.join(' ')},`).join('')).toBe(fromPerl);
    }
  });
});

describe.each(Object.entries(LOOPS))('%s', (_name, loop) => {
  const pairs = alphabet().entries();

  test("neither heeds nor moves the hash's iterator", () => {
    const h = alphabet();
    h.each();
    expect(pairsMet(loop, h)).toEqual(pairs);
    expect(drain(() => h.each())).toEqual(pairs.slice(1));
    expect(pairsMet(loop, h, () => h.keys())).toEqual(pairs);
  });

  test('may delete the current key', () => {
    const h = alphabet();
    expect(pairsMet(loop, h, ([key]) => h.delete(key))).toEqual(pairs);
    expect(h.size).toBe(0);
  });

  test('does not meet a key that was deleted ahead of it', () => {
    const h = alphabet();
    const deleteNext = ([key]: Pair) => h.delete(pairs[pairs.findIndex((pair) => pair[0] === key) + 1][0]);
    expect(pairsMet(loop, h, deleteNext)).toEqual(pairs.filter((_, index) => index % 2 === 0));
  });

  test('meets nothing in an empty hash', () => {
    expect(pairsMet(loop, new PerlHash())).toEqual([]);
  });
});

describe('one iterator', () => {
  let h: PerlHash<string>;
  let it: Hash_Iterator<string>;
  let pairs: Pair[];
  beforeEach(() => {
    h = alphabet();
    it = new Hash_Iterator(h);
    pairs = h.entries();
  });

  test('value does not advance, and next returns the pair that it leaves', () => {
    const [first, second, third] = pairs;
    expect([it.value(), it.value(), it.next(), it.nextval(), it.value()]).toEqual([first, first, first, second, third]);
  });

  test('the scalar forms give the key', () => {
    const [a, b, c] = h.keys();
    const methods = [it.value, it.next, it.nextval, it.each, it.start, it.value];
    expect(methods.map((method) => method.scalar())).toEqual([a, a, b, c, a, a]);
  });

  test('next stays exhausted until start', () => {
    drain(it.next);
    h.set('new', 'NEW');
    expect([it.next(), it.next.scalar(), it.value(), it.exhausted()]).toEqual([undefined, undefined, undefined, true]);
    expect(it.start()).toEqual(h.entries()[0]);
    expect(it.exhausted()).toBe(false);
  });

  test('each reports the end once', () => {
    expect([drain(it.each), drain(it.each)]).toEqual([pairs, pairs]);
  });

  test('value shows a value that was stored since', () => {
    const key = it.value.scalar()!;
    h.set(key, 'changed');
    expect(it.value()).toEqual([key, 'changed']);
  });

  test('a pair that was shown stays current when its key is deleted', () => {
    h.delete(it.value.scalar());
    expect([it.value(), it.next(), it.next()]).toEqual([pairs[0], pairs[0], pairs[1]]);
  });

  test('a pair that only exhausted has seen does not', () => {
    it.exhausted();
    h.delete(pairs[0][0]);
    expect(it.next()).toEqual(pairs[1]);
  });

  test('is interleaved with another', () => {
    const other = new Hash_Iterator(h);
    const met = pairs.slice(0, 13).map(() => [it.next(), other.each(), other.each()]);
    expect(met).toEqual(pairs.slice(0, 13).map((pair, i) => [pair, pairs[2 * i], pairs[2 * i + 1]]));
    expect([it.exhausted(), other.exhausted()]).toEqual([false, true]);
  });
});

test("'' and '0' are keys like any other", () => {
  const it = new Hash_Iterator(new PerlHash(['', '0', '__proto__'].map((key) => [key, undefined])));
  expect(drain(it.each.scalar).sort()).toEqual(['', '0', '__proto__']);
});

test.each([undefined, {}, new Map()])('the constructor refuses %p', (notHash) => {
  expect(() => new Hash_Iterator(notHash as never)).toThrow('Hash_Iterator takes a PerlHash');
});
