// What stands in for a Type::Tiny type: a Standard Schema (standardschema.dev), or a function.
import { isThenable } from '../../runtime/promises';
import { displayKey, printable } from '../../scalar/quote';
import { toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A result whose `issues` is false in any way is a success. */
type Verdict<T> = { readonly value: T; readonly issues?: undefined | null } | { readonly issues: readonly Issue[] };

/** As much of Standard Schema, version 1, as is used here. */
interface Schema<T, Input> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => Verdict<unknown> | Promise<Verdict<unknown>>;
    readonly types?: { readonly input: Input; readonly output: T } | undefined;
  };
}

/** A Standard Schema that turns an `Input` into a `T`, a type guard, or a plain test. */
export type ItemType<T = unknown, Input = T> =
  Schema<T, Input> | ((value: unknown) => value is T) | ((value: unknown) => boolean);

/** Checks a value, and returns what is to be stored for it. */
type Admit<T> = (value: unknown) => T;

export function admitterFor<T, Input>(type: ItemType<T, Input>): Admit<T> {
  // Some libraries' schemas are functions too.
  if (Object(type) === type && '~standard' in type) {
    return (value) => {
      const verdict = synchronous(type['~standard'].validate(value));
      if (!verdict.issues) return verdict.value as T;
      const reasons = Array.from(verdict.issues, reasonFor).join('; ');
      throw new TypeError(`${refusalOf(value)}: ${printable(reasons)}`, { cause: verdict.issues });
    };
  }
  if (typeof type !== 'function') {
    throw new TypeError('Expected a type: a Standard Schema, such as one from Zod or Valibot, or a type guard');
  }
  return (value) => {
    if (isTrue(synchronous(type(value)))) return value as T;
    throw new TypeError(refusalOf(value) + (type.name ? ` "${type.name}"` : ''));
  };
}

/**
 * Entries on their way from a collection into another of its type. They are not checked again, as a schema that
 * transforms might refuse its own output or change it once more.
 */
export class Admitted<Entry> implements Iterable<Entry> {
  constructor(private readonly entries: readonly Entry[]) {}

  [Symbol.iterator](): Iterator<Entry> {
    return this.entries.values();
  }
}

function synchronous<Result>(result: Result | Promise<Result>): Result {
  if (!isThenable(result)) return result;
  // Nobody will wait for it, so its failure must not end the process.
  result.then(undefined, () => {});
  throw new TypeError('A type must check its values synchronously, and this one returned a promise');
}

/** The message, after the way to the part of the value that it is about, as in `servers[0].port: Too big`. */
function reasonFor({ message, path }: Issue): string {
  const steps = Array.from(path ?? [], (segment) => {
    const key = typeof segment === 'object' && segment !== null ? segment.key : segment;
    return typeof key === 'string' ? `.${displayKey(key)}` : `[${String(key)}]`;
  });
  return steps.length === 0 ? message : `${steps.join('').replace(/^\./, '')}: ${message}`;
}

function refusalOf(value: unknown): string {
  const subject = !isDefined(value)
    ? 'Undef'
    : Object(value) === value
      ? `Reference ${toPerlString(value)}`
      : `Value "${printable(toPerlString(value))}"`;
  return `${subject} did not pass type constraint`;
}
