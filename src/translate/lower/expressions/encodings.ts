// A JavaScript string does not say whether it is bytes or decoded text, so each operation is told by what reaches it.
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { ENCODINGS, Kind, mayBe, type Type } from '../../../language/analyse/types';
import type { Node } from '../../../language/parse/syntax';
import { member } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering } from '../context';
import { anyString } from '../patterns/captures';

export function encodingsOf(cx: Lowering, type: Type): number {
  return (type.kinds | (mayBe(type, Kind.anything) ? anyString(cx).kinds : 0)) & ENCODINGS;
}

/** The type of a string that enters the program here. */
export function enteringAs(cx: Lowering, encodings: number): Type {
  if (encodings & Kind.text) cx.facts.traits.add('has text');
  if (encodings & Kind.bytes) cx.facts.traits.add('has bytes');
  return { kinds: Kind.string | encodings };
}

/** The type of what is read from a handle. Without a symbol, it may be any of the program's. */
export function readFrom(cx: Lowering, handle: VariableSymbol | undefined): Type {
  const { decodingHandles, plainHandles } = cx.facts;
  const isStandard = handle?.sigil === '*' && /^(?:STDIN|ARGV|DATA)$/.test(handle.name);
  if (handle && decodingHandles.has(handle)) return enteringAs(cx, Kind.text);
  if (handle && (isStandard || plainHandles.has(handle))) return enteringAs(cx, Kind.bytes);
  const decodes = cx.facts.traits.has('decodes');
  return enteringAs(cx, (decodes ? Kind.text : 0) | (plainHandles.size > 0 ? Kind.bytes : 0));
}

/** Whether letters and spaces above 127 count as such in a string of this type. Notes a doubt if that varies. */
export function hasTextRules(cx: Lowering, node: Node, type: Type): boolean {
  if (cx.pragmas.bytes || cx.pragmas.unicodeStrings) return !cx.pragmas.bytes;
  const encodings = encodingsOf(cx, type);
  if (encodings === ENCODINGS) cx.note('bytes-or-text', node, 'Both bytes and decoded text may get here.');
  return (encodings & Kind.text) !== 0;
}

/** The form of a function that counts characters, where one may take two of JavaScript's units. */
export function counting(cx: Lowering, callee: Code): Code {
  return cx.facts.traits.has('has text') ? member(callee, 'text') : callee;
}
