import { takeDelimited, takeSecondPart, type Delimited } from './delimited';
import type { Excerpt } from './excerpt';
import { interpolate, interpolatedParts, type TextKind } from './interpolation';
import type { Parser } from './parser';
import type { Expression, Pattern, Quoted, Span, StringLiteral } from './syntax';

const FLAGS_OF: Readonly<Record<string, string>> = {
  m: 'msixpodualngc',
  qr: 'msixpodualn',
  s: 'msixpodualngcer',
  tr: 'cdsr',
  y: 'cdsr',
};

/** Reads from the opening delimiter of a quote-like operator. */
export function readQuote(parser: Parser, operator: string, start: number): Expression {
  const first = takeDelimited(parser, operator === 'm' || operator === 'qr' || operator === 's');
  const span = parser.spanFrom(start);
  switch (operator) {
    case 'q':
      return literal(parser, first.inside.text, span);
    case 'qq':
      return interpolate(parser, first.inside, span);
    case 'qx':
      return { kind: 'command', text: quoted(parser, first, span, 'string'), ...span };
    case 'qw':
      return { kind: 'list', items: wordsOf(parser, first.inside), isParenthesized: true, ...span };
    case 'qr':
      return {
        kind: 'quotedPattern',
        pattern: patternOf(parser, first, takeFlags(parser, 'qr')),
        ...parser.spanFrom(start),
      };
    case 'm': {
      const pattern = patternOf(parser, first, takeFlags(parser, 'm'));
      return { kind: 'match', pattern, matchesOnce: first.opener === '?', ...parser.spanFrom(start) };
    }
  }
  const second = takeSecondPart(parser, first, start);
  const flags = takeFlags(parser, operator);
  if (operator === 's') {
    const pattern = patternOf(parser, first, flags);
    return {
      kind: 'substitution',
      pattern,
      replacement: replacementOf(parser, second, flags),
      ...parser.spanFrom(start),
    };
  }
  const [from, to] = [first, second].map(({ opener, inside }) =>
    // Between single quotes there are no ranges, and no escapes but that of a backslash.
    parser.decode(opener === "'" ? inside.text.replace(/\\\\?|-/g, (found) => `\\${found[0]}`) : inside.text),
  );
  return { kind: 'transliteration', from, to, flags, ...parser.spanFrom(start) };
}

function spanOf(excerpt: Excerpt): Span {
  return { start: excerpt.offsetAt(0), end: excerpt.offsetAt(excerpt.text.length) };
}

function literal(parser: Parser, text: string, span: Span): StringLiteral {
  return { kind: 'string', value: parser.decode(text.replaceAll('\\\\', '\\')), ...span };
}

function quoted(parser: Parser, { opener, inside }: Delimited, span: Span, kind: TextKind): Quoted {
  return opener === "'" ? literal(parser, inside.text, span) : interpolate(parser, inside, span, kind);
}

function wordsOf(parser: Parser, inside: Excerpt): StringLiteral[] {
  return Array.from(inside.text.matchAll(/[^ \t-\r]+/g), ({ 0: word, index }) =>
    literal(parser, word, { start: inside.offsetAt(index), end: inside.offsetAt(index + word.length - 1) + 1 }),
  );
}

function takeFlags(parser: Parser, operator: string): string {
  const known = FLAGS_OF[operator];
  const letters = parser.here(/[a-zA-Z]*/y) ?? '';
  const unknown = [...letters].findIndex((letter) => !known.includes(letter));
  if (unknown >= 0 && known !== FLAGS_OF.tr)
    parser.fail(`A pattern has no flag ${letters[unknown]}`, parser.offset + unknown);
  const flags = unknown < 0 ? letters : letters.slice(0, unknown);
  parser.advance(flags.length);
  return flags;
}

function patternOf(parser: Parser, { opener, inside }: Delimited, flags: string): Pattern {
  const span = spanOf(inside);
  if (opener === "'")
    return { parts: [{ kind: 'string', value: parser.decode(inside.text), ...span }], flags, ...span };
  return {
    parts: interpolatedParts(parser, inside, flags.includes('x') ? 'spacedPattern' : 'pattern'),
    flags,
    ...span,
  };
}

function replacementOf(parser: Parser, second: Delimited, flags: string): Expression {
  const span = spanOf(second.inside);
  const evaluations = flags.split('e').length - 1;
  if (evaluations === 0) return quoted(parser, second, span, 'replacement');
  let code: Expression = { kind: 'do', body: parser.within(second.inside).allStatements(), ...span };
  for (let count = 1; count < evaluations; count++) {
    code = { kind: 'builtin', name: 'eval', args: [code], hasParentheses: false, ...span };
  }
  return code;
}
