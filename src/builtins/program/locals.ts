// What has a value only until a block is left: `local`, and the variable of a loop that other subs can see.
import type { Alias } from '../../idioms/aliases';
import { type Local, openScope } from '../../idioms/local';
import { Cell } from '../../scalar/cell';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { globNamed, PackageScalar } from './packages';

/** The `local`s of one block. Call `restore` in its `finally`. */
export interface Locals extends Local {
  /** `local $name = value`, for a package's scalar or an alias of an element. */
  scalar(variable: Alias<Scalar>, value?: Scalar): void;
  /** `local $/ = value`, or any other variable that is a property. */
  property<Owner, Key extends keyof Owner>(owner: Owner, key: Key, value: Owner[Key]): void;
  /** `local @name = items` */
  array<T>(array: T[], items?: readonly NoInfer<T>[]): void;
  /** `local *name` */
  glob(name: Scalar, current?: string): void;
  restore(): void;
}

function refill<T>(array: T[], items: readonly T[]): void {
  array.length = 0;
  for (const item of items) array.push(item);
}

/** Opens the scope of a block's `local`s. Unlike `localScope`, it lets `break` and `return` cross the block. */
export function locals(): Locals {
  const { local, onEnd, end } = openScope();

  function property<Owner, Key extends keyof Owner>(owner: Owner, key: Key, value: Owner[Key]): void {
    const outer = owner[key];
    onEnd(() => (owner[key] = outer));
    owner[key] = value;
  }

  function scalar(variable: Alias<Scalar>, value?: Scalar): void {
    if (variable instanceof PackageScalar) property(variable, 'target', new Cell(value));
    else property(variable, 'value', value);
  }

  function array<T>(variable: T[], items: readonly T[] = []): void {
    const outer = [...variable];
    onEnd(() => refill(variable, outer));
    refill(variable, [...items]);
  }

  function glob(name: Scalar, current?: string): void {
    const entry = globNamed(toPerlString(name), current);
    scalar((entry.scalar ??= new PackageScalar()));
    for (const slot of ['array', 'hash', 'sub', 'handle'] as const) property(entry, slot, undefined);
  }

  return Object.assign(local, { scalar, property, array, glob, restore: end });
}

/** `for $name (...)`: makes the package's scalar each of the items in turn, and what it was before at the end. */
export function* bindEach(variable: Alias<Scalar>, items: Iterable<Alias<Scalar>>): Generator<Alias<Scalar>, void> {
  if (!(variable instanceof PackageScalar)) throw new TypeError('bindEach takes `topic` or a result of scalarNamed');
  const outer = variable.target;
  try {
    for (const item of items) yield (variable.target = item instanceof PackageScalar ? item.target : item);
  } finally {
    variable.target = outer;
  }
}
