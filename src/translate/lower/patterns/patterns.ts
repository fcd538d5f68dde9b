// A pattern as code: JavaScript's own literal where that is the same, and else `qr` or `regex`.
import { constantText } from '../../../language/analyse/constants';
import { isOnly, Kind, type Type } from '../../../language/analyse/types';
import type { Node, Pattern, PatternCode, QuotedPattern } from '../../../language/parse/syntax';
import { describePattern, type Description } from '../../../regex/describe';
import { Gap } from '../../notes';
import { arrow, builtins, call, newBinding, string, variable, word } from '../../print/build';
import { fitsRawTemplate } from '../../print/literals';
import type { Code } from '../../print/tree';
import type { Lowering, Value } from '../context';
import { hasTextRules } from '../expressions/encodings';
import { interpolated } from '../expressions/strings';
import { blockAsFunction } from '../statements/sinks';
import { asTemplatePart, stringValue } from '../values';
import { anyString } from './captures';

export interface LoweredPattern {
  readonly code: Code;
  /** Missing if the pattern is only known at run time. */
  readonly description?: Description;
}

/** Who gets the pattern. A `test` does not care where the match ends, `split` reads a literal as Perl's, and a `qr` must print as it was written. */
type Taker = 'test' | 'match' | 'split' | 'qr';

const descriptions = new Map<string, ReturnType<typeof describePattern>>();

function describe(source: string, flags: string): ReturnType<typeof describePattern> {
  const key = `${flags}/${source}`;
  if (descriptions.size > 10_000) descriptions.clear();
  if (!descriptions.has(key)) descriptions.set(key, describePattern(source, flags));
  return descriptions.get(key)!;
}

export function sourceCode(parts: readonly (string | Code)[]): Code {
  const texts = parts.filter((part) => typeof part === 'string');
  const isRaw =
    texts.some((text) => /[\\\n]/.test(text)) &&
    texts.every((text, i) => fitsRawTemplate(text + (i < texts.length - 1 && text.endsWith('$') ? ' ' : '')));
  if (isRaw) return { kind: 'template', parts, style: 'raw' };
  return parts.length === texts.length ? string(texts.join('')) : { kind: 'template', parts };
}

const literal = (source: string, flags: string): Code =>
  word(`/${source.replace(/\\.|\//gs, (piece) => (piece === '/' ? '\\/' : piece))}/${flags}`);

/** @param needsOffsets Whether the program reads `@-` or `@+`, which only the library's own patterns can tell. */
function constantPattern(source: string, flags: string, taker: Taker, needsOffsets: boolean): LoweredPattern {
  const description = describe(source, flags);
  const general = call(builtins('regex'), sourceCode([source]), ...(flags ? [string(flags)] : []));
  if ('refusal' in description) throw new Gap('pattern', description.refusal.replace(/\.?\s*$/, '.'));
  // Perl's `$` also matches before a last line end.
  const toEnd =
    taker === 'test' &&
    !description.nativeLiteral &&
    /(?<!\\)\$$/.test(source) &&
    !/[mx]/.test(flags) &&
    !source.includes('(?')
      ? describe(`${source.slice(0, -1)}\\n?\\z`, flags)
      : undefined;
  const nativeLiteral = toEnd && 'groupCount' in toEnd ? toEnd.nativeLiteral : description.nativeLiteral;
  if (nativeLiteral && (taker === 'match' || taker === 'test') && !needsOffsets)
    return { code: word(`/${nativeLiteral.source}/${nativeLiteral.flags}`), description };
  if (!description.fitsQr || source === '') return { code: general, description };
  return {
    code: taker === 'split' ? literal(source, flags) : call(builtins('qr'), literal(source, flags)),
    description,
  };
}

function embeddedCode(cx: Lowering, part: PatternCode): Value {
  if (!part.givesPattern) throw new Gap('pattern', 'Code in a pattern, (?{ ... }), is not ported.');
  return stringValue(call(builtins('deferred'), arrow([], blockAsFunction(cx, part.body, 'scalar').lines)));
}

export function lowerPattern(
  cx: Lowering,
  node: Node,
  { parts, flags: letters }: Pattern,
  subject: Type,
  taker: Taker,
): LoweredPattern {
  if (letters.includes('l')) throw new Gap('pattern', 'The flag /l, for the rules of a locale, is not ported.');
  let flags = letters.replace(/[^imsxnau]/g, '');
  const texts = parts.map((part) => (part.kind === 'patternCode' ? undefined : constantText(part)));
  const source = texts.every((text) => text !== undefined) ? texts.join('') : undefined;
  const known = source === undefined ? undefined : describe(source, flags);
  const isDecoded = cx.pragmas.utf8 && texts.some((text) => /[^\0-\x7f]/.test(text ?? ''));
  const mayDepend = known === undefined || ('dependsOnRules' in known && known.dependsOnRules);
  if (!/[au]/.test(flags) && (mayDepend || taker === 'qr') && !letters.includes('d')) {
    if (isDecoded || (taker === 'qr' && !mayDepend ? cx.pragmas.unicodeStrings : hasTextRules(cx, node, subject)))
      flags += 'u';
  }
  if (source === '' && (taker === 'match' || taker === 'test'))
    cx.note('empty-pattern', node, 'An empty pattern stands for the last one that matched.');
  if (source !== undefined)
    return constantPattern(
      source,
      flags,
      taker,
      ['@main::-', '@main::+'].some((name) => cx.program.names.globals.has(name)),
    );

  const values = parts.map((part) =>
    part.kind === 'string' ? part.value : part.kind === 'patternCode' ? embeddedCode(cx, part) : interpolated(cx, part),
  );
  const [only] = values;
  if (values.length === 1 && typeof only !== 'string' && isOnly(only.type, Kind.pattern) && taker !== 'qr')
    return { code: only.code };
  const text =
    values.length === 1 && typeof only !== 'string'
      ? only.code
      : sourceCode(values.map((value) => (typeof value === 'string' ? value : asTemplatePart(value))));
  const code = call(builtins('regex'), text, ...(flags ? [string(flags)] : []));
  if (!letters.includes('o')) return { code };
  const compiled = cx.facts.binding(node, () => newBinding('compiled'));
  cx.top.variables.set(node, () => ({
    kind: 'declare',
    target: compiled,
    type: { kind: 'keyword', text: 'RegExp | undefined' },
  }));
  return { code: { kind: 'assign', operator: '??=', target: variable(compiled), value: code } };
}

export function lowerQuotedPattern(cx: Lowering, node: QuotedPattern): Value {
  return { code: lowerPattern(cx, node, node.pattern, anyString(cx), 'qr').code, type: { kinds: Kind.pattern } };
}
