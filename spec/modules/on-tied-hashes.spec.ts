import { PerlHash, tie, TieStdHash } from 'perlhash';
import { Hash_Iterator } from 'perlhash/hash-iterator';
import * as moreUtils from 'perlhash/more-utils';
import { restore_iterator_state, safecopy, safekeys, safevalues, save_iterator_state } from 'perlhash/safe-keys';
import { hkeys, hmap, hvalues, iterator } from 'perlhash/stored-iterator';

import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { drain, LETTERS } from './alphabet';

const [SEED] = fullWidthSeeds(1);
const CONTENTS = { a: 'x', b: '0', c: undefined, d: 'x' };

const LOGGING_TIE = `
  package Logging;
  my %contents = (a => 'x', b => '0', c => undef, d => 'x');
  sub TIEHASH  { bless [] }
  sub FETCH    { print "FETCH($_[1]) ";   $contents{ $_[1] } }
  sub EXISTS   { print "EXISTS($_[1]) ";  exists $contents{ $_[1] } }
  sub FIRSTKEY { print 'FIRSTKEY() ';     'a' }
  sub NEXTKEY  { print "NEXTKEY($_[1]) "; (grep { $_ gt $_[1] } sort keys %contents)[0] }`;

/** The calls that `port` makes to the twin of that tie, and then its result. */
function callsAndResult(port: (h: PerlHash) => unknown): string {
  let calls = '';
  const logged =
    (method: string, answer: (key: string) => string | boolean | undefined) =>
    (key = '') => {
      calls += `${method}(${key}) `;
      return answer(key);
    };
  const h = new PerlHash([], { runtime: runtimeLikePerl(SEED, { onWarning: () => {} }) });
  tie(h, {
    FETCH: logged('FETCH', (key) => CONTENTS[key]),
    EXISTS: logged('EXISTS', (key) => key in CONTENTS),
    FIRSTKEY: logged('FIRSTKEY', () => 'a'),
    NEXTKEY: logged('NEXTKEY', (last) => Object.keys(CONTENTS).find((key) => key > last)),
  });
  const result = [port(h) ?? []].flat(3).join();
  return `${calls}= ${result}`;
}

type Case = [perl: string, port: (h: PerlHash) => unknown];

function sliceCases(name: string): Case[] {
  const [perlBlock, block] = name.includes('grep') ? ['sub { $_{$_} }, ', [(key, copy) => copy.get(key)]] : ['', []];
  const keys = [...'dcbz'];
  const list = name.endsWith('_map') ? keys.map((key) => [key, key.toUpperCase()]) : keys;
  return [[], list].map((args) => [
    `${name}(${perlBlock}\\%h, qw(${args.flat().join(' ')}))`,
    (h) => moreUtils[name](...block, h, ...args),
  ]);
}

const CASES: Case[] = [
  ...[safekeys, safevalues, safecopy, hkeys, hvalues].flatMap((fn): Case[] => [
    [`${fn.name} %h`, fn],
    [`scalar ${fn.name} %h`, fn.scalar],
  ]),
  ['hmap { 1 } %h', (h) => hmap(() => 1, h)],
  ['do { my $next = iterator %h; map { $next->() } 1 .. 5 }', (h) => drain(iterator(h))],
  ['hashsort \\%h', moreUtils.hashsort],
  ['map { ref ? @$_ : $_ } safe_reverse \\%h', moreUtils.safe_reverse],
  ...Object.keys(moreUtils)
    .filter((name) => name.startsWith('slice'))
    .flatMap(sliceCases),
];

const MODULES = ['Hash::SafeKeys', 'Hash::StoredIterator', 'Hash::MoreUtils'];

describeWithPerl('the handler gets the calls that it gets from the real modules', MODULES, () => {
  const program = `{ ${LOGGING_TIE} }
    ${MODULES.map((module) => `use ${module} ':all';`).join('\n')}
    ${CASES.map(([perl]) => `{ tie my %h, 'Logging'; my @result = (${perl}); print '= ', join(',', @result), "\\n" }`).join('\n')}`;
  const lines = runPerl(program, { seed: SEED }).split('\n');

  CASES.forEach(([perl, port], index) => test(perl, () => expect(callsAndResult(port)).toBe(lines[index])));
});

// Perl cannot judge these: it has no way to save the place of such a handler, and the originals read freed memory.
describe('with a handler that keeps its own place', () => {
  let h: PerlHash<number>;
  let keys: string[];
  beforeEach(() => {
    h = new PerlHash();
    tie(h, new TieStdHash<number>());
    keys = h.assign(LETTERS.slice(0, 8).map((letter, index) => [letter, index])).keys();
  });

  test.each<[string, (h: PerlHash<number>) => unknown]>([
    ['safekeys', safekeys],
    ['safecopy', safecopy],
    ['hvalues', hvalues],
    ['hmap', (h) => hmap(() => {}, h)],
    ['iterator', (h) => iterator(h)()],
    ['Hash_Iterator', (h) => new Hash_Iterator(h).next()],
    [
      'a saved state',
      (h) => {
        const state = save_iterator_state(h);
        h.keys();
        restore_iterator_state(h, state);
      },
    ],
  ])('an each loop that deletes outlives %s', (_name, interrupt) => {
    const body = (key: string) => {
      if (keys.indexOf(key) % 2 === 0) h.delete(key);
      interrupt(h);
    };
    expect(drain(() => h.eachKey(), body)).toEqual(keys);
  });

  test('hmap nests', () => {
    const met: string[] = [];
    hmap((outer) => hmap((inner) => met.push(outer + inner), h), h);
    expect(met).toEqual(keys.flatMap((outer) => keys.map((inner) => outer + inner)));
  });

  test('iterators interleave', () => {
    const [stored, object] = [iterator(h), new Hash_Iterator(h)];
    expect(keys.map(() => [stored()![0], object.next.scalar()])).toEqual(keys.map((key) => [key, key]));
    expect([stored(), object.exhausted()]).toEqual([undefined, true]);
  });
});
