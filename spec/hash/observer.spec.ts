import { spawnSync } from 'node:child_process';

import { PerlHash, PerlRuntime, tie, TieStdHash } from 'perlhash';
import { safekeys } from 'perlhash/safe-keys';
import { iterator } from 'perlhash/stored-iterator';

import { type HashObserver, observing, orderOf } from '../../src/hash/observer';
import { ROOT } from '../support/cli';
import { letters, tick } from '../testing/support';

function recorder(): HashObserver & { events: string[] } {
  const events: string[] = [];
  const note = (text: string, tie?: unknown) => void events.push(tie ? `(${text})` : text);
  return {
    events,
    walk: (_hash, call) => note(`walk ${call}`),
    step: (_hash, key, tie) => note(`step ${key}`, tie),
    reset: (_hash, by, tie) => note(`reset ${by}`, tie),
    insert: (_hash, key, tie) => note(`insert ${key}`, tie),
    save: (_hash, how) => (note(`save ${how}`), () => note('restore')),
  };
}

function eventsOf(fn: () => unknown): string {
  const observer = recorder();
  observing(observer, fn);
  return observer.events.join(', ');
}

const sorting: HashObserver = { walk: (hash) => orderOf(hash.peekKeys().sort()) };

test.each<[string, (hash: PerlHash<number>) => unknown]>([
  ['reset keys, walk keys', (hash) => hash.keys()],
  ['reset count', (hash) => hash.count()],
  ['walk each, step a, step undefined', (hash) => [hash.each(), hash.eachKey()]],
  ['walk iteration', (hash) => [...hash]],
  ['insert 7', (hash) => hash.set('a', 2).set(7, 2).delete('a')],
  ['reset assign, insert b', (hash) => hash.assign([['b', 1]])],
  ['save briefly, reset keys, walk keys, restore', (hash) => safekeys(hash)],
])('an observer hears: %s', (events, use) => {
  const hash = letters('a');
  expect(eventsOf(() => use(hash))).toBe(events);
});

test('what a tie handler does is marked as such', () => {
  const hash = new PerlHash<number>();
  tie(hash, new TieStdHash<number>());
  expect(eventsOf(() => hash.set('a', 1).eachKey())).toBe('(insert a), (reset count), walk each, (step a), step a');
});

test('an observer hears only its own task, and only until that ends', async () => {
  const [mine, other] = [letters(), letters()];
  const observer = recorder();
  let straggler;
  const task = observing(observer, async () => {
    await tick();
    mine.count();
    straggler = tick().then(() => mine.keys());
  });
  other.values();
  await task;
  await straggler;
  expect(observer.events).toEqual(['reset count']);
});

test('an order is followed by every walk, and by the iterator', () => {
  const hash = letters('abcdefgh');
  observing(sorting, () => {
    expect([hash.keys().join(''), hash.values().join('')]).toEqual(['abcdefgh', '12345678']);
    const stored = iterator(hash);
    const seen: unknown[] = [];
    for (let key; (key = hash.eachKey());) {
      seen.push(hash.eiter, stored()![0], safekeys(hash).length);
      if (key === 'b') ['b', 'c', 'e', 'f', 'g'].forEach((doomed) => hash.delete(doomed));
    }
    expect(seen.join('')).toBe('aa8bb8dd3hh3');
  });
});

test('looking at a hash changes no order', () => {
  const orders = () => {
    const runtime = new PerlRuntime({ seed: '0x1234', perturbKeys: 2 });
    return [1, 2, 3].map(() => new PerlHash([...letters()].sort(), { runtime }).keys());
  };
  expect(observing({ insert: (hash) => void [hash.peekKeys(), hash.inspect()] }, orders)).toEqual(orders());
});

test('an observer in the global slot sees the built package', () => {
  const program = `
    globalThis[Symbol.for('perlhash.observer')] = { walk: (hash, call) => console.log(call, hash.peekKeys()) };
    new (require('perlhash').PerlHash)([['a', 1]]).values();`;
  expect(spawnSync(process.execPath, ['-e', program], { cwd: ROOT, encoding: 'utf8' }).stdout).toBe("values [ 'a' ]\n");
});
