import { checkedCallback } from '../../runtime/callbacks';
import { isTrue } from '../../scalar/truth';
import { checkedFlags, type FlagList, type Test } from './arguments';
import { ArrayBase } from './array-base';
import { Deque } from './deque';
import { halves, spliceEnd } from './groups';
import { itemsOf, type List } from './spread';
import { creatablePosition, strictInteger } from './strictures';

export interface RotateOptions {
  /** Moves the first item to the end, as happens by default. */
  readonly left?: boolean | 0 | 1;
  /** Moves the last item to the front. */
  readonly right?: boolean | 0 | 1;
}

/** The methods that change an array object. */
export abstract class ArrayChanges<T, Input> extends ArrayBase<T, Input> {
  set(index: number, item: Input): this {
    this.#requireMutable('set');
    this.items.put(creatablePosition(index, this.items.length), this.admit(item));
    return this;
  }

  push(...items: List<Input>): this {
    this.#requireMutable('push');
    const added = this.#admitAll(items);
    this.items.splice(this.items.length, 0, added);
    return this;
  }

  unshift(...items: List<Input>): this {
    this.#requireMutable('unshift');
    this.items.splice(0, 0, this.#admitAll(items));
    return this;
  }

  pop(): T | undefined {
    this.#requireMutable('pop');
    return this.is_empty() ? undefined : this.items.splice(this.end(), 1, [])[0];
  }

  shift(): T | undefined {
    this.#requireMutable('shift');
    return this.is_empty() ? undefined : this.items.splice(0, 1, [])[0];
  }

  clear(): this {
    this.#requireMutable('clear');
    this.items = new Deque([]);
    return this;
  }

  /** Removes the item at `index`, closing the gap, and returns it. */
  delete(index: number): T | undefined {
    this.#requireMutable('delete');
    const [from, to] = this.#rangeOf(index, 1);
    return this.items.splice(from, to - from, [])[0];
  }

  /** Removes the items that pass, and returns them from last to first. */
  delete_when(test: Test<T>): this {
    this.#requireMutable('delete_when');
    const [removed, kept] = halves(this.all().reverse(), checkedCallback(test, 'delete_when'));
    const result = this.subset(removed);
    this.items = new Deque(kept.reverse());
    return result;
  }

  /** A position past the end is reached by padding with `undefined`. */
  insert(index: number, ...items: List<Input>): this {
    this.#requireMutable('insert');
    const added = this.#admitAll(items);
    const position = creatablePosition(index, this.items.length, 'numeric gt (>)');
    this.items.padTo(position);
    this.items.splice(position, 0, added);
    return this;
  }

  /** Perl's `splice`, where a negative `length` leaves that many items at the end. Returns what was removed. */
  splice(offset: number, length?: number, ...items: List<Input>): this {
    this.#requireMutable('splice');
    const added = this.#admitAll(items);
    const total = this.items.length;
    const [from, to] =
      length === undefined && items.length === 0
        ? [Math.min(creatablePosition(offset, total, 'splice'), total), total]
        : this.#rangeOf(offset, length);
    // First, as a type may refuse padding among the items removed.
    const removed = this.subset(this.items.slice(from, to));
    this.items.splice(from, to - from, added);
    return removed;
  }

  rotate_in_place(...options: FlagList<RotateOptions>): this {
    this.#requireMutable('rotate_in_place');
    rotateItems(this.items, options);
    return this;
  }

  #requireMutable(method: string): void {
    if (!this.is_mutable()) throw new TypeError(`Method '${method}' not implemented on immutable arrays`);
  }

  #admitAll(items: List<Input>): T[] {
    return itemsOf(items).map((item) => this.admit(item));
  }

  /** The positions that `splice` removes. */
  #rangeOf(offset: unknown, length: unknown): [from: number, to: number] {
    const total = this.items.length;
    const from = creatablePosition(offset, total, 'splice');
    const count = strictInteger(length, 'splice');
    if (from > total) throw new RangeError('splice() offset past end of array');
    return [from, spliceEnd(from, count, total)];
  }
}

export function rotateItems<T>(items: Deque<T>, options: FlagList<RotateOptions>): void {
  const { left, right } = checkedFlags(options, 'rotate', ['left', 'right']);
  if (isTrue(left) && isTrue(right)) throw new TypeError('Cannot rotate in both directions!');
  const last = items.length - 1;
  if (last < 1) return;
  const [from, to] = isTrue(right) ? [last, 0] : [0, last];
  items.splice(to, 0, items.splice(from, 1, []));
}
