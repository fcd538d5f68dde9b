import { readClause, readControlStatement } from './control';
import { readDeclarative } from './declarations';
import { QUOTE_OPERATORS } from './keywords';
import { isBeforeFatComma, startsHash } from './lookahead';
import type { Parser } from './parser';
import { END_OF_CODE, endStatement } from './statement-end';
import type { Block, Statement } from './syntax';

/** Reads statements up to a `}` or the end of the code. */
export function readStatements(parser: Parser, startsWithTerm: boolean): Statement[] {
  const statements: Statement[] = [];
  if (startsWithTerm && parser.sees('{')) statements.push(readSimpleStatement(parser));
  while (!endsBlock(parser)) if (!parser.accept(';')) statements.push(readLabelled(parser));
  return statements;
}

function endsBlock(parser: Parser): boolean {
  parser.skipPod();
  return parser.peek() === '}' || parser.sees(END_OF_CODE);
}

function takeLabel(parser: Parser): string | undefined {
  return parser.attempt(() => {
    const word = parser.take(parser.word);
    if (word === undefined || QUOTE_OPERATORS.has(word) || word === 'sub') return undefined;
    return parser.takeHere(/[ \t]*:(?!:)/y) && parser.decode(word);
  });
}

function readLabelled(parser: Parser): Statement {
  const start = parser.start();
  const label = takeLabel(parser);
  if (label === undefined) return readStatement(parser);
  if (!endsBlock(parser) && !parser.sees(';') && parser.lookAhead(() => takeLabel(parser)) === undefined) {
    return { ...readStatement(parser), label, start };
  }
  const span = parser.spanFrom(start);
  return {
    kind: 'expression',
    expression: { kind: 'list', items: [], isParenthesized: true, ...span },
    label,
    ...span,
  };
}

function readStatement(parser: Parser): Statement {
  const start = parser.start();
  if (parser.peek() === '{' && !startsHash(parser)) {
    const body = parser.block();
    const continueBlock = readClause(parser, 'continue');
    return { kind: 'block', body, continueBlock, ...parser.spanFrom(start) };
  }
  if (parser.accept('...')) {
    const span = parser.spanFrom(start);
    const args = [{ kind: 'string', value: 'Unimplemented', ...span } as const];
    endStatement(parser, start);
    const expression = { kind: 'builtin', name: 'die', args, hasParentheses: false, ...span } as const;
    return { kind: 'expression', expression, ...parser.spanFrom(start) };
  }
  const word = parser.here(parser.word);
  if (word === undefined || QUOTE_OPERATORS.has(word) || isBeforeFatComma(parser, word))
    return readSimpleStatement(parser);
  return readControlStatement(parser, start) ?? readDeclarative(parser, start) ?? readSimpleStatement(parser);
}

function readSimpleStatement(parser: Parser): Statement {
  const start = parser.start();
  const expression = parser.expression();
  const inner = parser.spanFrom(start);
  const modifier = parser.takeKeyword('if', 'unless', 'while', 'until', 'for', 'foreach', 'when');
  if (modifier === undefined) {
    endStatement(parser, start);
    return { kind: 'expression', expression, ...parser.spanFrom(start) };
  }
  const body: Block = { kind: 'statements', statements: [{ kind: 'expression', expression, ...inner }], ...inner };
  const condition = parser.expression();
  endStatement(parser, start);
  const common = { isModifier: true, ...parser.spanFrom(start) };
  switch (modifier) {
    case 'if':
    case 'unless':
      return { kind: 'if', branches: [{ condition, isNegated: modifier === 'unless', body }], ...common };
    case 'while':
    case 'until':
      return { kind: 'while', condition, isNegated: modifier === 'until', body, ...common };
    case 'when':
      return { kind: 'unmodelled', construct: 'when', ...parser.spanFrom(start) };
    default:
      return { kind: 'foreach', list: condition, body, ...common };
  }
}
