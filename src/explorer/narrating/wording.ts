// Keys, values and counts as a sentence has them.
import { toPerlString } from '../..';
import { decodeUtf8 } from '../../language/parse/utf8';
import { displayKey } from '../../scalar/quote';
import { isWide, toUtf8 } from '../bytes';
import { formatCount } from '../limits';
import type { Program } from '../parsing/syntax';
import type { Locations } from '../running/locations';
import { type Container, isHash, isReference, type Value } from '../running/values';

const LONGEST_QUOTE = 40;
const LONGEST_NAME = 48;
const ITEMS_NAMED = 8;

/** At most `length` characters. The middle gives way, as long keys tend to share their start or their end. */
export function shortened(text: string, length: number): string {
  const characters = [...text];
  if (characters.length <= length) return text;
  const tail = Math.floor((length - 1) / 2);
  return `${characters.slice(0, length - 1 - tail).join('')}…${characters.slice(-tail).join('')}`;
}

/** Bytes that are UTF-8, as the text that they spell. Any other string stays as it is. */
export function legible(text: string): string {
  return isWide(text) ? text : (decodeUtf8(text) ?? text);
}

/** Why the script's strings are longer than they look, if they are. */
export function noteOnBytes({ undecoded }: Program): string | undefined {
  if (undecoded === undefined) return undefined;
  const bytes = counted(toUtf8(undecoded).length, 'byte');
  return `Without "use utf8", perl reads ${quoted(undecoded)} as ${bytes}, and hashes, counts and pads those.`;
}

export function quoted(value: Value): string {
  if (value === undefined) return 'undef';
  if (isReference(value)) return isHash(value) ? 'a hash reference' : 'an array reference';
  if (typeof value === 'number') return toPerlString(value);
  const shown = displayKey(shortened(legible(toPerlString(value)), LONGEST_QUOTE));
  return shown.startsWith('"') ? shown : `"${shown}"`;
}

/** As in `%h` or `@{$h{a}}`. */
export function displayName(container: Container, locations: Locations): string {
  const name = locations.perlName(container, (key) => displayKey(shortened(legible(key), LONGEST_QUOTE)));
  return name === undefined ? `an unnamed ${isHash(container) ? 'hash' : 'array'}` : shortened(name, LONGEST_NAME);
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b and c`, or the first few and how many more. */
export function listed<Item>(items: readonly Item[], spell: (item: Item) => string): string {
  const named = items.length <= ITEMS_NAMED + 2 ? items : items.slice(0, ITEMS_NAMED);
  const words = named.map(spell);
  if (named !== items) words.push(`${formatCount(items.length - named.length)} more`);
  const last = words.pop() ?? 'nothing';
  return words.length === 0 ? last : `${words.join(', ')} and ${last}`;
}

export function hex32(value: number): string {
  return `0x${value.toString(16).padStart(8, '0')}`;
}

export function ordinal(place: number): string {
  const isTeen = Math.floor(place / 10) % 10 === 1;
  return `${place}${(!isTeen && ['st', 'nd', 'rd'][(place % 10) - 1]) || 'th'}`;
}
