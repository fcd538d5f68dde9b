// Assignment to one scalar.
import { isListTarget } from '../../../language/analyse/contexts';
import { contains, isVariable, sigilOf } from '../../../language/analyse/nodes';
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { Kind, mayBe, release } from '../../../language/analyse/types';
import type { Assignment, Expression } from '../../../language/parse/syntax';
import {
  assign,
  conditional,
  FALSE,
  isLiteral,
  isSimple,
  newBinding,
  perform,
  sequence,
  TRUE,
  UNDEFINED,
  unfold,
  variable,
} from '../../print/build';
import type { Line } from '../../print/tree';
import type { Effect, Lowering, Place, Result, Value, Want } from '../context';
import { knowing } from '../flow';
import { bindValue, changesAnything, mayWrite, withEffects } from '../order';
import { asBoolean, toScalar, truthOf, UNDEF_VALUE } from '../values';
import { declareAhead, isDeclaredInPlace, isUnused, symbolsOf } from '../variables/declarations';
import { assignGlob } from '../variables/handles';
import { declareOnce } from '../variables/once';
import { accept, isBoxed, scalarDeclarator, variablePlace } from '../variables/variables';
import { assignList } from './list-assignments';
import { declareList } from './list-declarations';
import { localize } from './locals';
import { assignWithOperator } from './updates';

/** The right side of an assignment. A variable that is only ever tested gets `true` or `false`. */
function valueFor(cx: Lowering, symbol: VariableSymbol | undefined, source: Expression): Value {
  const value = cx.scalar(source);
  const isTruthEnough =
    symbol !== undefined && cx.settings.plain && cx.program.isFlag(symbol) && cx.program.uses.overloaded.size === 0;
  return isTruthEnough ? asBoolean(truthOf(value)) : value;
}

/** `my $x = ...;` as a statement. Gives nothing where the variables have to be declared apart from their values. */
export function lowerDeclaring(cx: Lowering, node: Assignment): Line[] | undefined {
  const { target } = node;
  if (target.kind !== 'declaration' || node.operator !== undefined) return undefined;
  const symbols = symbolsOf(cx, target);
  if (!symbols.every((symbol) => symbol === undefined || isDeclaredInPlace(cx, symbol))) return undefined;
  if (symbols.every((symbol) => symbol === undefined || isUnused(cx, symbol))) {
    const [items, effects] = withEffects(cx, () =>
      isListTarget(target) ? cx.list([node.value]) : [cx.scalar(node.value)],
    );
    const doesNothing =
      effects.length === 0 &&
      !contains(node.value, ({ kind }) => ['match', 'binary', 'sub', 'hashElement', 'dereference'].includes(kind));
    return doesNothing ? [] : items.flatMap(({ code }) => perform(code));
  }
  if (isListTarget(target))
    return declareList(
      cx,
      node,
      symbols.map((symbol) => (symbol && isUnused(cx, symbol) && symbol.sigil === '$' ? undefined : symbol)),
    );
  const value = valueFor(cx, symbols[0], node.value);
  const declarator = scalarDeclarator(cx, symbols[0]!, {
    ...value,
    type: mayBe(value.type, Kind.string) ? { kinds: value.type.kinds | cx.encodings } : value.type,
  });
  return unfold(declarator.value!, (code) => [{ kind: 'declare', ...declarator, value: code }]);
}

/** Whether JavaScript, which works out the left side first, could get another result than perl. */
function mustGoFirst(cx: Lowering, target: Expression, left: readonly Effect[], right: readonly Effect[]): boolean {
  if (!target.kind.endsWith('Element') && target.kind !== 'dereference') return false;
  const makesContainer = left.filter(({ kind }) => kind === 'change').length > (target.kind === 'arrayElement' ? 1 : 0);
  if (
    (makesContainer && right.length > 0) ||
    (left.some(({ kind }) => kind === 'call' || kind === 'outside') && changesAnything(right))
  )
    return true;
  if (!changesAnything(right)) return false;
  return contains(target, (node) => {
    if (node.kind !== 'variable' || node.sigil === '&') return false;
    const isTheContainer = node === (target.kind === 'hashElement' ? target.hash : undefined);
    return !isTheContainer && mayWrite(cx, right, cx.program.names.resolve(node));
  });
}

/** Stores a value, as an expression that has that value. */
function storing(place: Place, value: Value, want: Want): Value {
  if (want === 'void' || place.target) return { code: place.store(value), type: value.type };
  const store = (named: Value): Value => ({ code: sequence(place.store(named), named.code), type: value.type });
  return isSimple(value.code) ? store(value) : bindValue(value, 'value', store);
}

/** `my $x = ...` inside an expression. The assignment is the declaration's own, and no later change. */
function initialize(cx: Lowering, symbol: VariableSymbol, value: Value): Value {
  const place = variablePlace(cx, symbol);
  if (!isDeclaredInPlace(cx, symbol) || isBoxed(cx, symbol)) return storing(place, value, 'scalar');
  accept(cx, place.slot, value.type);
  cx.flow = knowing(cx.flow, 'assigned', symbol);
  return { code: assign(place.target!, value.code), type: value.type };
}

function assignScalar(cx: Lowering, { target, value: source }: Assignment, want: Want): Value {
  const [value, right] = withEffects(cx, () =>
    valueFor(
      cx,
      isVariable(target, '$')
        ? cx.program.names.resolve(target)
        : target.kind === 'declaration'
          ? symbolsOf(cx, target)[0]
          : undefined,
      source,
    ),
  );
  if (target.kind === 'declaration') {
    declareAhead(cx, target);
    return initialize(cx, symbolsOf(cx, target)[0]!, value);
  }
  const [place, left] = withEffects(cx, () => cx.place(target));
  if (isLiteral(value.code) || !mustGoFirst(cx, target, left, right)) return storing(place, value, want);
  return bindValue(value, 'value', (named) => storing(place, named, want));
}

/** `state $x = ...`, whose right side is worked out once. */
function assignState(cx: Lowering, node: Assignment, assignNow: () => Result): Value {
  const isSet = cx.facts.binding(node, () => newBinding('isSet'));
  declareOnce(cx, node, () => ({ target: isSet, value: FALSE }));
  const before = cx.flow;
  const { code } = toScalar(assignNow());
  cx.flow = before;
  return {
    code: conditional(variable(isSet), UNDEFINED, sequence(assign(variable(isSet), TRUE), code)),
    type: UNDEF_VALUE.type,
  };
}

export function lowerAssignment(cx: Lowering, node: Assignment, want: Want): Result {
  const { target, operator } = node;
  if (operator !== undefined && !(operator === 'x' && sigilOf(target) === '@'))
    return assignWithOperator(cx, node, operator);
  if (target.kind === 'local') return localize(cx, target, node, want);
  if (sigilOf(target) === '*') {
    const value = cx.scalar(node.value);
    release(value.type);
    return assignGlob(cx, target, value);
  }
  const assignNow = (): Result => (isListTarget(target) ? assignList(cx, node, want) : assignScalar(cx, node, want));
  return target.kind === 'declaration' && target.declarator === 'state'
    ? assignState(cx, node, assignNow)
    : assignNow();
}
