import { PerlRuntime, withRuntime } from 'perlhash';
import { array, array_of, ArrayObject, hash, immarray, spread } from 'perlhash/list-objects';

/** Even half of this is more than one call can take as arguments. `ROUNDS=4` makes it over a million. */
const SIZE = 280_000 * Number(process.env.ROUNDS ?? 1);
const HALF = SIZE / 2;
const numbers = Array.from({ length: SIZE }, (_, i) => i);
const fresh = () => array(spread(numbers));
const isEven = (n: number) => n % 2 === 0;
const isMiddle = (n: number) => n === HALF;

// Jest's sandbox makes globals slow to reach, so the methods that hash every item get few distinct ones.
const digits = () => fresh().map((n) => n % 10);

test.each<[string, () => { count(): number } | unknown[] | number | undefined, number]>([
  ['constructors', () => immarray(spread(array_of(Number.isInteger, spread(numbers)))), SIZE],
  ['copies', () => fresh().copy().untyped().validated(Number.isInteger).head()[1].tail()[1], SIZE - 2],
  ['push and unshift', () => fresh().push(spread(numbers)).unshift(spread(numbers)), 3 * SIZE],
  ['insert and splice', () => fresh().insert(5, spread(numbers)).splice(5, SIZE, spread(numbers)), SIZE],
  ['delete_when', () => fresh().delete_when(isEven), HALF],
  ['grep and indexes', () => fresh().grep(isEven).indexes(isEven), HALF],
  ['items_after', () => fresh().items_after_incl(isMiddle), HALF],
  ['searches', () => fresh().last_index(isMiddle), HALF],
  ['sliced', () => fresh().sliced(spread(numbers)), SIZE],
  ['sets', () => digits().repeated().diff(digits().squished().uniq()).intersection(digits()), 0],
  ['sorts', () => fresh().sort().nsort_by(Number).reverse().rotate().get(0), SIZE - 2],
  [
    'maps',
    () =>
      fresh()
        .mapval(Number)
        .map((n) => spread([n, n])),
    2 * SIZE,
  ],
  ['a map that returns it all', () => array(1).map(() => spread(numbers)), SIZE],
  ['folds', () => fresh().foldr(Math.max), SIZE - 1],
  ['join', () => digits().join('').length, SIZE],
  ['natatime', () => fresh().natatime(SIZE)(), SIZE],
  ['chance', () => fresh().shuffle().roll().pick(1000), 1000],
  ['groups', () => fresh().part(isEven).get(1)?.nsect(2).get(0)?.ssect(5), SIZE / 20],
  ['part_to_hash', () => fresh().part_to_hash(isEven).get(1), HALF],
  ['tuples and flatten', () => fresh().tuples().flatten(1), SIZE],
  ['mesh and inflate', () => digits().mesh(numbers).inflate().get(9), SIZE - 1],
  ['junctions', () => Number(fresh().all_items().num_lt(SIZE)), 1],
  ['hashes', () => hash(spread(digits().kv())).inverted().get(0), SIZE / 10],
])('a huge list: %s', (_, run, expected) => {
  const result = withRuntime(new PerlRuntime({ seed: '0' }), run);
  expect(typeof result !== 'object' ? result : Array.isArray(result) ? result.length : result.count()).toBe(expected);
});

test('a huge list can be unshifted and shifted one by one', () => {
  const queue = array<number>();
  for (const n of numbers) queue.unshift(n);
  expect(numbers.every((n) => queue.shift() === SIZE - 1 - n)).toBe(true);
  expect(queue.is_empty()).toBe(true);
});

test('many short lists after a long one do not each pay for its buckets', () => {
  const long = numbers.slice(0, 100_000);
  const short = long.map((n) => [n % 2]);
  expect(array(spread(long)).intersection(spread(short)).all()).toEqual([]);
});

test('nesting deeper than the stack flattens', () => {
  const nested = numbers.slice(0, 100_000).reduce<unknown[]>((inner) => [inner], ['core']);
  expect(new ArrayObject(nested).flatten_all()).toEqual(['core']);
});
