import { NESTING_LIMIT, type Parser, TOO_DEEP } from './parser';
import type { Expression, PatternCode, Quoted, Span } from './syntax';

type Part = Expression | PatternCode;

interface Group {
  /** The letter of the escape that opened it, such as the `U` of `\U`. */
  readonly letter: string;
  readonly start: number;
  readonly parts: Part[];
}

const FUNCTION_OF: Readonly<Record<string, string>> = {
  U: 'uc',
  L: 'lc',
  F: 'fc',
  Q: 'quotemeta',
  u: 'ucfirst',
  l: 'lcfirst',
};

const changesAll = ({ letter }: Group): boolean => /[ULF]/.test(letter);

/** Collects the parts of a string, and nests those that stand between `\U` and `\E`, or the like. */
export class QuotedParts {
  private readonly groups: Group[] = [{ letter: '', start: 0, parts: [] }];

  constructor(private readonly parser: Parser) {}

  static join(all: readonly Part[], span: Span): Quoted {
    const parts = all.filter((part) => part.kind !== 'patternCode');
    const [first] = parts;
    if (parts.length === 0) return { kind: 'string', value: '', ...span };
    return parts.length === 1 && first.kind === 'string'
      ? { ...first, ...span }
      : { kind: 'interpolation', parts, ...span };
  }

  add(part: Part): void {
    if (part.kind === 'patternCode' && this.groups.length > 1) {
      this.parser.fail('Code in a pattern cannot stand after \\Q, \\U or \\L', part.start);
    }
    this.innermost.parts.push(part);
  }

  addText(value: string, start: number): void {
    const { parts } = this.innermost;
    const last = parts.at(-1);
    if (last?.kind !== 'string') parts.push({ kind: 'string', value, ...this.parser.spanFrom(start) });
    else parts[parts.length - 1] = { kind: 'string', value: last.value + value, ...this.parser.spanFrom(last.start) };
  }

  changeCase(letter: string, start: number): void {
    if (letter === 'E') {
      // `\u` and `\l` have no `\E` of their own.
      while (this.groups.length > 1 && /[ul]/.test(this.closeGroup()));
      return;
    }
    // perl drops an escape that is ended at once, so it ends no other.
    if (this.parser.takeHere(/\\E/y)) return;
    const group = { letter, start, parts: [] };
    while (changesAll(group) && this.groups.some(changesAll)) this.closeGroup();
    if (this.groups.push(group) > NESTING_LIMIT) {
      this.parser.fail(TOO_DEEP, start);
    }
  }

  finish(): Part[] {
    while (this.groups.length > 1) this.closeGroup();
    return this.innermost.parts;
  }

  private get innermost(): Group {
    return this.groups[this.groups.length - 1];
  }

  private closeGroup(): string {
    const { letter, start, parts } = this.innermost;
    this.groups.pop();
    const span = this.parser.spanFrom(start);
    const args = [QuotedParts.join(parts, span)];
    this.add({ kind: 'builtin', name: FUNCTION_OF[letter], args, hasParentheses: false, ...span });
    return letter;
  }
}
