import { takeDelimited } from './delimited';
import { optionalExpression } from './lists';
import type { Parser } from './parser';
import { Level } from './precedence';
import type { Parameter, Sigil, Sub, SubDeclaration, Variable } from './syntax';

/** Reads what follows the name of a sub, or the `sub` of one without a name. */
export function readSub(parser: Parser, start: number): Pick<SubDeclaration, 'prototype' | 'sub'> {
  const hasPrototype = parser.sees('(') && !parser.scope.has('signatures');
  const written = hasPrototype ? takeDelimited(parser).inside.text : undefined;
  const attributes = readAttributes(parser);
  const fromAttribute = attributes.find((attribute) => attribute.startsWith('prototype('))?.slice(10, -1);
  const prototype = (fromAttribute ?? written)?.replace(/\s/g, '');
  const signature = parser.sees('(') ? readSignature(parser) : undefined;
  parser.skipPod();
  if (!parser.sees('{')) return { prototype };
  const sub: Sub = { kind: 'sub', prototype, signature, attributes, body: parser.block(), ...parser.spanFrom(start) };
  return { prototype, sub };
}

export function readAttributes(parser: Parser): string[] {
  const attributes: string[] = [];
  if (!parser.accept(':')) return attributes;
  for (let name = parser.take(parser.word); name !== undefined; name = parser.take(parser.word)) {
    attributes.push(parser.here(/\(/y) ? `${name}(${takeDelimited(parser).inside.text})` : name);
    parser.accept(':');
  }
  return attributes;
}

function readSignature(parser: Parser): Parameter[] {
  const opened = parser.start();
  const parameters: Parameter[] = [];
  parser.expect('(');
  while (parser.sees(/[$@%]/y)) {
    const start = parser.start();
    const sigil = parser.take(/./y) as Sigil;
    const name = parser.decode(parser.take(parser.word) ?? '');
    const variable: Variable = { kind: 'variable', sigil, name, ...parser.spanFrom(start) };
    const operator = parser.take(/(?:\/\/|\|\|)?=/y) as '=' | '//=' | '||=' | undefined;
    const fallback = operator && { operator, value: optionalExpression(parser, Level.Assignment) };
    parameters.push({ variable, fallback, ...parser.spanFrom(start) });
    if (!parser.sees(',')) break;
    while (parser.accept(','));
  }
  parser.close(')', opened);
  return parameters;
}
