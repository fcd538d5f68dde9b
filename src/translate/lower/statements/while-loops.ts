// `while` and `until`, with plain forms for reading lines, `each` and `m//g`.
import { readingIn } from '../../../language/analyse/forms';
import { contains, flatItems, isBuiltin, isSub, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { Kind, NATURAL, type Type } from '../../../language/analyse/types';
import type { Expression, Match, While } from '../../../language/parse/syntax';
import { assign, builtins, call, core, method, newBinding, not, variable } from '../../print/build';
import type { Declarator, Line } from '../../print/tree';
import { usageOf } from '../../print/visit';
import type { Effect, Lowering } from '../context';
import { takesValues } from '../expressions/binders';
import { readFrom } from '../expressions/encodings';
import { walking } from '../expressions/lists';
import { merge } from '../flow';
import { inputOf } from '../functions/file-functions';
import { mayWrite } from '../order';
import { anyString, succeeded } from '../patterns/captures';
import { mayHavePos } from '../patterns/matches';
import { lowerPattern } from '../patterns/patterns';
import { containerIn } from '../variables/containers';
import { isDeclaredInPlace } from '../variables/declarations';
import { bindingOf, emptyDeclarator, isBoxed, slotOf } from '../variables/variables';
import { leavesLoop } from './jumps';
import { conditionHead, forOf, type Head, lowerLoop } from './loops';

/** The variable of a loop that no other code can see. */
function ownVariable(cx: Lowering, node: Expression | undefined): VariableSymbol | undefined {
  const named =
    node?.kind === 'declaration' && node.declarator === 'my' && !node.isParenthesized ? node.variables[0] : node;
  const symbol = named?.kind === 'variable' && named.sigil === '$' ? cx.program.names.resolve(named) : undefined;
  const isOwn = node?.kind === 'declaration' ? symbol && isDeclaredInPlace(cx, symbol) : symbol?.kind === 'bound';
  return isOwn ? symbol : undefined;
}

const isPlain = (cx: Lowering, symbol: VariableSymbol, type: Type): boolean =>
  cx.settings.plain && takesValues(cx, symbol, type) && !cx.facts.widened.has(symbol);

/** `while (my $line = <$in>)` */
function linesHead(cx: Lowering, loop: While): Head | undefined {
  const reading = readingIn(loop.condition);
  const symbol = ownVariable(cx, reading?.target);
  if (!reading || !symbol || (symbol.binder && symbol.binder.node !== loop) || !isBuiltin(reading.value, 'readline'))
    return undefined;
  const [operand] = reading.value.args;
  const isFixed =
    operand === undefined ||
    operand.kind === 'bareword' ||
    (operand.kind === 'variable' && !cx.facts.reassigned.has(cx.program.names.resolve(operand)));
  const isSetElsewhere =
    !isFixed &&
    contains(
      loop.body,
      (node) =>
        node.kind === 'call' ||
        node.kind === 'methodCall' ||
        (node.kind === 'variable' &&
          operand.kind === 'variable' &&
          node.name === operand.name &&
          cx.program.names.parents.get(node)?.kind === 'assignment'),
    );
  if (isSetElsewhere || (operand && operand.kind !== 'bareword' && operand.kind !== 'variable')) return undefined;
  const handle = inputOf(cx, reading.value);
  const binding = symbol.binder ? bindingOf(cx, symbol, 'line') : bindingOf(cx, symbol);
  return isPlain(cx, symbol, readFrom(cx, handle.symbol)) ? forOf(cx, binding, handle.code) : undefined;
}

/** `while (my ($key, $value) = each %hash)` */
function eachHead(cx: Lowering, { condition }: While): Head | undefined {
  const node = condition && withoutParentheses(condition);
  if (
    node?.kind !== 'assignment' ||
    node.target.kind !== 'declaration' ||
    node.target.declarator !== 'my' ||
    !isBuiltin(node.value, 'each')
  )
    return undefined;
  const symbols = node.target.variables.map((each) => each && cx.program.names.resolve(each));
  const [operand] = flatItems(node.value.args);
  const isUsable = symbols.every(
    (symbol) =>
      !symbol ||
      (symbol.sigil === '$' && isDeclaredInPlace(cx, symbol) && !isBoxed(cx, symbol) && !cx.facts.widened.has(symbol)),
  );
  if (!node.target.isParenthesized || symbols.length > 2 || !isUsable || !cx.settings.plain) return undefined;
  const isHash = sigilOf(operand) === '%';
  const container = containerIn(cx, operand, isHash ? '%' : '@', 'vivify');
  if (!isHash && container.symbol) cx.facts.referenced.add(container.symbol);
  const types = [isHash ? anyString(cx) : NATURAL, container.elements.type];
  symbols.forEach((symbol, position) => symbol && takesValues(cx, symbol, types[position]));
  const pair = newBinding('pair');
  const next = isHash ? method(walking(cx, container), 'each') : call(core('arrayEach'), container.code);
  const unpack: Line = {
    kind: 'declare',
    target: { items: symbols.map((symbol) => symbol && bindingOf(cx, symbol)) },
    value: variable(pair),
  };
  return {
    done: cx.flow,
    build: (body) => ({
      kind: 'for',
      declarators: [{ target: pair }],
      test: assign(variable(pair), next),
      body: [unpack, ...body],
    }),
  };
}

/** `while ($text =~ /.../g)`, where the loop runs to its end, and nothing else knows the position. */
function matchesHead(cx: Lowering, loop: While): Head | undefined {
  const node = loop.condition && withoutParentheses(loop.condition);
  if (
    node?.kind !== 'match' ||
    !node.pattern.flags.includes('g') ||
    node.pattern.flags.includes('c') ||
    !cx.settings.plain
  )
    return undefined;
  const subject = node.subject!;
  const symbol = subject.kind === 'variable' ? cx.program.names.resolve(subject) : undefined;
  const isConstant = node.pattern.parts.every(
    (part) =>
      part.kind === 'string' ||
      (part.kind === 'variable' && !contains(loop.body, (each) => each.kind === 'variable' && each.name === part.name)),
  );
  const leavesEarly =
    leavesLoop(loop.body, 'last') ||
    contains(loop.body, (each) => each.kind === 'return' || (each.kind === 'next' && each.label !== undefined), isSub);
  const isFresh =
    symbol?.owner === cx.routine &&
    symbol.mentions.every((mention) => mention.node.start <= subject.start) &&
    symbol.block === cx.frame.block;
  if (
    !symbol ||
    !isConstant ||
    (leavesEarly && !isFresh) ||
    mayHavePos(cx, subject) ||
    cx.facts.changedWhileMatched.has(node) ||
    cx.facts.carryingMatches.has(loop)
  )
    return undefined;
  const text = cx.scalar(subject, 'string');
  const { code, description } = lowerPattern(cx, node satisfies Match, node.pattern, text.type, 'match');
  const done = cx.flow;
  cx.flow = { ...done, matches: succeeded(cx, node, description) };
  const { matchScope } = cx;
  const build = (body: Line[], effects: readonly Effect[]): Line => {
    if (mayWrite(cx, effects, symbol)) cx.facts.changedWhileMatched.add(node);
    matchScope.isUsed = false;
    return {
      kind: 'forOf',
      target: usageOf(body).read.has(matchScope.binding) ? matchScope.binding : newBinding('_'),
      items: call(builtins('matchAll'), code, text.code),
      body,
    };
  };
  return { done, build };
}

function whileHead(cx: Lowering, loop: While): Head {
  const plain = loop.isNegated ? undefined : (linesHead(cx, loop) ?? eachHead(cx, loop) ?? matchesHead(cx, loop));
  if (plain) return plain;
  return conditionHead(cx, loop.condition, loop.isNegated, ownTopic(cx, loop));
}

/** The variable that stands for `$_` in a `while (<FH>)`, if it has one. */
function ownTopic(cx: Lowering, loop: While): Declarator[] {
  const own = (cx.program.names.boundAt.get(loop) ?? []).filter(({ binder }) => !binder!.isShared);
  return own.map((symbol) => {
    bindingOf(cx, symbol, 'line');
    if (isBoxed(cx, symbol)) slotOf(cx, symbol).accept({ kinds: Kind.anything | Kind.undefined });
    return emptyDeclarator(cx, symbol);
  });
}

/** A `while` modifier is no loop to `next` and `last`, and no scope. After `do`, it tests last. */
function lowerWhileModifier(cx: Lowering, loop: While): Line[] {
  const [only] = loop.body.statements;
  const block = only.kind === 'expression' && only.expression.kind === 'do' ? only.expression.body : undefined;
  const jumps = [...cx.jumps, { isPerlLoop: false, isJavaScriptLoop: true, closure: cx.closure, jump: () => [] }];
  if (block) {
    const body = cx.within({ jumps }, () => cx.block(block, cx.discard));
    cx.flow = { ...cx.flow, isReachable: true };
    const test = cx.test(loop.condition!);
    cx.flow = loop.isNegated ? test.whenTrue : test.whenFalse;
    return [{ kind: 'doWhile', test: loop.isNegated ? not(test.code) : test.code, body }];
  }
  const entry = cx.flow;
  const head = conditionHead(cx, loop.condition, loop.isNegated, ownTopic(cx, loop));
  const body = cx.within({ jumps }, () => cx.statement(only, cx.discard));
  cx.flow = { ...merge(head.done, cx.flow), assigned: entry.assigned, defined: entry.defined, isReachable: true };
  return [head.build(body, [])];
}

export function lowerWhile(cx: Lowering, loop: While): Line[] {
  const isMatchLoop = loop.condition?.kind === 'match' && loop.condition.pattern.flags.includes('g');
  const isOwnScope =
    !loop.isModifier ||
    ((isMatchLoop || cx.program.names.boundAt.has(loop)) &&
      !leavesLoop(loop.body) &&
      loop.body.statements[0].kind === 'expression' &&
      loop.body.statements[0].expression.kind !== 'do');
  return isOwnScope ? lowerLoop(cx, loop, () => whileHead(cx, loop)) : lowerWhileModifier(cx, loop);
}
