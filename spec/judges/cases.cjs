// Pairs of values that every assertion library must find equal, or different. This runs in a project that has the
// packed package, under each library's own test runner.
const assert = require('node:assert');
const { stripVTControlCharacters } = require('node:util');

const { PerlHash, PerlRuntime, setRuntime, tie, tied, TieStdHash } = require('perlhash');
const { lock_hash } = require('perlhash/hash-util');
const lists = require('perlhash/list-objects');

const range = (length) => Array.from({ length }, (_, i) => i);
const hash = (object) => new PerlHash(Object.entries(object));
const hashObject = (object) => lists.hash(Object.entries(object));
/** A type for typed list objects that every value here passes. */
const anything = () => (item) => item !== Symbol.iterator;

function tiedHash(object) {
  const result = new PerlHash();
  tie(result, new TieStdHash());
  return result.assign(Object.entries(object));
}

/** Each way to hold keys and values. */
const KEYED = {
  'a hash': hash,
  'a locked hash': (object) => lock_hash(hash(object)),
  'a tied hash': tiedHash,
  'a hash object': hashObject,
  'a typed hash object': (object) => lists.hash_of(anything(), Object.entries(object)),
  'an inflated hash': (object) => hashObject(object).inflate(),
};

/** Each way to hold items. The last has had items come and go. */
const ORDERED = {
  'an array object': (items) => new lists.ArrayObject(items),
  'a typed array object': (items) => new lists.TypedArrayObject(anything(), items),
  'a shifted array object': (items) => {
    const array = new lists.ArrayObject(['gone', ...items]);
    array.shift();
    return array;
  },
};

/** Equal values go deepest. On a mismatch, Jest and Vitest double their work at each level, as they do for a `Map`. */
const nested = (wrap, leaf, depth = 40) => range(depth).reduce(wrap, leaf);

function cyclic(container, add) {
  add(container, container);
  return container;
}

/** For each case: two values, and whether they are equal. */
function cases() {
  const many = range(40).map((i) => [`key${i}`, i]);
  const all = {
    'hashes with different histories': () => {
      const grown = new PerlHash([...many, ['gone', 1]], { runtime: new PerlRuntime({ version: '5.8' }) });
      grown.delete('gone');
      return [new PerlHash(many.toReversed()), grown, true];
    },
    'a tied and a plain hash': () => [tiedHash({ a: 1, b: 2 }), hash({ b: 2, a: 1 }), true],
    'array objects with different histories': () => [
      ORDERED['a shifted array object']([1, 2]),
      lists.array(1, 2),
      true,
    ],
    'hashes that hold equal sets': () => [hash({ a: new Set([1, 2]) }), hash({ a: new Set([2, 1]) }), true],
    'array objects that hold different sets': () => [lists.array(new Set([1])), lists.array(new Set([2])), false],
    'a hash of one key, and one tied without SCALAR that has more': () => {
      const more = tiedHash({ a: 1, b: 2 });
      tied(more).SCALAR = undefined;
      return [hash({ a: 1 }), more, false];
    },
    'a hash, and a tied one that answers for keys which it does not list': () => {
      const lenient = tiedHash({ b: 1 });
      Object.assign(tied(lenient), { EXISTS: () => true, FETCH: () => 1 });
      return [hash({ a: 1 }), lenient, false];
    },
    'a hash, and a tied one whose SCALAR leaves a key out': () => {
      const more = tiedHash({ a: 1, b: 2, c: 3 });
      tied(more).SCALAR = () => 2;
      return [hash({ a: 1, b: 2 }), more, false];
    },
    'an array object of pairs, and a hash object': () => [lists.array(['a', 1]), hashObject({ a: 1 }), false],
    'hashes tied without SCALAR, one with an extra key': () => {
      const [fewer, more] = [tiedHash({ a: 1, b: 2 }), tiedHash({ a: 1, b: 2, c: 3 })];
      for (const one of [fewer, more]) tied(one).SCALAR = undefined;
      return [fewer, more, false];
    },
  };
  for (const [name, make] of Object.entries(KEYED)) {
    const odd = () => JSON.parse('{"__proto__": 1, "": 2, "length": 3, "size": 4, "10": 5}');
    Object.assign(all, {
      [`${name}: empty`]: () => [make({}), make({}), true],
      [`${name}: another order`]: () => [
        make(Object.fromEntries(many)),
        make(Object.fromEntries(many.toReversed())),
        true,
      ],
      [`${name}: odd keys`]: () => [make(odd()), make(odd()), true],
      [`${name}: another key`]: () => [make({ a: 1 }), make({ b: 1 }), false],
      [`${name}: another value`]: () => [make({ a: 1 }), make({ a: 2 }), false],
      [`${name}: key and value swapped`]: () => [make({ a: 'b' }), make({ b: 'a' }), false],
      [`${name}: other keys without values`]: () => [make({ a: undefined }), make({ b: undefined }), false],
      [`${name}: an array in another order`]: () => [make({ a: [1, 2] }), make({ a: [2, 1] }), false],
      [`${name}: an extra key inside`]: () => [make({ x: make({ a: 1, b: 2 }) }), make({ x: make({ a: 1 }) }), false],
      [`${name}: deep and equal`]: () => [nested((a) => make({ a }), 1), nested((a) => make({ a }), 1), true],
      [`${name}: deep and different`]: () => [
        nested((a) => make({ a }), 1, 6),
        nested((a) => make({ a }), 2, 6),
        false,
      ],
    });
  }
  for (const [name, make] of Object.entries(ORDERED)) {
    Object.assign(all, {
      [`${name}: the same items`]: () => [make([1, hash({ a: 1 })]), make([1, hash({ a: 1 })]), true],
      [`${name}: another order`]: () => [make([1, 2]), make([2, 1]), false],
      [`${name}: an extra item`]: () => [make([1, 2]), make([1]), false],
      [`${name}: deep and equal`]: () => [nested((a) => make([a]), 1), nested((a) => make([a]), 1), true],
      [`${name}: deep and different`]: () => [nested((a) => make([a]), 1, 6), nested((a) => make([a]), 2, 6), false],
    });
  }
  for (const [name, make, add] of [
    ['hashes', (n) => hash({ n }), (one, self) => one.set('self', self)],
    ['hash objects', (n) => hashObject({ n }), (one, self) => one.set('self', self)],
    ['array objects', (n) => lists.array(n), (one, self) => one.push(self)],
  ]) {
    all[`cyclic ${name}: equal`] = () => [cyclic(make(1), add), cyclic(make(1), add), true];
    all[`cyclic ${name}: different`] = () => [cyclic(make(1), add), cyclic(make(2), add), false];
  }
  return all;
}

/** The error that the assertion throws, or `undefined` if it finds the two equal. */
function failureOf(assertEqual, actual, expected) {
  try {
    assertEqual(actual, expected);
    return undefined;
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) throw error;
    return error;
  }
}

/**
 * @param assertions Functions that throw unless their two arguments are equal.
 * @param diffOf The text that the runner prints for an error, where it prints one.
 * @param skipped Matches the cases that the library also gets wrong on plain data.
 */
exports.testAssertions = (test, assertions, diffOf, skipped) => {
  for (const [assertionName, assertEqual] of Object.entries(assertions)) {
    for (const [name, make] of Object.entries(cases())) {
      if (skipped?.test(`${assertionName}: ${name}`)) continue;
      test(`${assertionName}: ${name}`, () => {
        setRuntime(new PerlRuntime({ version: '5.36', seed: '0x8a42' }));
        const [one, other, equal] = make();
        const verdicts = [
          [one, other],
          [other, one],
          [{ in: [one] }, { in: [other] }],
        ].map(([a, b]) => !failureOf(assertEqual, a, b));
        assert.deepStrictEqual(verdicts, [equal, equal, equal]);
      });
    }

    test(`${assertionName} moves no iterator and draws no rand bits`, () => {
      const runtime = new PerlRuntime({ version: '5.36', seed: '0x8a42', perturbKeys: 2 });
      setRuntime(runtime);
      const make = (last) => hash({ a: 1, b: hash({ c: 1 }), d: hashObject({ e: 1 }), f: lists.array(hash({ last })) });
      const [walking, same, different] = [make(1), make(1), make(2)];
      walking.each();
      const state = () => [runtime.randBits, walking.inspect(), same.inspect(), different.inspect()];
      const before = state();
      assertEqual(walking, same);
      const error = failureOf(assertEqual, walking, different);
      diffOf?.(error);
      assert.deepStrictEqual(state(), before);

      Array.from(same);
      assert.notStrictEqual(runtime.randBits, before[0], 'Afterwards, a loop is to draw a mask as before');
    });

    if (diffOf === undefined) continue;
    for (const [name, make] of [
      ...Object.entries(KEYED),
      ['an array object', (object) => new lists.ArrayObject(Object.entries(object))],
    ]) {
      test(`${assertionName} shows what differs in ${name}`, () => {
        const error = failureOf(assertEqual, make({ fruit: 'apple', n: 1 }), make({ fruit: 'pear', n: 1 }));
        const diff = stripVTControlCharacters(diffOf(error));
        for (const wanted of [/fruit/, /apple/, /pear/]) assert.match(diff, wanted);
        assert.doesNotMatch(diff, /bucket|links|slots|Int32Array|runtime/i);
      });
    }
  }
};
