// Between the forms of a value: as a number, a string, a truth, a list or an array.
import {
  BOOLEAN,
  ENCODINGS,
  INTEGER,
  isNothing,
  isOnly,
  joinAll,
  Kind,
  mayBe,
  NATURAL,
  NOTHING,
  NUMBER,
  NUMERIC,
  orUndefined,
  STRING,
  type Type,
  UNDEF,
  WHOLE,
} from '../../language/analyse/types';
import {
  array,
  binary,
  builtins,
  call,
  core,
  FALSE,
  method,
  not,
  number,
  numberIn,
  sequence,
  spread,
  string,
  TRUE,
  UNDEFINED,
  word,
} from '../print/build';
import type { Code } from '../print/tree';
import type { Item, Result, Value } from './context';

export const UNDEF_VALUE: Value = { code: UNDEFINED, type: UNDEF };

export const booleanValue = (code: Code): Value => ({ code, type: BOOLEAN });
export const stringValue = (code: Code): Value => ({ code, type: STRING });
export const naturalValue = (code: Code): Value => ({ code, type: NATURAL });

export function numberValue(value: number): Value {
  const type = Number.isSafeInteger(value) ? (value < 0 ? INTEGER : NATURAL) : NUMBER;
  return { code: Number.isFinite(value) ? number(value) : word('Infinity'), type };
}

/** The type of a value once it is read as a number. */
export function numericType(type: Type): Type {
  if (isNothing(type)) return NOTHING;
  const isCounted = isOnly(type, NUMERIC | Kind.undefined | Kind.boolean);
  return isCounted ? { kinds: (type.kinds & NUMERIC) | Kind.natural } : NUMBER;
}

export function asNumber(value: Value): Value {
  const { code, type } = value;
  if (isOnly(type, NUMERIC)) return value;
  if (code.kind === 'string' && /^-?(?:0|[1-9]\d{0,14})$/.test(code.value)) return numberValue(Number(code.value));
  return { code: call(core('toPerlNumber'), code), type: numericType(type) };
}

/** The value as a whole number, as an index, the end of a range and the result of a comparison are read. */
export function truncated(value: Value): Value {
  return isOnly(value.type, WHOLE) || isNothing(value.type)
    ? value
    : { code: call(builtins('int'), value.code), type: INTEGER };
}

export function asString(value: Value): Value {
  const { code, type } = value;
  if (isOnly(type, Kind.string)) return value;
  const literal = numberIn(code);
  if (literal !== undefined && Number.isSafeInteger(literal)) return stringValue(string(String(literal)));
  return { code: call(core('toPerlString'), code), type: { kinds: Kind.string | (type.kinds & ENCODINGS) } };
}

/** The value as a part of a template string, which spells whole numbers as perl does. */
export function asTemplatePart(value: Value): Code {
  return isOnly(value.type, Kind.string | WHOLE) ? value.code : asString(value).code;
}

/** Whether JavaScript takes for true just those values of the type that Perl does. */
export function hasPlainTruth(type: Type): boolean {
  return !mayBe(type, Kind.string | Kind.fraction | Kind.anything) && !isNothing(type);
}

export function truthOf({ code, type }: Value): { code: Code; isBoolean: boolean } {
  const literal = code.kind === 'string' ? !['', '0'].includes(code.value) : numberIn(code);
  if (literal !== undefined || code === UNDEFINED) return { code: literal ? TRUE : FALSE, isBoolean: true };
  // TypeScript refuses a test whose outcome it can see.
  const isEvident = !isOnly(type, Kind.boolean) && ['conditional', 'array', 'arrow', 'sequence'].includes(code.kind);
  if (hasPlainTruth(type) && !isEvident && !(code.kind === 'call' && code.isNew))
    return { code, isBoolean: isOnly(type, Kind.boolean) };
  return { code: call(core('isTrue'), code), isBoolean: true };
}

export function asBoolean({ code, isBoolean }: { code: Code; isBoolean: boolean }): Value {
  return booleanValue(isBoolean ? code : call(word('Boolean'), code));
}

export function negation(test: { code: Code; isBoolean: boolean }): { code: Code; isBoolean: boolean } {
  const code = not(test.code);
  // Two negations cancel, and leave a value that need not be a boolean.
  return {
    code,
    isBoolean:
      !(test.code.kind === 'unary' && test.code.operator === '!') ||
      (code.kind === 'binary' && /[=<>]/.test(code.operator)),
  };
}

export const itemsOf = (code: Code, type: Type): Item[] => [{ code, type, isSpread: true }];

export const isFixed = (items: readonly Item[]): boolean => !items.some(({ isSpread }) => isSpread);

export const itemType = (items: readonly Item[]): Type => joinAll(items.map(({ type }) => type));

/** The items as one array, only to be read. */
export function arrayOf(items: readonly Item[]): Code {
  const [first] = items;
  return items.length === 1 && first.isSpread
    ? first.code
    : array(items.map(({ code, isSpread }) => (isSpread ? spread(code) : code)));
}

/** The items as an array that nothing else has. */
export function ownArrayOf(items: readonly Item[]): Code {
  return items.length === 1 && items[0].isBorrowed ? array([spread(items[0].code)]) : arrayOf(items);
}

export function toList(result: Result): Item[] {
  return Array.isArray(result) ? result : [result];
}

/** A list in scalar context is its last item. */
export function toScalar(result: Result): Value {
  if (!Array.isArray(result)) return result;
  if (result.length === 0) return UNDEF_VALUE;
  if (isFixed(result))
    return { code: sequence(...result.map(({ code }) => code)), type: result[result.length - 1].type };
  const [first] = result;
  return {
    code: method(result.length === 1 ? first.code : arrayOf(result), 'at', number(-1)),
    type: orUndefined(itemType(result)),
  };
}

export function plus(code: Code, amount: number): Code {
  const known = numberIn(code);
  if (known !== undefined) return number(known + amount);
  const added = code.kind === 'binary' && /^[-+]$/.test(code.operator) ? numberIn(code.right) : undefined;
  if (added !== undefined && code.kind === 'binary' && Number.isInteger(added))
    return plus(code.left, amount + (code.operator === '+' ? added : -added));
  return amount === 0 ? code : binary(code, amount < 0 ? '-' : '+', number(Math.abs(amount)));
}
