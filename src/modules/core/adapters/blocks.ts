// Calls a script's code reference as a module calls its block: with `$_`, or with `$a` and `$b`.
import { call } from '../../../builtins/program/calls';
import { locals } from '../../../builtins/program/locals';
import { scalarNamed } from '../../../builtins/program/packages';
import type { Context } from '../../../builtins/program/subs';
import { topic } from '../../../builtins/program/topic';
import type { Pair } from '../../../hash/keys';
import type { Scalar } from '../../../scalar/stringify';

export function withTopic<Result>(item: Scalar, action: () => Result): Result {
  const local = locals();
  try {
    local.scalar(topic, item);
    return action();
  } finally {
    local.restore();
  }
}

/** The item is `$_` and the argument. */
export function callWithTopic(code: Scalar, item: Scalar, context?: Context): Scalar {
  return withTopic(item, () => call(code, [item], context));
}

/** The two are `$main::a` and `$main::b`, and the arguments. */
export function callWithPair(code: Scalar, a: Scalar, b: Scalar, context?: Context): Scalar {
  const local = locals();
  try {
    local.scalar(scalarNamed('a'), a);
    local.scalar(scalarNamed('b'), b);
    return call(code, [a, b], context);
  } finally {
    local.restore();
  }
}

/** A key/value list as Perl has it. A value that is an array stays one value. */
export function flatPairs(pairs: readonly Pair<unknown>[]): Scalar[] {
  return pairs.flat() as Scalar[];
}
