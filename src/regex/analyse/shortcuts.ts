// What lets a search skip places without trying them. Perl's optimiser does the same, and scripts depend on its speed.
import { asSet } from '../characters/sets';
import { childrenOf, contains, type Node, type AnchorPoint, type Repeat } from '../tree';
import { lengthsOf } from './lengths';

export const isPos = (node: Node): boolean => node.kind === 'anchor' && node.place === 'pos';

/** Whether every match begins at `place`. */
export function isAnchored(node: Node, place: AnchorPoint): boolean {
  if (node.kind === 'anchor') return node.place === place;
  if (node.kind === 'alternation') return node.branches.every((branch) => isAnchored(branch, place));
  const [first] = childrenOf(node);
  return ['sequence', 'group', 'atomic'].includes(node.kind) && first !== undefined && isAnchored(first, place);
}

/** Whether a `\G` can come after something has been matched. Perl then starts before `pos`, by rules of its own. */
export function hasLatePos(root: Node, node: Node = root): boolean {
  if (!contains(node, isPos)) return false;
  if (node.kind === 'sequence') {
    const firstToMatch = node.items.findIndex((item) => lengthsOf(item, root).max > 0);
    if (firstToMatch >= 0 && node.items.slice(firstToMatch + 1).some((item) => contains(item, isPos))) return true;
  }
  return childrenOf(node).some((child) => hasLatePos(root, child));
}

/** The parts that every match goes through, in order. */
export function spineOf(node: Node): Node[] {
  return node.kind === 'sequence' || node.kind === 'group' ? childrenOf(node).flatMap(spineOf) : [node];
}

/** The longest text that every match holds, or `''`. One after a repeat is preferred, as failing there costs more. */
export function requiredText(root: Node): string {
  const spine = spineOf(root);
  const texts = spine.map((node) => (node.kind === 'literal' && !node.caseless ? node.text : ''));
  const longestOf = (some: string[]): string =>
    some.reduce((best, text) => (text.length >= best.length ? text : best), '');
  return longestOf(texts.slice(spine.findIndex(({ kind }) => kind === 'repeat') + 1)) || longestOf(texts);
}

/**
 * The repeats such as the `\s+` of `\s+$`, which begin a match and have something after them. If one fails at the start
 * of a run of its characters, it fails all through the run, and trying each place would take quadratic time.
 */
export function leadingRuns(root: Node): Repeat[] {
  // What a group holds, and so a reference to it, depends on where the match began.
  if (contains(root, ({ kind }) => ['reference', 'call', 'deferred'].includes(kind))) return [];
  const runsOf = (node: Node, isFollowed: boolean): Repeat[] => {
    switch (node.kind) {
      case 'repeat':
        return isFollowed && node.max === Infinity && node.min <= 1 && asSet(node.body) ? [node] : [];
      case 'sequence':
        return node.items.length > 0 ? runsOf(node.items[0], true) : [];
      case 'group':
      case 'alternation':
        return childrenOf(node).flatMap((child) => runsOf(child, isFollowed));
      case 'atomic':
        return node.body.kind === 'repeat' && !node.body.isLazy ? runsOf(node.body, isFollowed) : [];
      default:
        return [];
    }
  };
  return runsOf(root, false);
}
