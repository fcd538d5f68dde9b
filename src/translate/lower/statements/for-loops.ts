// `for (...; ...; ...)` and `foreach`.
import { contains, flatItems, isBuiltin, isSub, withoutParentheses } from '../../../language/analyse/nodes';
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { Kind } from '../../../language/analyse/types';
import type { Expression, For, Foreach } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import { binary, builtins, call, isCallOf, isSimple, method, newBinding, sequence, variable } from '../../print/build';
import type { Code, Line } from '../../print/tree';
import type { Effect, Lowering, Value } from '../context';
import { boundItems } from '../expressions/binders';
import { numericEnds, rangeOf } from '../expressions/lists';
import { mayWrite } from '../order';
import { arrayOf, plus, toList } from '../values';
import { vivifiesItems, writesToItems } from '../variables/aliasing-doubts';
import { bindingOf, slotOf } from '../variables/variables';
import { conditionHead, forOf, type Head, lowerLoop, withDeclarations } from './loops';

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
