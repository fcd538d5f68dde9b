// A value as one line of text. Two values with different labels differ.
import { printable } from '../../scalar/quote';
import { builtInKind, classNameOf, isReference } from '../../scalar/references';
import { classOf, isError } from './classes';

/** Built-in classes whose text is all their state. */
const PRINTS_ITS_STATE = /^(RegExp|URL|URLSearchParams|String|Number|Boolean|BigInt|Symbol)$/;

export const quote = (text: string): string => printable(JSON.stringify(text));

/** All there is to say of a primitive. For an object, its class and any state that it has besides its properties. */
export function labelOf(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Object.is(value, -0)) return '-0';
  if (!isReference(value)) return printable(String(value));
  const blessedInto = classNameOf(value);
  const label = stateOf(value) ?? classOf(value).name;
  return blessedInto === undefined ? label : `${printable(blessedInto)}=${label}`;
}

/** The built-in state of a function, a date, an error, a pattern or the like. */
export function stateOf(object: object): string | undefined {
  if (Array.isArray(object)) return undefined;
  if (typeof object === 'function') return `function ${object.name} ${quote(Function.prototype.toString.call(object))}`;
  if (isError(object)) return `${object.name} ${quote(String(object.message))}`;
  const kind = builtInKind(object);
  if (kind === 'Date') return `Date ${(object as Date).toJSON()}`;
  return PRINTS_ITS_STATE.test(kind) ? `${kind} ${quote((object as { toString(): string }).toString())}` : undefined;
}
