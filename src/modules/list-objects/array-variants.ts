import { checkedList } from '../../scalar/list';
import { Admitted, admitterFor, type ItemType } from './item-type';
import { ArrayObject } from './objects';

/** What `immarray(...)` returns. */
export class ImmutableArrayObject<T = unknown> extends ArrayObject<T> {
  override is_mutable(): boolean {
    return false;
  }
}

/** What `array_of(type, ...)` returns. The arrays that its methods return have its type too. */
export class TypedArrayObject<T = unknown, Input = T> extends ArrayObject<T, Input> {
  readonly #itemType: ItemType<T, Input>;

  constructor(itemType: ItemType<T, Input>, items: Iterable<NoInfer<Input>> = []) {
    const admit = admitterFor(itemType);
    // An `undefined` may be padding, or from past the end, and so never have been checked.
    const isAdmitted = (item: unknown): item is T => items instanceof Admitted && item !== undefined;
    super(Array.from(checkedList(items, `new ${new.target.name}`), (item) => (isAdmitted(item) ? item : admit(item))));
    this.#itemType = itemType;
  }

  override type(): ItemType<T, Input> {
    return this.#itemType;
  }

  override untyped(): ArrayObject<T> {
    return new ArrayObject(this);
  }

  protected override create(items: Iterable<unknown>): this {
    return new (this.constructor as new (type: unknown, items: Iterable<unknown>) => this)(this.#itemType, items);
  }

  protected override admit(item: Input): T {
    return admitterFor(this.#itemType)(item);
  }
}

/** What `immarray_of(type, ...)` returns. */
export class ImmutableTypedArrayObject<T = unknown, Input = T> extends TypedArrayObject<T, Input> {
  override is_mutable(): boolean {
    return false;
  }
}
