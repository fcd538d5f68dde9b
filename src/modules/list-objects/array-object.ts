// The junctions extend ArrayObject, which in turn makes them, so the classes share a file.
import type { Pairs } from '../../hash/keys';
import { lexicalHash } from '../../idioms/lexical';
import { cmp, ncmp } from '../../scalar/compare';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isTrue } from '../../scalar/truth';
import { checkedBlock } from './arguments';
import { ArrayRole } from './array-role';
import { chunks } from './groups';
import { HashObject } from './hash-object';
import { strictString } from './strictures';

const inPartToHash = lexicalHash<unknown[]>();

/** List::Objects::WithUtils::Array: what `array(...)` returns. */
export class ArrayObject<T = unknown, Input = T> extends ArrayRole<T, Input> {
  /** The class of the hashes that `inflate` and `part_to_hash` return. */
  inflated_type(): new (pairs: Pairs<never>) => HashObject {
    return HashObject;
  }

  /** Reads the items as key, value, key, value. */
  inflate(): HashObject<T> {
    if (this.count() % 2 === 1) throw new RangeError('Odd number of elements in anonymous hash');
    return this.#hashOf([...chunks(this.all(), 2)] as [Scalar, T][]);
  }

  /** An array for each key that `keyOf` returns. */
  part_to_hash(keyOf: (item: T) => Scalar): HashObject<this> {
    checkedBlock(keyOf, 'part_to_hash');
    const pairs = inPartToHash.scope((parts) => {
      for (const item of this) {
        const key = strictString(keyOf(item), 'hash element');
        if (!parts.exists(key)) parts.set(key, []);
        parts.get(key)!.push(item);
      }
      return parts.entries();
    });
    return this.#hashOf(pairs.map(([key, items]) => [key, this.subset(items as T[])]));
  }

  /** A copy whose comparisons are true if they hold for some item. */
  any_items(): AnyJunction<T> {
    return new AnyJunction(this);
  }

  /** A copy whose comparisons are true if they hold for every item. */
  all_items(): AllJunction<T> {
    return new AllJunction(this);
  }

  #hashOf<V>(pairs: Pairs<V>): HashObject<V> {
    return new (this.inflated_type())(pairs as Pairs<never>) as HashObject<V>;
  }
}

/** The methods behind the operators that the original overloads. The items are on the left. */
export abstract class Junction<T> extends ArrayObject<T> {
  protected abstract holds(test: (item: T) => boolean): boolean;

  /** `==`, which matches when `other` is a pattern. */
  num_eq(other: Scalar): boolean {
    return isPattern(other) ? this.regex_eq(other) : this.holds((item) => numericOrder(item, other) === 0);
  }

  /** `!=` */
  num_ne(other: Scalar): boolean {
    return isPattern(other) ? this.regex_ne(other) : this.holds((item) => numericOrder(item, other) !== 0);
  }

  /** `<` */
  num_lt(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) < 0);
  }

  /** `<=` */
  num_le(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) <= 0);
  }

  /** `>` */
  num_gt(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) > 0);
  }

  /** `>=` */
  num_ge(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) >= 0);
  }

  /** `eq` */
  str_eq(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) === 0);
  }

  /** `ne` */
  str_ne(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) !== 0);
  }

  /** `lt` */
  str_lt(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) < 0);
  }

  /** `le` */
  str_le(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) <= 0);
  }

  /** `gt` */
  str_gt(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) > 0);
  }

  /** `ge` */
  str_ge(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) >= 0);
  }

  /** `=~` */
  regex_eq(pattern: RegExp): boolean {
    return this.holds((item) => toPerlString(item).search(pattern) !== -1);
  }

  /** `!~` */
  regex_ne(pattern: RegExp): boolean {
    return this.holds((item) => toPerlString(item).search(pattern) === -1);
  }

  /** The junction as a condition. */
  bool(): boolean {
    return this.holds(isTrue);
  }
}

/** What `any_items()` returns. */
export class AnyJunction<T = unknown> extends Junction<T> {
  protected holds(test: (item: T) => boolean): boolean {
    return this.has_any(test);
  }

  /** `!=`. With a pattern it gives what `==` gives, as the original does: use `regex_ne` for `!~`. */
  override num_ne(other: Scalar): boolean {
    return isPattern(other) ? this.regex_eq(other) : super.num_ne(other);
  }
}

/** What `all_items()` returns. */
export class AllJunction<T = unknown> extends Junction<T> {
  protected holds(test: (item: T) => boolean): boolean {
    return !this.has_any((item) => !test(item));
  }
}

/** Patterns from another realm fail `instanceof`. */
function isPattern(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

/** `<=>`, but NaN if either side is, so that only `!=` holds. */
function numericOrder(a: unknown, b: unknown): number {
  return Number.isNaN(toPerlNumber(a)) || Number.isNaN(toPerlNumber(b)) ? NaN : ncmp(a, b);
}
