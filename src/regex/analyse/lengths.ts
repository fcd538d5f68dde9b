import { foldingUnder, foldText, hasUnevenFold } from '../characters/folding';
import { type Group, type Literal, NEVER, type Node, nodesOf } from '../tree';

/** Bounds on the number of characters that something matches. */
export interface Lengths {
  readonly min: number;
  readonly max: number;
}

const NONE: Lengths = { min: 0, max: 0 };
const UNKNOWN: Lengths = { min: 0, max: Infinity };

/** No character folds to more than this many. */
const LONGEST_FOLD = 3;

const known = /* @__PURE__ */ new WeakMap<Node, Lengths>();

/** What `(?number)` runs. */
export function calledBy(number: number, root: Node): Node {
  return nodesOf(root).find((node): node is Group => node.kind === 'group' && node.number === number) ?? root;
}

/** @param root The whole pattern, in which calls find their groups. */
export function lengthsOf(node: Node, root: Node): Lengths {
  if (node.kind === 'set') return { min: 1, max: 1 };
  let lengths = known.get(node);
  if (lengths === undefined) {
    // This is what a group that calls itself finds.
    known.set(node, UNKNOWN);
    known.set(node, (lengths = measure(node, root)));
  }
  return lengths;
}

function measure(node: Exclude<Node, { kind: 'set' }>, root: Node): Lengths {
  const all = (nodes: readonly Node[]): Lengths[] => nodes.map((each) => lengthsOf(each, root));
  const either = (a: Lengths, b: Lengths): Lengths => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) });
  switch (node.kind) {
    case 'literal':
      return measureLiteral(node);
    case 'sequence':
      return all(node.items).reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), NONE);
    case 'alternation':
      return all(node.branches).reduce(either);
    case 'condition':
      return node.test === NEVER ? NONE : all([node.yes, node.no]).reduce(either);
    case 'group':
    case 'atomic':
      return lengthsOf(node.body, root);
    case 'repeat': {
      const { min, max } = lengthsOf(node.body, root);
      return { min: min * node.min, max: max === 0 || (node.max === 0 && max < Infinity) ? 0 : max * (node.max || 1) };
    }
    case 'call':
      return lengthsOf(calledBy(node.groups[0], root), root);
    case 'grapheme':
      return { min: 1, max: Infinity };
    case 'reference':
    case 'deferred':
      return UNKNOWN;
    case 'anchor':
    case 'boundary':
    case 'keep':
    case 'look':
      return NONE;
  }
}

function measureLiteral({ text, caseless }: Literal): Lengths {
  const folding = caseless && foldingUnder(caseless, true);
  const { length } = [...text];
  if (!folding || !hasUnevenFold(text, folding)) return { min: length, max: length };
  return { min: Math.ceil(length / LONGEST_FOLD), max: [...foldText(text, folding)].length };
}
