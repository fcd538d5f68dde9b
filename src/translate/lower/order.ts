// Perl hands on a variable itself, and reads it only when it needs the value. So in `$n + next_n()` it sees what the
// call has made of `$n`, where JavaScript would see the old value.
import type { VariableSymbol } from '../../language/analyse/symbols';
import { isNothing, isOnly, Kind, mayBe, orUndefined, STRING } from '../../language/analyse/types';
import {
  arrow,
  binary,
  bind,
  call,
  conditional,
  core,
  isLiteral,
  isSimple,
  newBinding,
  UNDEFINED,
  variable,
} from '../print/build';
import type { Binding, Code, Declarator } from '../print/tree';
import type { Effect, Item, Lowering, Value } from './context';
import { insideClosure } from './flow';
import { annotationFor } from './type-nodes';

/** What `lower` gives, and what its code does. */
export function withEffects<T>(cx: Lowering, lower: () => T): [T, Effect[]] {
  const start = cx.effects.length;
  return [lower(), cx.effects.slice(start)];
}

export function mayWrite(cx: Lowering, effects: readonly Effect[], symbol: VariableSymbol): boolean {
  const writers = [...cx.facts.writers.of(symbol)].filter(
    (routine) => routine !== symbol.owner && routine.kind !== 'file',
  );
  const isShared = cx.facts.referenced.has(symbol);
  let reaching: ReadonlySet<unknown> | undefined;
  return effects.some((effect) => {
    if (effect.kind === 'write') return effect.symbol === symbol;
    if (effect.kind !== 'call') return isShared && effect.kind === 'change' && symbol.sigil !== '$';
    if (isShared || writers.length === 0) return isShared;
    return effect.callees.some((callee) => (reaching ??= cx.program.graph.reaching(writers)).has(callee));
  });
}

export const changesAnything = (effects: readonly Effect[]): boolean => effects.some(({ kind }) => kind !== 'look');

export interface Operands<T> {
  readonly values: T[];
  /** Puts around the code that uses the values whatever must be worked out before. */
  readonly wrap: (code: Code) => Code;
  readonly isReordered: boolean;
}

/** Lowers operands in turn. If one changes a variable that an earlier one is, all but such variables go first. */
export function inPerlOrder<T extends Item>(cx: Lowering, operands: readonly (() => T | T[])[]): Operands<T> {
  const values: T[] = [];
  const variables = new Set<VariableSymbol>();
  let isReordered = false;
  for (const lower of operands) {
    const [lowered, effects] = withEffects(cx, lower);
    if (changesAnything(effects)) isReordered ||= [...variables].some((symbol) => mayWrite(cx, effects, symbol));
    for (const value of Array.isArray(lowered) ? lowered : [lowered]) {
      values.push(value);
      if (value.reads) variables.add(value.reads);
    }
  }
  if (!isReordered) return { values, wrap: (code) => code, isReordered };
  const early: [Declarator & { target: Binding }, Code][] = [];
  const named = values.map((value) => {
    if (value.reads || isLiteral(value.code)) return value;
    early.push([{ target: newBinding('value'), type: value.isSpread ? undefined : annotationFor(value) }, value.code]);
    return { ...value, code: variable(early[early.length - 1][0].target), pairs: undefined };
  });
  const wrap = (code: Code): Code =>
    call(
      arrow(
        early.map(([binding]) => binding),
        code,
      ),
      ...early.map(([, value]) => value),
    );
  return { values: named, wrap, isReordered };
}

/** For a list that perl works out before the rest of an expression, and that `build` puts after it. */
export function workedOutFirst(
  list: Code,
  its: readonly Effect[],
  others: readonly Effect[],
  build: (list: Code) => Code,
): Code {
  return changesAnything(its) && changesAnything(others) ? bind(list, 'values', build) : build(list);
}

/** `bind` for a value. */
export function bindValue(value: Value, name: string, use: (named: Value) => Value): Value {
  let type = value.type;
  const code = bind(
    value.code,
    name,
    (named) => {
      const used = use({ code: named, type: value.type });
      type = used.type;
      return used.code;
    },
    annotationFor(value),
  );
  return { code, type };
}

/** A change of a string, such as `chomp`, that leaves `undef` and `''` as they are. */
export function unlessUndefined(old: Value, change: (text: Value) => Value): Value {
  if (!mayBe(old.type, Kind.undefined)) return isNothing(old.type) ? { ...change(old), type: old.type } : change(old);
  const isString = isOnly(old.type, Kind.string | Kind.undefined);
  const kept = (named: Value): Value => ({
    code: isString
      ? binary(named.code, '&&', change(named).code)
      : conditional(call(core('isDefined'), named.code), change(named).code, UNDEFINED),
    type: orUndefined(STRING),
  });
  return isSimple(old.code) ? kept(old) : bindValue(old, 'line', kept);
}

/** Lowers what will stand inside a function of its own, which may or may not be called. */
export function inClosure<T>(cx: Lowering, lower: () => T): T {
  const outer = cx.flow;
  cx.flow = insideClosure(outer);
  try {
    return cx.within({ closure: {} }, lower);
  } finally {
    cx.flow = {
      ...outer,
      matches: cx.flow.matches === outer.matches ? outer.matches : [...new Set([...outer.matches, ...cx.flow.matches])],
    };
  }
}
