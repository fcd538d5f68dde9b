// `$1` and its relatives. Each block keeps its latest successful match in a variable, if anything reads that.
import { Kind, orUndefined, STRING, type Type } from '../../../language/analyse/types';
import type { Node } from '../../../language/parse/syntax';
import { assign, binary, builtins, call, isWord, newBinding, not, number, variable, word } from '../../print/build';
import type { Code, Line, TypeNode } from '../../print/tree';
import { usageOf } from '../../print/visit';
import type { Lowering, Test, Value } from '../context';
import type { MatchEvent, MatchScope } from '../flow';

const NULL = word('null');
const MATCH_TYPE: TypeNode = {
  kind: 'union',
  members: ['RegExpExecArray', 'null'].map((text) => ({ kind: 'keyword', text })),
};

type Success = MatchEvent & { kind: 'success' };

const isSuccess = (event: MatchEvent): event is Success => event.kind === 'success';

export function newMatchScope(node: Node, parent?: MatchScope): MatchScope {
  return { node, parent, binding: newBinding('match'), assignments: [], isUsed: false };
}

/** The match that `$1` comes from here, and the ones that it can be if it cannot be `null`. */
export function currentMatch(cx: Lowering): { code: Code; certain?: readonly Success[] } {
  const { facts, flow } = cx;
  const successes = flow.matches.filter(isSuccess);
  for (const event of flow.matches) if (event.kind === 'last round') facts.carryingMatches.add(event.node);
  const seesCaller = flow.matches.some(({ kind }) => kind === 'caller');
  let scope: MatchScope | undefined = cx.matchScope;
  while (scope && !successes.some((event) => event.scope === scope)) scope = scope.parent;
  if (scope === undefined) {
    if (seesCaller) facts.readingCallersMatch.add(cx.routine);
    return { code: seesCaller ? call(builtins('callersMatch')) : NULL };
  }
  scope.isUsed = true;
  for (const event of flow.matches) {
    if (event.kind === 'success' && event.scope === scope) facts.readMatches.add(event.node);
    else if (event.kind === 'failure' && event.scope === scope) facts.keepingMatches.add(event.node);
    else if (event.kind === 'success' || event.kind === 'caller') facts.inheritingMatches.add(scope.node);
  }
  const isCertain = flow.matches.every(
    (event) => isSuccess(event) && event.scope === scope && event.closure === cx.closure,
  );
  return { code: variable(scope.binding), certain: isCertain ? successes : undefined };
}

/** The type of a string whose origin has been lost, such as a key or a capture. */
export function anyString(cx: Lowering): Type {
  const { traits } = cx.facts;
  return {
    kinds: STRING.kinds | (traits.has('has text') ? Kind.text | (traits.has('has bytes') ? Kind.bytes : 0) : 0),
  };
}

/** `$1`, or `$&` for group 0. */
export function capture(cx: Lowering, group: number): Value {
  const { code, certain } = currentMatch(cx);
  if (code === NULL) return { code: word('undefined'), type: orUndefined(STRING) };
  const takesPart = certain?.every(({ groups }) => group === 0 || groups?.certainGroups.includes(group));
  return {
    code: { kind: 'index', object: code, index: number(group), isOptional: certain === undefined },
    type: takesPart ? anyString(cx) : orUndefined(anyString(cx)),
  };
}

export function succeeded(
  cx: Lowering,
  node: Node,
  groups: Success['groups'],
  scope: MatchScope = cx.matchScope,
): MatchEvent[] {
  return [{ kind: 'success', node, scope, closure: cx.closure, groups }];
}

/** Whether the match at `node` has to be kept, since something reads its captures. */
export function isRead(cx: Lowering, node: Node): boolean {
  return cx.facts.readMatches.has(node);
}

function assignMatch(cx: Lowering, value: Code): Code {
  const assignment = assign(variable(cx.matchScope.binding), value);
  cx.matchScope.assignments.push(assignment);
  cx.matchScope.isUsed = true;
  return assignment;
}

/**
 * Makes a match the latest, if it succeeds. The test's code is the match or `null` if it is read, and else `attempt`.
 * @param isTested Whether anything looks at the test's code.
 */
export function recordMatch(
  cx: Lowering,
  node: Node,
  attempt: Code,
  groups: Success['groups'],
  isTested: boolean = true,
): Test {
  const before = cx.flow;
  const followsAnother = before.matches.some(({ kind }) => kind !== 'none' && kind !== 'failure');
  const failure: MatchEvent[] = followsAnother ? [{ kind: 'failure', node, scope: cx.matchScope }] : [];
  const whenFalse = { ...before, matches: [...before.matches, ...failure] };
  const whenTrue = { ...before, matches: succeeded(cx, node, groups) };
  let code = attempt;
  if (isRead(cx, node) && !cx.facts.keepingMatches.has(node)) code = assignMatch(cx, attempt);
  else if (isRead(cx, node) && !isTested)
    code = assignMatch(
      cx,
      binary(
        attempt.kind === 'binary' && isWord(attempt.right, 'null') ? attempt.left : attempt,
        '??',
        variable(cx.matchScope.binding),
      ),
    );
  else if (isRead(cx, node)) {
    const found = variable((cx.matchScope.found ??= newBinding('found')));
    code = binary(assign(found, attempt), '&&', assignMatch(cx, found));
  }
  return { code, isBoolean: false, whenTrue, whenFalse };
}

/** Replaces `assignment` by its variable, if it is the first thing that `code` works out. */
function withoutAssignment(code: Code, assignment: Code & { kind: 'assign' }): Code | undefined {
  if (code === assignment) return assignment.target;
  const inner = code.kind === 'unary' ? code.operand : code.kind === 'binary' ? code.left : undefined;
  const replaced = inner && withoutAssignment(inner, assignment);
  return replaced && (code.kind === 'binary' ? { ...code, left: replaced } : not(replaced));
}

/** Declares a scope's variable before the first line that needs it, and with its first match where that is plain. */
function declared(scope: MatchScope, lines: readonly Line[], inherited: Code): Line[] {
  const { binding, assignments } = scope;
  let position = lines.findIndex((line) => {
    const { read, written } = usageOf([line]);
    return read.has(binding) || written.has(binding);
  });
  if (position < 0) return [...lines];
  const [line, [first]] = [lines[position], assignments];
  const isPlain =
    inherited === NULL &&
    scope.found === undefined &&
    first?.kind === 'assign' &&
    !usageOf([{ kind: 'return', value: first.value }]).read.has(binding);
  const canTakeLater =
    isPlain && (assignments.length === 1 || (first.value.kind === 'call' && first.value.callee.kind === 'member'));
  if (canTakeLater) {
    const declaration: Line = { kind: 'declare', target: binding, value: first.value };
    if (line.kind === 'expression' && line.code === first) return lines.toSpliced(position, 1, declaration);
    const test = line.kind === 'if' && withoutAssignment(line.test, first);
    if (test) return lines.toSpliced(position, 1, declaration, { ...line, test });
  }
  for (let above; (above = lines[position - 1])?.kind === 'comment' && above.style !== 'trailing';) position--;
  const attempt: Line[] = scope.found ? [{ kind: 'declare', target: scope.found, type: MATCH_TYPE }] : [];
  return lines.toSpliced(
    position,
    0,
    { kind: 'declare', target: binding, type: MATCH_TYPE, value: inherited },
    ...attempt,
  );
}

/** What the variable of a scope that begins here starts with. */
export function inheritedBy(cx: Lowering, node: Node): Code {
  return cx.facts.inheritingMatches.has(node) ? currentMatch(cx).code : NULL;
}

/** Lowers a block of Perl, after which `$1` is what it was before. */
export function inMatchScope(cx: Lowering, node: Node, lower: () => Line[]): Line[] {
  const { matches } = cx.flow;
  const inherited = inheritedBy(cx, node);
  const scope = newMatchScope(node, cx.matchScope);
  const lines = cx.within({ matchScope: scope }, lower);
  cx.flow = { ...cx.flow, matches };
  return scope.isUsed ? declared(scope, lines, inherited) : lines;
}

/** Whether a sub that is called here could read captures of its caller's. */
export function hasCaptures(cx: Lowering): boolean {
  return cx.flow.matches.some((event) => isSuccess(event) && event.groups?.groupCount !== 0);
}
