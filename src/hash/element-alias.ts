import { perlSays } from '../runtime/messages';
import type { HashBody } from './body';

/**
 * The scalar (`SV`) that holds an element's value. A table stores bare values, and makes one of these only for an
 * element that is aliased, localized or locked. It outlives its element, and then keeps the value itself.
 */
export class ElementAlias<V> {
  /** `SvREADONLY` */
  locked = false;

  private attached = true;
  private keptValue: V | undefined = undefined;

  constructor(
    private readonly body: HashBody<V>,
    private readonly key: string,
  ) {}

  get value(): V {
    return (this.attached ? this.body.fetch(this.key) : this.keptValue) as V;
  }

  set value(value: V) {
    if (this.attached) this.body.store(this.key, value);
    else if (this.locked) throw new Error(perlSays.readOnly);
    else this.keptValue = value;
  }

  /** What `ref` calls it. */
  get [Symbol.toStringTag](): string {
    return 'SCALAR';
  }

  /** To be called just before the element leaves its hash. */
  detach(): void {
    this.keptValue = this.value;
    this.attached = false;
  }

  /** To be called once the element is back. */
  attach(): void {
    this.keptValue = undefined;
    this.attached = true;
  }
}
