import type { Pairs } from '../../hash/keys';
import { Admitted, admitterFor, type ItemType } from './item-type';
import { HashObject } from './objects';
import { strictPairs } from './pairs';

/** What `immhash(...)` returns. */
export class ImmutableHashObject<V = unknown> extends HashObject<V> {
  override is_mutable(): boolean {
    return false;
  }

  /** @internal */
  protected override isTiedInPerl(): boolean {
    return true;
  }
}

/** What `hash_of(type, ...)` returns. The type is that of the values, and the hashes that methods return have it too. */
export class TypedHashObject<V = unknown, Input = V> extends HashObject<V, Input> {
  readonly #valueType: ItemType<V, Input>;

  constructor(valueType: ItemType<V, Input>, pairs: Pairs<NoInfer<Input>> = []) {
    const admit = admitterFor(valueType);
    const list = strictPairs<unknown>(pairs, 'list assignment');
    super(list.map(([key, value]) => [key, pairs instanceof Admitted ? (value as V) : admit(value)]));
    this.#valueType = valueType;
  }

  override type(): ItemType<V, Input> {
    return this.#valueType;
  }

  override untyped(): HashObject<V> {
    return this.inOwnRuntime(() => new HashObject(this.export()));
  }

  protected override create(pairs: Pairs<unknown>): this {
    return new (this.constructor as new (type: unknown, pairs: Pairs<unknown>) => this)(this.#valueType, pairs);
  }

  protected override admit(value: Input): V {
    return admitterFor(this.#valueType)(value);
  }

  /** @internal */
  protected override isTiedInPerl(): boolean {
    return true;
  }
}

/** What `immhash_of(type, ...)` returns. */
export class ImmutableTypedHashObject<V = unknown, Input = V> extends TypedHashObject<V, Input> {
  override is_mutable(): boolean {
    return false;
  }
}
