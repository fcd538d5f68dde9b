// What perl knows of a reference and JavaScript does not: its address, and the class that it is blessed into.
import { addressSpaceOf } from '../runtime/addresses';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { currentScope } from '../runtime/scope';
import { Dual } from './dual';
import { overloading } from './overloading';
import { patternToString } from './patterns';

const classNames = new WeakMap<object, string>();
/** Made on first need, which spares most programs a lookup for each method call. */
let viewed: WeakMap<object, object> | undefined;

export function isReference(value: unknown): value is object {
  return (typeof value === 'object' && value !== null && !(value instanceof Dual)) || typeof value === 'function';
}

/** `'Map'`, `'RegExp'`, `'Object'` and so on. Unlike `instanceof`, it also knows objects from another realm. */
export function builtInKind(value: unknown): string {
  return tagOf(value).slice('[object '.length, -1);
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

export function isPattern(value: unknown): value is RegExp {
  return tagOf(value) === '[object RegExp]';
}

/** Makes `view` a second reference to `target`, with its address and its class. `asObject` makes such views. */
export function addView(view: object, target: object): void {
  (viewed ??= new WeakMap()).set(view, target);
}

/** What a reference refers to: the target of a view, and otherwise the object itself. */
export function referentOf(reference: object): object {
  return viewed?.get(reference) ?? reference;
}

/** `sv_bless` */
export function setClassName(reference: object, className: string): void {
  classNames.set(referentOf(reference), className);
}

/** `Scalar::Util::blessed` */
export function classNameOf(reference: object): string | undefined {
  return classNames.get(referentOf(reference));
}

/** `Scalar::Util::reftype`. The `Symbol.toStringTag` of an alias is `SCALAR`, and that of a file handle is `GLOB`. */
export function referenceType(reference: object): 'HASH' | 'ARRAY' | 'CODE' | 'SCALAR' | 'REF' | 'GLOB' {
  if (typeof reference === 'function') return 'CODE';
  if (Array.isArray(reference)) return 'ARRAY';
  const kind = (reference as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (kind !== 'SCALAR') return kind === 'GLOB' ? kind : 'HASH';
  return isReference((reference as { value: unknown }).value) ? 'REF' : 'SCALAR';
}

/** `Scalar::Util::refaddr`. A reference that has no address yet gets it from `runtime`, by default the ambient one. */
export function addressOf(reference: object, runtime: PerlRuntime | undefined = currentScope().runtime): number {
  return addressSpaceOf(runtime).addressOf(referentOf(reference));
}

/** `"$reference"` */
export function referenceToString(reference: object, runtime?: PerlRuntime): string {
  if (reference instanceof Dual) return reference.text;
  return overloading.conversions?.toText(reference) ?? describeReference(reference, runtime);
}

/** `overload::StrVal`: `HASH(0x...)`, or `Class=HASH(0x...)` once it is blessed. A pattern is `(?^:...)`. */
export function describeReference(reference: object, runtime?: PerlRuntime): string {
  if (isPattern(reference)) return patternToString(reference);
  const className = classNameOf(reference);
  const name = `${referenceType(reference)}(0x${addressOf(reference, runtime).toString(16)})`;
  return className === undefined ? name : `${className}=${name}`;
}
