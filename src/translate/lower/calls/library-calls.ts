// Calls of the library's counterparts of Perl's functions, by their signatures.
import {
  BITS,
  BOOLEAN,
  INTEGER,
  Kind,
  NUMBER,
  orUndefined,
  release,
  SCALAR,
  STRING,
  type Type,
  UNDEF,
} from '../../../language/analyse/types';
import type { Expression, Node } from '../../../language/parse/syntax';
import type { LibraryFunction } from '../../library/catalog';
import type { ParameterKind, ResultKind } from '../../library/signature';
import { Gap } from '../../notes';
import {
  array,
  arrow,
  call,
  callWith,
  core,
  member,
  method,
  newBinding,
  sequence,
  UNDEFINED,
  variable,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Result, Value, Want } from '../context';
import { changeableList } from '../expressions/alias-lists';
import { boundFunction } from '../expressions/binders';
import { enteringAs, hasTextRules } from '../expressions/encodings';
import { inPerlOrder } from '../order';
import { arrayOf, isFixed, itemsOf, itemType, ownArrayOf } from '../values';
import { containerIn } from '../variables/containers';
import { handleOf } from '../variables/handles';
import { openAlias } from '../variables/places';

const SINGLE_TYPES: Readonly<Record<string, Type>> = {
  string: STRING,
  number: NUMBER,
  boolean: BOOLEAN,
  scalar: SCALAR,
  void: UNDEF,
};

/** What is known of some results beyond their TypeScript types. */
const NARROWER: Readonly<Record<string, Type>> = {
  index: INTEGER,
  rindex: INTEGER,
  ord: { kinds: Kind.natural },
  time: { kinds: Kind.natural },
  hex: BITS,
  oct: BITS,
  vec: BITS,
};

export function typeOfResult(kind: ResultKind): Type {
  const type = SINGLE_TYPES[/^\w+/.exec(kind)![0]];
  return kind.includes('?') ? orUndefined(type) : type;
}

function calleeOf(
  cx: Lowering,
  node: Node,
  { from, name, signature }: LibraryFunction,
  first: Type | undefined,
  want: Want,
): Code {
  const [exported, ...path] = name.split('.');
  const callee = path.reduce(member, { kind: 'library', from, name: exported } as Code);
  const isText =
    signature.hasTextForm &&
    (name.endsWith('index') ? cx.facts.traits.has('has text') : hasTextRules(cx, node, first ?? SCALAR));
  const forText = isText ? member(callee, 'text') : callee;
  return signature.scalarGives && want !== 'list' ? member(forText, 'scalar') : forText;
}

function finish(
  cx: Lowering,
  node: Node,
  library: LibraryFunction,
  args: readonly Value[],
  want: Want,
  wrap: (code: Code) => Code = (code) => code,
): Result {
  const { signature, from, name } = library;
  const kind = (want !== 'list' && signature.scalarGives) || signature.gives;
  if (!signature.isPure || kind.startsWith('scalar')) for (const { type } of args) release(type);
  if (!signature.isPure)
    cx.effects.push(from.includes('/core/') ? { kind: 'call', callees: ['unknown'] } : { kind: 'outside' });
  if (signature.decodes) cx.facts.traits.add('decodes');
  if (signature.setsTopic) cx.facts.referenced.add(cx.program.names.global('$', 'main::_'));
  const code = wrap(
    callWith(
      calleeOf(cx, node, library, args[0]?.type, want),
      args.map((argument) => argument.code),
    ),
  );
  let type = (from === 'perlhash/builtins' && Object.hasOwn(NARROWER, name) && NARROWER[name]) || typeOfResult(kind);
  if (signature.decodes || /^encode/.test(name)) {
    cx.encodings = enteringAs(cx, signature.decodes ? Kind.text : Kind.bytes).kinds & ~Kind.string;
    type = { kinds: type.kinds | cx.encodings };
  }
  if (kind === 'void') return want === 'void' ? { code, type } : { code: sequence(code, UNDEFINED), type };
  if (kind.endsWith('[]')) return itemsOf(code, type);
  return want === 'list' && signature.mayGiveNothing
    ? itemsOf(method(array([code]), 'filter', core('isDefined')), type)
    : { code, type };
}

const isSingle = (kind: ParameterKind): boolean => kind === 'scalar' || kind === 'optional' || kind === 'topic';

/** A call whose arguments are one flat list, as those of a sub without a prototype are. */
export function libraryCallWith(
  cx: Lowering,
  node: Node,
  library: LibraryFunction,
  items: readonly Item[],
  want: Want,
): Result {
  const { takes } = library.signature;
  if (!takes.every((kind) => isSingle(kind) || kind === 'list'))
    throw new Gap('syntax', `${library.name} is called in a way that is not ported.`);
  const singles = takes.filter(isSingle);
  const hasList = takes.includes('list');
  const [first, rest] = [items.slice(0, singles.length), items.slice(singles.length)];
  if (isFixed(first)) {
    const args: Value[] = [...first];
    while (args.length < singles.length && singles[args.length] !== 'optional')
      args.push({ code: UNDEFINED, type: UNDEF });
    if (hasList && rest.length > 0) args.push({ code: ownArrayOf(rest), type: itemType(rest) });
    return finish(cx, node, library, args, want);
  }
  const pattern = { items: singles.map(() => newBinding('argument')), rest: hasList ? newBinding('rest') : undefined };
  const args = [...pattern.items, ...(pattern.rest ? [pattern.rest] : [])].map((binding) => ({
    code: variable(binding),
    type: itemType(items),
  }));
  return finish(cx, node, library, args, want, (code) => call(arrow([{ target: pattern }], code), arrayOf(items)));
}

function argumentFor(cx: Lowering, node: Expression, kind: ParameterKind, argument: Expression): Value {
  switch (kind) {
    case 'handle':
      return { code: handleOf(cx, argument).code, type: UNDEF };
    case 'hash':
    case 'array': {
      const { code, elements, symbol } = containerIn(cx, argument, kind === 'hash' ? '%' : '@', 'write');
      if (symbol) cx.facts.referenced.add(symbol);
      return { code, type: { kinds: 0, [kind]: elements } };
    }
    case 'alias':
      return { code: openAlias(cx.place(argument)), type: UNDEF };
    case 'topicBlock':
    case 'pairBlock':
    case 'pairListBlock': {
      if (argument.kind !== 'sub')
        throw new Gap('syntax', 'Only a block is ported here, and not a reference to a sub.');
      const { code, type } = boundFunction(
        cx,
        node,
        argument.body,
        SCALAR,
        kind === 'pairListBlock' ? 'list' : 'scalar',
      );
      const changes = cx.program.names.boundAt.get(node)!.some((symbol) => cx.facts.reassigned.has(symbol));
      if (changes && kind === 'topicBlock')
        throw new Gap('syntax', 'A block of this function that changes $_ is not ported.');
      return { code, type };
    }
    default:
      return cx.scalar(argument);
  }
}

/** @param isByPosition Whether each argument before the list is in scalar context, as under a prototype. */
export function libraryCall(
  cx: Lowering,
  node: Expression,
  library: LibraryFunction,
  nodes: readonly Expression[],
  want: Want,
  isByPosition: boolean,
): Result {
  const { takes, prototype } = library.signature;
  const given = nodes.length === 1 && nodes[0].kind === 'list' ? nodes[0].items : nodes;
  if (library.name === 'decode' || library.name === 'encode') cx.facts.traits.add('has bytes');
  if (given.length === 0 && takes[0] === 'topic')
    throw new Gap('syntax', `${library.name} without an argument is not ported. Pass it $_.`);
  const isFlat =
    !isByPosition &&
    (prototype === undefined || prototype.startsWith('@')) &&
    takes.every((kind) => isSingle(kind) || kind === 'list');
  if (isFlat) return libraryCallWith(cx, node, library, changeableList(cx, given, 'arguments'), want);
  const operands = takes.flatMap((kind, position): (() => Value)[] => {
    if (position >= given.length) return kind === 'scalar' ? [() => ({ code: UNDEFINED, type: UNDEF })] : [];
    if (kind !== 'list') return [() => argumentFor(cx, node, kind, given[position])];
    return [
      () => {
        const items = changeableList(cx, given.slice(position), 'arguments');
        return { code: arrayOf(items), type: itemType(items) };
      },
    ];
  });
  const { values, wrap } = inPerlOrder(cx, operands);
  return finish(cx, node, library, values, want, wrap);
}
