// `m//`, `s///` and `tr///`.
import { regex, transliterate } from '../../builtins';
import type * as Perl from '../../language/parse/syntax';
import { printable } from '../../scalar/quote';
import { checkedScalarTarget } from './assignments';
import type { Converter } from './converter';
import { convertBlock } from './list-operators';
import { convertParts, convertText } from './strings';
import {
  call,
  changesSubject,
  type Expression,
  isSingleValue,
  type List,
  type Match,
  nodesIn,
  type Pattern,
  type Substitution,
  type Transliteration,
  withoutParentheses,
} from './syntax';

const LONGEST_MESSAGE = 200;

export function convertMatch(converter: Converter, node: Perl.Match): Match {
  if (node.matchesOnce) converter.refuse(['m?...?', 'use slashes, and a variable as a flag'], node.start);
  const subject = subjectOf(converter, node);
  const flags = node.pattern.flags.replace(/[^gc]/g, '');
  const pattern = convertPattern(converter, node.pattern, node.pattern.end < node.end);
  return { kind: 'match', subject, pattern, flags };
}

export function convertSubstitution(converter: Converter, node: Perl.Substitution): Substitution {
  const { replacement, start } = node;
  const subject = subjectOf(converter, node);
  const flags = node.pattern.flags.replace(/[^gr]/g, '');
  if (!flags.includes('r')) checkedScalarTarget(converter, subject, 's///', start);
  const pattern = convertPattern(converter, node.pattern);
  const isText = replacement.kind === 'string' || replacement.kind === 'interpolation';
  const block =
    replacement.kind === 'do'
      ? convertBlock(converter, replacement.body)
      : [isText ? convertText(converter, replacement) : converter.expression(replacement)];
  checkHasNoPattern(converter, block, replacement.start);
  return { kind: 'substitution', subject, pattern, block, flags };
}

export function convertTransliteration(converter: Converter, node: Perl.Transliteration): Transliteration {
  const { from, to, flags, start } = node;
  const converted: Transliteration = { kind: 'transliteration', subject: subjectOf(converter, node), from, to, flags };
  if (changesSubject(converted)) checkedScalarTarget(converter, converted.subject, 'tr///', start);
  checkCompiles(converter, () => transliterate('', from, to, flags.replaceAll('r', '')), start);
  return converted;
}

/** @param isQuoted False for the right side of `$text =~ EXPRESSION`. */
export function convertPattern(converter: Converter, node: Perl.Pattern, isQuoted = true): Pattern {
  const { start } = node;
  const [unknown] = /[lo]/.exec(node.flags) ?? [];
  if (unknown) converter.refuse([`The flag /${unknown}`, 'leave it out'], node.end);
  const written = node.parts.map((part) =>
    part.kind === 'patternCode' ? converter.refuse(['Code in a pattern', 'write it after the match'], start) : part,
  );
  const parts = isQuoted
    ? convertParts(converter, written)
    : converter.list(written).map((part) => (isSingleValue(part) ? part : call('scalar', part)));
  checkHasNoPattern(converter, parts, start);
  const flags = node.flags.replace(/[^imsxnau]/g, '');
  const [only] = parts;
  if (parts.length === 1 && only.kind === 'literal') checkCompiles(converter, () => regex(only.value, flags), start);
  return { kind: 'pattern', parts, flags };
}

function subjectOf(converter: Converter, { subject, start }: Perl.Span & { subject?: Perl.Expression }): Expression {
  return subject ? withoutParentheses(converter.expression(subject)) : converter.scope.topic(start);
}

/** A copy could not be sure to find a delimiter for the outer one. */
function checkHasNoPattern(converter: Converter, parts: List, offset: number): void {
  if (nodesIn(parts).some(({ kind }) => kind === 'pattern' || kind === 'transliteration')) {
    converter.refuse(['A pattern within a pattern or a replacement', 'use a statement for each'], offset);
  }
}

/** Perl finds a bad pattern before it runs anything. */
function checkCompiles(converter: Converter, compile: () => unknown, offset: number): void {
  try {
    compile();
  } catch (error) {
    converter.fail(`${printable((error as Error).message.slice(0, LONGEST_MESSAGE))}.`, offset);
  }
}
