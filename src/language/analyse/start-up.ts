// What of a file must stand at its top in a port. Perl runs `use` and `BEGIN` before all else, and lets a sub run
// before the `my` of a variable that it shares, where JavaScript would throw.
import type { Block, Node, Statement } from '../parse/syntax';
import type { Callee, CallGraph } from './call-graph';
import { contains, isBuiltin, isSub } from './nodes';
import type { Names, Routine, VariableSymbol } from './symbols';

export interface StartUp {
  /** The blocks whose statements stand at the top level of the port. */
  readonly topBlocks: ReadonlySet<Block>;
  /** Statements that perl runs as it compiles, from this offset on, move up to here. */
  readonly cut: number;
  /** The variables that are declared at the top of the port, apart from their `my`. */
  readonly hoisted: ReadonlySet<VariableSymbol>;
}

/** Whether a block can do without its braces: nothing ends, or is jumped to, where it does. */
export function needsNoScope(block: Block): boolean {
  const isLoop = ({ kind }: Node): boolean => kind === 'while' || kind === 'for' || kind === 'foreach';
  const jumps = (node: Node): boolean => node.kind === 'next' || node.kind === 'last' || node.kind === 'redo';
  if (contains(block, (node) => node.kind === 'local' || node.kind === 'return' || isBuiltin(node, 'open'), isSub))
    return false;
  return !contains(block, jumps, (node) => isSub(node) || isLoop(node));
}

function innerBlock(statement: Statement): Block | undefined {
  if (statement.kind === 'package') return statement.body && needsNoScope(statement.body) ? statement.body : undefined;
  if (statement.kind !== 'block' || statement.label !== undefined || statement.continueBlock) return undefined;
  const declares = statement.body.statements.some(({ kind }) => kind === 'subDeclaration' || kind === 'package');
  return declares && needsNoScope(statement.body) ? statement.body : undefined;
}

function doesNothing(statement: Statement): boolean {
  if (statement.kind === 'expression') return statement.expression.kind === 'declaration';
  return ['use', 'package', 'subDeclaration', 'phase'].includes(statement.kind);
}

export function startUpOf(top: Routine, names: Names, graph: CallGraph): StartUp {
  const topBlocks = new Set<Block>();
  const flatten = (block: Block): Statement[] => {
    topBlocks.add(block);
    return block.statements.flatMap((statement) => {
      const inner = innerBlock(statement);
      return inner ? flatten(inner) : [statement];
    });
  };
  const statements = flatten(top.body);
  const own = names.routines.filter(({ file }) => file === top.file);
  const phases = own.filter(({ kind }) => kind === 'phase');

  const calls = top.calls.filter((site) => graph.calleesOf(site).length > 0 || site.target.method !== undefined);
  calls.sort((a, b) => a.node.start - b.node.start);
  const firstAction = statements.find((statement) => !doesNothing(statement))?.start ?? Infinity;
  const hasLatePhase = phases.some(({ body }) => body.start > firstAction);
  const firstCall = statements.find(
    (statement) => !doesNothing(statement) && statement.end > (calls[0]?.node.start ?? Infinity),
  );
  // A `goto` puts the statements that it passes into a block.
  const hasGoto = statements.some((each) => contains(each, (node) => isBuiltin(node, 'goto'), isSub));
  const cut = hasLatePhase || hasGoto ? firstAction : (firstCall?.start ?? Infinity);

  // Where each routine may first run. `END` may run after a `die` anywhere.
  const firstRun = new Map<Callee, number>();
  const reached = new Set<Callee>();
  for (const phase of phases) {
    const position = phase.name === 'END' ? -1 : Math.min(phase.body.start, cut);
    for (const callee of [phase, ...graph.extend(reached, phase.calls)]) firstRun.set(callee, position);
  }
  for (const site of calls) {
    for (const callee of graph.extend(reached, [site])) firstRun.set(callee, site.node.start);
  }

  const hoisted = new Set<VariableSymbol>();
  for (const symbol of names.lexicals) {
    if (symbol.owner?.file !== top.file) continue;
    const declaration = names.parents.get(symbol.declaration!)!;
    const isAtTop =
      !hasGoto &&
      topBlocks.has(symbol.block!) &&
      (declaration.kind === 'expression' || declaration.kind === 'assignment');
    for (const { routine, node } of symbol.mentions) {
      const outer = outermostStatic(routine, symbol.owner);
      const isEarly = outer && (firstRun.get(routine) ?? firstRun.get(outer) ?? Infinity) < declaration.end;
      if ((outer && (!isAtTop || isEarly)) || (routine === top && node.start > cut && isInUse(node, names)))
        hoisted.add(symbol);
    }
  }
  return { topBlocks, cut, hoisted };
}

/** The named sub or phase block between a routine and one around it. Those stand at the top level of the port. */
function outermostStatic(routine: Routine, owner: Routine): Routine | undefined {
  let found: Routine | undefined;
  for (let inner = routine; inner !== owner && inner.parent; inner = inner.parent) {
    if (inner.kind !== 'anonymous') found = inner;
  }
  return found;
}

function isInUse(node: Node | undefined, names: Names): boolean {
  while (node && node.kind !== 'statements' && node.kind !== 'use') node = names.parents.get(node);
  return node?.kind === 'use';
}
