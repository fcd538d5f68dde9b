// Assignment to one scalar, with or without an operator, and `++` and `--`.
import { isListTarget } from '../../language/analyse/contexts';
import { isSub, sigilOf } from '../../language/analyse/nodes';
import type { VariableSymbol } from '../../language/analyse/symbols';
import {
  INTEGER,
  isNothing,
  isOnly,
  Kind,
  mayBe,
  NATURAL,
  NUMBER,
  NUMERIC,
  release,
  STRING,
  type Type,
  whenDefined,
} from '../../language/analyse/types';
import type { Assignment, BinaryOperator, Expression, Increment, LogicalOperator } from '../../language/parse/syntax';
import {
  arrow,
  assign,
  binary,
  builtins,
  call,
  conditional,
  core,
  FALSE,
  isLiteral,
  isSimple,
  newBinding,
  number,
  perform,
  sequence,
  TRUE,
  UNDEFINED,
  variable,
} from '../print/build';
import type { Code, Line } from '../print/tree';
import { applyLogical } from './conditions';
import type { Effect, Lowering, Place, Result, Value, Want } from './context';
import { declareAhead, isDeclaredInPlace, isUnused, symbolsOf } from './declarations';
import { knowing, merge } from './flow';
import { assignGlob } from './handles';
import { assignList, declareList } from './list-assignments';
import { localize } from './locals';
import { declareOnce } from './once';
import { applyBinary, useBy } from './operators';
import { bindValue, changesAnything, inClosure, inPerlOrder, mayWrite, withEffects } from './order';
import { mayOverload, overloaded } from './overloads';
import { modifyNode, withPlace } from './places';
import { asNumber, asString, numberValue, numericType, toScalar, UNDEF_VALUE } from './values';
import { accept, isBoxed, scalarDeclarator, variablePlace } from './variables';
import { unfold } from '../print/build';
import { contains } from '../../language/analyse/nodes';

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
  const value = cx.scalar(node.value);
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
export function storing(place: Place, value: Value, want: Want): Value {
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
  const [value, right] = withEffects(cx, () => cx.scalar(source));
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

/** The right side of an operator on an element. Perl makes the element first, which shows if that side uses a hash. */
function afterElement(
  cx: Lowering,
  node: Expression,
  convert: (value: Value) => Value,
  isAlwaysDeferred: boolean = false,
): Value {
  if (isAlwaysDeferred || cx.facts.deferred.has(node)) {
    const value = inClosure(cx, () => convert(cx.scalar(node)));
    return { ...value, code: isLiteral(value.code) ? value.code : arrow([], value.code) };
  }
  const [value, effects] = withEffects(cx, () => convert(cx.scalar(node)));
  if (effects.some(({ kind }) => kind === 'call' || kind === 'change' || kind === 'look')) cx.facts.deferred.add(node);
  return value;
}

/** The library's operators on an element give a bigint if the element may hold one. */
const withBig = (type: Type, slot: Type): Type => ({
  kinds: type.kinds | (mayBe(slot, Kind.anything | Kind.big) ? Kind.big : 0),
});

function operateOnEntry(cx: Lowering, place: Place, operator: string, source: Expression): Value | undefined {
  const { entry, slot } = place;
  if (
    entry === undefined ||
    cx.pragmas.integer ||
    mayOverload(cx, `${operator}=`, { code: UNDEFINED, type: { kinds: Kind.anything } })
  )
    return undefined;
  const apply = (name: string, right: Value, type: Type): Value => {
    accept(cx, slot, type);
    cx.effects.push({ kind: 'change' });
    return { code: call(core(name), entry.hash, entry.key, right.code), type };
  };
  if (operator === '.') return apply('appendTo', afterElement(cx, source, asString), STRING);
  if (operator === '+') {
    const right = afterElement(cx, source, (value) =>
      mayBe(value.type, Kind.anything | Kind.big) || value.type.hash || value.type.array ? asNumber(value) : value,
    );
    const sum = apply('addTo', right, {
      kinds: numericType(slot.type).kinds | numericType(right.type).kinds | Kind.natural,
    });
    return { ...sum, type: withBig(sum.type, slot.type) };
  }
  if (operator !== '||' && operator !== '//') return undefined;
  const right = afterElement(cx, source, (value) => value, true);
  const { code } = apply(operator === '||' ? 'orAssign' : 'definedOrAssign', right, right.type);
  return { code, type: mayBe(right.type, Kind.undefined) ? slot.type : whenDefined(slot.type) };
}

function assignWithOperator(cx: Lowering, node: Assignment, operator: BinaryOperator | LogicalOperator): Value {
  const isLogical = operator === '&&' || operator === '||' || operator === '//';
  const change = (old: Value): Value => {
    if (isLogical) {
      const before = cx.flow;
      const right = cx.scalar(node.value);
      cx.flow = merge(before, cx.flow);
      return applyLogical(operator, old, right);
    }
    const { values, wrap } = inPerlOrder(cx, [() => old, () => cx.scalar(node.value, useBy(operator))]);
    const { code, type } = applyBinary(cx, operator, values[0], values[1], true);
    return { code: wrap(code), type };
  };
  const use = operator === '||' ? 'truth' : useBy(operator);
  const callsSub = !isLogical && contains(node.value, ({ kind }) => kind === 'call' || kind === 'methodCall', isSub);
  // The sub may change the element, which perl reads last.
  const readingLast = (place: Place): Value =>
    bindValue(cx.scalar(node.value), 'value', (right) =>
      place.modify((old) => applyBinary(cx, operator as BinaryOperator, old, right, true)),
    );
  if (node.target.kind !== 'hashElement') {
    const mayChange = callsSub && node.target.kind !== 'variable' && node.target.kind !== 'assignment';
    return mayChange ? withPlace(cx, node.target, readingLast) : modifyNode(cx, node.target, change, use);
  }
  const place = cx.place(node.target);
  return operateOnEntry(cx, place, operator, node.value) ?? place.modify(change);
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

function stepped(cx: Lowering, operator: '++' | '--', old: Value): Value {
  const plain = (value: Value): Value => {
    if (operator === '++' && mayBe(value.type, Kind.string | Kind.anything)) {
      return { code: call(builtins('incremented'), value.code), type: { kinds: NUMERIC | Kind.string } };
    }
    const { code, type } = asNumber(value);
    return {
      code: binary(code, operator[0], number(1)),
      type: { kinds: type.kinds | (operator === '++' ? NATURAL : INTEGER).kinds },
    };
  };
  return mayOverload(cx, operator, old) ? overloaded(old, operator, numberValue(1), plain) : plain(old);
}

const ENTRY_STEPS = { '++': ['increment', 'preIncrement'], '--': ['decrement', 'preDecrement'] };

export function lowerIncrement(cx: Lowering, { operator, isPrefix, operand }: Increment, want: Want): Value {
  const isOldValueWanted = !isPrefix && want !== 'void';
  const step = (old: Value): Value => stepped(cx, operator, old);
  // `$x++` gives 0 for `undef`, and `$x--` gives `undef`.
  const asResult = (old: Value): Value =>
    operator === '++' && mayBe(old.type, Kind.undefined) ? applyLogical('//', old, numberValue(0)) : old;
  const throughPlace = (place: Place): Value =>
    bindValue(place.read(), 'old', (old) => ({
      code: sequence(place.store(step(old)), asResult(old).code),
      type: asResult(old).type,
    }));

  if (
    operand.kind === 'hashElement' &&
    !mayOverload(cx, operator, { code: UNDEFINED, type: { kinds: Kind.anything } })
  ) {
    const { entry, slot } = cx.place(operand);
    slot.accept(mayBe(slot.type, Kind.string) ? NUMBER : operator === '++' ? NATURAL : INTEGER);
    cx.effects.push({ kind: 'change' });
    const code: Code = call(core(ENTRY_STEPS[operator][Number(isPrefix && want !== 'void')]), entry!.hash, entry!.key);
    return {
      code,
      type: operator === '--' && !isPrefix ? { kinds: slot.type.kinds | Kind.undefined } : whenDefined(slot.type),
    };
  }
  if (operand.kind !== 'variable')
    return isOldValueWanted ? withPlace(cx, operand, throughPlace) : modifyNode(cx, operand, step, 'number');
  const place = cx.place(operand);
  const old = place.read('number');
  if (place.target === undefined || !(isOnly(place.slot.type, NUMERIC) || isNothing(place.slot.type))) {
    return isOldValueWanted ? throughPlace(place) : place.modify(step, 'number');
  }
  const value = step(old);
  place.store(value);
  return {
    code: { kind: 'update', operator, isPrefix: isPrefix && want !== 'void', operand: place.target },
    type: isPrefix ? value.type : old.type,
  };
}
