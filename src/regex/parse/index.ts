// Perl's pattern syntax, as `regcomp.c` of 5.36 reads it.
import { hasLatePos } from '../analyse/shortcuts';
import { allBut } from '../characters/sets';
import { PatternError } from '../errors';
import type { Flags } from '../flags';
import { alternationOf, type Node, sequenceOf, type Tree } from '../tree';
import { readClass } from './classes';
import { ILLEGAL_BRACE, NOT_NEWLINE, readEscape } from './escapes';
import { DEEPEST_NESTING, GroupReader } from './groups';
import { readQuantified } from './quantifiers';
import { type Dialect, Reader } from './reader';

/** Plain characters, but for one that a quantifier may follow. */
const PLAIN_RUN = /[\w,:;=<>@%&!~"'/-]+(?=[\w,:;=<>@%&!~"'/-])/y;

/** @throws PatternError */
export function parsePattern(source: string, flags: Flags, dialect: Dialect = 'perl'): Tree {
  const tree = readTree(new Reader(source, flags, dialect, 'd'));
  const isWide = /[^\0-\xff]/.test(source);
  if (!tree.needsUnicode && !isWide) return tree;
  const showsUnicode = tree.showsUnicode || isWide;
  return { ...readTree(new Reader(source, flags, dialect, 'u')), needsUnicode: true, showsUnicode };
}

function readTree(reader: Reader): Tree {
  const branches: Node[] = [];
  do branches.push(readBranch(reader));
  while (reader.eat('|'));
  if (reader.eat(')')) reader.fail('Unmatched )');
  const root = alternationOf(branches);
  for (const check of [...reader.finalChecks, ...reader.lengthChecks]) check(root);
  if (hasLatePos(root)) {
    throw new PatternError(
      `\\G anywhere but at the start of a match is not supported in regex m/${reader.source}/`,
      false,
    );
  }
  const { groupCount, names, needsUnicode, showsUnicode, endsInComment } = reader;
  return { root, groupCount, names, needsUnicode, showsUnicode, endsInComment };
}

function readBranch(reader: Reader): Node {
  const items: Node[] = [];
  for (;;) {
    reader.skipIgnored();
    if (reader.isAtEnd || (!reader.isQuoting && (reader.sees('|') || reader.sees(')')))) return sequenceOf(items);
    const run = reader.take(PLAIN_RUN);
    if (run) items.push({ kind: 'literal', text: run[0], caseless: reader.caseless });
    const start = reader.position;
    const atom = readAtom(reader);
    if (atom) items.push(readQuantified(reader, atom, start));
  }
}

function readAtom(reader: Reader): Node | undefined {
  const character = reader.next();
  switch (reader.isQuoting ? 'quoted' : character) {
    case '^':
      return { kind: 'anchor', place: reader.flags.m ? 'lineStart' : 'start', isCaret: true };
    case '$':
      return { kind: 'anchor', place: reader.flags.m ? 'lineEnd' : 'lastLineEnd' };
    case '.':
      return reader.flags.s ? allBut() : NOT_NEWLINE;
    case '[':
      return readClass(reader);
    case '\\':
      return readEscape(reader);
    case '(':
      return readGroup(reader);
    case '{':
      // Perl looks only at the two characters before, and so also rejects `\\d{`.
      if (reader.dialect === 'perl' && !reader.flags.i && reader.peek(/(?<=\\[a-z]\{)/iy)) reader.fail(ILLEGAL_BRACE);
      return reader.literal(character.charCodeAt(0));
    case '*':
    case '+':
    case '?':
      return reader.fail('Quantifier follows nothing');
    default:
      return reader.literal(character.codePointAt(0)!);
  }
}

function readGroup(reader: Reader): Node | undefined {
  if (++reader.depth > DEEPEST_NESTING) reader.refuse(`Nesting of more than ${DEEPEST_NESTING} parentheses`);
  const group = new GroupReader(reader, readBranch).read();
  reader.depth--;
  return group;
}
