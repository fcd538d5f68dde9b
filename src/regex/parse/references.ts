// The ways to name a group. It may open further on, so each is checked when the whole pattern has been read.
import type { Node, Test } from '../tree';
import type { Reader } from './reader';

const NAME = /[\p{XID_Start}_][\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]*/uy;

export function readName(reader: Reader): string {
  const ascii = reader.dialect === 'perl' ? /[a-z_]\w*(?![\w\x80-\uffff])/iy : /[a-z_$][\w$]*(?![\w$\x80-\uffff])/iy;
  const name = reader.isAtEnd ? '' : (reader.take(ascii) ?? reader.take(NAME))?.[0];
  return name ?? reader.fail('Group name must start with a non-digit word character', reader.position + 1);
}

/** Reads a name. The list of its groups is filled at the end. */
export function readNamedGroups(reader: Reader): number[] {
  const name = readName(reader);
  const { position } = reader;
  const groups: number[] = [];
  reader.finalChecks.push(() => {
    groups.push(...(reader.names.get(name) ?? reader.fail('Reference to nonexistent named group', position)));
  });
  return groups;
}

export function numberedGroup(reader: Reader, number: number, position: number = reader.position): number[] {
  reader.finalChecks.push(() => {
    if (number > reader.groupCount) reader.fail('Reference to nonexistent group', position);
  });
  return [number];
}

/** `name>` and the like, after `opening`. */
export function readNamedReference(reader: Reader, opening: string, closing: string): Node {
  const skipBlanks = (): unknown => closing === '}' && reader.take(/[ \t]*/y);
  skipBlanks();
  const groups = readNamedGroups(reader);
  skipBlanks();
  if (!reader.eat(closing)) reader.fail(`Sequence ${opening}... not terminated`);
  return { kind: 'reference', groups, caseless: reader.caseless };
}

/** What follows `\g`. */
export function readGReference(reader: Reader): Node {
  const start = reader.position;
  if (!reader.source.includes('}', start) && reader.take(/\{[ \t]*-?\d+/y))
    reader.fail('Unterminated \\g{...} pattern');
  const isBraced = reader.eat('{');
  const [, minus, digits] = reader.take(isBraced ? /[ \t]*(-?)(\d+)[^}]*\}/y : /(-?)(\d+)/y) ?? [];
  if (digits === undefined) {
    return isBraced
      ? readNamedReference(reader, '\\g{', '}')
      : reader.fail('Unterminated \\g... pattern', reader.sees('-') ? start + 1 : start);
  }
  const digitsAt = reader.source.indexOf(digits, start);
  if (digits === '0') reader.fail('Reference to invalid group 0', digitsAt);
  if (digits.startsWith('0') || Number(digits) >= 2 ** 31 - 1) reader.fail('Reference to nonexistent group', digitsAt);
  const number = minus ? reader.lastGroup + 1 - Number(digits) : Number(digits);
  if (number < 1) reader.fail('Reference to nonexistent or unclosed group', digitsAt);
  return { kind: 'reference', groups: numberedGroup(reader, number), caseless: reader.caseless };
}

/** `\1`, with the reader after the backslash. `\12` is octal unless twelve groups have opened. */
export function readNumberedReference(reader: Reader): Node | undefined {
  const digits = reader.peek(/[1-9]\d*/y)?.[0];
  if (digits === undefined || (/^[1-7]\d/.test(digits) && Number(digits) > reader.lastGroup)) return undefined;
  reader.position += digits.length;
  return { kind: 'reference', groups: numberedGroup(reader, Number(digits)), caseless: reader.caseless };
}

/** The condition of `(?(1)...)`, `(?(<name>)...)` or `(?(R)...)`. */
export function readGroupTest(reader: Reader): Test {
  const opening = reader.take(/[<']/y)?.[0];
  if (opening) {
    const groups = readNamedGroups(reader);
    if (!reader.eat(opening === '<' ? '>' : "'")) reader.fail(`Sequence (?(${opening}... not terminated`);
    return { kind: 'captured', groups };
  }
  if (reader.eat('R&')) return { kind: 'called', groups: readNamedGroups(reader) };
  const called = reader.take(/R(0|[1-9]\d*)?/y);
  if (called) return { kind: 'called', groups: called[1] === undefined ? undefined : [Number(called[1])] };
  const number = reader.take(/[1-9]\d*/y) ?? reader.fail('Unknown switch condition (?(...))', reader.position + 1);
  return { kind: 'captured', groups: [Number(number[0])] };
}
