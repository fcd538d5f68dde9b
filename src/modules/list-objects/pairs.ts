import type { Pair, Pairs } from '../../hash/keys';
import { checkedList } from '../../scalar/list';
import type { Scalar } from '../../scalar/stringify';
import { isOneList } from '../arguments';
import { isPair } from './arguments';
import { itemsOf, type List, Spread } from './spread';
import { strictString } from './strictures';

/** The arguments of a function that takes a key/value list. */
export type PairList<V> = List<readonly [key: Scalar, value: V]>;

/** Pairs one by one, or one list of them, such as `export()` returns. */
export type PairArguments<V> = PairList<V> | [pairs: Pairs<V>];

export function pairsOf<V>(list: PairArguments<V>): Pairs<V> {
  return isOneList(list) ? list[0] : itemsOf(list);
}

/** Reads a whole list, so that a bad pair is found before anything changes. */
export function strictPairs<V>(pairs: Pairs<V>, operation: string): Pair<V>[] {
  return Array.from(checkedList(pairs, 'A hash'), (pair, position) => {
    if (isPair(pair)) return [strictString(pair[0], operation), pair[1]];
    throw new TypeError(`Item ${position} is not a [key, value] pair. Write (a => 1, b => 2) as (['a', 1], ['b', 2])`);
  });
}

/** The arguments of a setter, which may also be one bare key and its value. */
export function setterPairs<V>(list: PairArguments<V> | [Scalar, V], operation: string): Pair<V>[] {
  const isBare = list.length === 2 && !Array.isArray(list[0]) && !(list[0] instanceof Spread);
  return strictPairs(isBare ? [list as [Scalar, V]] : pairsOf(list as PairArguments<V>), operation);
}
