import { isFunctionName } from './keywords';
import type { Parser } from './parser';
import { readAfterArrow, readSubscripted } from './subscripts';
import type { Expression } from './syntax';

const IN_STRING = /\$|@[\w:'{$+-]/y;
/** In a pattern, the `$` of `a$|b` and `(a$)` is an anchor. */
const IN_PATTERN = /\$[^()| \r\n\t]|@[\w:'{$]/y;
const QUANTIFIER = /\{\s*(?:\d+\s*(?:,\s*\d*\s*)?|,\s*\d+\s*)\}/y;

export function startsVariable(parser: Parser, isPattern: boolean): boolean {
  if (parser.here(isPattern ? IN_PATTERN : IN_STRING)) return true;
  return parser.readsUtf8 && parser.lookAhead(() => Boolean(parser.takeHere(/@/y) && parser.here(parser.word)));
}

/** Reads a variable in a string, with as many subscripts as belong to it. */
export function readInterpolatedVariable(parser: Parser, isPattern: boolean): Expression {
  const start = parser.offset;
  if (parser.here(/\$\s*$/y)) parser.fail('In double quotes, $ starts a variable; write \\$ for the character');
  const hasBraces = parser.here(/.\{/y) !== undefined;
  let term = parser.sigilled();
  // "${name}[0]" is $name and then text.
  if (term.kind !== 'dereference' && (term.kind !== 'variable' || hasBraces)) return term;
  if (startsSubscript(parser, isPattern)) term = readSubscripted(parser, term, start);
  else if (term.sigil === '@') return term;
  if (term.kind === 'slice') return term;
  while (parser.takeHere(/->(?=[[{])/y) || startsSubscript(parser, isPattern))
    term = readAfterArrow(parser, term, start);
  const isPostfix = parser.scope.has('postderef_qq') && parser.takeHere(/->(?=\$#?\*|@[*[{])/y);
  return isPostfix ? readAfterArrow(parser, term, start) : term;
}

function startsSubscript(parser: Parser, isPattern: boolean): boolean {
  if (!parser.here(/[[{]/y)) return false;
  if (!isPattern) return true;
  if (parser.here(/\{/y)) return !parser.here(QUANTIFIER);
  const inside = parser.here(/\[(?!\^)[^\]]{1,200}\]/y)?.slice(1, -1);
  return inside !== undefined && looksLikeIndex(inside);
}

/** Whether `/$a[...]/` holds an element, and no character class. perl weighs the characters, and these are its weights. */
function looksLikeIndex(inside: string): boolean {
  const seen = new Map<string, number>();
  let classWeight = 2;
  if (inside.startsWith('$')) classWeight -= 3;
  else if (/^\d$/.test(inside)) classWeight -= 100;
  else if (/^\d\d$/.test(inside)) classWeight -= 10;
  let previous = '';
  for (let at = 0; at < inside.length; at++) {
    const character = inside[at];
    const rest = `${inside.slice(at + 1)}]`;
    const timesSeen = seen.get(character) ?? 0;
    if ('$@&'.includes(character)) {
      classWeight -= timesSeen * 10;
      if (/^\w/.test(rest)) classWeight -= 10;
      else if (character === '$' && /^[[#!%*<>()\-=]/.test(rest)) classWeight -= /^.[\])} =]/.test(rest) ? 10 : 1;
    } else if (character === '\\') {
      if (/^[wds\]]/.test(rest)) classWeight += 100;
      else if (seen.has("'") || seen.has('"')) classWeight += 1;
      else if (/^[rnftbxcav\d]/.test(rest)) classWeight += 40;
      at += /^\d*/.exec(rest)![0].length;
    } else if (character === '-') {
      if (rest.startsWith('\\')) classWeight += 50;
      if (/[aA01! ]/.test(previous)) classWeight += 30;
      if (/^[zZ79~]/.test(rest)) classWeight += 30;
      if (at === 0 && /^[\d$]/.test(rest)) classWeight -= 5;
    } else {
      const word = /[\w$@&]/.test(previous) ? undefined : /^[a-zA-Z]{2,}/.exec(character + rest)?.[0];
      if (word !== undefined) at += word.length;
      if (word !== undefined && isFunctionName(word)) classWeight -= 150;
      if (character.charCodeAt(0) === previous.charCodeAt(0) + 1) classWeight += 5;
      classWeight -= timesSeen;
    }
    seen.set(character, timesSeen + 1);
    previous = character;
  }
  return classWeight < 0;
}
