// Gives each variable the smallest scope in which it means the same. A script without `strict` has only package
// variables, and one in the style of C declares its counters at the top. Both read better with a `my` at the first use.
import type { Assignment, Block, Expression, Node, Span, Variable } from '../parse/syntax';
import type { Analysis } from './analyse';
import { contains, flatItems, isBuiltin, mapTree, parseAt, spanOf } from './nodes';
import type { Mention, Routine, SourceFile, VariableSymbol } from './symbols';

/** An assignment that could declare its variable, and where the variable would then be visible. */
interface Definition {
  readonly assignment: Assignment;
  readonly scope: Span;
  /** The block that it is a statement of, if it is not the head of a loop or an `if`. */
  readonly block?: Block;
}

function definitionAt(variable: Node, { parents }: Analysis['names']): Definition | undefined {
  const target = parents.get(variable)!.kind === 'list' ? parents.get(variable)! : variable;
  const assignment = parents.get(target)!;
  if (assignment.kind !== 'assignment' || assignment.target !== target || assignment.operator !== undefined)
    return undefined;
  let [node, parent]: Node[] = [assignment, parents.get(assignment)!];
  while (
    (parent.kind === 'list' && parent.items.length === 1) ||
    (parent.kind === 'logical' && parent.left === node) ||
    isBuiltin(parent, 'defined')
  ) {
    [node, parent] = [parent, parents.get(parent)!];
  }
  if (parent.kind === 'for')
    return parent.initial === node ? { assignment, scope: { start: node.end, end: parent.end } } : undefined;
  if (parent.kind === 'while') return parent.isModifier ? undefined : { assignment, scope: parent.body };
  if (parent.kind === 'if')
    return parent.isModifier
      ? undefined
      : { assignment, scope: parent.branches.find(({ condition }) => condition === node)!.body };
  const block = parents.get(parent)!;
  const owner = parents.get(block);
  if (
    parent.kind !== 'expression' ||
    block.kind !== 'statements' ||
    (owner && 'isModifier' in owner && owner.isModifier)
  )
    return undefined;
  return { assignment, block, scope: { start: parent.end, end: block.end } };
}

function localAround(variable: Node, { parents }: Analysis['names']): Node | undefined {
  const parent = parents.get(variable)!;
  const holder = parent.kind === 'list' ? parents.get(parent)! : parent;
  return holder.kind === 'local' ? holder : undefined;
}

const isLocalized = (variable: Node, names: Analysis['names']): boolean => localAround(variable, names) !== undefined;

/** Where a `local` of this variable lasts, if it is a statement of a block. */
function scopeOfLocal(variable: Node, names: Analysis['names']): Span | undefined {
  const local = localAround(variable, names);
  const parent = local && names.parents.get(local)!;
  const statement = parent?.kind === 'assignment' ? names.parents.get(parent)! : parent;
  const block = statement?.kind === 'expression' ? names.parents.get(statement)! : undefined;
  const owner = block && names.parents.get(block);
  return block && owner && !('isModifier' in owner && owner.isModifier)
    ? { start: statement!.end, end: block.end }
    : undefined;
}

/** The parts of a here-document lie outside its statement, so a mention is where its statement is. */
function positionOf(node: Node, { parents }: Analysis['names']): number {
  for (let inner = node, outer; (outer = parents.get(inner)) && outer.kind !== 'statements'; inner = outer) {
    if (inner.start >= outer.end) return outer.start;
  }
  return node.start;
}

const isWithin = (offset: number, { start, end }: Span): boolean => offset >= start && offset < end;

class Narrowing {
  /** The variables that become declarations. */
  readonly declaring = new Set<Node>();

  constructor(
    private readonly program: Analysis,
    private readonly file: SourceFile,
  ) {}

  private inOrder({ mentions }: VariableSymbol): (Mention & { position: number })[] {
    return mentions
      .map((each) => ({ ...each, position: positionOf(each.node, this.program.names) }))
      .sort((a, b) => a.position - b.position);
  }

  /** Each mention must follow an assignment in its own routine, with no call between that could change the variable. */
  intoBlocks(symbol: VariableSymbol): boolean {
    const { names, graph } = this.program;
    const uses: { definition: Definition; variable: Node; routine: Routine; last: number }[] = [];
    for (const { node, routine, position } of this.inOrder(symbol)) {
      const parent = names.parents.get(node)!;
      if (
        parent.kind === 'reference' ||
        (parent.kind === 'call' && parent.prototype) ||
        (parent.kind === 'dereference' && symbol.kind === 'package')
      )
        return false;
      const open = uses.findLast((use) => use.routine === routine && isWithin(position, use.definition.scope));
      const definition = open ? undefined : definitionAt(node, names);
      if (open) open.last = position;
      // When a reference is let go decides whether a hash keeps its buckets.
      else if (definition && !contains(definition.assignment.value, ({ kind }) => kind === 'reference'))
        uses.push({ definition, variable: node, routine, last: position });
      else return false;
    }
    if (symbol.kind === 'my' && uses.some(({ routine }) => routine !== symbol.owner)) return false;
    const changing = symbol.kind === 'package' ? graph.reaching(uses.map(({ routine }) => routine)) : undefined;
    const isDisturbed = uses.some(({ definition: { scope, block }, routine, last }) => {
      const live = {
        start: scope.start,
        end: block?.statements.find((statement) => isWithin(last, statement))?.end ?? (block ? last : scope.end),
      };
      return (
        changing &&
        routine.calls.some(
          (site) => isWithin(site.node.start, live) && graph.calleesOf(site).some((callee) => changing.has(callee)),
        )
      );
    });
    if (!isDisturbed) for (const { variable } of uses) this.declaring.add(variable);
    return !isDisturbed;
  }

  /** A package variable whose first mention is an assignment at the top level can be the file's own from there on. */
  intoFile(symbol: VariableSymbol): void {
    const [first, second] = this.inOrder(symbol);
    const definition = definitionAt(first.node, this.program.names);
    if (definition?.block === this.file.program.body && (second?.position ?? Infinity) >= definition.scope.start)
      this.declaring.add(first.node);
  }

  /** A `local` is a `my` if no sub that runs meanwhile looks at the variable without a `local` of its own. */
  localsIntoBlocks(symbol: VariableSymbol): void {
    const { names, graph } = this.program;
    const mentions = this.inOrder(symbol);
    const locals = mentions.flatMap((mention) => {
      const scope = scopeOfLocal(mention.node, names);
      return scope ? [{ ...mention, scope }] : [];
    });
    const isCovered = ({ node, routine, position }: (typeof mentions)[number]): boolean =>
      locals.some((local) => local.node === node || (local.routine === routine && isWithin(position, local.scope)));
    const seeing = graph.reaching(mentions.filter((mention) => !isCovered(mention)).map(({ routine }) => routine));
    for (const { node, routine, scope } of locals) {
      const isSeen = routine.calls.some(
        (site) => isWithin(site.node.start, scope) && graph.calleesOf(site).some((callee) => seeing.has(callee)),
      );
      const isEntangled = mentions.some(
        (other) => isWithin(other.position, scope) && (other.routine !== routine || isLocalized(other.node, names)),
      );
      if (!isSeen && !isEntangled) this.declaring.add(node);
    }
  }

  /** Whether nothing but its plain name, in this file, reaches a package variable. */
  isPrivate(symbol: VariableSymbol, shared: ReadonlySet<VariableSymbol>): boolean {
    const { names, uses } = this.program;
    const isPlain = ({ node, routine }: Mention): boolean => {
      return (
        routine.file === this.file &&
        (node as Variable).name === symbol.name &&
        names.parents.get(node)!.kind !== 'declaration'
      );
    };
    const isPerls = !/^[a-zA-Z]\w*$/.test(symbol.name) || /^(?:a|b|ARGV|ENV|INC|SIG|opt_.*)$/.test(symbol.name);
    return (
      symbol.packageName === 'main' &&
      symbol.sigil !== '*' &&
      !isPerls &&
      !shared.has(symbol) &&
      !uses.isReachedByName(symbol) &&
      symbol.mentions.every(isPlain)
    );
  }
}

/** The subs that only `sort` calls, which can take `$a` and `$b` as parameters. */
function comparators({ names, graph, uses }: Analysis, file: SourceFile): Set<Node> {
  const isSorting = (call: Node): boolean => {
    const block = names.parents.get(names.parents.get(call)!);
    return isBuiltin(block && names.parents.get(block), 'sort') && block!.start === call.start;
  };
  const found = [...names.subs.values()].filter((sub) => {
    const callers = graph.callersOf(sub);
    const isOnlySorting =
      callers.length > 0 &&
      callers.every(({ node, caller }) => isSorting(node) && caller.packageName === sub.packageName);
    return (
      sub.file === file &&
      isOnlySorting &&
      sub.args.mentions.length === 0 &&
      !uses.isReferenced(sub) &&
      !contains(sub.body, (node) => isBuiltin(node, 'sort'))
    );
  });
  return new Set(file.isModule ? [] : found.map(({ body }) => body));
}

function declared(target: Expression, isDeclaring: (variable: Expression) => boolean): Expression {
  const declaration = (variables: Expression[], isParenthesized: boolean): Expression => ({
    ...spanOf(target),
    kind: 'declaration',
    declarator: 'my',
    variables: variables.map((each) => (each.kind === 'variable' ? each : undefined)),
    isParenthesized,
  });
  if (target.kind !== 'list') return isDeclaring(target) ? declaration([target], false) : target;
  const items = flatItems([target]);
  if (!items.some(isDeclaring)) return target;
  const areAll = items.every((item) => isDeclaring(item) || isBuiltin(item, 'undef'));
  return areAll ? declaration(items, true) : { ...target, items: items.map((item) => declared(item, isDeclaring)) };
}

/** The body of a file with the narrower scopes. The program must be analysed again after it. */
export function narrowScopes(program: Analysis, file: SourceFile): Block {
  const { names } = program;
  const { body } = file.program;
  const narrowing = new Narrowing(program, file);
  // A `goto` can skip an assignment.
  if (program.uses.hasGotos) return body;
  const shared = new Set(
    [...names.boundAt.values()].flat().flatMap(({ binder }) => (binder!.isShared ? [binder!.global] : [])),
  );
  for (const symbol of file.isModule ? [] : new Set(names.globals.values())) {
    if (symbol.mentions.length === 0 || !narrowing.isPrivate(symbol, shared)) continue;
    // A hash is left alone, as its scope decides whether it keeps its buckets.
    if (symbol.mentions.some(({ node }) => isLocalized(node, names))) {
      if (symbol.sigil !== '%') narrowing.localsIntoBlocks(symbol);
    } else if (symbol.sigil === '%' || !narrowing.intoBlocks(symbol)) narrowing.intoFile(symbol);
  }
  for (const symbol of names.lexicals) {
    const isBare = symbol.kind === 'my' && names.parents.get(symbol.declaration!)?.kind === 'expression';
    if (isBare && symbol.owner!.file === file && symbol.sigil !== '%') narrowing.intoBlocks(symbol);
  }
  const comparing = comparators(program, file);
  const copies = new Set<Node>();
  return mapTree(body, (node, _, original) => {
    if (narrowing.declaring.has(original)) copies.add(node);
    if (node.kind === 'local') {
      const target = declared(node.target, (variable) => copies.has(variable));
      return target.kind === 'declaration' ? target : node;
    }
    if (node.kind === 'assignment')
      return { ...node, target: declared(node.target, (variable) => copies.has(variable)) };
    if (node.kind !== 'statements' || !comparing.has(original)) return node;
    return {
      ...node,
      statements: [
        ...parseAt({ start: node.start, end: node.start }, 'my ($a, $b) = @_;').statements,
        ...node.statements,
      ],
    };
  });
}
