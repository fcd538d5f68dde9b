import { PatternError } from '../errors';
import type { Flags, Rules } from '../flags';
import type { Node } from '../tree';

/** `javascript` is the source of a literal given to `qr`, which may also use what only JavaScript has. */
export type Dialect = 'perl' | 'javascript';

const IGNORED_UNDER_X = /(?:[\t-\r \x85\u200e\u200f\u2028\u2029]+|#[^\n]*\n)/y;

/** The most characters of a pattern that perl shows when it marks no place in it. */
const LONGEST_SHOWN = 127;

/** The place in a pattern's text, and what has been learned so far. */
export class Reader {
  position = 0;
  depth = 0;
  lookDepth = 0;
  /** The number of the group that opened last. `(?|...)` turns it back for each branch. */
  lastGroup = 0;
  groupCount = 0;
  readonly names = new Map<string, number[]>();
  /** Between `\Q` and `\E`. */
  isQuoting = false;
  endsInComment = false;
  needsUnicode = false;
  showsUnicode = false;
  /** There has been a class, such as `\w`, that the rules of text would change. */
  hasChangeableClass = false;
  /** What can be checked only when all the groups are known. */
  readonly finalChecks: (() => void)[] = [];
  /** What can be checked only after that, when each call has its group. */
  readonly lengthChecks: ((root: Node) => void)[] = [];

  constructor(
    readonly source: string,
    public flags: Flags,
    readonly dialect: Dialect,
    private readonly defaultRules: Rules,
  ) {}

  get isAtEnd(): boolean {
    return this.position >= this.source.length;
  }

  get rules(): Rules {
    return this.flags.rules === 'd' ? this.defaultRules : this.flags.rules;
  }

  get caseless(): Rules | undefined {
    return this.flags.i ? this.rules : undefined;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  /** Steps over `text`, if it comes next. */
  eat(text: string): boolean {
    const isNext = this.sees(text);
    if (isNext) this.position += text.length;
    return isNext;
  }

  peek(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.position;
    return sticky.exec(this.source);
  }

  /** Steps over a match, if one comes next. */
  take(sticky: RegExp): RegExpExecArray | null {
    const match = this.peek(sticky);
    if (match) this.position += match[0].length;
    return match;
  }

  /** The next character, or `''` at the end. */
  next(): string {
    const character = this.isAtEnd ? '' : String.fromCodePoint(this.source.codePointAt(this.position)!);
    this.position += character.length;
    return character;
  }

  /** Steps over `\Q` and `\E`, and notes what they mean. */
  skipQuoteMarks(): boolean {
    if (this.eat('\\E')) this.isQuoting = false;
    else if (!this.isQuoting && this.eat('\\Q')) this.isQuoting = true;
    else return false;
    return true;
  }

  /** Steps over comments, and over white space under `/x`. */
  skipIgnored(): void {
    for (;;) {
      if (this.skipQuoteMarks()) continue;
      if (this.isQuoting) return;
      if (this.eat('(?#')) {
        if (!this.take(/[^)]*\)/y)) this.failUnmarked('Sequence (?#... not terminated');
      } else if (this.flags.x === 0) {
        return;
      } else if (!this.take(IGNORED_UNDER_X)) {
        if (this.take(/#[^]*/y)) this.endsInComment = true;
        return;
      }
    }
  }

  /** `REQUIRE_UNI_RULES`: what only text can hold gives the whole pattern the rules of text. */
  requireUnicode(): void {
    if (this.flags.rules !== 'd') return;
    this.needsUnicode = true;
    this.showsUnicode ||= this.hasChangeableClass;
  }

  literal(code: number): Node {
    // No JavaScript string holds a code past Unicode's last, so nothing matches it.
    if (code > 0x10ffff) return { kind: 'set', ranges: [], classes: [], isNegated: false };
    if (code > 0xff) this.needsUnicode = this.showsUnicode = true;
    return { kind: 'literal', text: String.fromCodePoint(code), caseless: this.caseless };
  }

  /** Throws perl's error, marked at `position`. */
  fail(message: string, position: number = this.position): never {
    throw new PatternError(this.marked(message, position), true);
  }

  failUnmarked(message: string): never {
    const shown = this.source.length > LONGEST_SHOWN ? `${this.source.slice(0, LONGEST_SHOWN - 10)}...` : this.source;
    throw new PatternError(`${message} in regex m/${shown}/`, true);
  }

  /** Throws for something that perl may well take. */
  refuse(what: string): never {
    throw new PatternError(this.marked(`${what} is not supported`, this.position), false);
  }

  private marked(message: string, position: number): string {
    const [head, tail] = [this.source.slice(0, position), this.source.slice(position)];
    return `${message} in regex; marked by <-- HERE in m/${head} <-- HERE ${tail}/`;
  }
}
