// The guesses by which perl tells what comes next.

import { takeDelimited } from './delimited';
import { INFIX_WORDS, isKeyword } from './keywords';
import type { Parser } from './parser';

const TERM_START = /[$@%*"'`\\([{</+\d]|&(?!&)|-(?!>)|!(?![=~])|~|\.\d|::\w/y;
const NEVER_AN_OPERATOR = /[$@"'`\\\d]|!(?![=~])|~(?!~)/y;
/** These could be operators, but perl reads them as terms after `print $x` and a space: `-1`, `%h`, `<<END`. */
const TERM_AFTER_HANDLE = /[&*<%][A-Za-z_]|\.\d|[-+][^\s=>]|\/[^\s=/]|<<[^\s=]/y;
/** Our own guess, for a word that may or may not take arguments, takes these in too. */
const TERM_AFTER_WORD = /[&*<%]\$|[%&*]\{|<< *["']/y;

/** Whether a term follows, in a place where perl expects one. */
export function startsTerm(parser: Parser): boolean {
  if (parser.sees(TERM_START)) return true;
  const word = parser.here(parser.word);
  if (word === undefined) return false;
  const isInfix = INFIX_WORDS.has(word) || (word === 'when' && parser.scope.has('switch'));
  return !isInfix || isBeforeFatComma(parser, word);
}

/** Whether what follows can only be a term. */
export function startsUnmistakableTerm(parser: Parser): boolean {
  if (parser.sees(NEVER_AN_OPERATOR)) return true;
  const word = parser.here(parser.name);
  return word !== undefined && !/^(?:x\d*|isa)$/.test(word) && startsTerm(parser);
}

/** Whether the variable just read is the handle of `print $x LIST`, or the like. */
export function startsListAfterVariable(parser: Parser): boolean {
  return startsUnmistakableTerm(parser) || parser.sees('(') || (parser.isAfterSpace && parser.sees(TERM_AFTER_HANDLE));
}

/** Whether arguments seem to follow a word that a module may have made a sub. */
export function startsLikelyArguments(parser: Parser): boolean {
  return startsListAfterVariable(parser) || parser.sees('[') || (parser.isAfterSpace && parser.sees(TERM_AFTER_WORD));
}

export function isKeywordNext(parser: Parser): boolean {
  parser.skipSpace();
  const word = parser.here(parser.word);
  if (word === undefined || parser.text.startsWith('::', parser.index + word.length)) return false;
  return isKeyword(word, parser.scope);
}

/** Whether `=>` follows the word that comes next. */
export function isBeforeFatComma(parser: Parser, word: string): boolean {
  return parser.lookAhead(() => parser.accept(word) && parser.sees('=>'));
}

/** Whether the `{` that comes next opens a hash, in a place where it could open a block. Only the first token counts. */
export function startsHash(parser: Parser): boolean {
  return parser.lookAhead(() => {
    parser.expect('{');
    const first = parser.peek();
    if (parser.accept('}')) return !parser.file.options.allowsEmptyBlocks || parser.sees(/[,}]|=>/y);
    const isQuoted = parser.takeHere(/q[qx]?\b(?!\s*=>)|(?=['"`])/y) !== undefined;
    if (isQuoted) takeDelimited(parser);
    else if (parser.takeHere(/\w+/y) === undefined) return false;
    // A word in lower case before a comma is taken for a function.
    return parser.here(/[a-pr-z]/.test(first) ? /[ \t]*=>/y : /[ \t]*(?:,|=>)/y) !== undefined;
  });
}
