// Whole hashes and arrays, by name or through a reference.
import { withoutParentheses } from '../../../language/analyse/nodes';
import {
  isContainer,
  isNothing,
  isOnly,
  Kind,
  mayBe,
  SCALAR,
  type Slot,
  type Type,
  UNDEF,
} from '../../../language/analyse/types';
import type { Expression, Referent } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import {
  array,
  assign,
  binary,
  builtins,
  call,
  callWith,
  core,
  isCallOf,
  member,
  method,
  string,
} from '../../print/build';
import type { Code } from '../../print/tree';
import { formOf, parameterReadBy } from '../calls/sub-forms';
import type { Container, Lowering, Value } from '../context';
import { knowing } from '../flow';
import { newHash } from '../type-nodes';
import { arrayOf, asString } from '../values';
import { classHolding } from './classes';
import { slotAt, typeAt } from './records';
import { mentionsSpecial } from './special-variables';
import { noteWrite, variablePlace, wholeVariable } from './variables';

/** `read` leaves an undefined reference so, `vivify` makes what it lacks, and `write` changes the container too. */
export type Access = 'read' | 'vivify' | 'write';

type ContainerKind = 'hash' | 'array';

/** The elements of whatever a `Scalar` refers to. */
export function scalarSlot(cx: Lowering): Slot {
  const slot = cx.facts.slots.of(cx.facts);
  slot.accept(SCALAR);
  slot.markWalked();
  return slot;
}

export function isPlace(node: Expression): boolean {
  if (node.kind === 'variable') return node.sigil === '$' && /^[\p{L}_]/u.test(node.name);
  return (
    node.kind === 'hashElement' || node.kind === 'arrayElement' || (node.kind === 'dereference' && node.sigil === '$')
  );
}

const emptyOf = (kind: ContainerKind, elements: Slot): Code => (kind === 'hash' ? newHash(elements) : array([]));
const checked = (kind: ContainerKind, code: Code): Code => call(builtins(kind === 'hash' ? 'asHash' : 'asArray'), code);

/** The elements of what a slot refers to, which from now on may be a new container. */
function vivifiedIn(cx: Lowering, slot: Slot, kind: ContainerKind, node: Expression): Slot | undefined {
  if (slot.type[kind] === undefined) slot.accept({ kinds: 0, [kind]: cx.facts.slots.of(node) });
  return slot.type[kind];
}

/** `hashAt(h, 'a', 'b')` rather than `hashAt(hashAt(h, 'a'), 'b')`. */
function follow(kind: ContainerKind, container: Code, subscript: Code): Code {
  const path = isCallOf(container, 'hashAt') ? container.args : [container];
  return callWith(core(kind === 'hash' ? 'hashAt' : 'arrayAt'), [...path, subscript]);
}

/** `$_[0]{key}` puts a hash into the caller's variable, if that is `undef`. A method's first argument never is. */
function vivifyArgument(cx: Lowering, type: Type): void {
  if (
    mayBe(type, Kind.undefined) &&
    cx.routine.kind === 'named' &&
    (cx.routine.packageName === 'main' || !formOf(cx, cx.routine).isOpen)
  )
    cx.facts.writingArguments.add(cx.routine);
}

function vivify(cx: Lowering, kind: ContainerKind, node: Referent, reference: Expression): Container {
  const parameter = parameterReadBy(cx, reference);
  if (!parameter && (reference.kind === 'hashElement' || reference.kind === 'arrayElement')) {
    const isHash = reference.kind === 'hashElement';
    const outer = containerOf(cx, isHash ? reference.hash : reference.array, isHash ? 'vivify' : 'write');
    const subscript = isHash ? keyOf(cx, reference.key) : cx.scalar(reference.index, 'number');
    if (outer.symbol?.kind === 'arguments') vivifyArgument(cx, outer.elements.type);
    else if (!isHash) outer.elements.accept(UNDEF);
    const slot = isHash ? slotAt(outer.elements, subscript.code) : outer.elements;
    const isThere = isHash && !mayBe(typeAt(outer.elements, subscript.code), Kind.undefined);
    if (isThere) return through(cx, kind, node, { code: method(outer.code, 'get', subscript.code), type: slot.type });
    cx.effects.push({ kind: 'change' });
    const elements = vivifiedIn(cx, slot, kind, node) ?? scalarSlot(cx);
    elements.madeWith([]);
    elements.madeBy('plain');
    return { code: follow(kind, outer.code, subscript.code), elements };
  }
  const place = parameter ? variablePlace(cx, parameter) : cx.place(reference);
  const value = place.read();
  if (!mayBe(value.type, Kind.undefined)) return through(cx, kind, node, value);
  if (parameter) vivifyArgument(cx, value.type);
  const elements = vivifiedIn(cx, place.slot, kind, node);
  const empty = emptyOf(kind, elements ?? scalarSlot(cx));
  const code = place.target
    ? assign(place.target, empty, '??=')
    : place.modify((old) => ({ ...old, code: binary(old.code, '??', empty) })).code;
  if (place.symbol) {
    noteWrite(cx, place.symbol);
    cx.flow = knowing(cx.flow, 'defined', place.symbol);
  }
  return elements ? { code, elements } : { code: checked(kind, code), elements: scalarSlot(cx) };
}

/** What a value refers to. */
function through(
  cx: Lowering,
  kind: ContainerKind,
  node: Referent,
  value: Value,
  whenUndefined: 'dies' | 'is empty' = 'dies',
): Container {
  const { type } = value;
  const isUnknown = isNothing(type) || isOnly(type, Kind.undefined);
  const elements = type[kind] ?? (isUnknown ? cx.facts.listSlots.of(node) : undefined);
  const mayBeUndefined = mayBe(type, Kind.undefined);
  if (elements === undefined) {
    // A reference of the other kind: the port dies here, as perl does.
    if (isContainer(type)) cx.facts.slots.of(cx.facts).accept(type);
    const code =
      mayBeUndefined && whenUndefined === 'is empty'
        ? binary(value.code, '??', emptyOf(kind, scalarSlot(cx)))
        : value.code;
    return { code: checked(kind, code), elements: scalarSlot(cx) };
  }
  if (mayBeUndefined) classHolding(elements)?.giveUp();
  if (classHolding(elements)) return { code: member(value.code, 'fields'), elements };
  if (mayBeUndefined && whenUndefined === 'is empty' && !isUnknown)
    return { code: binary(value.code, '??', emptyOf(kind, elements)), elements };
  const code =
    isUnknown && whenUndefined === 'is empty' ? binary(value.code, '??', emptyOf(kind, scalarSlot(cx))) : value.code;
  // The check does not keep the type of a record.
  if (mayBeUndefined && !isUnknown) elements.mixFields();
  return { code: mayBeUndefined || isUnknown ? checked(kind, code) : code, elements };
}

export function containerOf(cx: Lowering, node: Referent, access: Access, isForElement: boolean = false): Container {
  const kind = node.sigil === '%' ? 'hash' : 'array';
  if (access === 'write') cx.effects.push({ kind: 'change' });
  if (node.kind === 'variable') {
    const symbol = cx.program.names.resolve(node);
    if (access === 'write') noteWrite(cx, symbol);
    return wholeVariable(cx, symbol);
  }
  const reference = withoutParentheses(node.reference);
  if (cx.program.uses.byName.has(node)) {
    return { code: byName(cx, kind === 'hash' ? 'hashNamed' : 'arrayNamed', reference), elements: scalarSlot(cx) };
  }
  if (access !== 'read' && isPlace(reference)) return vivify(cx, kind, node, reference);
  // An element of the undefined result of a call is `undef`, even under `strict`.
  const isForgiving = !cx.pragmas.strictRefs || (isForElement && access !== 'write' && reference.kind === 'listSlice');
  return through(cx, kind, node, cx.scalar(reference), isForgiving ? 'is empty' : 'dies');
}

/** A call that looks a name up in the symbol table, from the current package. */
export function byName(cx: Lowering, lookUp: string, name: Expression): Code {
  const { packageName } = cx.pragmas;
  return call(
    builtins(lookUp),
    asString(cx.scalar(name, 'string')).code,
    ...(packageName === 'main' ? [] : [string(packageName)]),
  );
}

/** A whole array or hash that may be declared on the spot, as in `push my @a, ...`. */
export function containerIn(cx: Lowering, node: Expression, sigil: '@' | '%', access: Access): Container {
  const inner = withoutParentheses(node);
  if ((inner.kind === 'variable' || inner.kind === 'dereference') && inner.sigil === sigil)
    return containerOf(cx, inner, access);
  const declared = inner.kind === 'declaration' ? inner.variables[0] : undefined;
  if (declared?.sigil !== sigil) throw new Gap('syntax', `${sigil === '@' ? 'An array' : 'A hash'} is needed here.`);
  cx.evaluate(inner, 'void');
  return containerOf(cx, declared, access);
}

/** The key of an element. `$h{1, 2}` joins its parts with `$;`. */
export function keyOf(cx: Lowering, key: Expression): Value {
  if (key.kind !== 'list' || key.items.length < 2) return cx.scalar(key, 'string');
  const separator = mentionsSpecial(cx, ';')
    ? [call(core('toPerlString'), member(builtins('special'), 'subscriptSeparator'))]
    : [];
  return { code: call(core('multiKey'), arrayOf(cx.list(key.items)), ...separator), type: { kinds: Kind.string } };
}
