// Hash::SafeKeys and Hash::StoredIterator together, mixed at random with each other and with the hash's own iterator.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';
import { PERL_VERSIONS, PerlHash } from 'perlhash';
import * as safeKeys from 'perlhash/safe-keys';
import * as stored from 'perlhash/stored-iterator';

import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { alphabet, drain, LETTERS } from './alphabet';

type Step = [name: string, number: number, inner?: Step[]];
type Script = [size: number, steps: Step[]];

const IN_BOTH_CONTEXTS = ['safekeys', 'safevalues', 'safecopy', 'hkeys', 'hvalues', 'iterator', 'eich'];
const SIMPLE_STEPS = [
  ...IN_BOTH_CONTEXTS.flatMap((name) => [name, `${name}.scalar`]),
  ...['store', 'store', 'each', 'each', 'each', 'each', 'iterator', 'keys'],
  ...['hash_init_iterator', 'hash_get_iterator', 'hash_set_iterator', 'save_iterator_state', 'restore_iterator_state'],
];

function steps(depth: number): fc.Arbitrary<Step[]> {
  const simple = fc.tuple(fc.constantFrom(...SIMPLE_STEPS), fc.nat(60));
  if (depth === 0) return fc.array(simple, { maxLength: 2 });
  const walk = fc.tuple(fc.constantFrom('hmap', 'eech'), fc.nat(10), steps(depth - 1));
  const step = fc.oneof({ arbitrary: simple, weight: 12 }, walk);
  return fc.array<Step>(step, { maxLength: depth === 1 ? 4 : 60, size: 'max' });
}

/** The twin of saved-iterators.pl. */
function runScript([size, script]: Script, seed: string): string[] {
  const log: string[] = [];
  const h = new PerlHash<number>([], { runtime: runtimeLikePerl(seed, { onWarning: (text) => log.push(text) }) });
  for (let i = 0; i < size; i++) h.set(`k${i}`, i);
  const iterators = [0, 1, 2].map(() => stored.iterator(h));
  const positions = [{}, {}, {}];
  const handles: stored.IteratorHandle[] = [];
  const states: safeKeys.IteratorState[] = [];

  function walk(walker: typeof stored.hmap, patience: number, inner: Step[]) {
    const enough = new Error('enough');
    try {
      walker((key, value) => {
        log.push(`${key} ${value}`);
        run(inner);
        if (--patience < 0) throw enough;
      }, h);
      return 'ended';
    } catch (error) {
      if (error !== enough) throw error;
      return 'died';
    }
  }

  function perform([name, n, inner]: Step): unknown {
    const [base, context] = name.split('.');
    const call = (fn, ...args) => (context === 'scalar' ? (fn.scalar(...args) ?? 'undef') : fn(...args));
    switch (base) {
      case 'store':
        return void h.set(`k${n}`, n);
      case 'each':
      case 'keys':
        return h[base]();
      case 'iterator':
        return call(iterators[n % 3]);
      case 'eich':
        return call(stored.eich, h, positions[n % 3]);
      case 'hash_get_iterator':
        return void (handles[n % 3] = stored.hash_get_iterator(h));
      case 'hash_set_iterator':
        return handles[n % 3] && stored.hash_set_iterator(h, handles[n % 3]);
      case 'save_iterator_state':
        return void states.push(safeKeys.save_iterator_state(h));
      case 'restore_iterator_state':
        return states.length > 0 ? safeKeys.restore_iterator_state(h, states.pop()!) : undefined;
      case 'hmap':
      case 'eech':
        return walk(stored[base], n, inner!);
      default:
        return call(safeKeys[base] ?? stored[base], h);
    }
  }

  function run(steps: Step[]) {
    for (const step of steps) log.push([step[0], perform(step) ?? [], 'riter', h.riter].flat(2).join(' '));
  }

  run(script);
  return log;
}

describeWithPerl('against the real modules', ['Hash::SafeKeys', 'Hash::StoredIterator', 'JSON::PP'], () => {
  test.each(fullWidthSeeds(4).map((seed, index) => [index, seed] as const))('random scripts %i', (index, seed) => {
    const scripts = fc.sample(fc.tuple(fc.nat(20), steps(2)), { seed: index, numRuns: 25 });
    const input = scripts.map((script) => JSON.stringify(script)).join('\n');
    const logs = runPerl(readFileSync(join(__dirname, 'saved-iterators.pl'), 'utf8'), { seed, input }).split('\n');
    scripts.forEach((script, i) => expect(runScript(script, seed)).toEqual(JSON.parse(logs[i])));
  });

  test.each([
    ['', () => {}],
    ['my @all = safekeys %h', safeKeys.safekeys],
    ['my $count = safecopy %h', safeKeys.safecopy.scalar],
    ['my @all = hvalues %h', stored.hvalues],
    ['hash_get_iterator(\\%h)', stored.hash_get_iterator],
    ['hmap { $h{more} = $h{most} = 1 } %h', (h) => stored.hmap(() => h.set('more', '').set('most', ''), h)],
  ])('whether each warns of an insertion after "%s"', (code, port) => {
    const warningsOfPerl = runPerl(
      `use warnings; use Hash::SafeKeys; use Hash::StoredIterator ':all';
      my $warnings = 0; $SIG{__WARN__} = sub { $warnings++ };
      my %h = map { $_ => 1 } 'a' .. 'z'; each %h; $h{new} = 1; ${code}; each %h; print $warnings`,
      { seed: fullWidthSeeds(1)[0], env: { PERL_PERTURB_KEYS: '2' } },
    );
    const onWarning = jest.fn();
    const h = alphabet({ version: '5.36', perturbKeys: 2, onWarning });
    h.each();
    port(h.set('new', 'NEW'));
    h.each();
    expect(onWarning).toHaveBeenCalledTimes(Number(warningsOfPerl));
  });
});

// The originals read freed memory here, so the judge is the hash's own `each`, under which deleting is safe.
describe('deleting in mid-walk', () => {
  type Walk = (h: PerlHash<string>, visit: (key: string) => void) => unknown;
  const eachWith =
    (interruption: (h: PerlHash<string>) => unknown): Walk =>
    (h, visit) =>
      drain(
        () => h.eachKey(),
        (key) => [visit(key), interruption(h)],
      );
  const stepping =
    (stepOf: (h: PerlHash<string>) => () => [string, string] | undefined): Walk =>
    (h, visit) =>
      drain(stepOf(h), ([key]) => visit(key));
  const setAside =
    (save, restore): Walk =>
    (h, visit) =>
      drain(
        () => h.eachKey(),
        (key) => {
          const saved = save(h);
          h.keys();
          visit(key);
          restore(h, saved);
        },
      );

  const WALKS: Record<string, Walk> = {
    safekeys: eachWith(safeKeys.safekeys),
    safevalues: eachWith(safeKeys.safevalues),
    safecopy: eachWith(safeKeys.safecopy),
    hkeys: eachWith(stored.hkeys),
    hvalues: eachWith(stored.hvalues),
    'hmap inside each': eachWith((h) => stored.hmap(() => {}, h)),
    'iterator inside each': eachWith((h) => stored.iterator(h)()),
    restore_iterator_state: setAside(safeKeys.save_iterator_state, safeKeys.restore_iterator_state),
    hash_set_iterator: setAside(stored.hash_get_iterator, stored.hash_set_iterator),
    hmap: (h, visit) => stored.hmap(visit, h),
    eech: (h, visit) => stored.eech(visit, h),
    iterator: stepping(stored.iterator),
    eich: stepping((h) => stored.eich.bind(null, h, {})),
  };

  /** At each key: whether to delete it, and which others to delete. */
  const plans = fc.array(fc.tuple(fc.boolean(), fc.subarray(LETTERS, { maxLength: 3 })), { minLength: 1 });

  test.each(Object.keys(WALKS))('under %s meets the keys that each meets', (name) => {
    const versions = fc.constantFrom(...PERL_VERSIONS);
    const property = fc.property(versions, plans, (version, plan) => {
      const keysMet = (walk: Walk) => {
        const h = alphabet({ version, seed: '12345', onWarning: () => {} });
        const met: string[] = [];
        walk(h, (key) => {
          const [deletesCurrent, others] = plan[met.push(key) % plan.length];
          for (const doomed of deletesCurrent ? [key, ...others] : others) h.delete(doomed);
        });
        return met;
      };
      expect(keysMet(WALKS[name])).toEqual(keysMet(eachWith(() => {})));
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
