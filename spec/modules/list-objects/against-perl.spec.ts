import { PerlHash } from 'perlhash';
import * as ours from 'perlhash/list-objects';

import { describeWithPerl } from '../../perl/run-perl';
import { JUNCTION_CALLS, SCALAR_CALLS, STRUCTURAL_CALLS, TIED_CALLS, UNTIED_CALLS } from './array-calls';
import { Any, call, Int, PERL_MODULES, perlList, type Subject, testAgainstPerl } from './differential';
import { HASH_CALLS, INVERTING_CALLS } from './hash-calls';

const { array, array_of, hash, hash_of, immarray, immarray_of, immhash, immhash_of } = ours;

const MANY = Array.from({ length: 40 }, (_, i) => (i * 7) % 31);
const MIXED = [10, '9', 9, 9, 'b', '0', 0, '', '0.0', 'a', 'b', '9.0', 1.5, '\uff5e', '\u{1f42a}', '1e1'];
const WITH_UNDEF = [1, undefined, undefined, '', 9, undefined];
// The longest comes between short ones, to show what a lexical hash keeps of it.
const LISTS = [[], [9], [undefined], [3, 1, 2, 1, 5, 4], MANY, MIXED, WITH_UNDEF, ['a', 1, 'b', undefined]];

const arrays = LISTS.map((items): Subject => [`array(${perlList(items)})`, () => array<unknown>(...items)]);

const nestedArray: Subject = [
  'array(1, [2, [3, array(4, [undef])], []], immarray(5, [6]), hash(a => [7]))',
  () => array<unknown>(1, [2, [3, array<unknown>(4, [undefined])], []], immarray<unknown>(5, [6]), hash(['a', [7]])),
];

const tiedArrays = [MANY.slice(25), MIXED, WITH_UNDEF].flatMap((items): Subject[] => [
  [`immarray(${perlList(items)})`, () => immarray<unknown>(...items)],
  [`array_of(Any, ${perlList(items)})`, () => array_of(Any, ...items)],
]);
tiedArrays.push(
  ['array_of(Int, 3, 9, "9", 0)', () => array_of(Int, 3, 9, '9', 0)],
  ['immarray_of(Int, 3, 9, "9", 0)', () => immarray_of(Int, 3, 9, '9', 0)],
);

const numbered = (count: number) => Array.from({ length: count }, (_, i): [string, number] => [`k${i}`, i % 23]);
const PAIR_LISTS: [string | number, unknown][][] = [
  [],
  [
    [0, 1],
    ['', 0],
  ],
  [
    ['a', 1],
    ['b', '1'],
    [9, 2],
    ['9', '1.0'],
    ['9.0', 0],
    ['c', ''],
    ['\u{1f42a}', 'x'],
  ],
  numbered(60),
  [
    ['a', 1],
    ['b', 2],
    ['c', 3],
    ['d', 4],
    ['e', 1],
  ],
  numbered(8),
  numbered(11),
  [
    ['a', 1],
    ['none', undefined],
  ],
];

const hashes = PAIR_LISTS.flatMap((pairs): Subject[] => [
  [`hash(${perlList(pairs.flat())})`, () => hash(...pairs)],
  [`immhash(${perlList(pairs.flat())})`, () => immhash(...pairs)],
  [`hash_of(Any, ${perlList(pairs.flat())})`, () => hash_of(Any, ...pairs)],
]);
hashes.push(
  [`hash_of(Int, ${perlList(numbered(9).flat())})`, () => hash_of(Int, ...numbered(9))],
  [`immhash_of(Int, ${perlList(numbered(9).flat())})`, () => immhash_of(Int, ...numbered(9))],
);

const nestedHash: Subject = [
  'hash(a => {b => 0}, list => [1, array([2])], inner => immhash(x => {y => 3}))',
  () =>
    hash<unknown>(
      ['a', new PerlHash([['b', 0]])],
      ['list', [1, array([2])]],
      ['inner', immhash(['x', new PerlHash([['y', 3]])])],
    ),
];

describeWithPerl('list-objects agrees with List::Objects::WithUtils', PERL_MODULES, () => {
  describe('on arrays', () => testAgainstPerl(arrays, [...STRUCTURAL_CALLS, ...SCALAR_CALLS, ...UNTIED_CALLS]));
  describe('on nested arrays', () => testAgainstPerl([nestedArray], [...STRUCTURAL_CALLS, ...UNTIED_CALLS], 1));
  describe('on immutable and typed arrays', () =>
    testAgainstPerl(tiedArrays, [...STRUCTURAL_CALLS, ...SCALAR_CALLS, ...TIED_CALLS], 2));
  describe('on items that a type refuses', () =>
    testAgainstPerl(
      tiedArrays.slice(-2),
      [
        call('push', 1, 'x'),
        call('unshift', undefined),
        call('set', 0, 1.5),
        call('splice', 0, 1, 2, []),
        call('insert', 1, 'x'),
        call('new', ''),
      ],
      1,
    ));
  describe('on junctions', () => testAgainstPerl(arrays, JUNCTION_CALLS, 1));
  describe('on hashes', () => testAgainstPerl(hashes, [...HASH_CALLS, ...INVERTING_CALLS]));
  describe('on nested hashes', () => testAgainstPerl([nestedHash], HASH_CALLS, 1));
});
