import { NAMED_UNARY, NULLARY, wordSet } from './keywords';
import { itemsOf, optionalExpression, withoutCall } from './lists';
import { isKeywordNext, startsHash, startsTerm, startsLikelyArguments, startsListAfterVariable } from './lookahead';
import type { Parser } from './parser';
import { Level } from './precedence';
import type { Bareword, Builtin, Expression } from './syntax';
import { readBlockValue } from './variables';

/** After these, `//` is an operator, and not an empty pattern. */
const MAY_BE_UNDEFINED = wordSet('getc pop pos readline readlink readpipe shift umask undef');
const TAKES_SUB_ITSELF = wordSet('defined exists undef');
const TAKES_BLOCK = wordSet('map grep sort');
const TAKES_INDIRECT = wordSet('print printf say sort exec system');

/** Reads what follows the name of a builtin function. */
export function readBuiltin(parser: Parser, name: string, start: number): Builtin {
  const opened = parser.start();
  const hasParentheses = parser.accept('(');
  let head: Pick<Builtin, 'block' | 'indirect'> = {};
  let args: readonly Expression[] = [];
  if (NULLARY.has(name)) {
    if (hasParentheses) parser.close(')', opened);
  } else if (NAMED_UNARY.has(name)) {
    const operand = readOperand(parser, name, hasParentheses);
    if (hasParentheses) parser.close(')', opened);
    if (operand) args = name === 'chomp' || name === 'chop' ? itemsOf(operand) : [operand];
    if (TAKES_SUB_ITSELF.has(name)) args = args.map(withoutCall);
  } else {
    head = readHead(parser, name, hasParentheses);
    const startsWithHash = TAKES_BLOCK.has(name) && !head.block && parser.sees('{');
    args = itemsOf(optionalExpression(parser, hasParentheses ? Level.LowOr : Level.Comma));
    if (startsWithHash && args.length === 1 && startsTerm(parser)) {
      parser.fail('Perl takes these braces for an anonymous hash; write map { ("k$_" => 1) } LIST', args[0].start);
    }
    if (hasParentheses) parser.close(')', opened);
  }
  return { kind: 'builtin', name, args, hasParentheses, ...head, ...parser.spanFrom(start) };
}

function readOperand(parser: Parser, name: string, hasParentheses: boolean): Expression | undefined {
  if (MAY_BE_UNDEFINED.has(name) && parser.sees('//')) return undefined;
  const module = name === 'require' ? readBareword(parser, () => !parser.sees(/\(|->|=>/y)) : undefined;
  if (module) parser.scope.packages.add(module.name);
  return module ?? optionalExpression(parser, hasParentheses ? Level.LowOr : Level.Shift);
}

/** Reads what stands before the list without a comma. */
function readHead(parser: Parser, name: string, hasParentheses: boolean): Pick<Builtin, 'block' | 'indirect'> {
  if (parser.sees('{')) {
    if (TAKES_BLOCK.has(name)) return startsHash(parser) ? {} : { block: parser.block(true) };
    return TAKES_INDIRECT.has(name) && !startsHash(parser) ? { indirect: readBlockValue(parser) } : {};
  }
  if (!TAKES_INDIRECT.has(name)) return {};
  if (parser.sees(/\$+[\w:]|\$\{\w+\}/y)) {
    const indirect = parser.attempt(() => {
      const variable = parser.sigilled();
      return startsListAfterVariable(parser) ? variable : undefined;
    });
    return { indirect };
  }
  const isSortSub = (): boolean => !(hasParentheses && parser.here(/\(/y)) && startsTerm(parser);
  return { indirect: readBareword(parser, name === 'sort' ? isSortSub : (word) => isHandle(parser, word)) };
}

/** Whether the word just read is the handle of `print WORD LIST`. */
function isHandle(parser: Parser, word: string): boolean {
  const { scope } = parser;

  if (scope.subNamed(word) || word.endsWith('::') || parser.here(/\(/y) || parser.sees(/->|=>|,/y)) return false;
  if (scope.mayBeHandle(word)) return true;

  // perl takes any word for a handle that is no sub, but a module that we do not know may have made it one.
  return !scope.mayHaveMissed(word) || (!/[a-z]\w*$/.test(word) && startsLikelyArguments(parser));
}

function readBareword(parser: Parser, fits: (name: string) => boolean): Bareword | undefined {
  const start = parser.start();
  if (parser.sees(/v\d+\b|CORE::/y) || isKeywordNext(parser)) return undefined;
  return parser.attempt(() => {
    const name = parser.takeName();
    return name !== undefined && fits(name) ? { kind: 'bareword', name, ...parser.spanFrom(start) } : undefined;
  });
}
