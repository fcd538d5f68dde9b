// The guesses by which perl tells what comes next.

import { takeDelimited } from './delimited';
import { INFIX_WORDS, isKeyword } from './keywords';
import type { Parser } from './parser';

const TERM_START = /[$@%*"'`\\([{</+\d]|&(?!&)|-(?!>)|!(?![=~])|~|\.\d|::\w/y;
const NEVER_AN_OPERATOR = /[$@"'`\\\d]|!(?![=~])|~(?!~)/y;
/** These are operators too, but hardly with a space before and none after: `f -1`, `f %h`, `f <<END`. */
const LIKELY_A_TERM = /[&*<%][A-Za-z_$]|[%&*]\{|\.\d|[-+][^\s=>]|\/[^\s=/]|<<(?:[^\s=]| *["'])/y;

/** Whether a term follows, in a place where perl expects one. */
export function startsTerm(parser: Parser): boolean {
  if (parser.sees(TERM_START)) return true;
  const word = parser.here(parser.word);
  if (word === undefined) return false;
  const isInfix = INFIX_WORDS.has(word) || (word === 'when' && parser.scope.has('switch'));
  return !isInfix || isBeforeFatComma(parser, word);
}

/** Whether a term follows, in a place where an operator could too, as after `print $x`. */
export function startsUnmistakableTerm(parser: Parser): boolean {
  if (parser.sees(NEVER_AN_OPERATOR) || (parser.isAfterSpace && parser.sees(LIKELY_A_TERM))) return true;
  const word = parser.here(parser.name);
  return word !== undefined && !/^(?:x\d*|isa)$/.test(word) && startsTerm(parser);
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
    if (first === '}') return true;
    const isQuoted = parser.takeHere(/q[qx]?\b(?!\s*=>)|(?=['"`])/y) !== undefined;
    if (isQuoted) takeDelimited(parser);
    else if (parser.takeHere(/\w+/y) === undefined) return false;
    // A word in lower case before a comma is taken for a function.
    return parser.here(/[a-pr-z]/.test(first) ? /[ \t]*=>/y : /[ \t]*(?:,|=>)/y) !== undefined;
  });
}
