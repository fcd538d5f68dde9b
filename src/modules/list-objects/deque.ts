import { checkedLength } from './arguments';

/** Up to this length, moving every item is quick. */
const SHORT = 1024;

/** A list that, like Perl's and unlike JavaScript's, shifts and unshifts in constant time however long it is. */
export class Deque<T> {
  /** How many slots at the front of `slots` are free. */
  private start = 0;

  constructor(private slots: (T | undefined)[]) {}

  get length(): number {
    return this.slots.length - this.start;
  }

  at(position: number): T | undefined {
    return position < 0 ? undefined : this.slots[this.start + position];
  }

  put(position: number, item: T): void {
    this.padTo(position);
    this.slots[this.start + position] = item;
  }

  padTo(length: number): void {
    if (length > this.length) checkedLength(length);
    while (this.length < length) this.slots.push(undefined);
  }

  /** The items themselves, as an array that may be changed until the next method is called. */
  live(): T[] {
    this.slots.splice(0, this.start);
    this.start = 0;
    return this.slots as T[];
  }

  slice(from = 0, to = this.length): T[] {
    return this.slots.slice(this.start + from, this.start + to) as T[];
  }

  /** Replaces `count` items, which must all exist, and returns them. */
  splice(from: number, count: number, items: readonly T[]): T[] {
    const removed = this.slice(from, from + count);
    if (from === 0 && this.length > SHORT) {
      this.dropFront(count);
      this.prepend(items);
    } else if (items.length <= SHORT) {
      this.slots.splice(this.start + from, count, ...items);
    } else {
      const rest = this.slots.splice(this.start + from).slice(count);
      for (const item of items.concat(rest as T[])) this.slots.push(item);
    }
    if (this.start > 0 && (this.length <= SHORT || this.start > 2 * this.length)) this.moveTo(0);
    return removed;
  }

  private dropFront(count: number): void {
    for (let i = 0; i < count; i++) this.slots[this.start++] = undefined;
  }

  private prepend(items: readonly T[]): void {
    if (items.length > this.start) this.moveTo(items.length + (this.length >> 1));
    this.start -= items.length;
    items.forEach((item, i) => (this.slots[this.start + i] = item));
  }

  private moveTo(start: number): void {
    this.slots = new Array<T | undefined>(start).concat(this.slice());
    this.start = start;
  }
}
