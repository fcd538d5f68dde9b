import { readEscape } from './escapes';
import type { Excerpt } from './excerpt';
import { readInterpolatedVariable, startsVariable } from './interpolated-variables';
import type { Parser } from './parser';
import { QuotedParts } from './quoted-parts';
import type { Expression, PatternCode, Quoted, Span } from './syntax';

/** A spaced pattern is one under `/x`. */
export type TextKind = 'string' | 'replacement' | 'pattern' | 'spacedPattern';

export function interpolate(outer: Parser, text: Excerpt, span: Span, kind: TextKind = 'string'): Quoted {
  return QuotedParts.join(interpolatedParts(outer, text, kind), span);
}

export function interpolatedParts(outer: Parser, text: Excerpt, kind: TextKind): (Expression | PatternCode)[] {
  const parser = outer.within(text);
  const parts = new QuotedParts(parser);
  const isPattern = kind === 'pattern' || kind === 'spacedPattern';
  let isInClass = false;
  while (parser.index < parser.text.length) {
    const start = parser.offset;
    // perl reads `\L\u` as `\u\L`, which is what people mean by it.
    const changes = parser.takeHere(/\\L\\u|\\U\\l|\\[ULFQulE]/y);
    if (changes) {
      for (const letter of changes.split('\\').slice(1).reverse()) parts.changeCase(letter, start);
    } else if (startsVariable(parser, isPattern)) {
      parts.add(readInterpolatedVariable(parser, isPattern));
      isInClass = false;
    } else if (!isPattern) {
      readStringPart(parser, parts, kind === 'replacement');
    } else if (!isInClass && parser.here(/\((?:\?\??|\*)\{/y)) {
      parts.add(readPatternCode(parser));
    } else {
      const comment = isInClass
        ? undefined
        : parser.takeHere(kind === 'pattern' ? /\(\?#[^)]*/y : /\(\?#[^)]*|#[^\n]*/y);
      const piece: string = comment ?? parser.takeHere(/\\[^\x80-\xff]|[^\\$@[\](#]+|[^]/y) ?? '';
      if (piece === '[' || piece === ']') isInClass = piece === '[';
      parts.addText(parser.decode(piece), start);
    }
  }
  return parts.finish();
}

function readStringPart(parser: Parser, parts: QuotedParts, isReplacement: boolean): void {
  const start = parser.offset;
  if (!parser.takeHere(/\\/y)) return parts.addText(parser.decode(parser.takeHere(/[^][^\\$@]*/y) ?? ''), start);
  const group = isReplacement ? parser.takeHere(/[1-9](?!\d)/y) : undefined;
  if (group) return parts.add({ kind: 'variable', sigil: '$', name: group, ...parser.spanFrom(start) });
  const escaped = readEscape(parser, start);
  return typeof escaped === 'string' ? parts.addText(escaped, start) : parts.add(escaped);
}

function readPatternCode(parser: Parser): PatternCode {
  const start = parser.offset;
  const givesPattern = parser.takeHere(/[(?*]+/y) === '(??';
  const body = parser.block();
  parser.close(')', start);
  return { kind: 'patternCode', givesPattern, body, ...parser.spanFrom(start) };
}
