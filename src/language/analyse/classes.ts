// The packages whose objects could be instances of a JavaScript class, as far as their source tells. Whether every
// object's type is known wherever it goes is found out later.
import type { Expression, Node } from '../parse/syntax';
import type { Analysis } from './analyse';
import { pragmasOf } from './indirect-uses';
import { contains, flatItems, isBuiltin, isVariable, withoutParentheses } from './nodes';
import type { Routine, VariableSymbol } from './symbols';

export interface PerlClass {
  readonly name: string;
  /** The subs that are called on the name of the class. */
  readonly statics: ReadonlyMap<string, Routine>;
  /** The subs that are called on its objects. */
  readonly methods: ReadonlyMap<string, Routine>;
  /** The anonymous hashes that are blessed into it, and the calls of `bless` that do it. */
  readonly hashes: ReadonlySet<Node>;
  readonly blessings: ReadonlySet<Node>;
}

/** Perl calls these by itself, or JavaScript has a meaning for them. */
const UNFIT_NAMES = /^(?:[A-Z]+|import|unimport|can|isa|constructor|fields|prototype|toString|valueOf|then)$/;

function hashBlessedBy(blessing: Node & { kind: 'builtin' }, { names }: Analysis, sub: Routine): Node | undefined {
  const object = withoutParentheses(flatItems(blessing.args)[0]);
  if (!isVariable(object, '$')) return object.kind === 'anonymousHash' ? object : undefined;
  const { declaration, owner } = names.resolve(object);
  const assignment = owner === sub ? names.parents.get(declaration!) : undefined;
  return assignment?.kind === 'assignment' && assignment.value.kind === 'anonymousHash' ? assignment.value : undefined;
}

/** Whether a class's name, as the first parameter of a sub, only goes to `bless` or has another static called on it. */
function isOnlyPassedOn(
  { mentions }: VariableSymbol,
  { names }: Analysis,
  statics: ReadonlyMap<string, Routine>,
): boolean {
  return mentions.every(({ node }) => {
    const parent = names.parents.get(node)!;
    if (parent.kind === 'methodCall')
      return parent.invocant === node && typeof parent.method === 'string' && statics.has(parent.method);
    const call = parent.kind === 'list' ? names.parents.get(parent) : parent;
    return isBuiltin(call, 'bless') && flatItems(call.args)[1] === node;
  });
}

function classOf(program: Analysis, name: string, mentions: readonly Node[]): PerlClass | undefined {
  const { names, uses, graph } = program;
  const subs = [...names.subs.values()].filter(({ packageName }) => packageName === name);
  const called = mentions.map((node) => {
    const parent = names.parents.get(node);
    return node.kind === 'bareword' && parent?.kind === 'methodCall' && parent.invocant === node
      ? subs.find((sub) => sub.name === parent.method)
      : undefined;
  });
  if (!called.every((sub) => sub !== undefined) || subs.some((sub) => UNFIT_NAMES.test(sub.name) || sub.file.isModule))
    return undefined;

  const isFunction = (sub: Routine): boolean =>
    graph.callersOf(sub).some(({ target }) => target.sub !== undefined) || uses.isReferenced(sub);
  const invocantOf = (sub: Routine): VariableSymbol | undefined => program.parametersOf(sub)?.named[0];
  const blesses = (sub: Routine): boolean => contains(sub.body, (node) => isBuiltin(node, 'bless'));
  const statics = new Map(subs.filter((sub) => called.includes(sub) || blesses(sub)).map((sub) => [sub.name, sub]));
  const methods = new Map(
    subs.filter((sub) => !statics.has(sub.name) && !isFunction(sub)).map((sub) => [sub.name, sub]),
  );
  const [hashes, blessings] = [new Set<Node>(), new Set<Node>()];
  for (const sub of statics.values()) {
    const invocant = invocantOf(sub);
    if (
      isFunction(sub) ||
      /^(?:name|length)$/.test(sub.name) ||
      (invocant && !isOnlyPassedOn(invocant, program, statics))
    )
      return undefined;
    const isUnfit = contains(sub.body, (node) => {
      if (!isBuiltin(node, 'bless')) return false;
      const [hash, into]: [Node | undefined, Expression | undefined] = [
        hashBlessedBy(node, program, sub),
        flatItems(node.args)[1],
      ];
      if (hash === undefined || (into && !(isVariable(into, '$') && names.resolve(into) === invocant))) return true;
      hashes.add(hash);
      return !blessings.add(node);
    });
    if (isUnfit) return undefined;
  }
  const areNamed = [...statics.values(), ...methods.values()].every((sub) => program.parametersOf(sub) !== undefined);
  return areNamed && hashes.size > 0 ? { name, statics, methods, hashes, blessings } : undefined;
}

export function possibleClasses(program: Analysis): PerlClass[] {
  const { names, uses } = program;
  if (uses.definesSubsAtRunTime || uses.reboundNames.size > 0) return [];
  const mentions = new Map(
    [...uses.packages.keys()].filter((name) => name !== 'main').map((name): [string, Node[]] => [name, []]),
  );
  for (const node of mentions.size > 0 ? names.parents.keys() : []) {
    const isOfItsPackage =
      isBuiltin(node, '__PACKAGE__') ||
      isVariable(node, '@', 'ISA') ||
      (node.kind === 'use' && /^(?:overload|parent|base)$/.test(node.module ?? ''));
    if (isOfItsPackage) mentions.get(pragmasOf(node, names).packageName)?.push(node);
    else if (node.kind === 'bareword' || node.kind === 'variable')
      mentions.get(node.name.replace(/::ISA$/, node.kind === 'variable' ? '' : '$&'))?.push(node);
    else if (node.kind === 'string' && !isComparedWith(node, program)) mentions.get(node.value)?.push(node);
  }
  return [...mentions].flatMap(([name, nodes]) => classOf(program, name, nodes) ?? []);
}

/** `ref $x eq 'Point'` names the class without being able to call it. */
function isComparedWith(node: Node, { names }: Analysis): boolean {
  const parent = names.parents.get(node);
  return parent?.kind === 'binary' && (parent.operator === 'eq' || parent.operator === 'ne');
}
