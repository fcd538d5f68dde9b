// The one convention by which a port calls a sub that it cannot see: a method, a code reference, a sub by name.
import type { Scalar } from '../../scalar/stringify';

/** What the caller wants, as `wantarray` tells it. */
export type Context = 'list' | 'scalar' | 'void';

/** A sub in the general form. It returns one value as it is, and any other number of values through `list`. */
export type Sub = (args: Scalar[], context: Context) => Scalar;

/** A class of its own, because a plain array is one value: a reference. */
class ReturnedList {
  constructor(
    readonly items: Scalar[],
    readonly inScalarContext: Scalar,
  ) {}
}

/** `return (...)` in a `Sub`. A caller in scalar context gets the last item. The array becomes the caller's. */
export function list(items: Scalar[] = []): Scalar {
  return new ReturnedList(items, items.length > 0 ? items[items.length - 1] : undefined);
}

/** `return @items` in a `Sub`. A caller in scalar context gets their number. */
export function listOrCount(items: Scalar[]): Scalar {
  return new ReturnedList(items, items.length);
}

/** What a `Sub` returned, for a caller in list context. */
export function asList(result: Scalar): Scalar[] {
  return result instanceof ReturnedList ? result.items : [result];
}

/** What a `Sub` returned, as the caller's context takes it. A list stays wrapped, to be returned again. */
export function inContext(result: Scalar, context: Context): Scalar {
  return context !== 'list' && result instanceof ReturnedList ? result.inScalarContext : result;
}

/** `wantarray`, where a sub tells all three contexts apart. */
export function wantarray(context: Context): number | undefined {
  return context === 'void' ? undefined : Number(context === 'list');
}
