// Text in double quotes.
import type { FunctionName } from './functions';
import type { Grammar } from './grammar';
import { readDelimited } from './literals';
import type { Scanner } from './scanner';
import { call, type Expression, isSingleValue, literal } from './syntax';
import { VariableParser } from './variables';

/** Any `$` starts a variable, but not every `@`. */
const SIGIL = /\$#(?=[A-Za-z_{$])|\$|@(?=[\w{$:'+-])/y;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', f: '\f', b: '\b', a: '\x07', e: '\x1b' };
const CASE_CHANGES: Readonly<Record<string, FunctionName>> = { L: 'lc', U: 'uc', l: 'lcfirst', u: 'ucfirst' };

/** The text after the delimiter `opener`. */
export function readInterpolated(grammar: Grammar, opener: string): Expression {
  const { scanner } = grammar;
  const start = scanner.offset;
  const end = start + readDelimited(scanner, opener).length;
  scanner.offset = start;
  const text = new StringParser(grammar, end).text();
  scanner.offset = end + 1;
  return text;
}

function concatenation(pieces: readonly Expression[]): Expression {
  const parts: Expression[] = [];
  for (const piece of pieces) {
    const last = parts.at(-1);
    if (last?.kind === 'literal' && piece.kind === 'literal')
      parts.splice(-1, 1, literal(`${last.value}${piece.value}`));
    else parts.push(piece);
  }
  const isConstant = parts.every(({ kind }) => kind === 'literal');
  return isConstant ? (parts[0] ?? literal('')) : { kind: 'interpolation', parts };
}

class StringParser {
  private readonly scanner: Scanner;

  constructor(
    private readonly grammar: Grammar,
    private readonly end: number,
  ) {
    this.scanner = grammar.scanner;
  }

  /** Up to the end of the string, or to what `stop` matches. */
  text(stop?: RegExp): Expression {
    const { scanner } = this;
    const pieces: Expression[] = [];
    while (scanner.offset < this.end && !(stop && scanner.peekAdjacent(stop))) pieces.push(this.piece());
    return concatenation(pieces);
  }

  private piece(): Expression {
    const { scanner } = this;
    const start = scanner.offset;
    const caseChange = scanner.takeAdjacent(/\\L\\u|\\U\\l|\\[LUlu]/y);
    if (caseChange) return scanner.nested(() => this.changeOfCase(caseChange));
    if (scanner.takeAdjacent(/\\E/y)) return literal('');
    if (scanner.takeAdjacent(/\\/y)) return literal(this.escape(start));

    const isLast = start + 1 === this.end;
    const sigil = isLast && scanner.peekAdjacent(/@/y) ? undefined : scanner.takeAdjacent(SIGIL);
    if (!sigil) return literal(scanner.takeAdjacent(/[^]/y));
    if (!scanner.peekAdjacent(/\$?[A-Za-z_]|[{;]/y)) {
      scanner.fail(`In double quotes, ${sigil} starts a variable; write \\${sigil} for the character.`, start);
    }
    const variable = new VariableParser(this.grammar, true).variable(sigil);
    if (scanner.offset > this.end) {
      scanner.fail('Perl would end the string at the quote inside these brackets; use single quotes there.', start);
    }
    return isSingleValue(variable) ? variable : call('join', literal(' '), variable);
  }

  /** `\L` and `\U` last until `\E`, and `\l` and `\u` for one character. Perl reads `\L\u` as `\u\L`. */
  private changeOfCase(escape: string): Expression {
    const [name, outer] = [CASE_CHANGES[escape[1]], CASE_CHANGES[escape[3]] as FunctionName | undefined];
    if (name === 'lcfirst' || name === 'ucfirst') {
      return this.scanner.offset < this.end ? call(name, this.piece()) : literal('');
    }
    const changed = call(name, this.text(/\\[ELU]/y));
    return outer ? call(outer, changed) : changed;
  }

  private escape(start: number): string {
    const { scanner } = this;
    const octal = scanner.takeAdjacent(/[0-7]{1,3}/y);
    if (octal) return String.fromCodePoint(parseInt(octal, 8));
    const hex = scanner.takeAdjacent(/x(?:\{[\da-fA-F]+\}|[\da-fA-F]{1,2})/y);
    if (hex) {
      const codePoint = parseInt(hex.replace(/[x{}]/g, ''), 16);
      if (codePoint > 0x10ffff) scanner.fail('The last character is \\x{10ffff}.', start);
      return String.fromCodePoint(codePoint);
    }
    const character = scanner.takeAdjacent(/[^]/y) ?? '';
    if (!/[a-z\d]/i.test(character)) return character;
    return ESCAPES[character] ?? scanner.refuse([`The escape \\${character}`, 'use \\n, \\t or \\x{263a}'], start);
  }
}
