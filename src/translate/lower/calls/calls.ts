// Calls of subs, by name or through a reference.
import { isWrittenAsString } from '../../../language/analyse/constants';
import { withoutParentheses } from '../../../language/analyse/nodes';
import { SCALAR } from '../../../language/analyse/types';
import type { Bareword, Call } from '../../../language/parse/syntax';
import { libraryConstant, libraryFunction } from '../../library/catalog';
import { Gap } from '../../notes';
import { arrow, builtins, call, isLiteral, member, newBinding, string, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Result, Want } from '../context';
import { changesAnything, withEffects } from '../order';
import { arrayTypeNode } from '../type-nodes';
import { itemsOf, itemType, naturalValue, ownArrayOf, stringValue } from '../values';
import { doubtArguments } from '../variables/aliasing-doubts';
import { STANDARD_HANDLES } from '../variables/handles';
import { bindingOf, slotOf } from '../variables/variables';
import { argumentsFor } from './arguments';
import { callDirectly, calling, generalCall, type Wanted } from './direct-calls';
import { libraryCall, typeOfResult } from './library-calls';
import { directSub } from './sub-forms';
import { checkMayExist, lookUpArguments } from './sub-references';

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
