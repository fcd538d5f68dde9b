// `[...]`, `{...}` and `\`, and the pairs that fill a hash.
import { doubtReference } from './aliasing-doubts';
import { isWrittenAsString } from '../../language/analyse/constants';
import { flatItems, sigilOf, withoutParentheses } from '../../language/analyse/nodes';
import { DEFINED, joinAll, type Slot, UNDEF } from '../../language/analyse/types';
import type {
  AnonymousArray,
  AnonymousHash,
  Expression,
  Node,
  Reference,
  Statement,
} from '../../language/parse/syntax';
import { array, builtins, call, core, method, spread } from '../print/build';
import type { Code } from '../print/tree';
import { containerIn } from './containers';
import type { Item, Lowering, Result, Value, Want } from './context';
import { lexicalOf } from './declarations';
import { globValue } from './handles';
import { aliasList } from './lists';
import { lastingAlias } from './places';
import { subReference } from './sub-references';
import { arrayOf, itemType, newHash, ownArrayOf, toScalar, typeNode } from './values';
import { accept } from './variables';

/** An array literal, with the comments that stood among the items that it was made of. */
function commented(cx: Lowering, code: Code, spans: readonly Pick<Node, 'start' | 'end'>[], node: Node): Code {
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

/** The items as pairs, if it can be told which are the keys. Tells `slot` of the values. */
export function knownPairs(
  cx: Lowering,
  slot: Slot,
  items: readonly Item[],
  nodes: readonly Expression[],
): Code | undefined {
  const pairs: Value[] = [];
  for (let i = 0; i < items.length; i++) {
    const [key, value] = [items[i], items[i + 1] as Item | undefined];
    if (key.pairs) pairs.push({ ...key.pairs, code: spread(key.pairs.code) });
    else if (key.isSpread || value === undefined || value.isSpread) return undefined;
    else pairs.push({ code: array([key.code, items[++i].code]), type: value.type });
  }
  accept(cx, slot, joinAll(pairs.map(({ type }) => type)));
  if (items.length === 1) return items[0].pairs!.code;
  const flat = flatItems(nodes);
  const spans =
    flat.length === 2 * pairs.length
      ? pairs.map((_, i) => ({ start: flat[2 * i].start, end: flat[2 * i + 1].end }))
      : [];
  return commented(cx, array(pairs.map(({ code }) => code)), spans, nodes[0]);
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

export function lowerAnonymousHash(cx: Lowering, node: AnonymousHash): Value {
  const slot = cx.facts.slots.of(node);
  const type = { kinds: 0, hash: slot };
  const items = cx.list(node.items);
  if (items.length === 0) return { code: newHash(slot.type), type };
  const pairs = knownPairs(cx, slot, items, node.items);
  if (pairs) return { code: newHash(slot.type, pairs), type };
  const flat = flatFor(cx, slot, items);
  return { code: { kind: 'call', callee: core('anonHash'), typeArgument: typeNode(slot.type), args: [flat] }, type };
}

/** `\@a` or `\%h`, which in a port is the array or hash itself. */
export function containerReference(cx: Lowering, operand: Expression, sigil: '@' | '%', node: Node): Value {
  const { code, elements, symbol } = containerIn(cx, operand, sigil, 'vivify');
  const type = { kinds: 0, [sigil === '@' ? 'array' : 'hash']: elements };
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
