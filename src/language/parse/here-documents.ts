import { excerptOf, type Excerpt, type Stretch } from './excerpt';
import { interpolate } from './interpolation';
import type { Parser } from './parser';
import type { Expression } from './syntax';

const INTRODUCER = /<<(~?)(?:[ \t]*(["'`])((?:\\.|(?!\2)[^\\\n])*)\2|(\\?)(\w+))/y;

/** Reads a here-document if one comes next. Its span is that of the `<<END`. */
export function readHereDocument(parser: Parser): Expression | undefined {
  const start = parser.start();
  INTRODUCER.lastIndex = parser.index;
  const match = INTRODUCER.exec(parser.text);
  if (match === null) return undefined;
  const [introducer, tilde, quote, quotedTag, backslash, bareTag] = match;
  parser.advance(introducer.length);
  const span = parser.spanFrom(start);
  const tag = quote ? quotedTag.replaceAll(`\\${quote}`, quote) : bareTag;
  const body = takeBody(parser, tag, tilde !== '', start);
  if (quote === "'" || backslash) return { kind: 'string', value: parser.decode(body.text), ...span };
  const text = interpolate(parser, body, span);
  return quote === '`' ? { kind: 'command', text, ...span } : text;
}

function takeBody(introducing: Parser, tag: string, isIndented: boolean, start: number): Excerpt {
  // In `s/a/<<END/e` the body follows the line that holds the whole operator.
  let parser = introducing;
  while (parser.outer && parser.lineEnd() === parser.text.length) parser = parser.outer;
  const { text } = parser;
  const lineBreak = parser.lineEnd();
  const lines: Stretch[] = [];
  let from = parser.afterHereDocuments.get(lineBreak) ?? lineBreak + 1;
  while (from < text.length) {
    const to = parser.lineEnd(from);
    const line = text.slice(from, to);
    const indent = line.slice(0, line.length - tag.length);
    if (line.endsWith(tag) && (isIndented ? /^[ \t]*$/.test(indent) : indent === '')) {
      parser.afterHereDocuments.set(lineBreak, Math.min(to + 1, text.length));
      return excerptOf(parser.excerpt, [...lines.map((each) => unindented(parser, each, indent)), [from, from]]);
    }
    lines.push([from, to + 1]);
    from = to + 1;
  }
  return parser.fail(
    `The here-document that starts on line ${parser.lineOf(start)} has no line ${tag} to end it`,
    start,
  );
}

function unindented(parser: Parser, [from, to]: Stretch, indent: string): Stretch {
  if (parser.text.startsWith(indent, from)) return [from + indent.length, to];
  if (to === from + 1) return [from, to];
  return parser.fail('This line is indented less than the end of its here-document', parser.excerpt.offsetAt(from));
}
