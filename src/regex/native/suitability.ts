// Where JavaScript's engine finds what perl's does, and in no worse time.
import { addBytes, addFirstBytes, noBytes } from '../analyse/first-bytes';
import { certainGroups, hasGroup } from '../analyse/groups';
import { lengthsOf } from '../analyse/lengths';
import { isAnchored, isPos } from '../analyse/shortcuts';
import { FOLDS_TO_SEVERAL } from '../characters/folding';
import { asSet, type ByteTable } from '../characters/sets';
import { childrenOf, contains, type Node, nodesOf, type Repeat, type Tree } from '../tree';
import { hasJavaScriptForm } from './print';

/** V8 refuses a pattern that has many more. */
const MOST_GROUPS = 10_000;

/**
 * The two engines try the same things in the same order, except for what is ruled out here. Subjects with a character
 * that folds to several are the caller's to keep away from a pattern with `/i`.
 */
export function suitsJavaScript(tree: Tree): boolean {
  const { root, groupCount } = tree;
  if (groupCount > MOST_GROUPS || !hasJavaScriptForm(tree)) return false;
  const nodes = nodesOf(root);
  // `\G` becomes the `y` flag, which holds for the whole pattern.
  if (nodes.some(isPos) && !(isAnchored(root, 'pos') && nodes.filter(isPos).length === 1)) return false;
  return suits(root, [], root);
}

/** @param captured The groups that are certain to be set when `node` is reached. */
function suits(node: Node, captured: readonly number[], root: Node): boolean {
  switch (node.kind) {
    case 'literal':
      return !(node.caseless && FOLDS_TO_SEVERAL.test(node.text));
    case 'sequence': {
      const soFar = [...captured];
      return node.items.every((item) => suits(item, soFar, root) && soFar.push(...certainGroups(item)) >= 0);
    }
    case 'reference':
      // A reference to an unset group fails in Perl, and matches in JavaScript.
      return !node.caseless && node.groups.length === 1 && captured.includes(node.groups[0]);
    case 'atomic':
      if (!setsAllGroups(node)) return false;
      break;
    case 'look':
      if (!setsAllGroups(node)) return false;
      // Perl keeps what a failed look has captured, and JavaScript looks behind from right to left.
      if ((node.isNegated || node.isBehind) && hasGroup(node)) return false;
      if (node.isBehind && contains(node, ({ kind }) => kind === 'atomic')) return false;
      break;
    case 'repeat':
      if (!repeatSuits(node, root)) return false;
      break;
    default:
  }
  return childrenOf(node).every((child) => suits(child, captured, root));
}

/** If not, what an attempt that is given up has captured can show: Perl cannot go back into an atomic group to undo it. */
function setsAllGroups(node: Node): boolean {
  return certainGroups(node).length === nodesOf(node).filter(({ kind }) => kind === 'group').length;
}

function repeatSuits(repeat: Repeat, root: Node): boolean {
  const { body, max } = repeat;
  if (asSet(body)) return true;
  const lengths = lengthsOf(body, root);
  // Perl may overlook a repeated group in a body of one length, and then not undo what a failed round has captured.
  if (lengths.min === lengths.max && contains(body, (node) => node.kind === 'repeat' && hasGroup(node))) return false;
  if (max <= 1) return true;
  // Perl ends a repeat after an empty round, where JavaScript looks for a longer one.
  if (lengths.min === 0) return false;
  // JavaScript unsets the groups for each round, and Perl keeps those of earlier rounds.
  if (!setsAllGroups(body)) return false;
  // On `(\w+\s*)+$`, JavaScript takes exponential time. Perl remembers where it has failed.
  return max < Infinity || isDecided(body, firstBytes(body, noBytes()));
}

/** The bytes that can begin `node` when `following` can come after it. */
function firstBytes(node: Node, following: ByteTable): ByteTable {
  const table = noBytes();
  return addFirstBytes(node, false, table) ? addBytes(table, following) : table;
}

const overlap = (a: ByteTable, b: ByteTable): boolean => a.some((isMember, code) => isMember & b[code]);

/** Whether the next character settles each choice in `node`, so that a text can match it in only one way. */
function isDecided(node: Node, following: ByteTable): boolean {
  switch (node.kind) {
    case 'group':
      return isDecided(node.body, following);
    case 'sequence': {
      let next = following;
      return node.items.toReversed().every((item) => {
        const isItemDecided = isDecided(item, next);
        next = firstBytes(item, next);
        return isItemDecided;
      });
    }
    case 'alternation': {
      const seen = noBytes();
      return node.branches.every((branch) => {
        const first = firstBytes(branch, following);
        const isNew = !overlap(first, seen);
        addBytes(seen, first);
        return isNew && isDecided(branch, following);
      });
    }
    case 'repeat': {
      const first = firstBytes(node.body, following);
      if (node.min < node.max && overlap(first, following)) return false;
      return isDecided(node.body, node.max > 1 ? addBytes(first, following) : following);
    }
    default:
      return true;
  }
}
