import { excerptOfFile } from './excerpt';
import { readExpression } from './expressions';
import { Parser, type ParseOptions } from './parser';
import { Scope } from './scope';
import { readStatements } from './statements';
import type { Comment, Program } from './syntax';
import { readSigilled } from './variables';

export type { ParseOptions } from './parser';
export { PerlSyntaxError } from './syntax-error';

const grammar = { expression: readExpression, sigilled: readSigilled, statements: readStatements };

/** Reads a Perl file, given with one character for each byte. Nothing is run. Throws a `PerlSyntaxError`. */
export function parse(source: string, options: ParseOptions = {}): Program {
  const comments = new Map<number, Comment>();
  const scope = new Scope(source);
  for (const [name, prototype] of options.predeclared ?? []) scope.declare(name, { prototype });
  const parser = new Parser(excerptOfFile(source), { source, comments, grammar, options, scope, depth: 0 });
  const switches = /perl\S*[ \t]+(.*)/.exec(parser.takeHere(/#![^\n]*/y) ?? '')?.[1].trim() ?? '';
  const body = parser.allStatements();
  return { body, switches, data: dataOf(parser), comments: [...comments.values()].sort((a, b) => a.start - b.start) };
}

function dataOf(parser: Parser): Program['data'] {
  const marker = parser.takeKeyword('__DATA__', '__END__');
  if (marker === undefined) return undefined;
  const start = parser.excerpt.offsetAt(Math.min(parser.lineEnd() + 1, parser.text.length));
  return { marker, text: parser.file.source.slice(start), start };
}
