// Second names for variables and elements, as `\`, `for` and `@_` make them.
import type { Alias } from '../../idioms/aliases';
import { perlComplains } from '../../idioms/messages';
import { extendTo } from '../../idioms/missing-elements';
import { Cell } from '../../scalar/cell';
import type { Scalar } from '../../scalar/stringify';
import { toIndex } from '../operators/integers';

/** A `my` variable that something refers to. */
export function cell(value?: Scalar): Alias<Scalar> {
  return new Cell(value);
}

class ArrayElement<T> implements Alias<T> {
  constructor(
    private readonly array: T[],
    private readonly index: number,
  ) {}

  get value(): T {
    return this.array[this.index];
  }

  set value(value: T) {
    this.array[this.index] = value;
  }

  get [Symbol.toStringTag](): string {
    return 'SCALAR';
  }
}

/** `\$array[index]`. It makes a missing element. It stays at its index if `shift` or `splice` move the elements. */
export function aliasAt<T>(array: T[], index: Scalar): Alias<T> {
  const given = toIndex(index);
  const position = given < 0 ? given + array.length : given;
  if (position < 0) throw new Error(perlComplains.nonCreatableElement(given));
  extendTo(array, position);
  if (array.length === position) array.push(undefined as T);
  return (
    (hasAliasedArguments ? argumentAliases.get(array)?.[position] : undefined) ?? new ArrayElement(array, position)
  );
}

/** `@array`, for a loop that changes its elements. */
export function aliasItems<T>(array: T[]): Alias<T>[] {
  const aliases = new Array<Alias<T>>(array.length);
  for (let index = 0; index < aliases.length; index++) aliases[index] = aliasAt(array, index);
  return aliases;
}

/** `$array[index] *= 2`, or any other operator. Returns the new value. */
export function updateAt<T>(array: T[], index: Scalar, change: (value: T) => NoInfer<T>): T {
  const given = toIndex(index);
  if (given >= 0 && given < array.length) return (array[given] = change(array[given]));
  const element = aliasAt(array, given);
  return (element.value = change(element.value));
}

const argumentAliases = /* @__PURE__ */ new WeakMap<unknown[], Alias<never>[]>();

/** An `@_` whose elements are these variables, for a sub that writes to `$_[0]`. */
export function aliasArguments(aliases: Alias<Scalar>[]): Scalar[] {
  const splice = (start: number, count: number, ...values: Scalar[]): Scalar[] =>
    aliases.splice(start, count, ...values.map(cell)).map(({ value }) => value);
  // These move the elements, where the array's own methods would write one element's value into another.
  const movers: Record<string, unknown> = {
    shift: () => splice(0, 1)[0],
    unshift: (...values: Scalar[]) => aliases.unshift(...values.map(cell)),
    splice,
  };
  const isIndex = (key: string | symbol): boolean => typeof key === 'string' && /^\d+$/.test(key);
  const args = new Proxy<unknown[]>(aliases, {
    get(target, key): unknown {
      if (isIndex(key)) return aliases[Number(key)]?.value;
      return typeof key === 'string' && Object.hasOwn(movers, key) ? movers[key] : Reflect.get(target, key);
    },
    set(target, key, value: Scalar): boolean {
      if (!isIndex(key)) return Reflect.set(target, key, value);
      (aliases[Number(key)] ??= cell()).value = value;
      return true;
    },
  }) as Scalar[];
  argumentAliases.set(args, aliases as Alias<never>[]);
  hasAliasedArguments = true;
  return args;
}

/** Spares every method call of most programs a lookup. */
let hasAliasedArguments = false;

/** The `@_` of a method. */
export function withInvocant(invocant: Scalar, args: Scalar[]): Scalar[] {
  const aliases = hasAliasedArguments ? argumentAliases.get(args) : undefined;
  if (aliases !== undefined) return aliasArguments([cell(invocant), ...aliases]);
  // A spread would grow the array after its first item.
  const all = new Array<Scalar>(args.length + 1);
  all[0] = invocant;
  for (let i = 0; i < args.length; i++) all[i + 1] = args[i];
  return all;
}
