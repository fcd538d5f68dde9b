import { readBuiltin } from './builtins';
import { readCallOrBareword } from './calls';
import { isFunctionName, isKeyword, QUOTE_OPERATORS } from './keywords';
import { optionalExpression, parenthesizedList, withoutCall } from './lists';
import { isBeforeFatComma, startsTerm } from './lookahead';
import type { Parser } from './parser';
import { Level } from './precedence';
import { readQuote } from './quotes';
import { readAttributes, readSub } from './subs';
import type { Declaration, Expression, Variable } from './syntax';

/** Reads a term that starts with a word. */
export function readWord(parser: Parser): Expression {
  const start = parser.start();
  const plain = parser.here(parser.word);
  if (plain !== undefined && !(QUOTE_OPERATORS.has(plain) && parser.text[parser.index + plain.length] === '#')) {
    if (isBeforeFatComma(parser, plain)) {
      parser.advance(plain.length);
      return { kind: 'string', value: parser.decode(plain), ...parser.spanFrom(start) };
    }
  }
  const isCore = parser.takeHere(/CORE::(?=\w+\b(?!::))/y) !== undefined;
  const word = parser.here(parser.word) ?? '';
  const isQualified = parser.text.startsWith('::', parser.index + word.length) && !QUOTE_OPERATORS.has(word);
  if (isCore || (!isQualified && isKeyword(word, parser.scope))) {
    parser.advance(word.length);
    return readKeyword(parser, word, start);
  }
  return readCallOrBareword(parser, parser.takeName() ?? parser.failToFind('a value'), start);
}

function readKeyword(parser: Parser, word: string, start: number): Expression {
  if (QUOTE_OPERATORS.has(word)) return readQuote(parser, word, start);
  if ((word === 'do' || word === 'eval') && parser.sees('{')) {
    return { kind: word, body: parser.block(), ...parser.spanFrom(start) };
  }
  switch (word) {
    case 'my':
    case 'our':
    case 'state':
      return readDeclaration(parser, word, start);
    case 'local':
      return { kind: 'local', target: parser.expression(Level.Shift), ...parser.spanFrom(start) };
    case 'sub':
      return readSub(parser, start).sub ?? parser.failToFind('"{"');
    case 'return':
      return { kind: 'return', value: optionalExpression(parser, Level.Comma), ...parser.spanFrom(start) };
    case 'not': {
      const operand = parser.sees('(') ? parenthesizedList(parser) : parser.expression(Level.Comma);
      return { kind: 'unary', operator: '!', operand, ...parser.spanFrom(start) };
    }
    case 'next':
    case 'last':
    case 'redo': {
      const target = readJumpTarget(parser);
      return { kind: word, label: target?.kind === 'bareword' ? target.name : target, ...parser.spanFrom(start) };
    }
    case 'goto': {
      const args = [withoutCall(readJumpTarget(parser) ?? parser.failToFind('a label'))];
      return { kind: 'builtin', name: word, args, hasParentheses: false, ...parser.spanFrom(start) };
    }
  }
  if (!isFunctionName(word)) parser.fail(`Expected a value, but found "${word}"`, start);
  return readBuiltin(parser, word, start);
}

function readJumpTarget(parser: Parser): Expression | undefined {
  if (!startsTerm(parser)) return undefined;
  const start = parser.start();
  const label = parser.attempt(() => {
    const word = parser.takeName();
    return word === undefined || isKeyword(word, parser.scope) || parser.sees(/\(|->/y) ? undefined : word;
  });
  if (label === undefined) return parser.expression(Level.Assignment);
  return { kind: 'bareword', name: label, ...parser.spanFrom(start) };
}

export function readDeclaration(parser: Parser, declarator: Declaration['declarator'], start: number): Declaration {
  // The class of `my Dog $spot` changes nothing at run time.
  parser.attempt(() => {
    const name = parser.takeName() ?? '';
    return name === '__PACKAGE__' || /^[A-Z]/.test(name) || parser.scope.packages.has(name) ? name : undefined;
  });
  const opened = parser.start();
  const isParenthesized = parser.accept('(');
  const variables: (Variable | undefined)[] = [];
  if (isParenthesized) {
    while (parser.sees(/[$@%]|undef\b/y)) {
      variables.push(parser.take(/undef(?:\s*\(\))?/y) ? undefined : readDeclared(parser));
      if (!parser.sees(/,|=>/y)) break;
      while (parser.take(/,|=>/y));
    }
    parser.close(')', opened);
  } else variables.push(readDeclared(parser));
  if (parser.here(/[[{]/y)) parser.fail(`"${declarator}" declares a whole variable; leave it out before an element`);
  // In `$c ? my $x : $y` the colon starts no attribute.
  const attributes = parser.sees(/:\s*[A-Za-z_]/y) ? readAttributes(parser) : undefined;
  return { kind: 'declaration', declarator, variables, isParenthesized, attributes, ...parser.spanFrom(start) };
}

export function readDeclared(parser: Parser): Variable {
  if (!parser.sees(/[$@%]/y)) parser.failToFind('a variable');
  const variable = parser.sigilled();
  return variable.kind === 'variable' ? variable : parser.fail('Only a plain variable can be declared', variable.start);
}
