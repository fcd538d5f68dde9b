// How each sub is written: as a plain function where all its callers are known, and else by the general convention.
import { contains, isBuiltin, isSub } from '../../../language/analyse/nodes';
import type { Parameters } from '../../../language/analyse/parameters';
import { fullNameOf, type Routine, type VariableSymbol } from '../../../language/analyse/symbols';
import type { Expression } from '../../../language/parse/syntax';
import { newBinding } from '../../print/build';
import type { Binding } from '../../print/tree';
import type { Lowering } from '../context';

export interface SubForm {
  /** Missing if the sub uses `@_` as an array. */
  readonly parameters?: Parameters;
  /** Whether it is given one array of arguments. */
  readonly takesArray: boolean;
  /** `context` is the general convention, by which the caller says what it wants. */
  readonly gives: 'never' | 'void' | 'scalar' | 'list' | 'context';
  /** Whether it may have callers that cannot be seen. */
  readonly isOpen: boolean;
}

interface Traits {
  readonly asksForContext: boolean;
  readonly isInTable: boolean;
}

const traits = new WeakMap<Routine, Traits>();

function traitsOf(cx: Lowering, sub: Routine): Traits {
  if (!traits.has(sub)) {
    const asksForContext = contains(sub.body, (node) => isBuiltin(node, 'wantarray'), isSub);
    const isCalledFromModule = (): boolean =>
      cx.program.files.length > 1 &&
      cx.program.graph.callersOf(sub).some((site) => site.caller.file.isModule && site.target.sub !== undefined);
    traits.set(sub, {
      asksForContext,
      isInTable: sub.kind === 'named' && (sub.file.isModule || cx.program.uses.isInTable(sub) || isCalledFromModule()),
    });
  }
  return traits.get(sub)!;
}

export function isInSubTable(cx: Lowering, sub: Routine): boolean {
  return traitsOf(cx, sub).isInTable && !cx.classes.named(sub.packageName);
}

function usableParameters(cx: Lowering, sub: Routine): Parameters | undefined {
  const parameters = cx.program.parametersOf(sub);
  if (
    parameters === undefined ||
    cx.facts.writingArguments.has(sub) ||
    cx.facts.needingArguments.has(sub) ||
    !cx.settings.plain
  )
    return undefined;
  const { hoisted } = cx.program.startUps.get(sub.file)!;
  const isUsable = parameters.named.every(
    (symbol) => !symbol || (!cx.facts.referenced.has(symbol) && !hoisted.has(symbol)),
  );
  return isUsable && !(parameters.rest && hoisted.has(parameters.rest)) ? parameters : undefined;
}

export function formOf(cx: Lowering, sub: Routine): SubForm {
  const { program, facts } = cx;
  const [{ asksForContext }, isInTable] = [traitsOf(cx, sub), isInSubTable(cx, sub)];
  const isCodeReference = sub.kind === 'anonymous' || program.uses.isReferenced(sub) || !cx.settings.plain;
  const isOpen = isCodeReference || isInTable;
  const contexts = facts.contexts.of(sub);
  let gives: SubForm['gives'];
  if (sub.kind === 'named' && program.contexts.subNeverReturns(sub)) gives = 'never';
  else if (asksForContext || !cx.settings.plain) gives = 'context';
  else if (isOpen) gives = program.contexts.subGivesOne(sub) ? 'scalar' : 'context';
  else if (!contexts.has('list')) gives = contexts.has('scalar') ? 'scalar' : 'void';
  else gives = program.contexts.subGivesOne(sub) ? 'scalar' : contexts.has('scalar') ? 'context' : 'list';
  const parameters = usableParameters(cx, sub);
  const checksCount = sub.sub?.signature !== undefined && isOpen;
  const takesArray =
    isCodeReference || gives === 'context' || parameters === undefined || facts.takingArrays.has(sub) || checksCount;
  if (takesArray) cx.classes.having(sub)?.giveUp();
  return {
    parameters: takesArray && sub.sub?.signature ? undefined : parameters,
    takesArray,
    gives,
    isOpen: isOpen || gives === 'context',
  };
}

/** The parameter that a `shift` or `$_[0]` of the current sub stands for, if it is one. */
export function parameterReadBy(cx: Lowering, node: Expression): VariableSymbol | undefined {
  const mayBeOne =
    (node.kind === 'builtin' || node.kind === 'arrayElement') && cx.program.parametersOf(cx.routine)?.reads.has(node);
  return mayBeOne ? formOf(cx, cx.routine).parameters?.reads.get(node) : undefined;
}

export function functionOf(cx: Lowering, sub: Routine): Binding {
  const prefixed = `${sub.packageName.replace(/.*::/, '')}_${sub.name}`;
  const wanted =
    sub.name === 'new'
      ? [`new_${sub.packageName.replace(/.*::/, '')}`]
      : [sub.name, ...(sub.packageName === 'main' ? [] : [prefixed])];
  return cx.facts.binding(sub, () => ({ ...newBinding(...wanted), home: cx.homeOf(sub.file) }));
}

/** The sub that a call can name directly. A module cannot import from a file that is loaded after it. */
export function directSub(cx: Lowering, fullName: string): Routine | undefined {
  const { names, uses, files } = cx.program;
  const sub = names.subs.get(names.origin(fullName));
  if (sub === undefined || uses.reboundNames.has(fullName) || uses.reboundNames.has(fullNameOf(sub))) return undefined;
  return files.indexOf(sub.file) <= files.indexOf(cx.file) ? sub : undefined;
}
