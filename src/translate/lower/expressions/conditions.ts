// Truth: conditions, `&&`, `||`, `//` and `?:`.
import { isListTarget } from '../../../language/analyse/contexts';
import { isBuiltin, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { isOnly, join, Kind, mayBe, type Type, whenDefined } from '../../../language/analyse/types';
import type { Conditional, Expression, Logical, LogicalOperator, Range } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  binary,
  builtins,
  call,
  conditional,
  core,
  io,
  isLiteral,
  isSimple,
  member,
  method,
  newBinding,
  variable,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Result, Test, Value, Want } from '../context';
import { type Flow, knowing, merge, pathOf } from '../flow';
import { bindValue, inClosure } from '../order';
import { testMatch } from '../patterns/matches';
import { testSubstitution } from '../patterns/substitutions';
import { arrayOf, asBoolean, hasPlainTruth, isFixed, itemsOf, itemType, negation, truthOf } from '../values';
import { containerIn } from '../variables/containers';
import { declareOnce } from '../variables/once';

function inFlow<T>(cx: Lowering, flow: Flow, lower: () => T): T {
  cx.flow = flow;
  return lower();
}

/** The variable whose value an expression has: `$x`, `$x = ...` or `my $x = ...`. */
function testedVariable(cx: Lowering, node: Expression): VariableSymbol | undefined {
  const inner = withoutParentheses(node);
  if (inner.kind === 'assignment')
    return inner.operator === undefined && !isListTarget(inner.target) ? testedVariable(cx, inner.target) : undefined;
  const named = inner.kind === 'declaration' ? inner.variables[0] : inner;
  const symbol = named?.kind === 'variable' && named.sigil === '$' ? cx.program.names.resolve(named) : undefined;
  return symbol?.kind === 'package' ? undefined : symbol;
}

function plainTest(cx: Lowering, truth: { code: Code; isBoolean: boolean }, defines?: VariableSymbol): Test {
  const { code } = truth;
  const paths =
    code.kind === 'binary' && /^[=!]==$/.test(code.operator)
      ? [code.left, code.right].filter((side) => !isLiteral(side)).map(pathOf)
      : [];
  const equal =
    paths.length === 0
      ? cx.flow
      : { ...cx.flow, pinned: new Set([...cx.flow.pinned, ...paths.filter((path) => path !== undefined)]) };
  if (code.kind === 'binary' && code.operator === '!==') return { ...truth, whenTrue: cx.flow, whenFalse: equal };
  return { ...truth, whenTrue: defines ? knowing(equal, 'defined', defines) : equal, whenFalse: cx.flow };
}

/** Leaves the flow as it is whichever way the test goes. */
export function lowerTest(cx: Lowering, condition: Expression): Test {
  const test = testOf(cx, withoutParentheses(condition));
  cx.flow = merge(test.whenTrue, test.whenFalse);
  return test;
}

function testOf(cx: Lowering, node: Expression): Test {
  if (cx.worked.has(node)) return plainTest(cx, truthOf(cx.scalar(node)));
  if (node.kind === 'unary' && node.operator === '!') {
    const test = cx.test(node.operand);
    return { ...negation(test), whenTrue: test.whenFalse, whenFalse: test.whenTrue };
  }
  if (node.kind === 'logical' && node.operator !== '//') {
    const left = cx.test(node.left);
    const isAnd = node.operator === '&&';
    const right = inFlow(cx, isAnd ? left.whenTrue : left.whenFalse, () => cx.test(node.right));
    return {
      code: binary(left.code, node.operator, right.code),
      isBoolean: left.isBoolean && right.isBoolean,
      whenTrue: isAnd ? right.whenTrue : merge(left.whenTrue, right.whenTrue),
      whenFalse: isAnd ? merge(left.whenFalse, right.whenFalse) : right.whenFalse,
    };
  }
  if (node.kind === 'match') return testMatch(cx, node);
  if (node.kind === 'substitution' && !node.pattern.flags.includes('r')) return testSubstitution(cx, node);
  if (sigilOf(node) === '%' && node.kind !== 'local') {
    cx.effects.push({ kind: 'look' });
    return plainTest(cx, { code: member(containerIn(cx, node, '%', 'read').code, 'size'), isBoolean: false });
  }
  if (isBuiltin(node, 'keys') && sigilOf(withoutParentheses(node.args[0])) === '%') {
    cx.effects.push({ kind: 'look' });
    return plainTest(cx, {
      code: call(core('hasKeys'), containerIn(cx, node.args[0], '%', 'vivify').code),
      isBoolean: true,
    });
  }
  if (isBuiltin(node, 'defined')) return plainTest(cx, truthOf(cx.scalar(node)), testedVariable(cx, node.args[0]));
  const value = cx.scalar(node, 'truth');
  const isNarrowed = hasPlainTruth(value.type) || mayBe(value.type, Kind.anything);
  return plainTest(cx, truthOf(value), isNarrowed ? testedVariable(cx, node) : undefined);
}

/** Whether an expression gives nothing but Perl's true and false. */
export function isBooleanNode(condition: Expression): boolean {
  const node = withoutParentheses(condition);
  if (node.kind === 'logical') return node.operator !== '//' && isBooleanNode(node.left) && isBooleanNode(node.right);
  if (node.kind === 'binary') return /^(?:[<>]=?|[=!]=|eq|ne|lt|gt|le|ge|xor)$/.test(node.operator);
  return (
    node.kind === 'match' || (node.kind === 'unary' && node.operator === '!') || isBuiltin(node, 'defined', 'exists')
  );
}

/** `left || right` and its like, for values that have been lowered. */
export function applyLogical(operator: LogicalOperator, left: Value, right: Value): Value {
  const kept: Type = operator === '&&' ? left.type : whenDefined(left.type);
  const type = join(kept, right.type);
  // TypeScript refuses a test whose outcome it can see.
  const isEvident =
    isLiteral(left.code) || ['array', 'template', 'arrow', 'binary', 'conditional', 'unary'].includes(left.code.kind);
  if (operator === '//' && !isEvident) return { code: binary(left.code, '??', right.code), type };
  if (operator !== '//' && hasPlainTruth(left.type) && (!isEvident || isOnly(left.type, Kind.boolean)))
    return { code: binary(left.code, operator, right.code), type };
  if (operator === '||') return { code: binary(call(builtins('ifTrue'), left.code), '??', right.code), type };
  const choose = (named: Value): Value => ({
    code:
      operator === '//'
        ? binary(named.code, '??', right.code)
        : conditional(truthOf(named).code, right.code, named.code),
    type,
  });
  return isSimple(left.code) && !isEvident ? choose(left) : bindValue(left, 'value', choose);
}

export function lowerLogical(cx: Lowering, node: Logical, want: Want): Result {
  const { operator } = node;
  const isOne = want !== 'list' || cx.program.contexts.givesOne(node.right);
  if (isOne && isBooleanNode(node)) return asBoolean(cx.test(node));
  const test = operator !== '//' && isBooleanNode(node.left) ? cx.test(node.left) : undefined;
  const left = test ? asBoolean(test) : cx.scalar(node.left, operator === '||' ? 'truth' : 'value');
  const [evaluated, skipped] =
    test === undefined
      ? [cx.flow, cx.flow]
      : operator === '&&'
        ? [test.whenTrue, test.whenFalse]
        : [test.whenFalse, test.whenTrue];
  // What `Boolean(...)` hides, TypeScript does not narrow.
  cx.flow = test?.isBoolean === false ? merge(evaluated, skipped) : evaluated;
  const right: Item[] = isOne ? [cx.scalar(node.right)] : cx.list([node.right]);
  cx.flow = merge(cx.flow, skipped);
  if (isOne) return applyLogical(operator, left, right[0]);

  const { code } = bindValue(left, 'value', (named) => {
    const keeps = operator === '//' ? call(core('isDefined'), named.code) : truthOf(named).code;
    const [one, several] = [array([named.code]), arrayOf(right)];
    return { ...named, code: operator === '&&' ? conditional(keeps, several, one) : conditional(keeps, one, several) };
  });
  return [
    {
      code,
      type: join(left.type, itemType(right)),
      isSpread: true,
      isBorrowed: right.some(({ isBorrowed }) => isBorrowed),
    },
  ];
}

export function lowerConditional(cx: Lowering, node: Conditional, want: Want): Result {
  const test = cx.test(node.condition);
  const branch = (each: Expression, flow: Flow): [Item[], Flow] => {
    const items = inFlow(cx, flow, () => (want === 'list' ? cx.list([each]) : [cx.scalar(each)]));
    return [items, cx.flow];
  };
  const [[first, afterFirst], [second, afterSecond]] = [
    branch(node.whenTrue, test.whenTrue),
    branch(node.whenFalse, test.whenFalse),
  ];
  cx.flow = merge(afterFirst, afterSecond);
  const type = itemType([...first, ...second]);
  if ([first, second].every((items) => items.length === 1 && isFixed(items)))
    return { code: conditional(test.code, first[0].code, second[0].code), type };
  const [item] = itemsOf(conditional(test.code, arrayOf(first), arrayOf(second)), type);
  return [{ ...item, isBorrowed: [...first, ...second].some(({ isBorrowed }) => isBorrowed) }];
}

/** `..` in scalar context. A constant side is compared with `$.`. */
export function lowerFlipFlop(cx: Lowering, node: Range): Value {
  const state = cx.facts.binding(node, () => newBinding('inRange'));
  declareOnce(cx, node, () => ({ target: state, value: call(builtins('flipFlop')) }));
  const side = (each: Expression): Code => {
    if (each.kind === 'number')
      return arrow([], binary(member(call(io('lastRead')), 'lineNumber'), '===', cx.scalar(each).code));
    return arrow(
      [],
      inClosure(cx, () => asBoolean(cx.test(each)).code),
    );
  };
  const code = method(
    variable(state),
    node.operator === '..' ? 'test' : 'testLazily',
    side(node.left),
    side(node.right),
  );
  return { code, type: { kinds: Kind.string | Kind.natural } };
}
