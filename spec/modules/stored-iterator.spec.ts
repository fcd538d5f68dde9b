import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

import { save_iterator_state } from 'perlhash/safe-keys';
import { eech, eich, hash_get_iterator, hash_set_iterator, hmap, iterator } from 'perlhash/stored-iterator';

import { alphabet, drain } from './alphabet';

const quietly = { onWarning: () => {} };

test.each([hmap, eech])('%p passes on what its block throws, and puts the outer iterator back', (walk) => {
  const h = alphabet(quietly);
  const [, ...rest] = h.keys();
  h.each();
  const failure = new Error('from the block');
  const block = () => {
    h.keys();
    throw failure;
  };
  expect(() => walk(block, h)).toThrow(failure);
  expect(drain(() => h.eachKey())).toEqual(rest);
});

test('an iterator is not misled when the place of its deleted key is reused', () => {
  const h = alphabet();
  const next = iterator(h);
  const order = h.keys();
  const met = drain(next, ([key]) => {
    h.delete(key);
    if (key.length === 1) h.set(`${key}2`, '');
  });
  expect(met.map(([key]) => key).filter((key) => key.length === 1)).toEqual(order);
});

test('for...of takes an iterator on from its position, and nests', () => {
  const h = alphabet();
  const pairs = h.entries();
  const next = iterator(h);
  for (const pair of next) if (pair[0] === pairs[1][0]) break;
  expect([...next]).toEqual(pairs.slice(2));
  expect(Array.from(next, () => [...iterator(h)])).toEqual(pairs.map(() => pairs));
  expect(h.riter).toBe(-1);
});

test('an iterator ends when its hash is cleared', () => {
  const h = alphabet();
  const next = iterator(h);
  next();
  h.clear();
  expect(next()).toBeUndefined();
});

test('emptying the variable of eich starts again', () => {
  const h = alphabet(quietly);
  const position = { value: undefined };
  const first = eich(h, position);
  expect(eich(h, position)).not.toEqual(first);
  position.value = undefined;
  expect(eich(h, position)).toEqual(first);
});

test('a position is refused by any other hash', () => {
  const [h, other] = [alphabet(quietly), alphabet(quietly)];
  const position = {};
  eich(h, position);
  expect(() => eich(other, position)).toThrow('eich got the iterator of another hash');
  expect(() => hash_set_iterator(other, hash_get_iterator(h))).toThrow('hash_set_iterator got the iterator of another');
  expect(other.riter).toBe(-1);
});

test('bad arguments are named', () => {
  const h = alphabet(quietly);
  expect(() => iterator({} as never)).toThrow('iterator takes a PerlHash');
  expect(() => hmap(h as never, (() => {}) as never)).toThrow('hmap takes its block first');
  expect(() => eech(h as never, (() => {}) as never)).toThrow('eech takes its block first');
  expect(() => hash_set_iterator(h, 3 as never)).toThrow('what hash_get_iterator returned');
  for (const position of [undefined, { value: 3 }, hash_get_iterator(h)]) {
    expect(() => eich(h, position as never)).toThrow('Start with {}');
  }
});

test.each([hash_get_iterator, save_iterator_state])('what %p returns is collected once abandoned', async (save) => {
  setFlagsFromString('--expose-gc');
  const h = alphabet();
  h.each();
  const abandoned = new WeakRef(save(h));
  await new Promise((resolve) => setTimeout(resolve));
  runInNewContext('gc')();
  expect(abandoned.deref()).toBeUndefined();
  expect(h.size).toBe(26);
});
