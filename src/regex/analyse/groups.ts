// Which groups a match sets, and how perl keeps them while it repeats.
import { asSet } from '../characters/sets';
import { childrenOf, contains, type Node, type Repeat } from '../tree';
import { FOLDS_TO_SEVERAL } from '../characters/folding';
import { lengthsOf } from './lengths';

export const hasGroup = (node: Node): boolean => contains(node, ({ kind }) => kind === 'group');

/** The groups that take part in every match of `node`. */
export function certainGroups(node: Node): number[] {
  const inAll = (nodes: readonly Node[]): number[] =>
    nodes.map(certainGroups).reduce((common, groups) => common.filter((group) => groups.includes(group)));
  switch (node.kind) {
    case 'group':
      return [node.number, ...certainGroups(node.body)];
    case 'alternation':
      return inAll(node.branches);
    case 'condition':
      return inAll([node.yes, node.no]);
    case 'repeat':
      return node.min > 0 ? certainGroups(node.body) : [];
    case 'look':
      return node.isNegated ? [] : certainGroups(node.body);
    default:
      return childrenOf(node).flatMap(certainGroups);
  }
}

/**
 * Whether perl runs a repeat as `CURLY`, `CURLYN` or `CURLYM`: its body has one length, and no group but one around it
 * all. Such a repeat never backtracks into its body, and unsets its group when it matches no times.
 */
export function isEvenRepeat({ body }: Repeat, root: Node): boolean {
  if (asSet(body)) return true;
  const { min, max } = lengthsOf(body, root);
  if (min !== max || min === 0) return false;
  if (contains(body, (node) => node.kind === 'literal' && !!node.caseless && FOLDS_TO_SEVERAL.test(node.text)))
    return false;
  return groupsSeenIn(body) !== 'inside';
}

/**
 * The groups that `study_chunk` sees in the body of a repeat: none, one around it all, or others. It counts those of an
 * inner repeat only when it comes to the next, and if it has counted none, it answers as for the last inner repeat.
 */
function groupsSeenIn(body: Node): 'none' | 'around' | 'inside' {
  const inLine = (node: Node): Node[] =>
    ['sequence', 'atomic', 'group'].includes(node.kind) ? [node, ...childrenOf(node).flatMap(inLine)] : [node];
  let count = 0;
  let inLastRepeat: ReturnType<typeof groupsSeenIn> = 'none';
  for (const node of inLine(body)) {
    if (node.kind === 'repeat') {
      if (inLastRepeat !== 'none') count++;
      inLastRepeat = groupsSeenIn(node.body);
    } else if (node.kind === 'group' || (!['sequence', 'atomic'].includes(node.kind) && hasGroup(node))) {
      count++;
    }
  }
  if (count === 0) return inLastRepeat;
  return count === 1 && body.kind === 'group' && body.number <= 0xff ? 'around' : 'inside';
}
