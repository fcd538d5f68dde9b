// Variables, containers and elements in TypeScript.
import { type Aggregate, type Element, type Expression, isVariable, type Variable } from '../../parsing/syntax';
import { at, type Code, conditional, infix, JS, method, term } from './code';
import { toNumber } from './conversions';
import type { Port } from './port';
import { defined, isOnly, mayBe, NATURAL, orUndef, plain, type Slot, type Type, UNDEF } from './types';
import type { Writer } from './writer';

/** A hash or an array, with the slot of its values. */
export interface ContainerCode extends Code {
  readonly slot: Slot;
  /** The arguments of the `hashAt` that this is, so that a further key can join them. */
  readonly path?: readonly Code[];
}

/** A scalar that may stand to the left of `=`. */
export interface PlaceCode extends Code {
  readonly slot: Slot;
}

const referenceTo = (kind: Aggregate['kind'], slot: Slot): Type => ({ kinds: 0, [kind]: slot });

export function containerCode(code: Code, kind: Aggregate['kind'], slot: Slot): ContainerCode {
  return { text: code.text, level: code.level, type: referenceTo(kind, slot), slot };
}

export function emptyContainer(port: Port, kind: Aggregate['kind'], slot: Slot): Code {
  return term(kind === 'hash' ? `new PerlHash<${port.spell.ofSlot(slot)}>()` : '[]', referenceTo(kind, slot));
}

export function scalarVariable(port: Port, variable: Variable): PlaceCode {
  const slot = port.known.slotOf(variable);
  port.effects.note('reads', slot);
  const name = port.nameOf(variable);
  return { ...term(port.known.knows(variable, 'aliased') ? `${name}.value` : name, slot.type), slot };
}

/** A variable that is about to be changed. */
export function changedVariable(port: Port, variable: Variable): PlaceCode {
  port.known.learn(variable, 'assigned');
  port.effects.note('stores', port.known.slotOf(variable));
  return scalarVariable(port, variable);
}

/** The hash or array that `node` names, autovivified if need be. */
export function container(write: Writer, node: Aggregate): ContainerCode {
  const found = findContainer(write, node);
  write.port.effects.note('reads', found.slot);
  return found;
}

function findContainer(write: Writer, node: Aggregate): ContainerCode {
  const { port } = write;
  const { kind, of } = node;
  if (isVariable(of)) return containerCode(term(port.nameOf(of), plain(0)), kind, port.known.slotOf(of));
  if (of.kind === 'reference' && of.container.kind === kind) return container(write, of.container);
  if (of.kind === 'choice') {
    const test = write.truth(of.condition);
    const [ifTrue, ifFalse] = [of.ifTrue, of.ifFalse].map((branch) => container(write, { kind, of: branch }));
    return containerCode(
      conditional(test, ifTrue, ifFalse, port.known.union(ifTrue.type, ifFalse.type)),
      kind,
      ifTrue.slot,
    );
  }
  if (of.kind === 'element') return containerAt(write, of, kind);
  if (of.kind !== 'variable') return orEmpty(port, existingContainer(write, node), kind);

  const reference = scalarVariable(port, of.variable);
  const slot = targetOf(port, reference.slot, kind, of);
  if (!mayBe(reference.type, UNDEF)) return narrowed(port, reference, kind, slot);
  const text = `${changedVariable(port, of.variable).text} ??= ${emptyContainer(port, kind, slot).text}`;
  return narrowed(port, { text, level: JS.assignment, type: defined(reference.type) }, kind, slot);
}

/** The slot of the containers that the values of `holder` refer to. */
function targetOf(port: Port, holder: Slot, kind: Aggregate['kind'], owner: Expression): Slot {
  const slot = holder.type[kind] ?? port.known.slotOf(owner);
  port.known.add(holder, referenceTo(kind, slot));
  return slot;
}

function containerAt(write: Writer, element: Element, kind: Aggregate['kind']): ContainerCode {
  const { port } = write;
  const parent = container(write, element.container);
  const key = write.scalar(element.key);
  const slot = targetOf(port, parent.slot, kind, element);
  port.changesHash(parent.slot);
  if (element.container.kind === 'array') port.known.add(parent.slot, plain(UNDEF));
  // JavaScript works out all keys of a path before the first step, so only a plain one joins.
  const joins = parent.path && ['literal', 'variable'].includes(element.key.kind);
  const path = joins ? [...parent.path, key] : [parent, key];
  const code = containerCode(port.call(kind === 'hash' ? 'hashAt' : 'arrayAt', path, parent.type), kind, slot);
  return kind === 'hash' ? { ...code, path } : code;
}

/** A whole hash or array that is only read, and so may be undefined. */
export function existingContainer(write: Writer, node: Aggregate): ContainerCode {
  const { port } = write;
  const { kind, of } = node;
  if (isVariable(of) || (of.kind === 'reference' && of.container.kind === kind)) return container(write, node);
  const reference = write.scalar(of);
  const slot = reference.type[kind] ?? port.known.slotOf(of);
  port.effects.note('reads', slot);
  return narrowed(port, reference, kind, slot);
}

/** `%$r` as pairs. An undefined `$r` has none. */
export function entriesOf(port: Port, hash: ContainerCode): Code {
  port.changesHash(hash.slot);
  if (!mayBe(hash.type, UNDEF)) return method(hash, 'entries', [], hash.slot.type);
  return { text: `${at(JS.term, hash)}?.entries() ?? []`, level: JS.nullish, type: hash.slot.type };
}

export function orEmpty(port: Port, code: ContainerCode, kind: Aggregate['kind']): ContainerCode {
  if (!mayBe(code.type, UNDEF)) return code;
  return containerCode(
    infix(code, '??', emptyContainer(port, kind, code.slot), JS.nullish, code.type),
    kind,
    code.slot,
  );
}

/** With a cast, if the value could be something else as far as its type goes. */
function narrowed(port: Port, reference: Code, kind: Aggregate['kind'], slot: Slot): ContainerCode {
  const type = { ...referenceTo(kind, slot), kinds: reference.type.kinds & UNDEF };
  const isExact = reference.type[kind] !== undefined && isOnly({ ...reference.type, [kind]: undefined }, UNDEF);
  if (isExact) return { text: reference.text, level: reference.level, type, slot };
  return { text: `${at(JS.relation, reference)} as ${port.spell.of(type)}`, level: JS.assignment, type, slot };
}

export function fetchElement(write: Writer, node: Element): Code {
  const found = container(write, node.container);
  const key = write.scalar(node.key);
  const type = orUndef(found.slot.type);
  if (node.container.kind === 'hash') return method(found, 'get', [key], type);
  const index = toNumber(write.port, key);
  return isOnly(index.type, NATURAL)
    ? term(`${at(JS.term, found)}[${index.text}]`, type)
    : method(found, 'at', [index], type);
}

/** An element that is about to be changed. */
export function elementPlace(port: Port, found: ContainerCode, key: Code): PlaceCode {
  const { slot } = found;
  port.effects.note('stores', slot);
  // The element is undef at first, and in an array so may be those before it.
  port.known.add(slot, plain(UNDEF));
  if (found.type.array && isOnly(key.type, NATURAL))
    return { ...term(`${at(JS.term, found)}[${key.text}]`, slot.type), slot };
  return { ...term(`${elementAlias(port, found, key).text}.value`, slot.type), slot };
}

export function elementAlias(port: Port, found: ContainerCode, key: Code | string): Code {
  port.changesHash(found.slot);
  port.known.add(found.slot, plain(UNDEF));
  return port.call(found.type.hash ? 'alias' : 'aliasItem', [found, key], found.slot.type);
}

/** Whether the code for a variable or an element may be written twice. */
export function isRepeatable(node: Expression | Variable): boolean {
  if (isVariable(node) || node.kind === 'literal' || node.kind === 'variable') return true;
  if (node.kind === 'binary') return isRepeatable(node.left) && isRepeatable(node.right);
  return node.kind === 'element' && isRepeatable(node.container.of) && isRepeatable(node.key);
}
