// Small questions about Perl's tree, and ways to make more of it.
import { parse } from '../parse/parse';
import type { Block, Builtin, Expression, Node, Sigil, Span, Statement, Variable } from '../parse/syntax';
import { childrenOf } from '../walk';

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function variableAt(span: Span, sigil: Sigil, name: string): Variable {
  return { ...spanOf(span), kind: 'variable', sigil, name };
}

export function builtinAt(span: Span, name: string, args: readonly Expression[]): Builtin {
  return { ...spanOf(span), kind: 'builtin', name, args, hasParentheses: true };
}

export function statementOf(expression: Expression): Statement {
  return { ...spanOf(expression), kind: 'expression', expression };
}

export function blockAt(span: Span, statements: readonly Statement[]): Block {
  return { ...spanOf(span), kind: 'statements', statements };
}

export function isVariable<S extends Sigil, Name extends string>(
  node: Node | undefined,
  sigil: S,
  name?: Name,
): node is Variable & { sigil: S; name: Name } {
  return node?.kind === 'variable' && node.sigil === sigil && (name === undefined || node.name === name);
}

export function isBuiltin<Name extends string>(
  node: Node | undefined,
  ...names: Name[]
): node is Builtin & { name: Name } {
  return node?.kind === 'builtin' && names.includes(node.name as Name);
}

/** The sigil of a whole variable, whether it is named, reached through a reference, declared or localized. */
export function sigilOf(node: Expression): Sigil | undefined {
  if (node.kind === 'local') return sigilOf(node.target);
  if (node.kind === 'declaration') return node.isParenthesized ? undefined : node.variables[0]?.sigil;
  return node.kind === 'variable' || node.kind === 'dereference' ? node.sigil : undefined;
}

export function withoutParentheses(node: Expression): Expression {
  return node.kind === 'list' && node.items.length === 1 ? withoutParentheses(node.items[0]) : node;
}

/** The items of a list, with the lists in it opened up. */
export function flatItems(nodes: readonly Expression[]): Expression[] {
  return nodes.flatMap((node) => (node.kind === 'list' ? flatItems(node.items) : [node]));
}

/** Whether `test` holds for the node or for one inside it. It does not look inside those that `skips` picks. */
export function contains(node: Node, test: (node: Node) => boolean, skips?: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => !skips?.(child) && contains(child, test, skips));
}

export const isSub = (node: Node): boolean => node.kind === 'sub';

/** Whether a `return` inside the node leaves only that, or its block. */
export const hasOwnReturns = (node: Node): boolean => isSub(node) || node.kind === 'eval' || isBuiltin(node, 'sort');

/** A copy of a tree in which `change` has had each object, the inner ones first. */
export function mapTree<T>(
  tree: T,
  change: (node: Node, parents: readonly Node[], original: Node) => Node,
  parents: Node[] = [],
): T {
  if (Array.isArray(tree)) return tree.map((item: unknown) => mapTree(item, change, parents)) as T;
  if (typeof tree !== 'object' || tree === null) return tree;
  const isNode = 'kind' in tree;
  if (isNode) parents.push(tree as unknown as Node);
  const copy: Record<string, unknown> = {};
  for (const key in tree) copy[key] = mapTree(tree[key], change, parents);
  if (isNode) parents.pop();
  return (isNode ? change(copy as unknown as Node, parents, tree as unknown as Node) : copy) as T;
}

/** Parses Perl that stands nowhere in the file. All of it counts as lying at `span`. */
export function parseAt(span: Span, source: string): Block {
  return mapTree(parse(source).body, (node) => ({ ...node, ...spanOf(span) }));
}
