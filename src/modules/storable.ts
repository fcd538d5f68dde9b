// Storable's `dclone`. Like the original it first reads all the data and then builds the copy, as the order of those
// steps decides what each draws from the rand bits.
import { isWide } from '../builtins/text';
import { perlClassOf, unwrap } from '../builtins/unwrap';
import { PerlHash } from '../hash/perl-hash';
import { bodyOf, controlsOf, preservingIterator, rewindIterator } from '../hash/xs';
import type { TieHandler } from '../hash/tie-handler';
import type { Alias } from '../idioms/aliases';
import { asObject } from '../idioms/objects/as-object';
import { tie, tied } from '../idioms/tied/tie';
import { coreModulesOf } from '../releases/core-modules';
import { currentRuntime } from '../runtime/ambient';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { Cell } from '../scalar/cell';
import { copyPattern } from '../scalar/patterns';
import { builtInKind, classNameOf, isPattern, isReference, referentOf, setClassName } from '../scalar/references';
import { recurse, type Recursion } from './recursion';

/** What has been read of a hash, an array or another object. */
interface Contents<Target = object> {
  readonly values: readonly unknown[];
  /** Readies an empty copy, and returns the way to put the copy of each value into it. */
  fill(target: Target): (index: number, value: unknown) => void;
}

/** Enough keys for the 4,096 buckets of Storable's table of classes. */
const CLASS_TABLE_KEYS = 2049;

/** `dclone($data)`: a deep copy, whose hashes have the order that perl's copies have. Iterators stay where they are. */
export function dclone<T extends object>(data: T): T {
  if (!isReference(data)) throw new TypeError('Not a reference');
  return thaw(data, freeze(data)) as T;
}

function freeze(data: object): Map<object, Contents> {
  const frozen = new Map<object, Contents>();
  const classes = new ClassTables(data instanceof PerlHash ? data.runtime : currentRuntime());
  const pending = [data];
  for (let next; (next = pending.pop());) {
    const value = referentOf(next);
    if (frozen.has(value)) continue;
    classes.add(perlClassOf(value));
    const contents = contentsOf(unwrap(value)?.data ?? value);
    frozen.set(value, contents);
    for (const inner of contents.values.filter(isReference).reverse()) pending.push(inner);
  }
  classes.close();
  return frozen;
}

function thaw(data: object, frozen: ReadonlyMap<object, Contents>): object {
  const copies = new Map<object, object>();

  function* copyOf(original: object): Recursion<object> {
    const viewed = referentOf(original);
    if (viewed !== original) return asObject((copies.get(viewed) ?? (yield copyOf(viewed))) as PerlHash);

    const [copy, target = copy] = unwrap(original)?.emptyCopy() ?? [emptyLike(original)];
    const className = classNameOf(original);
    if (className !== undefined) setClassName(copy, className);
    copies.set(original, copy);

    const contents = frozen.get(original)!;
    const put = contents.fill(target);
    for (const [index, value] of contents.values.entries()) {
      put(index, isReference(value) ? (copies.get(value) ?? (yield copyOf(value))) : value);
    }
    return copy;
  }

  return recurse(copyOf(data));
}

function emptyLike(original: object): object {
  const prototype = Object.getPrototypeOf(original) as object | null;
  if (original instanceof PerlHash) {
    const hash = new PerlHash(undefined, { runtime: original.runtime });
    return prototype === PerlHash.prototype ? hash : (Object.setPrototypeOf(hash, prototype) as object);
  }
  if (Array.isArray(original)) return [];
  if (builtInKind(original) === 'SCALAR') return new Cell(undefined);
  if (isPattern(original)) return copyPattern(original);
  return builtInKind(original) === 'Map' ? new Map() : (Object.create(prototype) as object);
}

function contentsOf(value: object): Contents {
  if (value instanceof PerlHash) {
    const handler = tied(value as PerlHash);
    const contents = handler === undefined ? hashContents(value as PerlHash) : tieContents(handler);
    return Object.getPrototypeOf(value) === PerlHash.prototype ? contents : withFields(contents, value);
  }
  if (Array.isArray(value)) return arrayContents(value);
  const kind = typeof value === 'function' ? 'CODE' : builtInKind(value);
  if (kind === 'SCALAR') return aliasContents(value as Alias<unknown>);
  if (kind === 'Map') return mapContents(value as Map<unknown, unknown>);
  if (kind === 'Object' || kind === 'RegExp') return propertiesOf(value);
  throw new TypeError(`Can't store ${kind} items`);
}

/** `store_hash`, and `retrieve_flag_hash`. The walk includes placeholders. */
function hashContents(hash: PerlHash<unknown>): Contents<PerlHash<unknown>> {
  preservingIterator(hash, 'dclone', () => rewindIterator(hash, 'dclone'));
  const { chains, max, mask = 0, placeholders, restricted } = hash.inspect();
  const keys = chains.flatMap((_, step) => chains[(step ^ mask) & max]);
  const own = controlsOf(hash, 'dclone');
  // Storable records a key's flags only for a restricted hash or one with a wide key. Any other hash's placeholders,
  // left from an earlier lock, become real keys.
  const hasKeyFlags = (): boolean => hash.runtime.keyEncoding === 'characters' && keys.some(isWide);
  const hidden = new Set(placeholders.length > 0 && (restricted || hasKeyFlags()) ? placeholders : []);

  return {
    values: keys.map((key) => hash.get(key)),
    fill(copy) {
      const controls = controlsOf(copy, 'dclone');
      if (keys.length > 0) bodyOf(copy, 'dclone').presize(keys.length + coreModulesOf(copy.runtime.release).spareKeys);
      return (index, value) => {
        const key = keys[index];
        copy.set(key, value);
        if (hidden.has(key)) {
          controls.restricted = true;
          copy.delete(key);
        } else if (restricted && own.isValueLocked(key)) {
          controls.setValueLocked(key, true);
        }
        controls.restricted = restricted && index === keys.length - 1;
      };
    },
  };
}

/** The copy of a tied hash is tied to a copy of the handler, which gets no calls. */
function tieContents(handler: TieHandler<unknown>): Contents<PerlHash<unknown>> {
  return { values: [handler], fill: (copy) => (_, value) => tie(copy, value as TieHandler<unknown>) };
}

function arrayContents(items: readonly unknown[]): Contents<unknown[]> {
  return { values: items, fill: (copy) => (_, value) => copy.push(value) };
}

function aliasContents({ value: held }: Alias<unknown>): Contents<Alias<unknown>> {
  return { values: [held], fill: (copy) => (_, value) => (copy.value = value) };
}

function mapContents(map: ReadonlyMap<unknown, unknown>): Contents<Map<unknown, unknown>> {
  const keys = [...map.keys()];
  return { values: [...map.values()], fill: (copy) => (index, value) => copy.set(keys[index], value) };
}

/** A subclass of PerlHash may have fields beside its pairs. Its getters, like PerlHash's own, are no fields. */
function withFields(pairs: Contents, hash: object): Contents {
  const names = Object.keys(hash).filter((name) => 'value' in Object.getOwnPropertyDescriptor(hash, name)!);
  const fields = propertiesOf(hash, names);
  const { length } = pairs.values;
  return {
    values: [...pairs.values, ...fields.values],
    fill(copy) {
      const [putPair, putField] = [pairs.fill(copy), fields.fill(copy)];
      return (index, value) => (index < length ? putPair(index, value) : putField(index - length, value));
    },
  };
}

function propertiesOf(object: object, names: readonly string[] = Object.keys(object)): Contents {
  return {
    values: names.map((name): unknown => Reflect.get(object, name)),
    // An assignment would call an inherited setter, such as that of '__proto__'.
    fill: (copy) => (index, value) =>
      Object.defineProperty(copy, names[index], { value, writable: true, enumerable: true, configurable: true }),
  };
}

/** The two hashes in which Storable notes each class that it meets. They matter only for what they draw. */
class ClassTables {
  private readonly hooks: PerlHash<true>;
  private readonly numbers: PerlHash<true>;

  constructor(runtime: PerlRuntime) {
    this.hooks = new PerlHash(undefined, { runtime });
    this.numbers = new PerlHash(undefined, { runtime });
  }

  add(className: string | undefined): void {
    // Mode 0 draws nothing, and is spared the large table.
    if (className === undefined || this.hooks.runtime.perturbKeys === 0) return;
    bodyOf(this.numbers, 'dclone').presize(CLASS_TABLE_KEYS);
    this.hooks.set(className, true);
    this.numbers.set(className, true);
  }

  close(): void {
    rewindIterator(this.numbers, 'dclone');
  }
}
