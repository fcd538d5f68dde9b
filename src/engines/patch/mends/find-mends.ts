// From a guilty line to the edits that mend it. Nothing is run here.
import type { Node } from '../../../language/parse/syntax';
import { contextOf } from './context';
import { mendEach } from './each-loop';
import { isHash } from './hash-text';
import { mendFlattened, mendKeys, mendValues } from './lists';
import { type Mend, NoPatch } from './mend';
import { type PerlFile, withoutParentheses } from './perl-file';
import { mendCall } from './switches';
import { breakTies, sortAround } from './tie-break';

export interface GuiltyWalk {
  readonly line: number;
  /** `keys`, `values`, `each` or `%h`. */
  readonly walk: string;
  /** Set if the walk is in a module that has a switch, and the line calls that. */
  readonly module?: string;
}

/**
 * A mend for every walk on the line, those of the guilty kind first: a hunt names a line once, however many of its
 * walks matter. Throws `NoPatch` if the guilty kind has none.
 */
export function findMends(file: PerlFile, { line, walk, module }: GuiltyWalk): Mend[] {
  const inStatement = file.nodes.filter((node) => file.covers(node, line) && file.statementOf(node) === node);
  const near = file.nodes.filter((node) => inStatement.includes(file.statementOf(node)));
  const onLine = file.nodes.filter((node) => file.lineOf(node) === line);

  const guiltyMends = (nodes: readonly Node[]): Mend[] =>
    nodes.flatMap((node) => {
      if (module !== undefined) return mendCall(node, module, file) ?? [];
      return kindOfWalk(node) === walk ? (mendWalk(node, file) ?? []) : [];
    });
  // Perl knows only the line on which a statement starts.
  const direct = guiltyMends(onLine);
  const guilty = direct.length > 0 ? direct : guiltyMends(near);
  if (guilty.length === 0) {
    throw new NoPatch(
      `No ${module === undefined ? `\`${walk}\`` : `call of ${module}`} was found there that has a known mend.`,
    );
  }
  const others = onLine.filter((node) => module !== undefined || kindOfWalk(node) !== walk);
  return [...guilty, ...others.flatMap((node) => mendIfPossible(node, file) ?? [])];
}

function kindOfWalk(node: Node): string | undefined {
  if (isHash(node)) return '%h';
  return node.kind === 'builtin' && ['keys', 'values', 'each'].includes(node.name) ? node.name : undefined;
}

function mendIfPossible(node: Node, file: PerlFile): Mend | undefined {
  try {
    return kindOfWalk(node) === undefined ? undefined : mendWalk(node, file);
  } catch (error) {
    if (error instanceof NoPatch) return undefined;
    throw error;
  }
}

/** Nothing if its order cannot get out. */
function mendWalk(walk: Node, file: PerlFile): Mend | undefined {
  const hash = walk.kind === 'builtin' && walk.args.length === 1 ? withoutParentheses(walk.args[0]) : walk;
  if (!isHash(hash)) return undefined;
  if (walk.kind === 'builtin' && walk.name === 'each') return mendEach(walk, hash, file);

  const sort = sortAround(walk, file);
  const isSorted = sort !== undefined && sort === file.parentOf(walk) && !sort.block && !sort.indirect;
  if (isSorted || contextOf(walk, file) === 'other') return undefined;
  if (walk.kind !== 'builtin') return mendFlattened(hash, file);
  if (walk.name === 'values') return mendValues(walk, hash, file);
  return (sort && breakTies(sort, file)) ?? mendKeys(walk, file);
}
