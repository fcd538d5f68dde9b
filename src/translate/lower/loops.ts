// `while`, `for` and `foreach`.
import { vivifiesItems, writesToItems } from './aliasing-doubts';
import { readingIn } from '../../language/analyse/forms';
import { contains, flatItems, isBuiltin, isSub, sigilOf, withoutParentheses } from '../../language/analyse/nodes';
import type { VariableSymbol } from '../../language/analyse/symbols';
import { Kind, NATURAL, type Type } from '../../language/analyse/types';
import type { Expression, For, Foreach, Match, While } from '../../language/parse/syntax';
import { Gap } from '../notes';
import {
  assign,
  binary,
  builtins,
  call,
  core,
  isCallOf,
  isLiteral,
  isSimple,
  isWord,
  method,
  newBinding,
  not,
  perform,
  sequence,
  variable,
} from '../print/build';
import type { ArrayPattern, Binding, Code, Declarator, Line } from '../print/tree';
import { usageOf } from '../print/visit';
import { boundItems, takesValues } from './binders';
import { anyString, inheritedBy, inMatchScope, succeeded } from './captures';
import { containerIn } from './containers';
import type { Effect, Lowering, Value } from './context';
import { isDeclaredInPlace } from './declarations';
import { readFrom } from './encodings';
import { inputOf } from './file-functions';
import { type Flow, type MatchEvent, merge } from './flow';
import { Jumps, leavesLoop } from './jumps';
import { numericEnds, rangeOf, walking } from './lists';
import { mayWrite, withEffects } from './order';
import { lowerPattern, mayHavePos } from './patterns';
import { arrayOf, negation, plus, toList } from './values';
import { bindingOf, emptyDeclarator, isBoxed, slotOf } from './variables';

type Loop = While | For | Foreach;

/** The head of JavaScript's loop, which is lowered before its body. */
interface Head {
  /** The flow when the loop ends by itself. */
  readonly done: Flow;
  readonly build: (body: Line[], effects: readonly Effect[]) => Line;
}

/** Whether a round that runs to its end leaves its captures for the next. Perl has no scope around such a body. */
function keepsCaptures(loop: Loop): boolean {
  if (loop.kind === 'for' || loop.continueBlock) return false;
  return loop.kind === 'foreach' || !loop.condition || !contains(loop.condition, ({ kind }) => kind === 'declaration');
}

function lowerBody(cx: Lowering, loop: Loop): Line[] {
  const atEnd = cx.facts.matchesAtEnd.of(loop);
  const lower = (): Line[] => {
    const lines = cx.statements(loop.body, cx.discard);
    const ending = cx.flow.isReachable && keepsCaptures(loop) ? cx.flow.matches : [];
    for (const event of ending) if (event.kind === 'success' && event.scope === cx.matchScope) atEnd.add(event.node);
    return lines;
  };
  return cx.facts.carryingMatches.has(loop) ? lower() : inMatchScope(cx, loop.body, lower);
}

function capturesOfLastRound(cx: Lowering, loop: Loop): MatchEvent[] {
  const atEnd = [...cx.facts.matchesAtEnd.of(loop)];
  if (!cx.facts.carryingMatches.has(loop)) return atEnd.length > 0 ? [{ kind: 'last round', node: loop }] : [];
  for (const node of atEnd) cx.facts.keepingMatches.add(node);
  return atEnd.map((node) => ({ kind: 'success', node, scope: cx.matchScope }));
}

function lowerLoop(cx: Lowering, loop: Loop, head: () => Head): Line[] {
  const continueBlock = loop.kind === 'for' ? undefined : loop.continueBlock;
  const jumps = new Jumps(
    cx,
    loop.label,
    true,
    continueBlock !== undefined,
    leavesLoop(loop.body, 'redo') || contains(loop.body, (node) => node.kind === 'redo' && node.label === loop.label),
  );
  const inherited = inheritedBy(cx, loop);
  return inMatchScope(cx, loop, () => {
    cx.flow = { ...cx.flow, matches: [...cx.flow.matches, ...capturesOfLastRound(cx, loop)] };
    if (cx.facts.carryingMatches.has(loop))
      jumps.beforeNext = perform(assign(variable(cx.matchScope.binding), inherited));
    if (jumps.beforeNext.length > 0) cx.matchScope.isUsed = true;
    const { done, build } = head();
    const start = cx.flow;
    const [body, effects] = withEffects(cx, () => {
      const lines = cx.within({ jumps: [...cx.jumps, jumps] }, () => lowerBody(cx, loop));
      cx.flow = start;
      return jumps.round(
        lines,
        continueBlock ? cx.within({ jumps: [...cx.jumps, jumps] }, () => cx.block(continueBlock, cx.discard)) : [],
      );
    });
    cx.flow = start;
    const line = jumps.label(build(body, effects));
    cx.flow = jumps.flows.last ? merge(done, jumps.flows.last) : done;
    return [line];
  });
}

/** What `lower` gives, and the declarations that it asks to have before it. */
function withDeclarations<T>(cx: Lowering, lower: () => T): [T, Line[]] {
  const outer = cx.frame.before;
  cx.frame.before = [];
  try {
    const lowered = lower();
    const isForBlock = (line: Line): boolean => line.kind === 'declare' && line.target === cx.frame.locals;
    outer.push(...cx.frame.before.filter(isForBlock));
    return [lowered, cx.frame.before.filter((line) => !isForBlock(line))];
  } finally {
    cx.frame.before = outer;
  }
}

function conditionHead(
  cx: Lowering,
  condition: Expression | undefined,
  isNegated: boolean,
  own: Declarator[] = [],
): Head & { test?: Code; ahead: Line[] } {
  const [given, ahead] = withDeclarations(cx, () => condition && cx.test(condition));
  const tested =
    given && (isNegated ? { ...negation(given), whenTrue: given.whenFalse, whenFalse: given.whenTrue } : given);
  const test = tested && !isWord(tested.code, 'true') ? tested : undefined;
  const done = test?.whenFalse ?? { ...cx.flow, isReachable: false };
  cx.flow = test?.whenTrue ?? cx.flow;
  const build = (body: Line[]): Line => {
    // A `for` gives each round a variable of its own, as perl does.
    const scalars = ahead.filter(
      (line): line is Line & { kind: 'declare' } =>
        line.kind === 'declare' && (line.value === undefined || isLiteral(line.value)),
    );
    if (scalars.length < ahead.length)
      return {
        kind: 'for',
        declarators: own,
        body: [...ahead, { kind: 'if', test: not(test!.code), body: [{ kind: 'break' }] }, ...body],
      };
    const declarators = [...own, ...scalars];
    return declarators.length > 0 || !test
      ? { kind: 'for', declarators, test: test?.code, body }
      : { kind: 'while', test: test.code, body };
  };
  return { done, build, test: test?.code, ahead };
}

function forOf(cx: Lowering, target: Binding | ArrayPattern, items: Code): Head {
  return { done: cx.flow, build: (body) => ({ kind: 'forOf', target, items, body }) };
}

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

export function lowerFor(cx: Lowering, loop: For): Line[] {
  const [initial, ahead] = withDeclarations(cx, () => (loop.initial ? cx.into(loop.initial, cx.discard) : []));
  const first = [...ahead, ...initial];
  const declarators = first.filter((line) => line.kind === 'declare');
  // A closure shares the one variable of perl's loop, where JavaScript makes one for each round.
  const hasClosure = contains(loop.body, isSub);
  const isInHead = declarators.length === first.length && !hasClosure;
  const expressions = first.flatMap((line) => (line.kind === 'expression' ? [line.code] : []));
  const isExpression = first.length > 0 && expressions.length === first.length;
  const lines = lowerLoop(cx, loop, () => {
    const head = conditionHead(cx, loop.condition, false);
    const build = (body: Line[], effects: readonly Effect[]): Line => {
      const steps = loop.step ? flatItems([loop.step]).flatMap((step) => toList(cx.evaluate(step, 'void'))) : [];
      const built = head.build(body, effects);
      const common = {
        initial: isExpression ? sequence(...expressions) : undefined,
        step: steps.length > 0 ? sequence(...steps.map(({ code }) => code)) : undefined,
      };
      if (built.kind !== 'for')
        return { kind: 'for', ...common, declarators: isInHead ? declarators : [], test: head.test, body };
      if (isExpression && built.declarators.length > 0)
        throw new Gap('syntax', 'A `my` in the condition of this loop is not ported.');
      return { ...built, ...common, declarators: [...(isInHead ? declarators : []), ...built.declarators] };
    };
    return { done: head.done, build };
  });
  return isInHead || isExpression ? lines : [...first, ...lines];
}

/** `for my $i (0 .. $n)` counts, and makes no list. */
function rangeHead(cx: Lowering, symbol: VariableSymbol, list: Expression): Head | undefined {
  const isReversed = isBuiltin(list, 'reverse') && list.args.length === 1;
  const range = withoutParentheses(isReversed ? list.args[0] : list);
  if (
    range.kind !== 'range' ||
    !cx.settings.plain ||
    cx.facts.reassigned.has(symbol) ||
    cx.facts.referenced.has(symbol) ||
    symbol.binder?.isShared
  )
    return undefined;
  const given = [cx.scalar(range.left), cx.scalar(range.right)] as const;
  const ends = numericEnds(...given);
  if (ends === undefined) {
    const [{ code, type }] = rangeOf(...given);
    slotOf(cx, symbol).accept(type);
    return forOf(
      cx,
      symbol.name === '_' ? bindingOf(cx, symbol, 'item') : bindingOf(cx, symbol),
      isReversed ? method(code, 'reverse') : code,
    );
  }
  const [from, to] = isReversed ? [ends[1], ends[0]] : ends;
  slotOf(cx, symbol).accept({ kinds: ends[0].type.kinds && ends[0].type.kinds | Kind.natural });
  const counter = symbol.name === '_' ? bindingOf(cx, symbol, 'i', 'j', 'k') : bindingOf(cx, symbol);
  const last = withoutParentheses(isReversed ? range.left : range.right);
  const build = (body: Line[], effects: readonly Effect[]): Line => {
    // Perl works the end out once.
    const isSteady =
      isPure(to.code) &&
      !contains(
        last,
        (node) =>
          node.kind === 'dereference' ||
          node.kind === 'call' ||
          (node.kind === 'variable' && node.sigil !== '&' && mayWrite(cx, effects, cx.program.names.resolve(node))),
      );
    const end = newBinding('end');
    const limit: Value = isSteady ? to : { ...to, code: variable(end) };
    const beyond = plus(limit.code, 1);
    const isBelow = !isReversed && limit.code.kind === 'binary' && beyond.kind !== 'binary';
    const test = binary(variable(counter), isReversed ? '>=' : isBelow ? '<' : '<=', isBelow ? beyond : limit.code);
    const declarators = [{ target: counter, value: from.code }, ...(isSteady ? [] : [{ target: end, value: to.code }])];
    return {
      kind: 'for',
      declarators,
      test,
      step: { kind: 'update', operator: isReversed ? '--' : '++', isPrefix: false, operand: variable(counter) },
      body,
    };
  };
  return { done: cx.flow, build };
}

const isPure = (code: Code): boolean =>
  isSimple(code) || (code.kind === 'binary' && isPure(code.left) && isPure(code.right));

/** Whether two expressions may be one array. Only two different variables are known not to be. */
function sameArray(cx: Lowering, a: Expression, b: Expression): boolean {
  const [first, second] = [a, b]
    .map(withoutParentheses)
    .map((each) => (each.kind === 'variable' ? cx.program.names.resolve(each) : undefined));
  return first === second;
}

function foreachHead(cx: Lowering, loop: Foreach): Head {
  const { variable: named, list } = loop;
  const variables = named!.kind === 'declaration' ? named!.variables : [named!];
  if (variables.length > 1)
    return severalHead(
      cx,
      variables.map((each) => cx.program.names.resolve(each!)),
      list,
    );
  const symbol = cx.program.names.symbolAt.get(variables[0]!)!;
  const counted = rangeHead(cx, symbol, withoutParentheses(list));
  if (counted) return counted;
  if (cx.facts.widened.has(symbol) || writesToItems(cx, list, loop.body) || vivifiesItems(cx, list, symbol))
    cx.facts.referenced.add(symbol);
  if (
    cx.facts.reassigned.has(symbol) &&
    flatItems([list]).some(({ kind }) => kind === 'number' || kind === 'string') &&
    writesToItems(cx, variables[0]!, loop.body)
  ) {
    cx.note(
      'alias',
      loop,
      'The loop changes its variable, and perl dies when that is one of the constants in the list.',
    );
  }
  const { items, binding, isShared } = boundItems(cx, symbol, [list]);
  const iterated = items.length === 1 && items[0].isBorrowed ? flatItems([list])[0] : undefined;
  const build = (body: Line[], effects: readonly Effect[]): Line => {
    // The loop sees what is assigned to its array on the way.
    const owner = iterated?.kind === 'variable' ? cx.program.names.resolve(iterated) : undefined;
    if (owner && mayWrite(cx, effects, owner)) cx.facts.referenced.add(owner);
    const all = arrayOf(items);
    const mayGrow = contains(
      loop.body,
      (node) => isBuiltin(node, 'push', 'pop', 'shift', 'unshift', 'splice') && sameArray(cx, node.args[0], list),
    );
    const isLive = isCallOf(all, 'aliasItems') && (mayGrow || cx.facts.positioned.has(symbol));
    return {
      kind: 'forOf',
      target: isShared ? newBinding('_') : binding,
      items: isLive ? call(builtins('referencesIn'), ...all.args) : all,
      body,
    };
  };
  return { done: cx.flow, build };
}

/** `for my ($key, $value) (%hash)` */
function severalHead(cx: Lowering, symbols: VariableSymbol[], list: Expression): Head {
  if (symbols.some((symbol) => cx.facts.reassigned.has(symbol)))
    throw new Gap('syntax', 'A loop over several variables that changes one of them is not ported.');
  const items = cx.list([list]);
  const pairs = symbols.length === 2 && items.length === 1 ? items[0].pairs : undefined;
  const types = pairs
    ? [{ kinds: Kind.anything }, pairs.type]
    : symbols.map(() => ({ kinds: Kind.anything | Kind.undefined }));
  if (!pairs) for (const item of items) slotOf(cx, symbols[0]).accept(item.type);
  symbols.forEach((symbol, position) => slotOf(cx, symbol).accept(types[position]));
  const groups =
    pairs?.code ?? call(builtins('inGroupsOf'), { kind: 'word', text: String(symbols.length) }, arrayOf(items));
  return forOf(cx, { items: symbols.map((symbol) => bindingOf(cx, symbol)) }, groups);
}

export function lowerForeach(cx: Lowering, loop: Foreach): Line[] {
  return lowerLoop(cx, loop, () => foreachHead(cx, loop));
}
