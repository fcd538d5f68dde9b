// Compiled by types.spec.ts, and never run.
import * as v from 'valibot';
import { z } from 'zod';

import {
  array,
  array_of,
  ArrayObject,
  hash,
  hash_of,
  HashObject,
  immarray,
  immhash_of,
  spread,
  TypedArrayObject,
} from '../../../src/modules/list-objects';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function exactly<Expected>(): <Actual>(
  actual: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;

const numbers = array(1, 2, 3);
exactly<string[]>()(
  numbers
    .grep((n) => n > 1)
    .map((n) => n.toFixed())
    .sort()
    .all(),
);
exactly<(string | number)[]>()(array(1, 'a').all());
exactly<number[]>()(array(0, spread([1])).all());
exactly<number[]>()(
  array(1, undefined)
    .grep((n) => n !== undefined)
    .all(),
);
exactly<number[]>()(numbers.map((n) => spread([n, n])).elements());
exactly<number[][]>()(numbers.tuples().all());
exactly<number[] | undefined>()(numbers.bisect(Boolean).get(0)?.all());
exactly<number[] | undefined>()(numbers.part_to_hash(String).get('1')?.all());
exactly<(string | number | undefined)[]>()(numbers.zip(['a']).all());
exactly<number[]>()(array([[1]], [[2]]).flatten_all());
exactly<number[]>()(array(numbers, numbers).flatten(1));
exactly<number | undefined>()(immarray(1).foldl((a, b) => a + b));
exactly<number | undefined>()(numbers.head.scalar());
exactly<number | string>()(numbers.get_or_else(5, (self) => self.join()));
// @ts-expect-error A string is no number.
numbers.push('4');

const ages = hash(['ann', 30], ['bob', 40]);
exactly<number | undefined>()(ages.set('cy', 1).set(['di', 2]).sliced('ann').get('ann'));
exactly<(number | undefined)[]>()(ages.get('ann', 'bob').all());
exactly<[string, number][]>()(ages.kv_sort().all());
exactly<(string | number)[]>()(ages.kv_map((name, age) => [name, age]).all());
exactly<string[] | undefined>()(ages.invert().get(30)?.all());
exactly<number>()(ages.inflate({ rw: true }).ann(31));
exactly<[string, number][]>()(ages.inflate().DEFLATE());
exactly<(string | number)[]>()(hash(['a', 1], ['b', 'x']).values().all());
exactly<string[]>()(ages.diff(hash(['a', 'x'])).all());
exactly<HashObject<number>>()(hash(ages.export()));
exactly<HashObject<number>>()(hash(ages.unbless()));
exactly<HashObject<number>>()(
  hash([
    ['a', 1],
    ['b', 2],
  ]),
);
exactly<HashObject<string | number>>()(
  hash([
    ['a', 1],
    ['b', 'x'],
  ]),
);
exactly<HashObject<number[]>>()(hash(['a', [1, 2]]));
exactly<HashObject<number>>()(hash<number>().set([['a', 1]]));
exactly<(number | undefined)[]>()(ages.get(['ann']).rotate(['right', 1]).sliced([0]).all());
exactly<number>()(ages.inflate(['rw', 1]).ann(31));
// @ts-expect-error There is no such flag.
numbers.rotate(['up', 1]);
// @ts-expect-error The accessors only get.
ages.inflate().ann(31);

const isDate = (value: unknown): value is Date => value instanceof Date;
exactly<Date[]>()(array_of(isDate, new Date()).all());
exactly<number[]>()(array_of(z.coerce.number(), '1').push('2').all());
exactly<number[]>()(array_of(v.pipe(v.string(), v.transform(Number)), '1').all());
exactly<number[]>()(array_of<number>(Number.isInteger, 1).all());
exactly<number[]>()(array('1').validated(z.coerce.number()).all());
exactly<string | undefined>()(immhash_of(z.string(), ['a', 'x']).get('a'));
exactly<number[]>()(new TypedArrayObject(z.number(), [1]).all());
// @ts-expect-error The schema takes strings.
hash_of(z.string(), ['a', 1]);

class Scores extends ArrayObject<number> {
  best(): number | undefined {
    return this.reduce(Math.max);
  }
  override inflated_type() {
    return Table;
  }
}
class Table<V> extends HashObject<V> {
  override array_type() {
    return ArrayObject;
  }
}
exactly<number | undefined>()(new Scores([1]).uniq().slice(0).grep(Boolean).best());
exactly<Table<number>>()(new Table([['a', 1]]).copy().slice('a'));

export const widened: [ArrayObject, HashObject] = [numbers, ages];
