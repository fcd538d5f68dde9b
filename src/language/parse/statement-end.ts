import type { Parser } from './parser';

/** Control-D and control-Z end a script too. */
// eslint-disable-next-line no-control-regex
export const END_OF_CODE = /$|__(?:END|DATA)__\b(?![ \t]*=>)|[\x04\x1a]/y;

/** Takes the `;` of the statement that began at `start`. The last statement of a block needs none. */
export function endStatement(parser: Parser, start: number): void {
  if (parser.accept(';') || parser.peek() === '}' || parser.sees(END_OF_CODE)) return;
  const isOnLaterLine = parser.lineOf(parser.start()) > parser.lineOf(parser.spanFrom(start).end - 1);
  if (isOnLaterLine)
    parser.fail(`The statement that starts on line ${parser.lineOf(start)} has no ";" at its end`, start);
  parser.failToFind(`an operator, or a ";" to end the statement that starts on line ${parser.lineOf(start)}`);
}
