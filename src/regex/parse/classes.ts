// `[...]` (`regclass`)
import { FOLDS_TO_SEVERAL, foldText } from '../characters/folding';
import { isPosixName, posixClass } from '../characters/named-classes';
import { alternationOf, type Literal, type NamedClass, type Node, type Range, sequenceOf } from '../tree';
import { readEscapedCharacter, readEscapedClass, readNamedCharacters } from './characters';
import { QUANTIFIER_IN_BRACES } from './quantifiers';
import type { Reader } from './reader';

/** One character, a named class, or the several characters of a `\N{U+41.42}`. */
type Member = number | NamedClass | number[];

const HYPHEN = 0x2d;
const BACKSPACE = 0x08;
const LAST_CODE = 0x10ffff;

function skipIgnored(reader: Reader): void {
  while (reader.skipQuoteMarks() || (reader.flags.x > 1 && !reader.isQuoting && reader.take(/[ \t]+/y)));
}

function readPosixClass(reader: Reader): NamedClass | undefined {
  const reserved = reader.take(/\[([=.])(?:[^]|[\w-]*)\1\]/y)?.[1];
  if (reserved) reader.fail(`POSIX syntax [${reserved} ${reserved}] is reserved for future extensions`);
  // Perl takes a name that is short, or has capitals or blanks, for ordinary members.
  const [written, caret, name] = reader.take(/\[:(\^?)([a-z\d_]{3,14}):\]/y) ?? [];
  if (written === undefined) return undefined;
  if (!isPosixName(name)) reader.fail(`POSIX class ${written} unknown`);
  reader.hasChangeableClass ||= !['ascii', 'digit', 'xdigit'].includes(name);
  return posixClass(name, reader.rules, reader.flags.i, caret === '^');
}

function readMember(reader: Reader, start: number): Member {
  if (reader.isQuoting) return reader.next().codePointAt(0) ?? reader.fail('Unmatched [', start);
  const posix = reader.sees('[') ? readPosixClass(reader) : undefined;
  if (posix) return posix;
  const isEscaped = reader.eat('\\');
  const character = reader.next() || reader.fail('Unmatched [', isEscaped ? reader.position : start);
  if (!isEscaped) return character.codePointAt(0)!;
  if (character === 'b') return BACKSPACE;
  if (character !== 'N') return readEscapedClass(reader, character) ?? readEscapedCharacter(reader, character);
  if (reader.peek(QUANTIFIER_IN_BRACES) || !reader.eat('{')) {
    reader.fail('\\N in a character class must be a named character: \\N{...}');
  }
  const codes = readNamedCharacters(reader);
  return codes.length === 1 ? codes[0] : codes;
}

/**
 * To Perl a `]` at the start is a member, as in `[^]]` and `[^][]`. To JavaScript it ends the class, so that `[^]` is
 * any character. A literal is read in JavaScript's way if no `]` is left over to end Perl's class.
 */
function endsAtOnce(reader: Reader): boolean {
  return reader.dialect === 'javascript' && reader.sees(']') && !reader.peek(/\](?:\\[^]|\[:\w+:\]|[^\\[\]])*\[?\]/y);
}

/** The reader stands after the `[`. */
export function readClass(reader: Reader): Node {
  const start = reader.position;
  skipIgnored(reader);
  const isNegated = !reader.isQuoting && reader.eat('^');
  const ranges: Range[] = [];
  const classes: NamedClass[] = [];
  const texts: Node[] = [];
  const add = (member: Member): void => {
    if (typeof member === 'number') ranges.push([member, member]);
    else if (!Array.isArray(member)) classes.push(member);
    else if (isNegated) add(member[0]);
    else texts.push(sequenceOf(member.map((code) => reader.literal(code))));
  };

  for (let mayEnd = endsAtOnce(reader); ; mayEnd = true) {
    skipIgnored(reader);
    if (mayEnd && !reader.isQuoting && reader.eat(']')) break;
    const memberStart = reader.position;
    const first = readMember(reader, start);
    skipIgnored(reader);
    if (
      typeof first !== 'number' ||
      reader.isQuoting ||
      !reader.take(reader.flags.x > 1 ? /-(?![ \t]*\])/y : /-(?!\])/y)
    ) {
      add(first);
      // After a named class a hyphen is a member, and starts no range.
      if (typeof first !== 'number' && !reader.isQuoting && reader.eat('-')) add(HYPHEN);
      continue;
    }
    skipIgnored(reader);
    const last = readMember(reader, start);
    if (typeof last !== 'number') [first, HYPHEN, last].forEach(add);
    else if (last >= first) ranges.push([first, last]);
    else reader.fail(`Invalid [] range "${reader.source.slice(memberStart, reader.position)}"`);
  }

  if (ranges.some(([, last]) => last > 0xff)) reader.requireUnicode();
  // Perl makes a literal of a class with one member.
  if (!isNegated && classes.length === 0 && ranges.length === 1 && ranges[0][0] === ranges[0][1] && texts.length === 0)
    return reader.literal(ranges[0][0]);
  if (!isNegated) texts.push(...foldingToSeveral(reader, ranges));
  const possible = ranges
    .filter(([first]) => first <= LAST_CODE)
    .map(([first, last]): Range => [first, Math.min(last, LAST_CODE)]);
  return alternationOf([...texts, { kind: 'set', ranges: possible, classes, isNegated, caseless: reader.caseless }]);
}

/** Under `/i`, a `ß` that is listed by itself also matches `ss`. The longest such texts are tried first. */
function foldingToSeveral({ caseless }: Reader, ranges: readonly Range[]): Literal[] {
  if (caseless === undefined) return [];
  return ranges
    .filter(([first, last]) => first === last && first <= 0xffff)
    .map(([code]) => String.fromCharCode(code))
    .filter((text) => FOLDS_TO_SEVERAL.test(text))
    .sort((a, b) => foldText(b, 'unicode').length - foldText(a, 'unicode').length)
    .map((text) => ({ kind: 'literal', text, caseless }));
}
