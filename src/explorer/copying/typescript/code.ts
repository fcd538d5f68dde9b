// Pieces of TypeScript, and the syntax that joins them.
import { bracketed } from '../layout';
import { FRACTION, NATURAL, NEGATIVE, plain, STRING, type Type, UNDEF } from './types';

export const INDENT = '  ';

/** How tightly JavaScript's operators bind, from the loosest. */
export const JS = {
  assignment: 1,
  choice: 2,
  nullish: 3,
  or: 4,
  and: 5,
  equality: 6,
  relation: 7,
  sum: 8,
  product: 9,
  power: 10,
  unary: 11,
  term: 12,
} as const;

export interface Code {
  readonly text: string;
  /** That of its outermost operator. */
  readonly level: number;
  readonly type: Type;
  /** A simpler expression that does the same, for when the value is not used. */
  readonly effect?: string;
  /** The same string as a part of a template literal. */
  readonly inTemplate?: string;
}

/** Code for an array, whose `type` is that of the items. */
export interface ListCode extends Code {
  /** It is one of the script's own arrays, and not a new one. */
  readonly isShared?: boolean;
  /** The type of each item, if their number is known. */
  readonly positions?: readonly Type[];
  /** The types of the first items, where those are known but the list may be shorter. */
  readonly leading?: readonly Type[];
}

export const term = (text: string, type: Type): Code => ({ text, level: JS.term, type });

/** The text, for a place where no looser operator than `lowest` may stand. */
export const at = (lowest: number, { text, level }: Code): string => (level < lowest ? `(${text})` : text);

export function infix(left: Code, operator: string, right: Code, level: number, type: Type): Code {
  // JavaScript lets neither `??` stand beside `||`, nor a minus before `**`.
  const leftLevel = level === JS.nullish && left.level !== level ? JS.equality : level === JS.power ? JS.term : level;
  const rightLevel = level === JS.nullish ? JS.equality : level + 1;
  return { text: `${at(leftLevel, left)} ${operator} ${at(rightLevel, right)}`, level, type };
}

export function conditional(test: Code, ifTrue: Code, ifFalse: Code, type: Type): Code {
  return {
    text: `${at(JS.nullish, test)} ? ${at(JS.choice, ifTrue)} : ${at(JS.choice, ifFalse)}`,
    level: JS.choice,
    type,
  };
}

const textOf = (argument: Code | string): string => (typeof argument === 'string' ? argument : argument.text);

export function method(receiver: Code, name: string, operands: readonly (Code | string)[], type: Type): Code {
  return term(`${at(JS.term, receiver)}.${name}(${operands.map(textOf).join(', ')})`, type);
}

export function invocation(name: string, operands: readonly (Code | string)[], type: Type): Code {
  return term(`${name}(${operands.map(textOf).join(', ')})`, type);
}

export const arrayLiteral = (items: readonly string[]): string => bracketed('[', items, ']', INDENT);

/** An array that may be changed, and that has no holes. */
export function copied(list: ListCode): ListCode {
  return list.isShared ? term(`[...${at(JS.term, list)}]`, list.type) : list;
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Printable ASCII, without `</`, so that it is as safe in a page as in a file. */
function escaped(text: string, special: RegExp): string {
  return text
    .replace(special, '\\$&')
    .replace(/[^ -~]|<(?=[/!])/gu, (found) => ESCAPES[found] ?? `\\u{${found.codePointAt(0)!.toString(16)}}`);
}

export function constant(value: string | number | undefined): Code {
  if (value === undefined) return term('undefined', plain(UNDEF));
  if (typeof value === 'string') {
    return { ...term(`'${escaped(value, /['\\]/g)}'`, plain(STRING)), inTemplate: escaped(value, /[`\\]|\$(?=\{|$)/g) };
  }
  const kind = !Number.isInteger(value) ? FRACTION : value < 0 ? NEGATIVE : NATURAL;
  return { text: String(value), level: value < 0 ? JS.unary : JS.term, type: plain(kind) };
}
