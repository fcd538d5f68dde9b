// Method calls.
import { constantText } from '../../../language/analyse/constants';
import { isVariable } from '../../../language/analyse/nodes';
import { qualify } from '../../../language/analyse/symbols';
import { isNothing, Kind, mayBe, NOTHING, release, whenDefined } from '../../../language/analyse/types';
import type { MethodCall } from '../../../language/parse/syntax';
import { libraryFunction, libraryModule, modulesWithMethod } from '../../library/catalog';
import { fileOfModule } from '../../load/load';
import { Gap } from '../../notes';
import { builtins, call, member, string, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Result, Value, Want } from '../context';
import { classHolding } from '../variables/classes';
import { namedHandle, STANDARD_HANDLES } from '../variables/handles';
import { aliasedArguments, argumentsFor } from './arguments';
import { isSubName } from './calls';
import { callDirectly, calling, generalCall, type Wanted } from './direct-calls';
import { libraryCall } from './library-calls';

const UNIVERSAL = /^(?:isa|can|DOES|VERSION|import|unimport)$/;

/** The class that a method is called on, if it is written out. */
function classIn(cx: Lowering, { invocant }: MethodCall): string | undefined {
  if (invocant.kind !== 'bareword') return invocant.kind === 'string' ? constantText(invocant) : undefined;
  const isHandle =
    STANDARD_HANDLES.test(invocant.name) ||
    cx.program.uses.handleNames.has(qualify(invocant.name, cx.pragmas.packageName));
  return isHandle || isSubName(cx, invocant) ? undefined : invocant.name;
}

export function isLibraryMethod(cx: Lowering, node: MethodCall): boolean {
  return typeof node.method === 'string' && libraryFunction(`${classIn(cx, node)}->${node.method}`) !== undefined;
}

/** Throws unless some class may have the method. Loads IO::File for a handle's, as perl does. */
function checkMethod(cx: Lowering, name: string, className: string | undefined): void {
  const { graph, uses, names } = cx.program;
  if (UNIVERSAL.test(name)) return;
  const libraries = modulesWithMethod(name);
  const isOwnClass =
    className !== undefined && (uses.packages.has(className) || cx.loader.find(fileOfModule(className)) !== undefined);
  if (className !== undefined && !isOwnClass) {
    if (libraries.includes(className)) return void cx.top.loads.add(libraryModule(className)!.from);
    throw new Gap(
      libraryModule(className) ? 'unknown-method' : 'unknown-module',
      `The method ${className}->${name} is not ported.`,
    );
  }
  const isOwn =
    graph.methodsNamed(name).length > 0 || [...names.constants.values()].some((constant) => constant.name === name);
  if (
    libraries.includes('IO::File') &&
    (!isOwn || uses.handleNames.size > 0 || /^(?:print|printf|say|close|getline|autoflush|flush)$/.test(name))
  ) {
    cx.top.loads.add(libraryModule('IO::File')!.from);
  }
  const mayAppear =
    uses.definesSubsAtRunTime ||
    graph.methodsNamed('AUTOLOAD').length > 0 ||
    [...uses.reboundNames].some((each) => each.endsWith(`::${name}`));
  const isInLibrary = libraries.some((module) => module === 'IO::File' || cx.loader.libraries.has(module));
  // A module may be handed objects of any class.
  if (!isOwn && !isInLibrary && !mayAppear && !cx.file.isModule)
    throw new Gap('unknown-method', `No class of the program or the library has the method ${name}.`);
}

/** `object.name(...)`, if the object is of a class of the port. */
function callOnInstance(
  cx: Lowering,
  node: MethodCall,
  object: Value,
  name: string,
  wanted: Wanted,
): Result | undefined {
  // A later pass will know what the object is.
  if (isNothing(whenDefined(object.type)) && cx.classes.hasMethod(name) && !cx.facts.traits.has('is settled'))
    return { code: object.code, type: NOTHING };
  const sub = classHolding(object.type.hash)?.source.methods.get(name);
  if (sub === undefined) return undefined;
  const present = mayBe(object.type, Kind.undefined)
    ? call(builtins('invocant'), object.code, string(name))
    : object.code;
  return callDirectly(cx, sub, argumentsFor(cx, [sub], node.args), wanted, member(present, name));
}

export function lowerMethodCall(cx: Lowering, node: MethodCall, wanted: Wanted): Result {
  const { invocant, method } = node;
  const className = classIn(cx, node);
  const library = typeof method === 'string' ? libraryFunction(`${className}->${method}`) : undefined;
  if (library) return libraryCall(cx, node, library, node.args, wanted as Want, false);
  const bareName = typeof method === 'string' ? method.replace(/.*::/, '') : undefined;
  if (bareName !== undefined) checkMethod(cx, bareName, className);
  const callees = cx.program.graph.calleesOf({ node, target: { method: bareName } });
  return calling(cx, callees, () => {
    const owner =
      cx.classes.named(className) ??
      (isVariable(invocant, '$') ? cx.classes.invokedBy(cx.program.names.resolve(invocant)) : undefined);
    const isOnClass = className !== undefined || owner?.source.statics.get(cx.routine.name) === cx.routine;
    const known = isOnClass && typeof method === 'string' ? owner?.source.statics.get(method) : undefined;
    if (known)
      return callDirectly(
        cx,
        known,
        argumentsFor(cx, [known], node.args),
        wanted,
        member(variable(owner!.binding), known.name),
      );
    let object: Code;
    if (className !== undefined) object = string(className);
    else if (invocant.kind === 'bareword' && !isSubName(cx, invocant)) object = namedHandle(cx, invocant.name).code;
    else {
      const value = cx.scalar(invocant);
      const direct = typeof method === 'string' && callOnInstance(cx, node, value, method, wanted);
      if (direct) return direct;
      release(value.type);
      object = value.code;
    }
    const name =
      typeof method === 'string'
        ? string(method.replace(/^SUPER::/, `${cx.pragmas.packageName}::SUPER::`))
        : cx.scalar(method).code;
    return generalCall(
      cx,
      'invoke',
      [object, name],
      /^(?:sys)?read$/.test(bareName ?? '') && callees.length === 0
        ? aliasedArguments(cx, node.args)
        : argumentsFor(cx, callees, node.args),
      wanted,
      cx.program.contexts.givesOne(node),
    );
  });
}
