import { spawnSync } from 'node:child_process';

import { multiKey, PerlHash, PerlRuntime, toPerlString, withRuntime } from 'perlhash';
import { checkOrderIndependent, OrderDependenceError } from 'perlhash/testing';

import { ROOT } from '../support/cli';
import { thrownBy } from '../testing/support';

const seeded = (seed = '0x8a42') => new PerlRuntime({ seed, perturbKeys: 0 });
const objects = () => Array.from({ length: 8 }, () => ({}));
const orderOf = (keys: (object | string)[], options = {}) =>
  new PerlHash(
    keys.map((key, index) => [key, index]),
    options,
  ).values();

const older = {};

test.each<[string, () => number[]]>([
  ['new objects', () => withRuntime(seeded(), () => orderOf(objects()))],
  ['an object that outlives the runs, and new ones', () => withRuntime(seeded(), () => orderOf([older, ...objects()]))],
  [
    'references within keys',
    () => withRuntime(seeded(), () => orderOf(objects().map((object) => multiKey([object, 1])))),
  ],
  ['a hash with a runtime of its own', () => orderOf(objects(), { runtime: seeded() })],
])('one seed gives one order for %s', (_name, run) => {
  expect([run(), run()]).toEqual(Array(2).fill(run()));
});

test('a reference keeps its address in another runtime', () => {
  const key = {};
  const hash = new PerlHash([[key, 1]]);
  expect(withRuntime(seeded(), () => [hash.get(key), toPerlString(key)])).toEqual([1, hash.keys()[0]]);
});

test('references that got one address in two runs of one seed are still two keys', () => {
  const twins = [{}, {}];
  expect(new Set(twins.map((twin) => withRuntime(seeded(), () => toPerlString(twin)))).size).toBe(1);
  for (const seed of ['0x8a42', '0x1'])
    expect(withRuntime(seeded(seed), () => orderOf([{}, ...twins, {}]))).toHaveLength(4);
});

test('a check blames the walk of such a hash, with seeds that replay', () => {
  const fn = () => orderOf(objects());
  const { culprits, replays } = thrownBy(OrderDependenceError, () => checkOrderIndependent(fn));
  expect(culprits).toMatchObject([{ call: 'values' }]);
  const [first, second] = replays.map((replay) => withRuntime(new PerlRuntime(replay), fn));
  expect(first).not.toEqual(second);
});

test('the environment replays an address that is taken before the first hash is made', () => {
  const program = `const { PerlHash, toPerlString } = require('perlhash');
    console.log(toPerlString({}), new PerlHash([[{}, 1]]).keys()[0]);`;
  const env = { ...process.env, PERL_HASH_SEED: seeded().seed };
  const { stdout } = spawnSync(process.execPath, ['-e', program], { cwd: ROOT, env, encoding: 'utf8' });
  expect(stdout).toBe(withRuntime(seeded(), () => `${toPerlString({})} ${toPerlString({})}\n`));
});
