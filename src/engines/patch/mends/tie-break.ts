// Mends `sort { $count{$b} <=> $count{$a} } keys %count`, which leaves keys of equal counts in hash order.
import type { Builtin, Node } from '../../../language/parse/syntax';
import { mentionsScalar } from './hash-text';
import { insert, type Mend } from './mend';
import { type PerlFile, withoutParentheses } from './perl-file';

/** The `sort` whose whole list is this one, or what `grep` leaves of it. */
export function sortAround(list: Node, file: PerlFile): Builtin | undefined {
  const parent = file.parentOf(list);
  if (parent?.kind === 'list') return parent.items.length === 1 ? sortAround(parent, file) : undefined;
  if (parent?.kind !== 'builtin' || parent.args.at(-1) !== list) return undefined;
  if (parent.name === 'sort') return parent.args.length === 1 ? parent : undefined;
  const isOnlyList = parent.args.length === (parent.block === undefined ? 2 : 1);
  return parent.name === 'grep' && isOnlyList ? sortAround(parent, file) : undefined;
}

/** Nothing unless the block is one plain comparison. Sorting the keys first breaks the ties of any other. */
export function breakTies({ block }: Builtin, file: PerlFile): Mend | undefined {
  const [statement, ...others] = block?.statements ?? [];
  if (statement?.kind !== 'expression' || others.length > 0) return undefined;
  const { expression } = statement;
  if (!isComparison(expression) || !mentionsScalar(expression, 'a')) return undefined;
  const hasWordOr = expression.kind === 'logical' && /^\s*or\b/m.test(between(expression.left, expression.right, file));
  return { kind: 'tie-break', edits: [insert(expression.end, ` ${hasWordOr ? 'or' : '||'} $a cmp $b`)] };
}

function isComparison(node: Node): boolean {
  const inner = withoutParentheses(node);
  if (inner.kind === 'logical') return inner.operator === '||' && isComparison(inner.left) && isComparison(inner.right);
  return inner.kind === 'binary' && ['<=>', 'cmp', '-'].includes(inner.operator);
}

const between = (left: Node, right: Node, file: PerlFile): string => file.textOf({ start: left.end, end: right.start });
