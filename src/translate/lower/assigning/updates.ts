// `+=` and its like, `++` and `--`.
import { contains, isSub } from '../../../language/analyse/nodes';
import {
  INTEGER,
  isNothing,
  isOnly,
  Kind,
  mayBe,
  NATURAL,
  NUMBER,
  NUMERIC,
  STRING,
  type Type,
  whenDefined,
} from '../../../language/analyse/types';
import type {
  Assignment,
  BinaryOperator,
  Expression,
  Increment,
  LogicalOperator,
} from '../../../language/parse/syntax';
import { arrow, binary, builtins, call, core, isLiteral, number, sequence, UNDEFINED } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Place, Value, Want } from '../context';
import { applyLogical } from '../expressions/conditions';
import { applyBinary, useBy } from '../expressions/operators';
import { mayOverload, overloaded } from '../expressions/overloads';
import { merge } from '../flow';
import { bindValue, inClosure, inPerlOrder, withEffects } from '../order';
import { asNumber, asString, numberValue, numericType } from '../values';
import { modifyNode, withPlace } from '../variables/places';
import { accept } from '../variables/variables';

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

export function assignWithOperator(cx: Lowering, node: Assignment, operator: BinaryOperator | LogicalOperator): Value {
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
