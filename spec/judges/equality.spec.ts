// Assertion libraries and test runners, on the packed package. cases.cjs has the values that they compare.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { ROOT } from '../support/cli';
import { describeWithToolchains, projectWithPackage, toolchain } from '../support/packed';

const MATCHERS = `Object.fromEntries(
  ['toEqual', 'toStrictEqual', 'toMatchObject'].map((matcher) => [matcher, (a, b) => expect(a)[matcher](b)]),
)`;

const NODE = `
  import assert from 'node:assert';
  import { once } from 'node:events';
  import { test } from 'node:test';
  import { expect } from 'chai';
  import Immutable from 'immutable';
  import _ from 'lodash';
  import { PerlHash } from 'perlhash';
  import { array, hash } from 'perlhash/list-objects';
  import { testAssertions } from './cases.cjs';

  testAssertions(test, { deepStrictEqual: assert.deepStrictEqual }, (error) => error.message);
  testAssertions(test, {
    deepEqual: assert.deepEqual,
    chai: (a, b) => expect(a).to.deep.equal(b),
    lodash: (a, b) => assert(_.isEqual(a, b)),
  });

  const sample = () => new PerlHash([['b', array(1, 2)], ['a', hash([['c', 3]])]]);

  test('structuredClone and postMessage carry the contents', async () => {
    const original = sample();
    original.set('self', original);
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(original);
    const [posted] = await once(port2, 'message');
    port1.close();
    for (const clone of [structuredClone(original), posted]) {
      assert.deepStrictEqual(clone['[[Entries]]'], [
        ['a', { '[[Entries]]': [['c', 3]] }],
        ['b', { '[[Items]]': [1, 2] }],
        ['self', clone],
      ]);
    }
    assert.throws(() => structuredClone(hash([['c', 3]]).inflate()), { name: 'DataCloneError' });
  });

  test("lodash's cloneDeep makes a hash that works, and is its own", () => {
    const make = (...items) => new PerlHash([['a', new PerlHash([['b', items]])]]);
    const original = make(1);
    const copy = _.cloneDeep(original);
    assert.deepStrictEqual(copy, original);
    copy.set('c', 3).get('a').get('b').push(2);
    assert.deepStrictEqual([copy, original], [make(1, 2).set('c', 3), make(1)]);
  });

  test('Immutable.js takes them for the iterables that they are', () => {
    assert.deepStrictEqual(Immutable.Map(new PerlHash([['a', 1]])).toJS(), { a: 1 });
    assert.deepStrictEqual(Immutable.Map(hash([['a', 1]])).toJS(), { a: 1 });
    for (const Kind of [Immutable.List, Immutable.Set, Immutable.Seq]) {
      assert.deepStrictEqual(Kind(array(1, 2)).toJS(), [1, 2]);
      assert.deepStrictEqual(Kind(new PerlHash([['a', 1]])).toJS(), [['a', 1]]);
    }
  });
`;

/** To build its message, `toMatchObject` follows a cycle through an array until the stack overflows. */
const ENDLESS_MESSAGE = /toMatchObject: cyclic .* different/;

const JEST = `require('./cases.cjs').testAssertions(test, ${MATCHERS}, (error) => error.message, ${ENDLESS_MESSAGE});`;

const VITEST = `
  import { processError } from '@vitest/utils/error';
  import { expect, test } from 'vitest';
  import { testAssertions } from './cases.cjs';
  testAssertions(test, ${MATCHERS}, (error) => processError(error).diff, ${ENDLESS_MESSAGE});
`;

/** Its `toMatchObject` takes any two sets to match. */
const BUN = `
  import { expect, test } from 'bun:test';
  import { testAssertions } from './cases.cjs';
  testAssertions(test, ${MATCHERS}, (error) => error.message, /toMatchObject: .* different sets/);
`;

describeWithToolchains('standard tools compare hashes and list objects by their contents', () => {
  const project = projectWithPackage(['@vitest/utils', 'chai', 'immutable', 'lodash', 'vitest']);
  const jest = join(ROOT, 'node_modules/jest/bin/jest.js');

  test.each([
    [
      'node:assert, chai, lodash and clones',
      'node.test.mjs',
      NODE,
      [process.execPath, '--test-reporter=tap'],
      /^# pass \d{3}/m,
    ],
    ['Jest', 'jest.test.js', JEST, [process.execPath, jest, '--transform={}'], /Tests: +\d{3} passed/],
    ['Vitest', 'vitest.test.mjs', VITEST, [toolchain('vitest'), 'run'], /Tests +\d{3} passed/],
    ['bun:test', 'bun.test.mjs', BUN, [toolchain('bun'), 'test'], /^ *\d{3} pass/m],
  ])('%s', (_name, file, source, [command, ...args], summary) => {
    project.write('cases.cjs', readFileSync(join(__dirname, 'cases.cjs'), 'utf8'));
    project.write(file, source);
    const { status, stdout, stderr } = project.run(command, [...args, file]);
    expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: expect.stringMatching(summary) });
  });
});
