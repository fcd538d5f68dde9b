// Calls of subs, by name or through a reference.
import { containerOf, keyOf } from './containers';
import { doubtArguments, doubtShiftedArguments } from './aliasing-doubts';
import type { Callee } from '../../language/analyse/call-graph';
import { isWrittenAsString } from '../../language/analyse/constants';
import { flatItems, sigilOf, withoutParentheses } from '../../language/analyse/nodes';
import type { Routine } from '../../language/analyse/symbols';
import { NOTHING, release, SCALAR, UNDEF } from '../../language/analyse/types';
import type { Bareword, Call, Expression } from '../../language/parse/syntax';
import { libraryConstant, libraryFunction } from '../library/catalog';
import { Gap } from '../notes';
import {
  array,
  arrow,
  builtins,
  call,
  callWith,
  isLiteral,
  isSimple,
  member,
  newBinding,
  string,
  variable,
} from '../print/build';
import type { Code } from '../print/tree';
import { currentMatch, hasCaptures } from './captures';
import { containerReference } from './constructors';
import type { Item, Lowering, Result, Value, Want } from './context';
import { namedHandle, STANDARD_HANDLES } from './handles';
import { libraryCall, typeOfResult } from './library-calls';
import { aliasList, changeableList } from './lists';
import { changesAnything, inClosure, withEffects } from './order';
import { directSub, formOf, functionOf } from './sub-forms';
import { checkMayExist, lookUpArguments } from './sub-references';
import { arityOf } from './subs';
import { arrayOf, arrayTypeNode, isFixed, itemsOf, itemType, naturalValue, ownArrayOf, stringValue } from './values';
import { accept, bindingOf, slotOf } from './variables';

/** What a caller wants, or the parameter that holds what its own caller wants. */
export type Wanted = Want | Code;

function byPrototype(cx: Lowering, nodes: readonly Expression[], prototype: string): Item[] {
  const kinds = prototype.match(/\\\[[^\]]*\]|\\.|[^;\s]/g) ?? [];
  const given = nodes.length === 1 && nodes[0].kind === 'list' ? nodes[0].items : nodes;
  const firstList = kinds.findIndex((kind) => kind === '@' || kind === '%');
  const singles = firstList < 0 ? given : given.slice(0, firstList);
  const values = singles.map((node, position): Value => {
    const [kind, sigil] = [kinds[position] ?? '$', sigilOf(withoutParentheses(node))];
    if (/^[\\+]/.test(kind) && (sigil === '@' || sigil === '%')) return containerReference(cx, node, sigil, node);
    if (kind.startsWith('\\')) return cx.scalar({ ...node, kind: 'reference', operand: node });
    return kind === '*' && node.kind === 'bareword'
      ? { code: namedHandle(cx, node.name).code, type: SCALAR }
      : cx.scalar(node);
  });
  return [...values, ...changeableList(cx, given.slice(singles.length), 'arguments')];
}

function writesArguments(cx: Lowering, callees: readonly Callee[]): boolean {
  const { writingArguments } = cx.facts;
  if (writingArguments.size === 0) return false;
  const isReferred = (sub: Routine): boolean => sub.kind === 'anonymous' || cx.program.uses.isReferenced(sub);
  return callees.some((callee) =>
    callee === 'unknown' ? [...writingArguments].some(isReferred) : writingArguments.has(callee),
  );
}

export function aliasedArguments(cx: Lowering, nodes: readonly Expression[]): Item[] {
  doubtShiftedArguments(cx, nodes);
  const aliases = flatItems(nodes).flatMap((node): Item[] => {
    if (node.kind !== 'hashElement' && node.kind !== 'arrayElement') return aliasList(cx, [node], true).code;
    const { code, elements, symbol } = containerOf(cx, node.kind === 'hashElement' ? node.hash : node.array, 'write');
    if (symbol?.kind === 'arguments') cx.facts.writingArguments.add(cx.routine);
    elements.open();
    const key = node.kind === 'hashElement' ? keyOf(cx, node.key) : cx.scalar(node.index);
    return [{ code: call(builtins('argumentAt'), code, key.code), type: SCALAR }];
  });
  return itemsOf(call(builtins('aliasArguments'), ownArrayOf(aliases)), SCALAR);
}

/** The arguments of a call. For a sub that writes to its `@_`, they are one array of other names for the variables. */
export function argumentsFor(
  cx: Lowering,
  callees: readonly Callee[],
  nodes: readonly Expression[] | undefined,
  prototype?: string,
): Item[] {
  if (nodes === undefined) {
    // `&name;` hands on the caller's own `@_`.
    if (writesArguments(cx, callees)) cx.facts.writingArguments.add(cx.routine);
    for (const sub of [cx.routine, ...callees]) if (sub !== 'unknown') cx.facts.needingArguments.add(sub);
    cx.facts.referenced.add(cx.routine.args);
    slotOf(cx, cx.routine.args).accept(SCALAR);
    return itemsOf(cx.routine.sub ? variable(bindingOf(cx, cx.routine.args)) : array([]), SCALAR);
  }
  if (writesArguments(cx, callees) && !/[\\&*+]/.test(prototype ?? '')) return aliasedArguments(cx, nodes);
  return prototype ? byPrototype(cx, nodes, prototype) : changeableList(cx, nodes, 'arguments');
}

/** Lowers a call, in such a way that a sub which reads its caller's `$1` sees the current one. */
export function calling(cx: Lowering, callees: readonly Callee[], lower: () => Result): Result {
  const readers = cx.facts.readingCallersMatch;
  const isLookedAt =
    readers.size > 0 && hasCaptures(cx) && callees.some((callee) => cx.seeingCallersMatch().has(callee));
  const match = isLookedAt ? currentMatch(cx).code : undefined;
  const result = match ? inClosure(cx, lower) : lower();
  cx.effects.push({ kind: 'call', callees });
  if (match === undefined) return result;
  const shown = (code: Code): Code => call(builtins('withMatch'), match, arrow([], code));
  return Array.isArray(result)
    ? itemsOf(shown(ownArrayOf(result)), itemType(result))
    : { code: shown(result.code), type: result.type };
}

/** A call by the general convention, with `call` or `invoke`. */
export function generalCall(
  cx: Lowering,
  name: 'call' | 'invoke',
  head: Code[],
  items: readonly Item[],
  wanted: Wanted,
  givesOne: boolean = false,
): Result {
  for (const item of items) release(item.type);
  const context =
    typeof wanted !== 'string'
      ? wanted
      : wanted === 'void' && cx.facts.traits.has('tells void from scalar')
        ? string('void')
        : undefined;
  const args = [...head, ...(items.length > 0 || context ? [ownArrayOf(items)] : []), ...(context ? [context] : [])];
  if (wanted === 'list' && !givesOne) return itemsOf(callWith(builtins(`${name}List`), args), SCALAR);
  return { code: callWith(builtins(name), args), type: SCALAR };
}

function passByName(cx: Lowering, sub: Routine, callee: Code, items: readonly Item[], isOpen: boolean): Code {
  const { named: all, rest } = formOf(cx, sub).parameters!;
  const named = all.slice(cx.classes.having(sub) ? 1 : 0);
  if (all.length === 0 && rest) cx.classes.having(sub)?.giveUp();
  const [first, others] = [items.slice(0, named.length), items.slice(named.length)];
  const [fewest, most] = sub.sub!.signature
    ? arityOf(sub.sub!.signature.slice(all.length - named.length))
    : [0, Infinity];
  const isCounted =
    sub.sub!.signature === undefined || (isFixed(items) && items.length >= fewest && items.length <= most);
  const mayDropOthers = rest !== undefined || others.every(({ code }) => isSimple(code) || isLiteral(code));
  if (!isFixed(first) || !mayDropOthers || !isCounted) {
    if (!isOpen) cx.facts.takingArrays.add(sub);
    for (const item of items) if (isOpen) release(item.type);
    const pattern = {
      items: named.map((symbol) => newBinding(symbol?.name ?? 'argument')),
      rest: rest && newBinding(rest.name),
    };
    const args = [...pattern.items, ...(pattern.rest ? [pattern.rest] : [])].map(variable);
    return call(
      arrow(
        [
          {
            target: pattern,
            type: arrayTypeNode(SCALAR),
          },
        ],
        callWith(callee, args),
      ),
      arrayOf(items),
    );
  }
  named.forEach((symbol, position) => {
    if (symbol) accept(cx, slotOf(cx, symbol), first[position]?.type ?? UNDEF);
    // The form of a module's subs must not depend on who calls them.
    if (symbol && position >= first.length && sub.file === cx.file) cx.facts.optional.add(symbol);
  });
  if (rest) accept(cx, slotOf(cx, rest), itemType(others));
  const missing = named.slice(first.length).map((): Code => ({ kind: 'word', text: 'undefined' }));
  const isLeftOut = sub.file === cx.file && named[first.length] !== undefined;
  return callWith(callee, [
    ...first.map(({ code }) => code),
    ...(isLeftOut ? [] : missing),
    ...(rest && others.length > 0 ? [ownArrayOf(others)] : []),
  ]);
}

/** @param callee For a method, whose invocant is not among the items. */
export function callDirectly(
  cx: Lowering,
  sub: Routine,
  items: readonly Item[],
  wanted: Wanted,
  callee: Code = variable(functionOf(cx, sub)),
): Result {
  for (const context of typeof wanted === 'string' ? [wanted] : (['scalar', 'list'] as const))
    cx.facts.contexts.of(sub).add(context);
  const { takesArray, gives, isOpen } = formOf(cx, sub);
  if (gives === 'context') return generalCall(cx, 'call', [callee], items, wanted);
  if (takesArray) accept(cx, slotOf(cx, sub.args), itemType(items));
  const code = takesArray ? call(callee, ownArrayOf(items)) : passByName(cx, sub, callee, items, isOpen);
  if (gives === 'void' || gives === 'never') return { code, type: NOTHING };
  return gives === 'list'
    ? itemsOf(code, cx.facts.listSlots.of(sub).type)
    : { code, type: cx.facts.slots.of(sub).type };
}

function constantNamed(cx: Lowering, origin: string, want: Wanted): Result | undefined {
  const known = libraryConstant(origin);
  if (known) return { code: { kind: 'library', from: known.from, name: known.name }, type: typeOfResult(known.gives) };
  const symbol = cx.program.names.constants.get(origin);
  if (symbol === undefined) return undefined;
  const [code, { type }] = [variable(bindingOf(cx, symbol)), slotOf(cx, symbol)];
  if (symbol.sigil === '$') return { code, type, reads: symbol };
  return want === 'scalar' ? naturalValue(member(code, 'length')) : [{ code, type, isSpread: true, isBorrowed: true }];
}

function callNamed(cx: Lowering, node: Call | Bareword, fullName: string, wanted: Wanted): Result {
  const { args, prototype } = node.kind === 'call' ? node : { args: [], prototype: undefined };
  const origin = cx.program.names.origin(fullName);
  const isOwn = cx.program.names.subs.has(origin) || cx.program.uses.reboundNames.has(fullName);
  const constant = isOwn ? undefined : constantNamed(cx, origin, wanted);
  if (constant) return constant;
  const library = isOwn ? undefined : libraryFunction(origin);
  if (library) return libraryCall(cx, node, library, args ?? [], wanted as Want, false);
  const sub = directSub(cx, fullName);
  if (sub === undefined) checkMayExist(cx, fullName);
  const callees = cx.program.graph.calleesOf({ node, target: { sub: fullName } });
  return calling(cx, callees, () => {
    const items = argumentsFor(cx, callees, args, prototype);
    if (sub && args) doubtArguments(cx, sub, args);
    if (sub) return callDirectly(cx, sub, items, wanted);
    return generalCall(
      cx,
      'call',
      [string(cx.program.uses.reboundNames.has(fullName) ? fullName : origin)],
      items,
      wanted,
    );
  });
}

export function lowerCall(cx: Lowering, node: Call, wanted: Wanted): Result {
  const { callee } = node;
  if (callee.kind === 'variable') return callNamed(cx, node, cx.program.names.subNameAt.get(callee)!, wanted);
  return calling(cx, ['unknown'], () => {
    const [items, first] = withEffects(cx, () => argumentsFor(cx, ['unknown'], node.args));
    const [reference, then] = withEffects(cx, () => cx.scalar(callee.reference));
    const isName =
      cx.pragmas.packageName !== 'main' &&
      (isWrittenAsString(withoutParentheses(callee.reference)) || !cx.pragmas.strictRefs);
    const code = isName ? call(builtins('subNamed'), ...lookUpArguments(cx, reference)) : reference.code;
    if (!changesAnything(then) || (items.every((item) => isLiteral(item.code)) && first.length === 0))
      return generalCall(cx, 'call', [code], items, wanted);
    // Perl works the arguments out before the sub.
    const args = newBinding('args');
    const result = generalCall(cx, 'call', [code], itemsOf(variable(args), itemType(items)), wanted);
    const bound = (inner: Code): Code =>
      call(arrow([{ target: args, type: arrayTypeNode(SCALAR) }], inner), ownArrayOf(items));
    return Array.isArray(result) ? itemsOf(bound(result[0].code), SCALAR) : { code: bound(result.code), type: SCALAR };
  });
}

/** Whether a call can be handed the context of the sub that makes it. */
export function takesContext(cx: Lowering, { callee }: Call): boolean {
  if (callee.kind === 'dereference') return true;
  const fullName = cx.program.names.subNameAt.get(callee)!;
  const origin = cx.program.names.origin(fullName);
  return (
    cx.program.names.subs.has(origin) ||
    !(libraryFunction(origin) ?? libraryConstant(origin) ?? cx.program.names.constants.get(origin))
  );
}

export function isSubName(cx: Lowering, node: Bareword): boolean {
  const { names } = cx.program;
  const origin = names.origin(names.subNameAt.get(node)!);
  return (
    names.constants.has(origin) ||
    libraryConstant(origin) !== undefined ||
    origin !== names.subNameAt.get(node) ||
    (names.subs.get(origin)?.body.start ?? Infinity) < node.start
  );
}

/** A word that perl had not seen as a sub by then is a string, or a file handle. */
export function lowerBareword(cx: Lowering, node: Bareword, want: Want): Result {
  const fullName = cx.program.names.subNameAt.get(node)!;
  const isHandle = STANDARD_HANDLES.test(node.name);
  if (isSubName(cx, node) || libraryFunction(fullName)) return callNamed(cx, node, fullName, want);
  const parent = cx.program.names.parents.get(node);
  if (cx.pragmas.strictSubs && !isHandle && !(parent?.kind === 'unary' && parent.operator === '-')) {
    throw new Gap('unknown-sub', `The word ${node.name} is no sub or constant of the program or the library.`);
  }
  if (!cx.pragmas.strictSubs && cx.hasUnknownModules() && /^[A-Z_\d]+$/.test(node.name) && !isHandle) {
    throw new Gap('unknown-sub', `The word ${node.name} may be a constant of a module that is not ported.`);
  }
  return stringValue(string(node.name));
}
