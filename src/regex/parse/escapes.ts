// What follows a backslash outside a class (`regatom`).
import { escapedClass } from '../characters/named-classes';
import { allBut, setOf } from '../characters/sets';
import { type Node, type AnchorPoint, sequenceOf } from '../tree';
import { readBraced, readEscapedCharacter, readEscapedClass, readNamedCharacters } from './characters';
import { QUANTIFIER_IN_BRACES } from './quantifiers';
import type { Reader } from './reader';
import { readGReference, readNamedReference, readNumberedReference } from './references';

export const NOT_NEWLINE: Node = /* @__PURE__ */ allBut([0x0a, 0x0a]);

export const ILLEGAL_BRACE = 'Unescaped left brace in regex is illegal here';

const PLACES = new Map<string, AnchorPoint>([
  ['A', 'start'],
  ['z', 'end'],
  ['Z', 'lastLineEnd'],
  ['G', 'pos'],
]);

const CLOSING = new Map(Object.entries({ '<': '>', "'": "'", '{': '}' }));

const seesBareBrace = (reader: Reader): boolean => reader.sees('{') && !reader.peek(QUANTIFIER_IN_BRACES);

function readBoundary(reader: Reader, letter: string): Node {
  if (reader.dialect === 'perl' && reader.eat('{')) {
    const kind = readBraced(reader, `Missing right brace on \\${letter}{}`);
    if (/^(?:g|gcb|lb|sb|wb)$/.test(kind)) reader.refuse(`The Unicode boundary \\${letter}{${kind}}`);
    if (kind === '') reader.fail(`Empty \\${letter}{}`);
    reader.fail(
      `'${kind}' is an unknown bound type`,
      reader.source.lastIndexOf(kind, reader.position - 2) + kind.length,
    );
  }
  reader.hasChangeableClass = true;
  return { kind: 'boundary', word: setOf(escapedClass('w', reader.rules)!), isNegated: letter === 'B' };
}

/** `\N` is any character but a newline, unless a name follows. */
function readAfterN(reader: Reader): Node {
  const { position } = reader;
  reader.skipIgnored();
  if (reader.isQuoting || !seesBareBrace(reader)) return NOT_NEWLINE;
  if (reader.position > position) reader.fail('Missing braces on \\N{}', position);
  reader.eat('{');
  return sequenceOf(readNamedCharacters(reader).map((code) => reader.literal(code)));
}

function lineBreak(): Node {
  const branches: Node[] = [{ kind: 'literal', text: '\r\n' }, setOf(escapedClass('v', 'u')!)];
  return { kind: 'atomic', body: { kind: 'alternation', branches } };
}

function readAfter(reader: Reader, letter: string): Node {
  const place = PLACES.get(letter);
  if (place) return { kind: 'anchor', place };
  switch (letter) {
    case '':
      return reader.failUnmarked('Trailing \\');
    case 'b':
    case 'B':
      return readBoundary(reader, letter);
    case 'C':
      return reader.fail('\\C no longer supported', reader.position - 1);
    case 'g':
      return readGReference(reader);
    case 'k': {
      const opening = reader.take(/[<'{]/y)?.[0] ?? reader.fail('Sequence \\k... not terminated');
      return readNamedReference(reader, `\\k${opening}`, CLOSING.get(opening)!);
    }
    case 'K':
      if (reader.lookDepth > 0) reader.fail('\\K not permitted in lookahead/lookbehind');
      return { kind: 'keep' };
    case 'N':
      return readAfterN(reader);
    case 'R':
      return lineBreak();
    case 'X':
      return { kind: 'grapheme' };
    default: {
      const namedClass = readEscapedClass(reader, letter);
      return namedClass ? setOf(namedClass) : reader.literal(readEscapedCharacter(reader, letter));
    }
  }
}

/** The reader stands after the backslash. */
export function readEscape(reader: Reader): Node {
  const start = reader.position;
  const node = readNumberedReference(reader) ?? readAfter(reader, reader.next());
  // Perl keeps a brace after a letter's escape free for later use.
  const isOneLetter = reader.position === start + 1 && /[a-z]/i.test(reader.source[start]);
  if (isOneLetter && reader.dialect === 'perl' && seesBareBrace(reader)) {
    reader.fail(ILLEGAL_BRACE, reader.position + 1);
  }
  return node;
}
