import { printable } from '../../scalar/quote';
import { LineMap } from '../lines';
import type { Excerpt } from './excerpt';
import type { Comment, Span } from './syntax';
import { PerlSyntaxError } from './syntax-error';

/** What the scanners of a file and of the strings in it share. */
export interface SourceFile {
  readonly source: string;
  /** By offset, since looking ahead may pass a comment twice. */
  readonly comments: Map<number, Comment>;
}

const POD_END = /^=cut(?![a-zA-Z]).*/gm;
const NEXT_TOKEN = /[$@%]?\w{1,30}|[^]/y;

/**
 * A position in a text. Perl cannot be cut into tokens before it is parsed, so the parser asks for what it expects.
 * Every pattern given to a scanner must be sticky.
 */
export class Scanner {
  readonly text: string;
  index = 0;
  /** Where the line after a line break starts, if here-documents lie between the two. */
  readonly afterHereDocuments = new Map<number, number>();
  /** The index just past the last thing taken, which `index` leaves behind when it skips space. */
  private taken = 0;

  constructor(
    readonly excerpt: Excerpt,
    private readonly sourceFile: SourceFile,
  ) {
    this.text = excerpt.text;
  }

  /** The source offset of the position, space or not. */
  get offset(): number {
    return this.excerpt.offsetAt(this.index);
  }

  /** The source offset of the next token. */
  start(): number {
    this.skipSpace();
    return this.offset;
  }

  /** From `start` to the end of the last thing taken. */
  spanFrom(start: number): Span {
    return { start, end: this.taken === 0 ? start : Math.max(start, this.excerpt.offsetAt(this.taken - 1) + 1) };
  }

  get isAfterSpace(): boolean {
    return this.index > this.taken;
  }

  advance(length: number): void {
    this.index += length;
    this.taken = this.index;
  }

  /** What matches right here, with no space skipped. */
  here(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    return pattern.test(this.text) ? this.text.slice(this.index, pattern.lastIndex) : undefined;
  }

  takeHere(pattern: RegExp): string | undefined {
    const found = this.here(pattern);
    if (found) this.advance(found.length);
    return found;
  }

  /** The first character of the next token, or '' at the end. */
  peek(): string {
    this.skipSpace();
    return this.text.charAt(this.index);
  }

  sees(token: string | RegExp): boolean {
    this.skipSpace();
    return typeof token === 'string' ? this.text.startsWith(token, this.index) : this.here(token) !== undefined;
  }

  take(pattern: RegExp): string | undefined {
    this.skipSpace();
    return this.takeHere(pattern);
  }

  accept(token: string): boolean {
    if (!this.sees(token)) return false;
    this.advance(token.length);
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.failToFind(`"${token}"`);
  }

  /** Takes the bracket that closes the one at the offset `opened`. */
  close(bracket: string, opened: number): void {
    if (this.accept(bracket)) return;
    const opening = `${this.sourceFile.source[opened]} on line ${this.lineOf(opened)}`;
    if (this.peek() === '') this.fail(`The ${opening} has no closing ${bracket}${this.hintAtEnd()}`, opened);
    this.failToFind(`"${bracket}" to close the ${opening}`);
  }

  private hintAtEnd(): string {
    const isInString = this.sourceFile.source[this.offset] === '"';
    return isInString ? ' before the " that ends the string; use single quotes inside it' : '';
  }

  /** Runs `read`, and goes back to where it began. To keep time linear, it must read only a few tokens. */
  lookAhead<T>(read: () => T): T {
    const { index, taken } = this;
    const result = read();
    this.index = index;
    this.taken = taken;
    return result;
  }

  /** Runs `read`, and goes back to where it began if that gives nothing. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { index, taken } = this;
    const result = read();
    if (result === undefined) {
      this.index = index;
      this.taken = taken;
    }
    return result;
  }

  lineEnd(from: number = this.index): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  lineOf(offset: number): number {
    return new LineMap(this.sourceFile.source).lineOf(offset);
  }

  fail(message: string, offset: number = this.start()): never {
    throw new PerlSyntaxError(printable(message), this.sourceFile.source, offset);
  }

  failToFind(expected: string): never {
    const found = this.peek() === '' ? 'the end' : `"${this.here(NEXT_TOKEN)}"`;
    this.fail(
      `Expected ${expected}, but found ${/^[ -~]+$/.test(found) ? found : 'a character that is no part of Perl'}`,
    );
  }

  skipSpace(): void {
    const { text } = this;
    for (;;) {
      const character = text[this.index];
      if (character === '\n') this.index = this.afterHereDocuments.get(this.index) ?? this.index + 1;
      else if (character === ' ' || (character >= '\t' && character <= '\r')) this.index++;
      else if (character === '#') this.skipComment('comment', this.index + 1, this.lineEnd());
      else return;
    }
  }

  /** POD stands only where a statement or a block could. Elsewhere, `=length $x` is an assignment, even at a line's start. */
  skipPod(): void {
    while (this.peek() === '=' && this.startsPod()) this.skipComment('pod', this.index, this.podEnd());
  }

  private startsPod(): boolean {
    return (
      (this.index === 0 || this.text[this.index - 1] === '\n') && /[a-zA-Z]/.test(this.text.charAt(this.index + 1))
    );
  }

  private podEnd(): number {
    POD_END.lastIndex = this.lineEnd();
    return POD_END.test(this.text) ? this.lineEnd(POD_END.lastIndex) : this.text.length;
  }

  private skipComment(kind: Comment['kind'], from: number, to: number): void {
    const start = this.offset;
    const end = this.excerpt.offsetAt(to - 1) + 1;
    this.sourceFile.comments.set(start, { kind, text: this.text.slice(from, to), start, end });
    this.index = to;
  }
}
