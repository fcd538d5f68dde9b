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
  return !showsGroup(body.kind === 'group' && body.number <= 0xff ? body.body : body);
}

/** Whether `study_chunk` notices a group. It misses one inside a repeat, unless another repeat comes after that one. */
function showsGroup(node: Node): boolean {
  const opened = (each: Node): Node[] => (each.kind === 'sequence' ? each.items.flatMap(opened) : [each]);
  const items = opened(node);
  const lastRepeat = items.findLastIndex((item) => item.kind === 'repeat');
  return items.some((item, i) => item.kind === 'group' || (i !== lastRepeat && childrenOf(item).some(showsGroup)));
}
