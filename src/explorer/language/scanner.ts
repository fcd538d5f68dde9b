import { printable } from '../../scalar/quote';
import { LIMITS } from '../limits';
import { ScriptError } from './script-error';

export const NAME = /[A-Za-z_]\w*/y;

const SPACE_OR_COMMENT = /[ \t\r\n\f]+|#[^\n]*/y;

/** Roughly one of Perl's tokens: enough to keep `=` from matching the start of `=>`, and to quote in a message. */
const TOKEN = /\w+|<=>|\.\.\.?|\+\+|--|(?:&&|\|\||\/\/|\*\*)=?|=[>~]|!~|->|<<|>>|[-+*/.=!<>]=|[^]/uy;

/** Good Perl after a value, so the reader must not be told that a semicolon is missing. */
const OTHER_OPERATOR = /^(?:[-+.]=|(?:&&|\|\||\/\/?|\*\*?)=?|[%&|^x]|<=>|[=!]~|<<|>>|and|or|xor|cmp)$/;

const SUPPORTED =
  'Supported: my, %h = (...), $h{key}, @h{...}, exists, delete, each, keys, values, safekeys, scalar, ' +
  'keys(%h) = N, undef %h, qw(), ranges, print, say, join, sort, map, for, while and if.';

/** A position in the source. What a character means in Perl depends on its place, so the parser asks for tokens. */
export class Scanner {
  /** Just past what was last taken. */
  offset = 0;
  private depth = 0;

  constructor(readonly source: string) {}

  /** Where the next token starts. */
  get next(): number {
    let { offset } = this;
    for (let gap; (gap = this.matchAt(SPACE_OR_COMMENT, offset));) offset += gap.length;
    return offset;
  }

  /** The next token, or `''` at the end. */
  get token(): string {
    return this.peek(TOKEN) ?? '';
  }

  peek(pattern: RegExp): string | undefined {
    return this.matchAt(pattern, this.next);
  }

  take(pattern: RegExp): string | undefined {
    const text = this.peek(pattern);
    if (text !== undefined) this.offset = this.next + text.length;
    return text;
  }

  /** Like `peek`, where white space counts: in a string, or after a sigil. */
  peekAdjacent(pattern: RegExp): string | undefined {
    return this.matchAt(pattern, this.offset);
  }

  takeAdjacent(pattern: RegExp): string | undefined {
    const text = this.peekAdjacent(pattern);
    this.offset += text?.length ?? 0;
    return text;
  }

  /** Takes the next token if it is one of these. */
  accept<Token extends string>(...tokens: readonly Token[]): Token | undefined {
    const token = this.token as Token;
    if (!tokens.includes(token)) return undefined;
    this.offset = this.next + token.length;
    return token;
  }

  expect(token: string): void {
    if (this.accept(token)) return;
    // A % that starts a name is a hash, and most likely the next statement.
    if (OTHER_OPERATOR.test(this.token) && !this.peek(/%\w/y)) this.failUnsupported(`The operator ${this.token}`);
    this.failExpecting(`"${token}"`);
  }

  /** Runs a rule that may recur, and keeps the tree shallow enough for any stack. */
  nested<Node>(rule: () => Node): Node {
    if (++this.depth > LIMITS.nesting) this.fail('This is nested too deeply. Split it into several statements.');
    const node = rule();
    this.depth--;
    return node;
  }

  failExpecting(expected: string): never {
    const found = this.token === '' ? 'the end of the script' : `"${printable(this.token.slice(0, 30))}"`;
    this.fail(`Expected ${expected}, but found ${found}. ${SUPPORTED}`);
  }

  failUnsupported(what: string, offset = this.next, advice?: string): never {
    const sentences = [`${what} is not in the explorer's subset of Perl.`, advice, SUPPORTED];
    this.fail(sentences.filter(Boolean).join(' '), offset);
  }

  fail(reason: string, offset = this.next): never {
    throw new ScriptError(reason, this.source, offset);
  }

  private matchAt(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.source)?.[0];
  }
}
