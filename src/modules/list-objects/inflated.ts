import { consoleStandIn } from '../../hash/interop/display';
import { ENTRIES } from '../../hash/interop/visible-contents';
import type { Pair, Pairs } from '../../hash/keys';
import { PerlHash } from '../../hash/perl-hash';
import { bodyOf } from '../../hash/xs';
import { withRuntime } from '../../runtime/ambient';
import { printable } from '../../scalar/quote';
import { UNWRAP, type Unwrapped } from '../../builtins/unwrap';
import { strictPairs } from './pairs';

/** What `await` and test runners probe for. Any other unknown name is taken for a mistyped accessor. */
const PROBES = new Set(['then', 'asymmetricMatch', 'hasAttribute']);

/** As a method, it lets a hash of numbers pass for a hash of anything. */
interface Accessor<V> {
  access(...value: [] | [V]): V;
}

/** An object with a getter method for each key. */
export type Inflated<V> = InflatedHash<V> & { readonly [key: string]: () => V };

/** An object with a method for each key, which sets the value when it is given one. */
export type InflatedRW<V> = InflatedRWHash<V> & { readonly [key: string]: Accessor<V>['access'] };

/** List::Objects::WithUtils::Hash::Inflated: what `inflate()` returns. */
export class InflatedHash<V = unknown> {
  /** @internal */
  readonly [ENTRIES]: PerlHash<V>;

  constructor(pairs: Pairs<V> = []) {
    this[ENTRIES] = new PerlHash(strictPairs(pairs, 'anonymous hash ({})'));
    // Perl's AUTOLOAD.
    return new Proxy(this, {
      get: (target, name, receiver): unknown => {
        if (typeof name === 'symbol' || !isAutoloaded(target, name)) return Reflect.get(target, name, receiver);
        return (...values: V[]) => access(target, name, values);
      },
    });
  }

  /** The pairs. */
  DEFLATE(): Pair<V>[] {
    return this[ENTRIES].entries();
  }

  /** The method of that name, bound to this object, if there is one. */
  can(name: string): ((...values: unknown[]) => unknown) | undefined {
    if (!isMethod(this, name) && !this[ENTRIES].exists(name)) return undefined;
    return (Reflect.get(this, name) as (...values: unknown[]) => unknown).bind(this);
  }

  toJSON(key?: string): Record<string, V> {
    return this[ENTRIES].toJSON(key);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return consoleStandIn(this, bodyOf(this[ENTRIES], 'inflate').snapshot('glance'));
  }

  /** @internal */
  [UNWRAP](): Unwrapped<PerlHash<V>> {
    const emptyCopy = (): [InflatedHash<V>, PerlHash<V>] => {
      // A key may be named `constructor`.
      const Class = (Object.getPrototypeOf(this) as object).constructor as new () => InflatedHash<V>;
      const copy = withRuntime(this[ENTRIES].runtime, () => [new Class()])[0];
      return [copy, copy[ENTRIES]];
    };
    const className = `List::Objects::WithUtils::Hash::Inflated${this instanceof InflatedRWHash ? '::RW' : ''}`;
    return { className, data: this[ENTRIES], emptyCopy };
  }
}

/** List::Objects::WithUtils::Hash::Inflated::RW: what `inflate({ rw: true })` returns. */
export class InflatedRWHash<V = unknown> extends InflatedHash<V> {}

/** Methods win over keys, as in Perl, but not those that every JavaScript object has. */
function isMethod(object: object, name: string): boolean {
  return name in object && !(name in Object.prototype);
}

function isAutoloaded(object: InflatedHash, name: string): boolean {
  return object[ENTRIES].exists(name) ? !isMethod(object, name) : !(name in object) && !PROBES.has(name);
}

function access<V>(object: InflatedHash<V>, name: string, values: readonly V[]): V | undefined {
  const fields = object[ENTRIES];
  if (!fields.exists(name)) throw new TypeError(`Can't locate object method '${printable(name)}'`);
  if (values.length > 0) {
    if (!(object instanceof InflatedRWHash)) throw new TypeError(`Accessor '${printable(name)}' is read-only`);
    if (values.length > 1) throw new TypeError(`Multiple arguments passed to setter '${printable(name)}'`);
    fields.set(name, values[0]);
  }
  return fields.get(name);
}
