import type { Scalar } from './stringify';

/** A scalar variable that is shared: one that a reference points to, that has a `pos`, or that `local` replaces. */
export class Cell<V = Scalar> {
  /** Where the next `m//g` starts. Every assignment resets it. */
  pos: number | undefined = undefined;

  constructor(private held: V) {}

  get value(): V {
    return this.held;
  }

  set value(value: V) {
    this.held = value;
    this.pos = undefined;
  }

  /** What `ref` calls it. */
  get [Symbol.toStringTag](): string {
    return 'SCALAR';
  }
}
