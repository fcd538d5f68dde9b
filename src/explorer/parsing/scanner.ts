import { printable } from '../../scalar/quote';
import { LIMITS } from '../limits';
import type { Refusal } from './refusals';
import { ScriptError } from './script-error';

export const NAME = /[A-Za-z_]\w*/y;

/** A word that `=>` turns into a string. */
export const WORD_BEFORE_ARROW = /-?[A-Za-z_]\w*(?=\s*=>)/y;

const SPACE_OR_COMMENT = /[ \t\r\n\f]+|#[^\n]*/y;

/** Roughly one of Perl's tokens: enough to keep `=` from matching the start of `=>`, and to quote in a message. */
const TOKEN = /x=(?![=>])|\w+|<=>|\.\.\.?|\+\+|--|(?:&&|\|\||\/\/|\*\*)=?|=[>~]|!~|->|<<|>>|[-+*/%.=!<>]=|[^]/uy;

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
    if (!this.accept(token)) this.failExpecting(`"${token}"`);
  }

  /** Reads something between two brackets. */
  between<Node>(opener: string, closer: string, rule: () => Node): Node {
    this.expect(opener);
    const node = this.nested(rule);
    this.expect(closer);
    return node;
  }

  /** Runs a rule that may recur, and keeps the tree shallow enough for any stack. */
  nested<Node>(rule: () => Node): Node {
    if (++this.depth > LIMITS.nesting) this.fail('This is nested too deeply; split it into several statements.');
    const node = rule();
    this.depth--;
    return node;
  }

  failExpecting(expected: string): never {
    const found = this.token === '' ? 'the end of the script' : `"${printable(this.token.slice(0, 30))}"`;
    this.fail(`Expected ${expected}, but found ${found}.`);
  }

  /** For good Perl that is outside the subset. */
  refuse([what, nearest]: Refusal, offset = this.next): never {
    this.fail(`${what} is not supported; ${nearest}.`, offset);
  }

  fail(reason: string, offset = this.next): never {
    throw new ScriptError(reason, this.source, offset);
  }

  private matchAt(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.source)?.[0];
  }
}
