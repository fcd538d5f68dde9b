// Whether a reference to a `my %h` is still alive when its block ends. If none is, perl keeps the buckets for the
// next time round, which changes the order of the keys then.
import type { Call, Expression, MethodCall, Node } from '../parse/syntax';
import { lastValueStatement } from './contexts';
import { contains, flatItems, isBuiltin, sigilOf } from './nodes';
import type { Parameters } from './parameters';
import type { Names, Routine, VariableSymbol } from './symbols';

export type Fate = 'dropped' | 'kept' | 'unknown';

export interface Escapes {
  /** Each place that makes a reference which outlives the block. */
  readonly keptAt: readonly Node[];
  /** Whether one of them runs whenever the declaration does, unless the hash is still empty. */
  readonly isAlwaysKept: boolean;
  /** A reference whose fate cannot be told. */
  readonly unknownAt?: Node;
}

export class EscapeAnalysis {
  private readonly known = new Map<VariableSymbol, Escapes>();
  /** Variables that are being followed, against endless recursion. */
  private readonly following = new Set<VariableSymbol>();

  constructor(
    private readonly names: Names,
    private readonly parametersOf: (sub: Routine) => Parameters | undefined,
    private readonly isLibrary: (fullName: string) => boolean,
  ) {}

  of(hash: VariableSymbol): Escapes {
    if (!this.known.has(hash)) this.known.set(hash, this.analyse(hash));
    return this.known.get(hash)!;
  }

  private analyse(hash: VariableSymbol): Escapes {
    const keptAt: Node[] = [];
    let unknownAt: Node | undefined;
    for (const { node, routine } of hash.mentions) {
      let closure = routine;
      while (closure.parent && closure !== hash.owner && closure.parent !== hash.owner) closure = closure.parent;
      const parent = this.names.parents.get(node)!;
      const isByPrototype = parent.kind === 'call' && parent.prototype?.includes('\\');
      const reference =
        closure !== hash.owner ? closure.sub : parent.kind === 'reference' ? parent : isByPrototype ? node : undefined;
      const fate = reference === undefined || keptAt.includes(reference) ? 'dropped' : this.fateOf(reference, hash);
      if (fate === 'kept') keptAt.push(reference!);
      if (fate === 'unknown') unknownAt ??= node;
    }
    const declared = this.names.parents.get(hash.declaration!)!;
    if (declared.kind === 'reference') return { keptAt: [], isAlwaysKept: true };
    const isAlwaysKept = keptAt.some((node) => this.alwaysRuns(node, hash));
    return { keptAt, isAlwaysKept, unknownAt: isAlwaysKept ? undefined : unknownAt };
  }

  private alwaysRuns(node: Node, hash: VariableSymbol): boolean {
    const { parents } = this.names;
    let statement = node;
    for (; parents.get(statement)!.kind !== 'statements'; statement = parents.get(statement)!) {
      if (['logical', 'conditional'].includes(parents.get(statement)!.kind)) return false;
    }
    if (parents.get(statement) !== hash.block) return false;
    const leaves = ({ kind }: Node): boolean => kind === 'return' || kind === 'next' || kind === 'last';
    const isLoop = ({ kind }: Node): boolean => kind === 'while' || kind === 'for' || kind === 'foreach';
    const firstUse = Math.min(...hash.mentions.map((mention) => mention.node.start));
    const between = hash.block!.statements.filter(({ start, end }) => end > firstUse && start < statement.start);
    const isEarlyExit = (each: Node): boolean =>
      contains(each, ({ kind }) => kind === 'return') || (!isLoop(each) && contains(each, leaves, isLoop));
    return this.names.parents.get(hash.declaration!)?.kind === 'assignment'
      ? !hash.block!.statements.some(
          (each) => each.start > hash.declaration!.start && each.start < statement.start && isEarlyExit(each),
        )
      : !between.some(isEarlyExit);
  }

  /** What becomes of the value of `node` by the end of the block of `hash`. */
  private fateOf(node: Node, hash: VariableSymbol): Fate {
    const parent = this.names.parents.get(node)!;
    const isOwn = this.following.size === 0;
    switch (parent.kind) {
      case 'list':
      case 'anonymousArray':
      case 'anonymousHash':
        return this.fateOf(parent, hash);
      case 'conditional':
        return parent.condition === node ? 'dropped' : this.fateOf(parent, hash);
      case 'logical':
        return parent.left === node && parent.operator === '&&' ? 'dropped' : this.fateOf(parent, hash);
      case 'return':
        return isOwn || this.isInside(parent, hash.block!) ? 'kept' : 'unknown';
      case 'expression': {
        const block = this.names.parents.get(parent)!;
        if (block.kind !== 'statements' || lastValueStatement(block) !== parent) return 'dropped';
        const owner = this.names.parents.get(block)?.kind;
        if (block === hash.block && (owner === 'sub' || owner === 'builtin' || owner === 'do')) return 'kept';
        return owner === 'while' || owner === 'for' || owner === 'foreach' ? 'dropped' : 'unknown';
      }
      case 'assignment':
        return parent.value === node ? this.fateIn(parent.target, parent, hash) : 'dropped';
      case 'builtin':
        if (parent.name === 'bless') return this.fateOf(parent, hash);
        return (parent.name === 'push' || parent.name === 'unshift') && parent.args[0] !== node
          ? this.fateIn(parent.args[0], parent, hash)
          : 'dropped';
      case 'call':
        // A temporary in a sub's last statement is only freed after the sub has returned.
        return isOwn && this.isInLastStatement(parent, hash) ? 'kept' : this.fateAsArgument(node, parent, hash);
      case 'methodCall':
        return isOwn && this.isInLastStatement(parent, hash) ? 'kept' : this.fateInMethod(node, parent, hash);
      case 'reference':
      case 'foreach':
        return 'unknown';
      default:
        return 'dropped';
    }
  }

  private isInside(node: Node, outer: Node): boolean {
    return node.start >= outer.start && node.end <= outer.end;
  }

  private isInLastStatement(node: Node, hash: VariableSymbol): boolean {
    for (let at: Node | undefined = node; at && at.kind !== 'statements'; at = this.names.parents.get(at)) {
      if (at.kind === 'return') return true;
      if (
        hash.owner?.sub &&
        hash.block === hash.owner.body &&
        at.kind === 'expression' &&
        at === lastValueStatement(hash.block)
      )
        return true;
    }
    return false;
  }

  private fateAsArgument(node: Node, call: Call, hash: VariableSymbol): Fate {
    const fullName = this.names.subNameAt.get(call.callee);
    const origin = fullName === undefined ? '' : this.names.origin(fullName);
    if (this.isLibrary(origin)) return 'dropped';
    const sub = this.names.subs.get(origin);
    return this.fateAsParameter(node, call.args ?? [], sub ? [sub] : [], hash, call.prototype !== undefined);
  }

  private fateInMethod(node: Node, call: MethodCall, hash: VariableSymbol): Fate {
    const methods = [...this.names.subs.values()].filter(({ name }) => name === call.method);
    return this.fateAsParameter(node, [call.invocant, ...call.args], methods, hash, false);
  }

  private fateAsParameter(
    node: Node,
    given: readonly Expression[],
    subs: readonly Routine[],
    hash: VariableSymbol,
    isByPosition: boolean,
  ): Fate {
    const args = flatItems(given);
    const position = args.indexOf(node as Expression);
    const isFixed = isByPosition || args.slice(0, position).every((argument) => !/[@%]/.test(sigilOf(argument) ?? ''));
    const parameters = subs.map((sub) => (isFixed ? this.parametersOf(sub)?.named[position] : undefined));
    const isDropped =
      parameters.length > 0 && parameters.every((each) => each && this.fateOfVariable(each, hash) === 'dropped');
    return isDropped ? 'dropped' : 'unknown';
  }

  private fateOfVariable(variable: VariableSymbol, hash: VariableSymbol): Fate {
    if (this.following.has(variable)) return 'dropped';
    this.following.add(variable);
    let isKeptWhole = false;
    const fates = variable.mentions.map(({ node, routine }): Fate => {
      if (routine !== variable.owner) return 'unknown';
      const parent = this.names.parents.get(node)!;
      // An element of a container that holds the reference may be the reference.
      const isContainer = variable.sigil !== '$' && (parent.kind === 'hashElement' || parent.kind === 'arrayElement');
      const fate = this.fateOf(
        isContainer || (variable.sigil !== '$' && parent.kind === 'reference') ? parent : node,
        hash,
      );
      isKeptWhole ||= fate === 'kept' && !isContainer && this.alwaysRuns(node, hash);
      return fate;
    });
    this.following.delete(variable);
    return isKeptWhole ? 'kept' : worst(fates);
  }

  /** The fate of a reference that `store` puts into `target`. */
  private fateIn(target: Expression, store: Node, hash: VariableSymbol): Fate {
    const holder = this.rootOf(target);
    if (holder === undefined) return 'unknown';
    const isInner =
      holder.declaration !== undefined && holder.owner === hash.owner && this.isInside(holder.declaration, hash.block!);
    const isDirect = target.kind === 'declaration' || target.kind === 'variable';
    if (isInner && (isDirect || holder.sigil !== '$')) {
      const fate = this.fateOfVariable(holder, hash);
      return fate === 'dropped' && holder.declaration.start < hash.declaration!.start ? 'unknown' : fate;
    }
    if (this.following.size > 0 && !this.isInside(store, hash.block!)) return 'unknown';
    const later = holder.mentions.filter(({ node }) => node.start >= store.end && node.end <= hash.block!.end);
    const key = this.firstKeyAfter(holder.mentions.find(({ node }) => this.isInside(node, target))?.node);
    const mayBeSame = (node: Node): boolean => key === undefined || (this.firstKeyAfter(node) ?? key) === key;
    return later.some(({ node }) => mayBeSame(node) && this.mayLetGo(node, isDirect)) ? 'unknown' : 'kept';
  }

  private rootOf(target: Expression): VariableSymbol | undefined {
    if (target.kind === 'hashElement') return this.rootOf(target.hash);
    if (target.kind === 'arrayElement') return this.rootOf(target.array);
    if (target.kind === 'dereference') return this.rootOf(target.reference);
    const variable = target.kind === 'declaration' && target.variables.length === 1 ? target.variables[0] : target;
    return variable?.kind === 'variable' && variable.sigil !== '&' ? this.names.resolve(variable) : undefined;
  }

  /** The `a` of `$h{a}{b}` or `$h->{a}`, given the variable. */
  private firstKeyAfter(variable: Node | undefined): string | undefined {
    let parent = variable && this.names.parents.get(variable);
    if (parent?.kind === 'dereference') parent = this.names.parents.get(parent);
    return parent?.kind === 'hashElement' && parent.key.kind === 'string' ? parent.key.value : undefined;
  }

  /** Whether this mention of a holder may take something out of it. */
  private mayLetGo(mention: Node, isWhole: boolean): boolean {
    let [node, parent] = [mention, this.names.parents.get(mention)!];
    while (['hashElement', 'arrayElement', 'dereference', 'slice', 'lastIndex', 'list'].includes(parent.kind)) {
      [node, parent] = [parent, this.names.parents.get(parent)!];
    }
    if (parent.kind === 'assignment')
      return parent.target === node && parent.operator === undefined && (node === mention || !isWhole);
    return isBuiltin(parent, 'undef', 'delete', 'shift', 'pop', 'splice');
  }
}

function worst(fates: readonly Fate[]): Fate {
  return fates.includes('unknown') ? 'unknown' : fates.includes('kept') ? 'kept' : 'dropped';
}
