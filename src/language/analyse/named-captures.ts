// `my ($key, $value) = /(\w+)=(\w+)/ or next` says two things: whether it matches, and what the groups are called.
// Told apart, the first is a plain test, and the second is known to give strings.
import { describePattern } from '../../regex/describe';
import type { Block, Expression, If, Match, Node, Statement } from '../parse/syntax';
import { constantText } from './constants';
import { contains, isBuiltin, mapTree, spanOf, statementOf, variableAt, withoutParentheses } from './nodes';

function hasGroups({ pattern }: Match): boolean {
  const texts = pattern.parts.map((part) => (part.kind === 'patternCode' ? undefined : constantText(part)));
  const description = texts.includes(undefined)
    ? undefined
    : describePattern(texts.join(''), pattern.flags.replace(/[^imsxnau]/g, ''));
  return (
    !pattern.flags.includes('g') &&
    description !== undefined &&
    'groupCount' in description &&
    description.groupCount > 0
  );
}

/** The match of `my (...) = MATCH`, the statement that names its groups, and whether a node mentions one of those names. */
function takenApart(
  condition: Expression,
  at: number,
): { match: Match; naming: Statement; isMentionedIn(node: Node): boolean } | undefined {
  const node = withoutParentheses(condition);
  if (
    node.kind !== 'assignment' ||
    node.target.kind !== 'declaration' ||
    node.target.declarator !== 'my' ||
    !node.target.isParenthesized
  )
    return undefined;
  const [match, { variables }] = [withoutParentheses(node.value), node.target];
  if (match.kind !== 'match' || !hasGroups(match) || variables.some((each) => each !== undefined && each.sigil !== '$'))
    return undefined;
  const span = { start: at, end: at };
  const groups: Expression = {
    ...span,
    kind: 'list',
    isParenthesized: true,
    items: variables.map((_, i) => variableAt(span, '$', String(i + 1))),
  };
  return {
    match,
    naming: statementOf({ ...node, ...span, value: groups }),
    isMentionedIn: (other) =>
      contains(other, (inner) => inner.kind === 'variable' && variables.some((each) => each?.name === inner.name)),
  };
}

function inStatement(statement: Statement): Statement[] {
  const guard = statement.kind === 'expression' ? statement.expression : undefined;
  if (guard?.kind !== 'logical' || guard.operator !== '||') return [statement];
  const leaves = ['next', 'last', 'return'].includes(guard.right.kind) || isBuiltin(guard.right, 'die', 'exit');
  const parts = leaves ? takenApart(guard.left, statement.end) : undefined;
  return parts
    ? [{ ...statementOf({ ...guard, left: parts.match }), ...spanOf(statement), label: statement.label }, parts.naming]
    : [statement];
}

function inBranches(statement: If): If {
  const branches = statement.branches.map((branch, position) => {
    const parts = branch.isNegated ? undefined : takenApart(branch.condition, branch.body.start);
    const others = [
      ...statement.branches.slice(position + 1).flatMap(({ condition, body }) => [condition, body]),
      statement.otherwise,
    ];
    if (
      parts === undefined ||
      branch.body.statements.length === 0 ||
      others.some((node) => node && parts.isMentionedIn(node))
    )
      return branch;
    return {
      ...branch,
      condition: parts.match,
      body: { ...branch.body, statements: [parts.naming, ...branch.body.statements] },
    };
  });
  return { ...statement, branches };
}

export function separateNamedCaptures(body: Block): Block {
  return mapTree(body, (node, parents) => {
    const parent = parents.at(-1);
    if (node.kind === 'if' && !node.isModifier) return inBranches(node);
    if (node.kind !== 'statements' || (parent && 'isModifier' in parent && parent.isModifier)) return node;
    // The last statement may give the block its value.
    return {
      ...node,
      statements: [...node.statements.slice(0, -1).flatMap(inStatement), ...node.statements.slice(-1)],
    };
  });
}
