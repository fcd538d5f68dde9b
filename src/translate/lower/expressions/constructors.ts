// `[...]`, `{...}` and `\`, and the pairs that fill a hash.
import { isWrittenAsString } from '../../../language/analyse/constants';
import { flatItems, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import { DEFINED, joinAll, SCALAR, type Slot, UNDEF } from '../../../language/analyse/types';
import type {
  AnonymousArray,
  AnonymousHash,
  Expression,
  Node,
  Reference,
  Span,
  Statement,
} from '../../../language/parse/syntax';
import { array, builtins, call, core, method, spread, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import { subReference } from '../calls/sub-references';
import type { Item, Lowering, Result, Value, Want } from '../context';
import { newHash, typeNode } from '../type-nodes';
import { arrayOf, isFixed, itemType, ownArrayOf, toScalar } from '../values';
import { doubtReference } from '../variables/aliasing-doubts';
import { containerIn } from '../variables/containers';
import { lexicalOf } from '../variables/declarations';
import { globValue } from '../variables/handles';
import { lastingAlias } from '../variables/places';
import { fieldName } from '../variables/records';
import { accept } from '../variables/variables';
import { aliasList } from './alias-lists';

/** An array literal, with the comments that stood among the items that it was made of. */
function commented(cx: Lowering, code: Code, spans: readonly Span[], node: Node): Code {
  if (code.kind !== 'array' || code.items.length !== spans.length || spans.length < 2) return code;
  let statement: Node | undefined = node;
  while (statement && statement.kind !== 'expression' && statement.kind !== 'use')
    statement = cx.program.names.parents.get(statement);
  const placed = statement && cx.comments.amongItems(statement satisfies Statement, spans);
  if (!placed) return code;
  return array(
    code.items.map((item, i) =>
      placed[i].before.length > 0 || placed[i].after !== undefined ? { kind: 'commented', item, ...placed[i] } : item,
    ),
  );
}

/** An array of its own for `slot`, with these items. */
export function filledArray(
  cx: Lowering,
  slot: Slot,
  nodes: readonly Expression[],
  items: Item[] = cx.list(nodes),
): Code {
  accept(cx, slot, itemType(items));
  return nodes.length === 0 ? ownArrayOf(items) : commented(cx, ownArrayOf(items), flatItems(nodes), nodes[0]);
}

/** In a spread, TypeScript would take what a `map` gives for arrays of any length. */
function withPairType({ code, type }: Value): Code {
  const [callback] = code.kind === 'call' ? code.args : [];
  if (code.kind !== 'call' || callback?.kind !== 'arrow') return code;
  return { ...code, args: [{ ...callback, returns: { kind: 'tuple', members: [typeNode(SCALAR), typeNode(type)] } }] };
}

/** The items as pairs, if it can be told which are the keys. Tells `slot` of the values. */
function knownPairs(cx: Lowering, slot: Slot, items: readonly Item[], nodes: readonly Expression[]): Code | undefined {
  const pairs: Value[] = [];
  for (let i = 0; i < items.length; i++) {
    const [key, value] = [items[i], items[i + 1] as Item | undefined];
    if (key.pairs) pairs.push({ ...key.pairs, code: spread(withPairType(key.pairs)) });
    else if (key.isSpread || value === undefined || value.isSpread) return undefined;
    else pairs.push({ code: array([key.code, items[++i].code]), type: value.type });
  }
  accept(cx, slot, joinAll(pairs.map(({ type }) => type)));
  if (items.length === 1) return items[0].pairs!.code;
  return commented(cx, array(pairs.map(({ code }) => code)), pairSpans(nodes, pairs.length), nodes[0]);
}

/** The items as an object literal, if the new hash that they fill is a record. */
export function recordFields(
  cx: Lowering,
  slot: Slot,
  items: readonly Item[],
  nodes: readonly Expression[],
): Code | undefined {
  const keys =
    isFixed(items) && items.length % 2 === 0
      ? items.filter((_, i) => i % 2 === 0).map(({ code }) => fieldName(code))
      : [undefined];
  if (!keys.every((key) => key !== undefined) || new Set(keys).size < keys.length) return undefined;
  slot.madeWith(keys);
  keys.forEach((key, i) => accept(cx, slot.field(key), items[2 * i + 1].type));
  if (slot.fields === undefined) return undefined;
  const values = commented(
    cx,
    array(keys.map((_, i) => items[2 * i + 1].code)),
    pairSpans(nodes, keys.length),
    nodes[0],
  );
  return {
    kind: 'object',
    properties: keys.map((key, i) => [key, values.kind === 'array' ? values.items[i] : values]),
  };
}

function pairSpans(nodes: readonly Expression[], count: number): Span[] {
  const flat = flatItems(nodes);
  return flat.length === 2 * count
    ? Array.from({ length: count }, (_, i) => ({ start: flat[2 * i].start, end: flat[2 * i + 1].end }))
    : [];
}

function flatFor(cx: Lowering, slot: Slot, items: readonly Item[]): Code {
  accept(cx, slot, itemType(items));
  slot.accept(UNDEF);
  return arrayOf(items);
}

/** The pairs for `%h = LIST`. */
export function pairsFor(cx: Lowering, slot: Slot, items: readonly Item[], nodes: readonly Expression[] = []): Code {
  return knownPairs(cx, slot, items, nodes) ?? call(core('toPairs'), flatFor(cx, slot, items));
}

export function lowerAnonymousArray(cx: Lowering, node: AnonymousArray): Value {
  const slot = cx.facts.slots.of(node);
  return { code: filledArray(cx, slot, node.items), type: { kinds: 0, array: slot } };
}

function filledHash(cx: Lowering, slot: Slot, nodes: readonly Expression[], maker: unknown): Code {
  const items = cx.list(nodes);
  if (items.length === 0) return newHash(slot, undefined, maker);
  const pairs = recordFields(cx, slot, items, nodes) ?? knownPairs(cx, slot, items, nodes);
  if (pairs) return newHash(slot, pairs, maker);
  const flat = flatFor(cx, slot, items);
  slot.madeBy(maker);
  return { kind: 'call', callee: core('anonHash'), typeArgument: typeNode(slot.type), args: [flat] };
}

export function lowerAnonymousHash(cx: Lowering, node: AnonymousHash): Value {
  const owner = cx.classes.madeAt(node);
  const slot = owner?.fields ?? cx.facts.slots.of(node);
  const hash = filledHash(cx, slot, node.items, owner ?? 'plain');
  return {
    code: owner ? { kind: 'call', isNew: true, callee: variable(owner.binding), args: [hash] } : hash,
    type: { kinds: 0, hash: slot },
  };
}

/** `\@a` or `\%h`, which in a port is the array or hash itself. */
export function containerReference(cx: Lowering, operand: Expression, sigil: '@' | '%', node: Node): Value {
  const { code, elements, symbol } = containerIn(cx, operand, sigil, 'vivify');
  const type = { kinds: 0, [sigil === '@' ? 'array' : 'hash']: elements };
  // A reference to an object's hash is no object in a port.
  elements.madeBy('plain');
  if (symbol === undefined) return { code, type };
  cx.facts.referenced.add(symbol);
  const lexical = symbol.kind === 'my' && lexicalOf(cx, symbol);
  const isKept = lexical && cx.program.escapes.of(symbol).keptAt.includes(node);
  return { code: isKept ? method(lexical, 'escape', code) : code, type };
}

function referenceTo(cx: Lowering, operand: Expression, node: Node): Value {
  const sigil = sigilOf(operand);
  doubtReference(cx, operand);
  if (sigil === '@' || sigil === '%') return containerReference(cx, operand, sigil, node);
  if (operand.kind === 'variable' || operand.kind === 'dereference') {
    if (sigil === '&') return subReference(cx, operand);
    if (sigil === '*') return globValue(cx, operand, true);
  }
  const isLiteral = operand.kind === 'number' || isWrittenAsString(operand);
  return {
    code: isLiteral ? call(builtins('cell'), cx.scalar(operand).code) : lastingAlias(cx, operand),
    type: DEFINED,
  };
}

export function lowerReference(cx: Lowering, node: Reference, want: Want): Result {
  const { operand } = node;
  const isSeveral =
    operand.kind === 'list' || (sigilOf(operand) === undefined && !cx.program.contexts.givesOne(operand));
  if (!isSeveral) return referenceTo(cx, operand, node);
  // `\(@a)` refers to each element, but `\(@a, @b)` to each array.
  const isEach = operand.kind !== 'list' || sigilOf(withoutParentheses(operand)) === '@';
  const items = isEach
    ? aliasList(cx, [operand], true).code
    : flatItems([operand]).map((item) => referenceTo(cx, item, node));
  return want === 'list' ? items : toScalar(items);
}
