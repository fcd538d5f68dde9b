// `\&name`, and the subs that are found by name at run time.
import { DEFINED, SCALAR } from '../../../language/analyse/types';
import type { Node, Referent } from '../../../language/parse/syntax';
import { libraryConstant, libraryFunction } from '../../library/catalog';
import { Gap } from '../../notes';
import { arrow, builtins, call, newBinding, string, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Value } from '../context';
import { arrayTypeNode } from '../type-nodes';
import { itemsOf, ownArrayOf } from '../values';
import { bindingOf } from '../variables/variables';
import { libraryCallWith } from './library-calls';
import { directSub, functionOf } from './sub-forms';

/** The arguments by which the library finds a sub whose name or reference is only known at run time. */
export function lookUpArguments(cx: Lowering, { code }: Value): Code[] {
  return cx.pragmas.packageName === 'main' ? [code] : [code, string(cx.pragmas.packageName)];
}

/** Throws unless a sub of this name may exist when the port runs. */
export function checkMayExist(cx: Lowering, fullName: string): void {
  const { names, uses } = cx.program;
  const origin = names.origin(fullName);
  const hasAutoload = names.subs.has(origin.replace(/[^:]*$/, 'AUTOLOAD'));
  if (names.subs.has(origin) || uses.reboundNames.has(fullName) || uses.reboundNames.has(origin)) return;
  const isImported =
    origin !== fullName &&
    !cx.loader.files.some(
      ({ requiredAs }) => requiredAs === `${origin.replace(/::[^:]*$/, '').replaceAll('::', '/')}.pm`,
    );
  if (
    (hasAutoload || uses.definesSubsAtRunTime) &&
    !isImported &&
    !cx.loader.libraries.has(origin.replace(/::[^:]*$/, ''))
  )
    return;
  throw new Gap(
    'unknown-sub',
    `The sub ${origin.replace(/^main::/, '')} is neither in the program nor in the library.`,
  );
}

export function subReference(cx: Lowering, node: Referent): Value {
  const value = (code: Code): Value => ({ code, type: DEFINED });
  if (node.kind === 'dereference')
    return value(call(builtins('subNamed'), ...lookUpArguments(cx, cx.scalar(node.reference))));
  return value(referenceToNamed(cx, node, cx.program.names.subNameAt.get(node)!));
}

export function referenceToNamed(cx: Lowering, node: Node, fullName: string): Code {
  const origin = cx.program.names.origin(fullName);
  const sub = directSub(cx, fullName);
  // A module's plain functions are in its table by the general convention.
  if (sub && sub.file === cx.file) return variable(functionOf(cx, sub));
  const constant = cx.program.names.constants.get(origin);
  if (constant?.sigil === '$') return arrow([], variable(bindingOf(cx, constant)));
  const known = libraryConstant(origin);
  if (known) return arrow([], { kind: 'library', from: known.from, name: known.name });
  const library = libraryFunction(origin);
  if (library === undefined) {
    checkMayExist(cx, fullName);
    return call(builtins('subNamed'), string(cx.program.uses.reboundNames.has(fullName) ? fullName : origin));
  }
  if (library.signature.scalarGives)
    throw new Gap('syntax', `A reference to ${origin}, which asks for its context, is not ported.`);
  const args = newBinding('args');
  const result = libraryCallWith(cx, node, library, itemsOf(variable(args), SCALAR), 'list');
  return arrow(
    [{ target: args, type: arrayTypeNode(SCALAR) }],
    Array.isArray(result) ? call(builtins('list'), ownArrayOf(result)) : result.code,
  );
}
