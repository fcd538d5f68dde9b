// Arithmetic, comparisons and bit operators.
import {
  BITS,
  INTEGER,
  isNothing,
  isOnly,
  Kind,
  mayBe,
  NATURAL,
  NOTHING,
  NUMBER,
  NUMERIC,
  release,
  STRING,
  type Type,
  WHOLE,
} from '../../../language/analyse/types';
import type { Binary, BinaryOperator, Unary } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import { binary, builtins, call, core, isLiteral, member, number, numberIn, string, word } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Result, Value, Want } from '../context';
import type { UnsetUse } from '../facts';
import { pathOf } from '../flow';
import { inPerlOrder } from '../order';
import {
  arrayOf,
  asBoolean,
  asNumber,
  asString,
  booleanValue,
  itemsOf,
  itemType,
  negation,
  numberValue,
  plus,
  stringValue,
  truncated,
  UNDEF_VALUE,
} from '../values';
import { mayOverload, overloaded } from './overloads';
import { concatenation, lowerConcatenation } from './strings';

const STRING_COMPARISONS: Readonly<Record<string, string>> = { lt: '<', gt: '>', le: '<=', ge: '>=' };
const BIT_FUNCTIONS: Readonly<Record<string, string>> = {
  '&': 'bitAnd',
  '|': 'bitOr',
  '^': 'bitXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
};

/** How an operator reads its operands. */
export function useBy(operator: string): UnsetUse {
  if (/^(?:\.|eq|ne|lt|gt|le|ge|cmp)$/.test(operator)) return 'string';
  return /^(?:[-+*/%]|\*\*|[<>]=?|[=!]=|<=>|<<|>>)$/.test(operator) ? 'number' : 'value';
}

const isPositive = ({ code }: Value): boolean => (numberIn(code) ?? 0) > 0;

/** `type`, once both operands are known to have any value at all. */
const given = (type: Type, ...operands: Value[]): Type =>
  operands.some((operand) => isNothing(operand.type)) ? NOTHING : type;

function integerArithmetic(operator: string, left: Value, right: Value): Value {
  const name = operator === '/' ? 'divide' : 'modulo';
  if (operator === '/' || operator === '%')
    return { code: call(member(builtins(name), 'signed'), left.code, right.code), type: NUMBER };
  return { code: binary(truncated(left).code, operator, truncated(right).code), type: INTEGER };
}

function arithmetic(cx: Lowering, operator: string, left: Value, right: Value): Value {
  if (cx.pragmas.integer && operator !== '**') return integerArithmetic(operator, left, right);
  const [a, b] = [asNumber(left), asNumber(right)];
  const plain = binary(a.code, operator, b.code);
  const general = (name: string): Code => call(builtins(name), left.code, right.code);
  const kinds = a.type.kinds | b.type.kinds;
  const areNatural = isOnly(a.type, Kind.natural) && isOnly(b.type, Kind.natural);
  switch (operator) {
    case '+':
    case '-': {
      const step =
        isOnly(a.type, WHOLE) && Number.isInteger(numberIn(b.code)) && a.code.kind === 'binary'
          ? numberIn(b.code)
          : undefined;
      const code = step === undefined ? plain : plus(a.code, operator === '+' ? step : -step);
      return { code, type: given({ kinds: (kinds & NUMERIC) | (operator === '-' ? WHOLE : 0) }, a, b) };
    }
    case '*': {
      const mayShowMinusZero =
        cx.facts.traits.has('formats fractions') && !areNatural && !isPositive(a) && !isPositive(b);
      return { code: mayShowMinusZero ? general('multiply') : plain, type: NUMBER };
    }
    case '/':
      return { code: isPositive(b) ? plain : general('divide'), type: NUMBER };
    case '%':
      return {
        code: areNatural && isPositive(b) ? plain : general('modulo'),
        type: given(isPositive(b) || isOnly(b.type, Kind.natural) ? NATURAL : INTEGER, b),
      };
    default:
      return { code: isPositive(b) && a.code.kind !== 'unary' ? plain : general('power'), type: NUMBER };
  }
}

function bits(cx: Lowering, operator: string, left: Value, right: Value): Value {
  const callee = builtins(BIT_FUNCTIONS[operator.replace('.', '')]);
  const onStrings = { code: call(member(callee, 'strings'), left.code, right.code), type: STRING };
  if (operator.endsWith('.')) return onStrings;
  const isNumber = ({ type }: Value): boolean => !mayBe(type, Kind.string | Kind.anything);
  if (operator.length === 2 || cx.pragmas.bitwise || isNumber(left) || isNumber(right)) {
    return { code: call(cx.pragmas.integer ? member(callee, 'signed') : callee, left.code, right.code), type: BITS };
  }
  if (isOnly(left.type, Kind.string) && isOnly(right.type, Kind.string)) return onStrings;
  return { code: call(builtins('bitwise'), left.code, callee, right.code), type: { kinds: BITS.kinds | Kind.string } };
}

function equality(cx: Lowering, left: Value, operator: string, right: Value): Value {
  for (const { reads } of [left, right]) if (reads) cx.facts.compared.add(reads);
  // TypeScript refuses to compare two values if it knows that they differ.
  const isKnown = ({ code }: Value): boolean =>
    isLiteral(code) || code.kind === 'conditional' || cx.flow.pinned.has(pathOf(code) ?? '');
  const widened = call(
    word(mayBe(left.type, Kind.string) ? 'String' : 'Number'),
    mayBe(left.type, Kind.undefined) ? asString(left).code : left.code,
  );
  return booleanValue(binary(isKnown(left) && isKnown(right) ? widened : left.code, operator, right.code));
}

/** A string that may be `undef` can be compared as it is with any other but `''`. */
function comparedAsString(value: Value, other: Value): Value {
  const isPlain =
    other.code.kind === 'string' && other.code.value !== '' && isOnly(value.type, Kind.string | Kind.undefined);
  return isPlain ? value : asString(value);
}

function plainBinary(cx: Lowering, operator: BinaryOperator, left: Value, right: Value): Value {
  const number = cx.pragmas.integer ? truncated : asNumber;
  switch (operator) {
    case '==':
    case '!=':
    case '<':
    case '>':
    case '<=':
    case '>=': {
      // Two integers past 2^53 may round to one double.
      const areBig = mayBe(left.type, Kind.big) && mayBe(right.type, Kind.big);
      const [a, b] = areBig
        ? [{ code: call(core('ncmp'), left.code, right.code), type: INTEGER }, numberValue(0)]
        : [number(left), number(right)];
      return operator === '==' || operator === '!='
        ? equality(cx, a, `${operator}=`, b)
        : booleanValue(binary(a.code, operator, b.code));
    }
    case 'eq':
    case 'ne':
      return equality(
        cx,
        comparedAsString(left, right),
        operator === 'eq' ? '===' : '!==',
        comparedAsString(right, left),
      );
    case 'lt':
    case 'gt':
    case 'le':
    case 'ge':
      return booleanValue(binary(call(core('cmp'), left.code, right.code), STRING_COMPARISONS[operator], word('0')));
    case '<=>':
      return {
        code: call(core('ncmp'), ...[left, right].map((each) => (cx.pragmas.integer ? truncated(each) : each).code)),
        type: INTEGER,
      };
    case 'cmp':
      return { code: call(core('cmp'), left.code, right.code), type: INTEGER };
    case '.':
      return concatenation(cx, left, right);
    case 'x':
      return stringValue(call(builtins('repeat'), left.code, right.code));
    case 'isa':
      release(left.type);
      return booleanValue(
        binary(
          binary(call(builtins('ref'), left.code), '!==', string('')),
          '&&',
          call(builtins('isa'), left.code, right.code),
        ),
      );
    case '~~':
      throw new Gap('syntax', 'The smartmatch operator is not ported.');
    default:
      return /^(?:[&|^]\.?|<<|>>)$/.test(operator)
        ? bits(cx, operator, left, right)
        : arithmetic(cx, operator, left, right);
  }
}

/** @param isAssignment For `+=` and its like, which a class may overload apart from `+`. */
export function applyBinary(
  cx: Lowering,
  operator: BinaryOperator,
  left: Value,
  right: Value,
  isAssignment: boolean = false,
): Value {
  const spelled = isAssignment ? `${operator}=` : operator;
  if (operator === '.') return concatenation(cx, left, right, spelled);
  if (!mayOverload(cx, spelled, left, right)) return plainBinary(cx, operator, left, right);
  release(left.type);
  release(right.type);
  return overloaded(left, spelled, right, (a, b) => plainBinary(cx, operator, a, b), cx.pragmas.integer);
}

export function lowerBinary(cx: Lowering, node: Binary, want: Want): Result {
  const { operator, left, right } = node;
  if (operator === '.') return lowerConcatenation(cx, node);
  if (operator === 'xor')
    return booleanValue(binary(asBoolean(cx.test(left)).code, '!==', asBoolean(cx.test(right)).code));
  if (operator === 'x' && left.kind === 'list' && left.isParenthesized && want === 'list') {
    const items = cx.list([left]);
    return itemsOf(call(builtins('repeatList'), arrayOf(items), cx.scalar(right, 'number').code), itemType(items));
  }
  const use = useBy(operator);
  const second = (): Value =>
    operator === 'isa' && right.kind === 'bareword' ? stringValue(string(right.name)) : cx.scalar(right, use);
  const { values, wrap } = inPerlOrder(cx, [() => cx.scalar(left, use), second]);
  const { code, type } = applyBinary(cx, operator, values[0], values[1]);
  return { code: wrap(code), type };
}

function negated(value: Value): Value {
  if (mayBe(value.type, Kind.string | Kind.anything))
    return { code: call(builtins('negate'), value.code), type: { kinds: NUMERIC | Kind.string } };
  const { code, type } = asNumber(value);
  const literal = numberIn(code);
  // JavaScript's `-x` would make -0 of 0.
  return literal === undefined
    ? { code: binary(number(0), '-', code), type: given({ kinds: type.kinds | WHOLE }, value) }
    : numberValue(0 - literal);
}

function complement(cx: Lowering, operator: string, { code, type }: Value): Value {
  const callee = builtins('bitNot');
  if (operator === '~.' || (isOnly(type, Kind.string) && !cx.pragmas.bitwise))
    return stringValue(call(member(callee, 'strings'), code));
  const mayBeString = mayBe(type, Kind.string | Kind.anything) && !cx.pragmas.bitwise && !cx.pragmas.integer;
  if (mayBeString) return { code: call(builtins('complement'), code), type: { kinds: BITS.kinds | Kind.string } };
  return { code: call(cx.pragmas.integer ? member(callee, 'signed') : callee, code), type: BITS };
}

export function lowerUnary(cx: Lowering, { operator, operand }: Unary): Value {
  if (operator === '!') return asBoolean(negation(cx.test(operand)));
  const value = cx.scalar(operand, 'number');
  const plain = (each: Value): Value =>
    operator === '-' ? negated(cx.pragmas.integer ? truncated(each) : each) : complement(cx, operator, each);
  const spelled = operator === '-' ? 'neg' : operator;
  return mayOverload(cx, spelled, value) ? overloaded(value, spelled, UNDEF_VALUE, plain) : plain(value);
}
