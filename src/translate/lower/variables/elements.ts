// The elements of hashes and arrays, to read and to assign to.
import { isVariable } from '../../../language/analyse/nodes';
import {
  isNothing,
  isOnly,
  Kind,
  mayBe,
  orUndefined,
  SCALAR,
  type Slot,
  type Type,
  UNDEF,
  WHOLE,
} from '../../../language/analyse/types';
import type { ArrayElement, HashElement, Referent } from '../../../language/parse/syntax';
import { arrow, builtins, call, core, index, method, newBinding, sequence, string, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Container, Lowering, Place, Value } from '../context';
import { inClosure } from '../order';
import { classHolding } from './classes';
import { containerOf, isPlace, keyOf } from './containers';
import { slotAt, typeAt } from './records';
import { accept } from './variables';

/** `$row->{name}` as `row?.get('name')`, if nothing could ever see the hash that perl would put into `$row`. */
function optionalContainer(cx: Lowering, node: Referent): Container | undefined {
  if (node.kind !== 'dereference' || !isVariable(node.reference, '$') || !isPlace(node.reference)) return undefined;
  const symbol = cx.program.names.resolve(node.reference);
  const { facts } = cx;
  if (symbol.kind === 'package' || facts.usedWhole.has(symbol) || facts.declaredUnset.has(symbol)) return undefined;
  const { slot, target } = cx.place(node.reference);
  const elements = slot.type[node.sigil === '%' ? 'hash' : 'array'];
  if (isNothing(slot.type) || isOnly(slot.type, Kind.undefined))
    return { code: target!, elements: facts.listSlots.of(node) };
  if (classHolding(elements)) return undefined;
  return elements && { code: target!, elements, symbol: mayBe(slot.type, Kind.undefined) ? symbol : undefined };
}

export function readHashElement(cx: Lowering, node: HashElement): Value {
  const { hash } = node;
  if (hash.kind === 'variable' && hash.name.endsWith('::')) {
    const packageName = hash.name.slice(0, -2) || 'main';
    return { code: call(builtins('lookUpGlob'), string(packageName), keyOf(cx, node.key).code), type: SCALAR };
  }
  const optional = optionalContainer(cx, hash);
  const { code, elements } = optional ?? containerOf(cx, hash, 'vivify', true);
  const callee = { kind: 'member', object: code, name: 'get', isOptional: optional?.symbol !== undefined } as const;
  const key = keyOf(cx, node.key).code;
  return {
    code: call(callee, key),
    type: callee.isOptional ? orUndefined(typeAt(elements, key)) : typeAt(elements, key),
  };
}

function elementAt(items: Code, position: Value): Code {
  if (isOnly(position.type, Kind.natural)) return index(items, position.code);
  return isOnly(position.type, WHOLE) ? method(items, 'at', position.code) : call(builtins('at'), items, position.code);
}

export function readArrayElement(cx: Lowering, node: ArrayElement): Value {
  const { code, elements } = containerOf(cx, node.array, 'vivify', true);
  return { code: elementAt(code, cx.scalar(node.index, 'number')), type: orUndefined(elements.type) };
}

function changeAsFunction(cx: Lowering, slot: Slot, type: Type, change: (old: Value) => Value): Value {
  const old = newBinding('old');
  const value = inClosure(cx, () => change({ code: variable(old), type }));
  accept(cx, slot, value.type);
  return { code: arrow([old], value.code), type: slot.type };
}

export function hashElementPlace(cx: Lowering, node: HashElement): Place {
  const { code: hash, elements, symbol } = containerOf(cx, node.hash, 'vivify');
  const key = keyOf(cx, node.key).code;
  const slot = slotAt(elements, key);
  const changing = (code: Code): Code => (cx.effects.push({ kind: 'change' }), code);
  return {
    slot,
    entry: { hash, key },
    read: () => ({ code: method(hash, 'get', key), type: typeAt(elements, key) }),
    store(value) {
      accept(cx, slot, value.type);
      const stored = changing(method(hash, 'set', key, value.code));
      const setsZone = symbol?.name === 'ENV' && key.kind === 'string' && key.value === 'TZ';
      return setsZone
        ? sequence(stored, call({ kind: 'library', from: 'perlhash/core/posix', name: 'tzset' }))
        : stored;
    },
    modify(change) {
      const { code, type } = changeAsFunction(cx, slot, typeAt(elements, key), change);
      return { code: changing(call(core('update'), hash, key, code)), type };
    },
    alias() {
      slot.accept(UNDEF);
      return changing(call(core('alias'), hash, key));
    },
  };
}

export function arrayElementPlace(cx: Lowering, node: ArrayElement): Place {
  const { code: items, elements: slot, symbol } = containerOf(cx, node.array, 'write');
  const position = cx.scalar(node.index, 'number');
  if (symbol?.kind === 'arguments') cx.facts.writingArguments.add(cx.routine);
  // A store past the end leaves `undef` in between.
  slot.accept(UNDEF);
  return {
    slot,
    read: () => ({ code: elementAt(items, position), type: slot.type }),
    store(value) {
      accept(cx, slot, value.type);
      return call(builtins('setAt'), items, position.code, value.code);
    },
    modify(change) {
      const { code, type } = changeAsFunction(cx, slot, slot.type, change);
      return { code: call(builtins('updateAt'), items, position.code, code), type };
    },
    alias: () => call(builtins('aliasAt'), items, position.code),
  };
}
