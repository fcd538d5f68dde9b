// A parsed file, with what a mend asks about it: a node's text, its parent and the layout around it.
import { LineMap } from '../../../language/lines';
import { parse } from '../../../language/parse/parse';
import type { Node, Span } from '../../../language/parse/syntax';
import { childrenOf } from '../../../language/walk';

export class PerlFile {
  /** Outer nodes come before those inside them. */
  readonly nodes: readonly Node[];
  private readonly parents = new Map<Node, Node>();
  private readonly lines: LineMap;

  /** @param source With one character for each byte. */
  constructor(readonly source: string) {
    this.lines = new LineMap(source);
    this.nodes = nodesIn(parse(source).body);
    for (const node of this.nodes) for (const child of childrenOf(node)) this.parents.set(child, node);
  }

  textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  lineOf({ start }: Span): number {
    return this.lines.lineOf(start);
  }

  covers(span: Span, line: number): boolean {
    return this.lineOf(span) <= line && line <= this.lines.lineOf(span.end - 1);
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The innermost statement around a node, with its modifier if it has one. */
  statementOf(node: Node): Node {
    const parent = this.parentOf(node);
    if (parent === undefined) return node;
    const owner = this.parentOf(parent);
    const isMadeUp = owner !== undefined && 'isModifier' in owner && owner.isModifier;
    return parent.kind === 'statements' && !isMadeUp ? node : this.statementOf(parent);
  }

  /** What parts a new statement from the one at this offset: a line end and the same indent, or within a line a space. */
  separatorAt(offset: number): string {
    const lineStart = offset + 1 - this.lines.columnOf(offset);
    const indent = this.source.slice(lineStart, offset);
    if (/[^ \t]/.test(indent)) return ' ';
    const lineEnd = /\r?\n/.exec(this.source.slice(Math.max(0, lineStart - 2)))?.[0] ?? '\n';
    return lineEnd + indent;
  }

  /** A name for a new scalar, which hides none that the node uses. */
  freshScalar(name: string, around: Node): string {
    const isTaken = nodesIn(around).some((node) => node.kind === 'variable' && node.name === name);
    return isTaken ? this.freshScalar(`sorted_${name}`, around) : `$${name}`;
  }
}

/** The node itself, and all below it. */
export function nodesIn(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesIn(child, found);
  return found;
}

export const isScalarNamed = (node: Node, name: string): boolean =>
  node.kind === 'variable' && node.sigil === '$' && node.name === name;

/** `(($x))` gives `$x`. */
export function withoutParentheses(node: Node): Node {
  return node.kind === 'list' && node.items.length === 1 ? withoutParentheses(node.items[0]) : node;
}
