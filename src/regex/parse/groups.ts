// All that stands in parentheses (`reg`).
import { lengthsOf } from '../analyse/lengths';
import { alternationOf, EMPTY, type Look, NEVER, type Node, type Test } from '../tree';
import { CODE, readCall, readDeferred } from './calls';
import { readInlineFlags } from './inline-flags';
import type { Reader } from './reader';
import { readGroupTest, readName, readNamedReference } from './references';

/** Reads up to the next `|` or `)`. */
export type ReadBranch = (reader: Reader) => Node;

export const DEEPEST_NESTING = 250;
const LONGEST_LOOKBEHIND = 255;

/** The marks that `(*name:...)` spells out. */
const SPELLED_OUT = new Map(
  Object.entries({
    atomic: '>',
    pla: '=',
    positive_lookahead: '=',
    nla: '!',
    negative_lookahead: '!',
    plb: '<=',
    positive_lookbehind: '<=',
    nlb: '<!',
    negative_lookbehind: '<!',
  }),
);

/** Reads one pair of parentheses, from after the `(`. */
export class GroupReader {
  /** Where perl marks a `(` that is never closed. */
  private start: number;

  constructor(
    private readonly reader: Reader,
    private readonly readBranch: ReadBranch,
  ) {
    this.start = reader.position;
  }

  /** Returns nothing for `(?i)`, whose flags hold to the end of the enclosing group. */
  read(): Node | undefined {
    const reader: Reader = this.reader;
    if (reader.eat('*')) return this.readStarred();
    if (reader.eat('?')) return this.readExtended();
    reader.skipIgnored();
    this.start = reader.position;
    if (!reader.isQuoting && reader.peek(/[?*]/y)) {
      const opening =
        reader.next() === '?'
          ? `'(?...)', the '(' and '?'`
          : `'(*${reader.peek(/[A-Z]/y) ? 'VERB' : ''}...)', the '(' and '*'`;
      reader.fail(`In ${opening} must be adjacent`);
    }
    return reader.flags.n ? this.readBody() : this.readCapture();
  }

  private readBody(resetsNumbers = false): Node {
    const reader: Reader = this.reader;
    const { flags, lastGroup } = reader;
    const branches: Node[] = [];
    let highest = lastGroup;
    do {
      if (resetsNumbers) reader.lastGroup = lastGroup;
      branches.push(this.readBranch(reader));
      highest = Math.max(highest, reader.lastGroup);
    } while (reader.eat('|'));
    if (!reader.eat(')')) reader.fail('Unmatched (', this.start);
    reader.lastGroup = highest;
    reader.flags = flags;
    return alternationOf(branches);
  }

  private readCapture(name?: string): Node {
    const reader: Reader = this.reader;
    const number = ++reader.lastGroup;
    reader.groupCount = Math.max(reader.groupCount, number);
    if (name !== undefined) reader.names.set(name, [...new Set(reader.names.get(name)).add(number)]);
    return { kind: 'group', number, body: this.readBody() };
  }

  /** An atomic group or a look around, by the mark after its `(?`. */
  private readMarked(mark: string): Node {
    const reader: Reader = this.reader;
    if (mark === '>') return { kind: 'atomic', body: this.readBody() };
    reader.lookDepth++;
    const look: Look = {
      kind: 'look',
      isBehind: mark[0] === '<',
      isNegated: mark.endsWith('!'),
      body: this.readBody(),
    };
    reader.lookDepth--;
    if (look.isBehind && reader.dialect === 'perl') {
      reader.lengthChecks.push((root) => {
        if (lengthsOf(look.body, root).max <= LONGEST_LOOKBEHIND) return;
        reader.failUnmarked(`Lookbehind longer than ${LONGEST_LOOKBEHIND} not implemented`);
      });
    }
    return look;
  }

  private readStarred(): Node {
    const reader: Reader = this.reader;
    const [, name, colon] = reader.take(/([^:)]*)(:?)/y)!;
    const mark = SPELLED_OUT.get(name);
    if (mark && colon) return this.readMarked(mark);
    const isVerb = /[A-Z]/.test(name);
    const what = isVerb ? 'verb pattern' : "'(*...' construct";
    if (!reader.take(/[^)]*\)/y)) {
      const unended = isVerb || !colon ? what : "'(*...'";
      reader.fail(`Unterminated ${unended}${colon ? ' argument' : ''}`, reader.source.length);
    }
    if (mark) reader.fail(`'(*${name}' requires a terminating ':'`, reader.position - 1);
    if (name === 'F' || name === 'FAIL') return NEVER;
    if (/^(?:ACCEPT|COMMIT|MARK|PRUNE|SKIP|THEN)$/.test(name) || (name === '' && colon)) {
      reader.refuse(`The backtracking verb (*${name || 'MARK'})`);
    }
    if (/^(?:a?sr|(?:atomic_)?script_run)$/.test(name)) reader.refuse('A script run');
    return reader.fail(`Unknown ${isVerb || name === '' ? 'verb pattern' : "'(*...)' construct"} '${name}'`);
  }

  private readExtended(): Node | undefined {
    const reader: Reader = this.reader;
    if (reader.isAtEnd) reader.fail('Sequence (? incomplete');
    const mark = reader.take(/>|<?[=!]/y)?.[0];
    if (mark) {
      if (reader.isAtEnd && mark !== '>') reader.fail(`Sequence (?${mark}... not terminated`);
      return this.readMarked(mark);
    }
    const opening = reader.take(/P?<|'/y)?.[0];
    if (opening) {
      const name = readName(reader);
      if (!reader.eat(opening === "'" ? "'" : '>')) reader.fail(`Sequence (?${opening.at(-1)}... not terminated`);
      return this.readCapture(name);
    }
    if (reader.eat('|')) return this.readBody(true);
    if (reader.eat('(')) return this.readCondition();
    if (reader.eat('P=')) return readNamedReference(reader, '?P=', ')');
    if (reader.eat('[')) reader.refuse('An extended class, (?[ ]),');
    const unimplemented = reader.take(/[$@]/y)?.[0];
    if (unimplemented) reader.fail(`Sequence (?${unimplemented}...) not implemented`);
    return readCall(reader) ?? readDeferred(reader) ?? this.readFlagged();
  }

  private readFlagged(): Node | undefined {
    const reader: Reader = this.reader;
    const odd = reader.take(/[P?][^]?/y)?.[0];
    if (odd) reader.fail(`Sequence (?${odd}...) not recognized`);
    const outer = reader.flags;
    reader.flags = readInlineFlags(reader);
    if (reader.next() === ')') return undefined;
    const body = this.readBody();
    reader.flags = outer;
    return body;
  }

  private readCondition(): Node {
    const reader: Reader = this.reader;
    const isDefinition = reader.eat('DEFINE');
    if (isDefinition && reader.next() !== ')') reader.fail('Switch condition not recognized');
    const test = isDefinition ? NEVER : this.readTest();
    const yes = this.readBranch(reader);
    const hasNo = reader.eat('|');
    if (hasNo && isDefinition) reader.fail('(?(DEFINE)....) does not allow branches');
    const no = hasNo ? this.readBranch(reader) : EMPTY;
    if (reader.eat('|')) reader.fail('Switch (?(condition)... contains too many branches');
    if (!reader.eat(')')) reader.fail('Switch (?(condition)... not terminated');
    return { kind: 'condition', test, yes, no };
  }

  private readTest(): Test {
    const reader: Reader = this.reader;
    if (reader.take(/\?\{/y)) reader.refuse(CODE);
    if (reader.peek(/\?<?[=!]|\*(?:[pn]l[ab]|(?:posi|nega)tive_look(?:ahead|behind)):/y)) {
      return new GroupReader(reader, this.readBranch).read() as Look;
    }
    const test = readGroupTest(reader);
    return reader.next() === ')' ? test : reader.fail('Switch condition not recognized');
  }
}
