import { excerptOf, type Excerpt, type Stretch } from './excerpt';
import type { Parser } from './parser';

const CLOSER_OF: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

export interface Delimited {
  readonly opener: string;
  readonly inside: Excerpt;
}

/** Takes a delimiter and the text up to its partner. A pattern keeps the backslash before a bracket. */
export function takeDelimited(parser: Parser, isPattern = false): Delimited {
  // `q#a#` is a string, but in `q #a` a comment comes before the delimiter.
  if (parser.here(/\s/y)) parser.skipSpace();
  const start = parser.offset;
  const opener = parser.text.charAt(parser.index);
  if (opener === '') parser.failToFind('a quoted text');
  parser.advance(1);
  return takeUpToCloser(parser, opener, start, isPattern);
}

/** Takes the second part of `s/a/b/` or `tr[a][b]`. */
export function takeSecondPart(parser: Parser, { opener }: Delimited, start: number): Delimited {
  return CLOSER_OF[opener] ? takeDelimited(parser) : takeUpToCloser(parser, opener, start, false);
}

function takeUpToCloser(parser: Parser, opener: string, start: number, isPattern: boolean): Delimited {
  const { text } = parser;
  const closer = CLOSER_OF[opener] ?? opener;
  const keepsBackslash = isPattern && closer !== opener;
  const stretches: Stretch[] = [];
  let from = parser.index;
  let depth = 1;
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (character === closer && --depth === 0) {
      stretches.push([from, at]);
      parser.advance(at + 1 - parser.index);
      return { opener, inside: excerptOf(parser.excerpt, stretches) };
    }
    if (character === '\\' && text[at + 1] !== '\n') {
      at++;
      if (keepsBackslash || (text[at] !== opener && text[at] !== closer)) continue;
      stretches.push([from, at - 1]);
      from = at;
    } else if (character === '\n') {
      const resumed = parser.afterHereDocuments.get(at);
      if (resumed === undefined) continue;
      stretches.push([from, at + 1]);
      from = resumed;
      at = resumed - 1;
    } else if (character === opener && opener !== closer) depth++;
  }
  const what = isPattern ? 'pattern' : 'string';
  return parser.fail(`The ${what} that starts on line ${parser.lineOf(start)} has no closing ${closer}`, start);
}
