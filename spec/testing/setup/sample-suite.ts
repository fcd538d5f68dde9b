// A user's small suite, for Jest and Vitest alike. The first word of a test's name says what a sweep must make of it,
// and a guilty line ends in a comment that the test's name repeats in brackets.

export const SHOP = `const { PerlHash } = require('perlhash');

exports.stock = () => new PerlHash(Object.entries({ nuts: 7, bolts: 4, screws: 7, nails: 1 }));
exports.total = (stock) => stock.values().reduce((sum, count) => sum + count);
exports.names = (stock) => stock.keys().sort();
exports.best = (stock) => stock.keys().sort((a, b) => stock.get(b) - stock.get(a))[0]; // tie
exports.label = (stock) => stock.keys().join(); // join
exports.tellFirst = (stock, tell) => {
  for (const [name] of stock) return tell(name); // first
};
let cache;
exports.cached = () => (cache ??= exports.stock().keys()); // cache
`;

const COMMON = `
const { best, cached, label, names, stock, tellFirst, total } = require('./shop.js');
const { currentRuntime, PerlRuntime, setRuntime, withRuntime } = require('perlhash');
const { checkOrderIndependent } = require('perlhash/testing');

const pause = () => new Promise((resolve) => setTimeout(resolve));
const log = (name, value) => require('node:fs').appendFileSync(process.env.LOG, JSON.stringify([name, value]) + '\\n');
const shared = stock();
const listed = shared.keys(); // early
const tell = mocks.fn();

test('sound: no hash', () => log('no hash', currentRuntime().seed));
test('sound: a sum', () => {
  log('sum', currentRuntime().seed);
  expect(total(stock())).toBe(19);
});
test('guilty: a tie [tie]', () => expect(best(stock())).toBe('nuts'));
test('guilty: under every seed [join]', () => expect(label(stock())).toBe('none'));
test('guilty: with a time in its message [tie]', () => {
  if (best(stock()) !== 'nuts') throw new Error('at ' + performance.now());
});
test("broken: it's (always) wrong, é", () => {
  log('broken', [currentRuntime().seed, shared.runtime.seed]);
  expect(total(stock())).toBe(0);
});
test('sound: a check within', () => expect(checkOrderIndependent(() => total(stock()), { runs: 2 })).toBe(19));

describe('fixtures', () => {
  let fresh, older;
  const steps = [];
  beforeAll(() => void (older = stock()));
  beforeEach(() => void steps.splice(0, 9, 'outer'));
  afterEach(() => expect(steps.join()).toBe('outer,inner,after'));
  describe('within', () => {
    beforeEach(async () => (await pause(), steps.push('inner'), void (fresh = stock())));
    afterEach(() => void steps.push('after'));
    test('sound: changed by the test', () => {
      expect([fresh.delete('nuts'), total(fresh), fresh.runtime === currentRuntime()]).toEqual([7, 12, true]);
    });
    test('guilty: from beforeEach [tie]', () => expect(best(fresh)).toBe('nuts'));
    test('guilty: from beforeAll [tie]', () => expect(best(older)).toBe('nuts'));
    test('guilty: from module level [tie]', () => expect(best(shared)).toBe('nuts'));
    test('sound: from module level', () => expect(names(shared)).toEqual([...listed].sort()));
  });
});

test('sound: a cache', () => expect(cached()).toHaveLength(4));
test('sound: a mock from module level', () => {
  tellFirst(stock(), tell);
  expect(tell).toHaveBeenCalledTimes(1);
});
test('guilty: a mock that was once called right [first]', () => {
  tellFirst(stock(), tell);
  expect(tell).toHaveBeenCalledWith('bolts');
});
test('sound: fake timers', () => {
  mocks.useFakeTimers();
  setTimeout(() => tell(total(stock())), 1e6);
  mocks.runAllTimers();
  mocks.useRealTimers();
  expect(tell).toHaveBeenLastCalledWith(19);
});

test('sound: snapshots', () => {
  expect(names(stock())).toMatchSnapshot();
  expect(total(stock())).toMatchSnapshot();
  expect(total(stock())).toMatchInlineSnapshot('19');
});
test('guilty: a new snapshot [join]', () => expect(label(stock())).toMatchSnapshot());
test('guilty: an inline snapshot [tie]', () => expect(best(stock())).toMatchInlineSnapshot('"nuts"'));

test('sound: counted assertions', () => {
  expect.assertions(4);
  for (const count of stock().values()) expect(count).toBeGreaterThan(0);
});
test('guilty: counted assertions [tie]', () => {
  expect.assertions(1);
  if (best(stock()) === 'nuts') expect(1).toBe(1);
});

describe('side by side', () => {
  let meet;
  const met = new Promise((resolve) => (meet = resolve));
  test.concurrent('sound: waits for the next', async () => void (await met));
  test.concurrent.each([1, 2])('sound: keeps its runtime %i', async () => {
    const [runtime, own] = [currentRuntime(), mocks.fn()];
    own(meet());
    await pause();
    log('concurrent', runtime.seed);
    expect([total(stock()), currentRuntime() === runtime, own.mock.calls.length]).toEqual([19, true, 1]);
  });
  test.concurrent('guilty: after an await [tie]', async () => {
    await pause();
    expect(best(stock())).toBe('nuts');
  });
});

failing('sound: known to fail', () => expect(total(stock())).toBe(0));
failing('guilty: fails only at times [tie]', () => expect(best(stock())).toBe('nuts'));

test('sound: a seed of its own', () => {
  const order = () => withRuntime(new PerlRuntime({ seed: '0x8a42' }), () => stock().keys()); // pinned
  expect([order(), total(stock())]).toEqual([order(), 19]);
});
describe('under a chosen seed', () => {
  const [chosen, outer] = [new PerlRuntime({ seed: '0x8a42' }), currentRuntime()];
  beforeAll(() => setRuntime(chosen));
  afterAll(() => setRuntime(outer));
  test('sound: keeps it', () => expect(currentRuntime()).toBe(chosen));
});

test('sound: a second copy of the package', () => {
  const { PerlHash } = require('perlhash-copy');
  expect(new PerlHash([['a', 1], ['b', 2]]).keys()).toHaveLength(2); // copy
});

const leftOver = stock();
test('stateful: uses up its fixture', () => expect([total(leftOver), leftOver.delete('nuts')]).toEqual([19, 7]));
test('stalled: never ends', () => new Promise(() => total(stock())), 20);
`;

const RETRIED = `
let tries = 0;
retried('sound: passes at the second try', () => {
  log('retried', currentRuntime().seed);
  expect([total(stock()), tries++ % 2]).toEqual([19, 1]);
});
retried('guilty: at every try [tie]', () => expect(best(stock())).toBe('nuts'));
`;

export const JEST_TESTS = `const [mocks, failing] = [jest, test.failing];
${COMMON}
test('sound: done', (done) => void setTimeout(() => done(total(stock()) !== 19)));
test('guilty: throws before done [tie]', (done) => void setTimeout(() => done(void expect(best(stock())).toBe('nuts'))), 500);
test('guilty: a generator [tie]', function* () {
  expect(best(yield Promise.resolve(stock()))).toBe('nuts');
});
test('guilty: after resetModules [tie]', () => {
  jest.resetModules();
  const shop = require('./shop.js');
  expect(shop.best(shop.stock())).toBe('nuts');
});
`;

export const JEST_RETRIED_TESTS = `jest.retryTimes(1);
const retried = test;
${COMMON.slice(0, COMMON.indexOf('const shared'))}${RETRIED}`;

/** Without the import, it needs Vitest's globals. */
export const VITEST_IMPORT = `import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';`;

export const VITEST_TESTS = `const [mocks, failing] = [vi, test.fails];
${COMMON}
const withShelf = test.extend({ shelf: [({}, use) => use(stock()), { auto: true }] });
withShelf('sound: a fixture of Vitest', ({ shelf }) => {
  expect([shelf.delete('nuts'), total(shelf), shelf.runtime === currentRuntime()]).toEqual([7, 12, true]);
});
test.concurrent('sound: an expect of its own', async ({ expect }) => {
  expect.assertions(1);
  expect(await total(stock())).toMatchSnapshot();
});
test('guilty: a soft assertion [tie]', () => void expect.soft(best(stock())).toBe('nuts'));
test('skipped: by itself', ({ skip }) => skip(total(stock()) > 0));
`;

export const VITEST_RETRIED_TESTS = `const retried = (name, fn) => test(name, { retry: 1 }, fn);
${COMMON.slice(0, COMMON.indexOf('const shared'))}${RETRIED}`;
