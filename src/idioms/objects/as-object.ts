import type { PerlHash } from '../../hash/perl-hash';
import { isTied } from '../../hash/tied-body';
import { bodyOf, checkedHash } from '../../hash/xs';
import { addView } from '../../scalar/references';
import { toPerlString } from '../../scalar/stringify';

/** What `await` and `JSON.stringify` read from any object. That must not count as reading a disallowed key. */
const PROBES = new Set(['then', 'toJSON']);

const views = new WeakMap<PerlHash<unknown>, object>();

/**
 * `$h->{key}` as property access: a live view of the hash, whose keys come in Perl's order.
 * It inherits nothing, so `__proto__` and `constructor` are keys like any other.
 */
export function asObject<V>(hash: PerlHash<V>): Record<string, V> {
  if (!views.has(checkedHash(hash, 'asObject'))) {
    // A proxy may report any keys for as long as its target is extensible and has no fixed ones.
    // Node prints the target without asking the traps, hence the hook.
    const target = { [Symbol.for('nodejs.util.inspect.custom')]: () => hash };
    const view = new Proxy(target, trapsFor(hash));
    views.set(hash, view);
    addView(view, hash);
  }
  return views.get(hash) as Record<string, V>;
}

function trapsFor<V>(hash: PerlHash<V>): ProxyHandler<object> {
  const has = (key: string | symbol): key is string => typeof key === 'string' && hash.exists(key);

  return {
    get(_target, key) {
      if (typeof key === 'symbol') return key === Symbol.toPrimitive ? () => toPerlString(hash) : undefined;
      return PROBES.has(key) && !hash.exists(key) ? undefined : hash.get(key);
    },
    set(_target, key, value: V) {
      hash.set(toPerlString(key), value);
      return true;
    },
    has: (_target, key) => has(key),
    deleteProperty(_target, key) {
      if (typeof key === 'string') hash.delete(key);
      return true;
    },
    ownKeys: () => hash.keys(),
    getOwnPropertyDescriptor(_target, key) {
      if (!has(key)) return undefined;
      // Listing the keys asks for every descriptor, which must not FETCH.
      const access = isTied(bodyOf(hash, 'asObject'))
        ? { get: () => hash.get(key), set: (value: V) => hash.set(key, value) }
        : { value: hash.get(key), writable: true };
      return { ...access, enumerable: true, configurable: true };
    },
    defineProperty(_target, key, descriptor) {
      const { writable, enumerable, configurable } = descriptor;
      if (!('value' in descriptor) || [writable, enumerable, configurable].includes(false)) {
        throw new TypeError('A hash holds only plain values, without accessors or attributes. Assign to the property');
      }
      hash.set(toPerlString(key), descriptor.value as V);
      return true;
    },
    getPrototypeOf: () => null,
    setPrototypeOf: (_target, prototype) => prototype === null,
    preventExtensions() {
      throw new TypeError('A view of a hash cannot be frozen or sealed. Use lock_hash from perlhash/hash-util');
    },
  };
}
