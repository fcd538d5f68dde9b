// Which expressions give exactly one value in list context, and the same one as in scalar context.
import type { Block, Expression, Statement } from '../parse/syntax';
import type { CallGraph } from './call-graph';
import type { IndirectUses } from './indirect-uses';
import { contains, hasOwnReturns, isBuiltin, isSub, sigilOf } from './nodes';
import type { Modules, Names, Routine } from './symbols';

const LIST_BUILTINS = new Set(
  `caller each getgrgid getgrnam getpwnam getpwuid glob gmtime goto grep keys localtime lstat map readdir readline
  readpipe reverse sort splice split stat times unpack values`.split(/\s+/),
);

/** Whether an assignment to this is a list assignment. */
export function isListTarget(target: Expression): boolean {
  if (target.kind === 'local') return isListTarget(target.target);
  if (target.kind === 'conditional') return isListTarget(target.whenTrue);
  const sigil = sigilOf(target);
  if (sigil !== undefined) return sigil === '@' || sigil === '%';
  return target.kind === 'list' || target.kind === 'slice' || target.kind === 'declaration';
}

/** How many calls deep it is followed that a sub ends in one which never returns. */
const DEEPEST_CHAIN = 5;

export class Contexts {
  private readonly givingSeveral = new Set<Routine>();

  /** @param isWhole Whether every class that a method may belong to is in the program. */
  constructor(
    private readonly names: Names,
    private readonly uses: IndirectUses,
    private readonly graph: CallGraph,
    private readonly modules: Modules,
    private readonly isWhole: (method: string, call: Expression) => boolean,
  ) {
    const subs = names.routines.filter(({ sub }) => sub !== undefined);
    const returned = new Map(subs.map((sub) => [sub, returnsOf(sub.body)]));
    for (let known = -1; known < this.givingSeveral.size;) {
      known = this.givingSeveral.size;
      for (const sub of subs) {
        if (this.givingSeveral.has(sub)) continue;
        const givesOne =
          this.blockGivesOne(sub.body) && returned.get(sub)!.every((value) => value && this.givesOne(value));
        if (!givesOne) this.givingSeveral.add(sub);
      }
    }
  }

  /** Whether an expression always ends the program, or dies. */
  neverReturns(node: Expression, depth: number = 0): boolean {
    const fullName = node.kind === 'call' ? this.names.subNameAt.get(node.callee) : undefined;
    if (fullName === undefined || this.uses.reboundNames.has(fullName)) return isBuiltin(node, 'die', 'exit');
    const sub = this.names.subs.get(this.names.origin(fullName));
    return sub
      ? depth < DEEPEST_CHAIN && this.subNeverReturns(sub, depth + 1)
      : /^Carp::(?:croak|confess)$/.test(this.names.origin(fullName));
  }

  subNeverReturns({ body }: Routine, depth: number = 0): boolean {
    const last = lastValueStatement(body);
    if (last?.kind !== 'expression' || !this.neverReturns(last.expression, depth)) return false;
    return !contains(body, (node) => node.kind === 'return' || isBuiltin(node, 'goto', 'wantarray'), isSub);
  }

  subGivesOne(sub: Routine): boolean {
    return !this.givingSeveral.has(sub);
  }

  blockGivesOne(block: Block): boolean {
    const last = lastValueStatement(block);
    switch (last?.kind) {
      case 'expression':
        return this.givesOne(last.expression);
      case 'if':
        return [...last.branches.map(({ body }) => body), last.otherwise].every(
          (body) => !body || this.blockGivesOne(body),
        );
      case 'block':
        return this.blockGivesOne(last.body);
      case 'while':
        // A loop without a condition is only ever left by `return`, or else gives nothing.
        return (
          (last.condition === undefined || last.condition.kind === 'number') &&
          !contains(last, ({ kind }) => kind === 'last')
        );
      default:
        return false;
    }
  }

  private namedGivesOne(fullName: string): boolean {
    const origin = this.names.origin(fullName);
    if (this.uses.reboundNames.has(fullName)) return false;
    const [sub, constant] = [this.names.subs.get(origin), this.names.constants.get(origin)];
    return sub ? this.subGivesOne(sub) : constant ? constant.sigil === '$' : this.modules.givesOneValue(origin);
  }

  givesOne(node: Expression): boolean {
    switch (node.kind) {
      case 'list':
        return node.items.length === 1 && this.givesOne(node.items[0]);
      case 'variable':
      case 'dereference':
        return node.sigil !== '@' && node.sigil !== '%';
      case 'declaration':
      case 'local':
        return !isListTarget(node);
      case 'assignment':
        return !isListTarget(node.target);
      case 'binary':
        return node.operator !== 'x' || node.left.kind !== 'list';
      case 'logical':
        return this.givesOne(node.right);
      case 'conditional':
        return this.givesOne(node.whenTrue) && this.givesOne(node.whenFalse);
      case 'reference':
        return sigilOf(node.operand) !== undefined || this.givesOne(node.operand);
      case 'do':
        return this.blockGivesOne(node.body);
      case 'builtin':
        return node.name === 'delete' ? node.args[0]?.kind !== 'slice' : !LIST_BUILTINS.has(node.name);
      case 'bareword': {
        const origin = this.names.origin(this.names.subNameAt.get(node)!);
        return !(this.names.subs.has(origin) || this.names.constants.has(origin)) || this.namedGivesOne(origin);
      }
      case 'call': {
        const fullName = this.names.subNameAt.get(node.callee);
        return fullName !== undefined && this.namedGivesOne(fullName);
      }
      case 'methodCall': {
        if (typeof node.method !== 'string') return false;
        if (node.invocant.kind === 'bareword' && this.modules.givesOneValue(`${node.invocant.name}->${node.method}`))
          return true;
        const methods = this.graph.methodsNamed(node.method.replace(/.*::/, ''));
        if (methods.length === 0) return node.method === 'isa';
        return this.isWhole(node.method, node) && methods.every((method) => this.subGivesOne(method));
      }
      default:
        return !['slice', 'listSlice', 'range', 'match', 'command', 'eval'].includes(node.kind);
    }
  }
}

/** The statement whose value is the block's. */
export function lastValueStatement({ statements }: Block): Statement | undefined {
  return statements.findLast(({ kind }) => !['subDeclaration', 'use', 'package', 'phase'].includes(kind));
}

/** The value of each `return` of a sub. A sub that asks `wantarray` counts as having a bare one. */
function returnsOf(body: Block): (Expression | undefined)[] {
  const values: (Expression | undefined)[] = [];
  contains(body, (node) => node.kind === 'return' && values.push(node.value) < 0, hasOwnReturns);
  if (
    contains(
      body,
      (node) => isBuiltin(node, 'wantarray') || (isBuiltin(node, 'goto') && node.args[0]?.kind !== 'bareword'),
      isSub,
    )
  )
    values.push(undefined);
  return values;
}
