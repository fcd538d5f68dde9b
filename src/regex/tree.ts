// A pattern once it has been read. Flags are gone: each node holds what they meant for it.
import type { Flags, Rules } from './flags';

export type Range = readonly [first: number, last: number];

/** `\w`, `[:^alpha:]` or `\p{Lu}`. Its members are written as the contents of a JavaScript class. */
export interface NamedClass {
  readonly inBytes: string;
  readonly inWideText: string;
  readonly isNegated: boolean;
}

/** Any one character of a set: `.`, `\d` or `[a-z]`. */
export interface CharacterSet {
  readonly kind: 'set';
  readonly ranges: readonly Range[];
  readonly classes: readonly NamedClass[];
  readonly isNegated: boolean;
  /** Under `/i`, the rules by which the ranges take in other cases. */
  readonly caseless?: Rules;
}

export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
  readonly caseless?: Rules;
}

/** `\A`, `^` under `/m`, `\z`, `\Z`, `$` under `/m`, and `\G`. */
export type AnchorPoint = 'start' | 'lineStart' | 'end' | 'lastLineEnd' | 'lineEnd' | 'pos';

export interface Group {
  readonly kind: 'group';
  readonly number: number;
  readonly body: Node;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
  readonly body: Node;
}

export interface Look {
  readonly kind: 'look';
  readonly isBehind: boolean;
  readonly isNegated: boolean;
  readonly body: Node;
}

/** What `(?(...)yes|no)` asks. A name stands for all the groups that have it. */
export type Test =
  | Look
  | { readonly kind: 'captured'; readonly groups: readonly number[] }
  /** `(R)` has no groups, and holds inside any call. */
  | { readonly kind: 'called'; readonly groups?: readonly number[] };

export type Node =
  | Literal
  | CharacterSet
  | Group
  | Repeat
  | Look
  | { readonly kind: 'sequence'; readonly items: readonly Node[] }
  | { readonly kind: 'alternation'; readonly branches: readonly Node[] }
  | { readonly kind: 'atomic'; readonly body: Node }
  | { readonly kind: 'anchor'; readonly place: AnchorPoint; readonly isCaret?: true }
  | { readonly kind: 'boundary'; readonly word: CharacterSet; readonly isNegated: boolean }
  | { readonly kind: 'reference'; readonly groups: readonly number[]; readonly caseless?: Rules }
  /** `(?1)` runs the first of its groups. Group 0 is the whole pattern. */
  | { readonly kind: 'call'; readonly groups: readonly number[] }
  | { readonly kind: 'condition'; readonly test: Test; readonly yes: Node; readonly no: Node }
  | { readonly kind: 'deferred'; readonly supply: () => unknown; readonly flags: Flags }
  | { readonly kind: 'keep' }
  | { readonly kind: 'grapheme' };

export interface Tree {
  readonly root: Node;
  readonly groupCount: number;
  /** The groups of each name, in the order in which the names first appear. */
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** Something in it, such as `\p{L}`, has turned the default rules into Unicode's. */
  readonly needsUnicode: boolean;
  /** Perl then prints it with the `u` flag, if it had to read it again. */
  readonly showsUnicode: boolean;
  /** It ends in a `#` comment, which would swallow the `)` of `(?^x:...)`. */
  readonly endsInComment: boolean;
}

export const EMPTY: Node = { kind: 'sequence', items: [] };
export const NEVER: Look = { kind: 'look', isBehind: false, isNegated: true, body: EMPTY };

export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'sequence') return node.items;
  if (node.kind === 'alternation') return node.branches;
  if (node.kind === 'condition') return [...(node.test.kind === 'look' ? [node.test] : []), node.yes, node.no];
  return 'body' in node ? [node.body] : [];
}

/** Whether `node`, or any node inside it, passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

/** `node` and all the nodes inside it, in the order in which they are written. */
export function nodesOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesOf(child, found);
  return found;
}

/** The nodes one after the other, with inner sequences opened and neighbouring literals joined. */
export function sequenceOf(nodes: readonly Node[]): Node {
  const items: Node[] = [];
  for (const node of nodes.flatMap((node) => (node.kind === 'sequence' ? node.items : [node]))) {
    const last = items.at(-1);
    if (node.kind === 'literal' && last?.kind === 'literal' && last.caseless === node.caseless) {
      items[items.length - 1] = { ...last, text: last.text + node.text };
    } else {
      items.push(node);
    }
  }
  return items.length === 1 ? items[0] : { kind: 'sequence', items };
}

export function alternationOf(branches: readonly Node[]): Node {
  return branches.length === 1 ? branches[0] : { kind: 'alternation', branches };
}
