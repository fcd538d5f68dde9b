import type { Excerpt } from './excerpt';
import type { Scope } from './scope';
import { Scanner, type SourceFile } from './scanner';
import type { Block, Expression, Statement, Use } from './syntax';
import { decodeUtf8, leadingName } from './utf8';

export const NESTING_LIMIT = 200;
export const TOO_DEEP = `This is nested too deeply, past ${NESTING_LIMIT} levels; split it into several statements`;

export interface ParseOptions {
  /**
   * Called for each `use` as it is read. It gives the subs that this makes known, by plain or qualified name, each with
   * its prototype if it has one. Without an answer, the parser guesses from the import list and from how a word is used.
   */
  readonly prototypesOf?: (use: Use) => ReadonlyMap<string, string | undefined> | undefined;
  /** Subs that are known from the start, each with its prototype if it has one. */
  readonly predeclared?: ReadonlyMap<string, string | undefined>;
  /** Reads the braces of `map { } 1, 2` and `{ } f()` as a block. perl takes them for a hash, and then gives up. */
  readonly allowsEmptyBlocks?: boolean;
}

/** The rules that everything else recurs into. They are handed in so that the files form no circle. */
interface Grammar {
  expression(parser: Parser, level?: number): Expression;
  sigilled(parser: Parser): Expression;
  statements(parser: Parser, startsWithTerm: boolean): Statement[];
}

interface ParsedFile extends SourceFile {
  readonly grammar: Grammar;
  readonly options: ParseOptions;
  readonly scope: Scope;
  depth: number;
}

const WORD = /[A-Za-z_]\w*/y;
const UTF8_WORD = /[A-Za-z_\x80-\xff][\w\x80-\xff]*/y;
const NAME = /(?:[A-Za-z_]|::)(?:\w|::|'(?=[A-Za-z_]))*/y;
const UTF8_NAME = /(?:[A-Za-z_\x80-\xff]|::)(?:[\w\x80-\xff]|::|'(?=[A-Za-z_]))*/y;

/** A scanner that knows what has been declared, and can read code. */
export class Parser extends Scanner {
  readonly scope: Scope;

  constructor(
    excerpt: Excerpt,
    readonly file: ParsedFile,
    /** The parser of the text that holds this string. */
    readonly outer?: Parser,
  ) {
    super(excerpt, file);
    this.scope = file.scope;
  }

  get readsUtf8(): boolean {
    return this.scope.has('utf8');
  }

  override here(pattern: RegExp): string | undefined {
    const found = super.here(pattern);
    return found && (pattern === UTF8_WORD || pattern === UTF8_NAME) ? leadingName(found) || undefined : found;
  }

  /** Matches a word without a package. */
  get word(): RegExp {
    return this.readsUtf8 ? UTF8_WORD : WORD;
  }

  /** Matches a word that may have a package. */
  get name(): RegExp {
    return this.readsUtf8 ? UTF8_NAME : NAME;
  }

  takeName(): string | undefined {
    const name = this.take(this.name);
    return name && this.decode(name).replaceAll("'", '::');
  }

  /** Takes the next word if it is one of these. */
  takeKeyword<Keyword extends string>(...keywords: Keyword[]): Keyword | undefined {
    this.skipSpace();
    const word = this.here(this.word);
    const keyword = keywords.find((candidate) => candidate === word);
    if (keyword === undefined || this.text.startsWith('::', this.index + keyword.length)) return undefined;
    this.advance(keyword.length);
    return keyword;
  }

  /** The characters that bytes of the source stand for. */
  decode(bytes: string): string {
    if (!this.readsUtf8) return bytes;
    return decodeUtf8(bytes) ?? this.fail('This text is not UTF-8, although "use utf8" says so', this.offset);
  }

  within(excerpt: Excerpt): Parser {
    return new Parser(excerpt, this.file, this);
  }

  nested<T>(read: () => T): T {
    if (++this.file.depth > NESTING_LIMIT) this.fail(TOO_DEEP);
    const result = read();
    this.file.depth--;
    return result;
  }

  /** Reads an expression whose operators bind at least as tightly as `level`. */
  expression(level?: number): Expression {
    return this.nested(() => this.file.grammar.expression(this, level));
  }

  /** Reads a variable or a dereference, and leaves the subscripts after it. */
  sigilled(): Expression {
    this.skipSpace();
    return this.file.grammar.sigilled(this);
  }

  /** With `startsWithTerm`, a `{` that comes first opens a hash, as in `map {{ %$_ }} @rows`. */
  block(startsWithTerm = false): Block {
    this.skipPod();
    const start = this.start();
    this.expect('{');
    const statements = this.statements(startsWithTerm);
    this.close('}', start);
    return { kind: 'statements', statements, ...this.spanFrom(start) };
  }

  /** Reads the whole text as the inside of a block. */
  allStatements(): Block {
    const start = this.offset;
    const statements = this.statements(false);
    if (this.peek() === '}') this.fail('This } closes nothing');
    return { kind: 'statements', statements, start, end: this.offset };
  }

  private statements(startsWithTerm: boolean): Statement[] {
    return this.nested(() => this.scope.inBlock(() => this.file.grammar.statements(this, startsWithTerm)));
  }
}
