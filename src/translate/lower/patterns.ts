// Matches, `s///`, `tr///` and `qr//`.
import { constantText } from '../../language/analyse/constants';
import { BOOLEAN, isOnly, join, Kind, NATURAL, orUndefined, STRING, type Type } from '../../language/analyse/types';
import type {
  Expression,
  Match,
  Node,
  Pattern,
  PatternCode,
  QuotedPattern,
  Substitution,
  Transliteration,
} from '../../language/parse/syntax';
import { type Description, describePattern } from '../../regex/describe';
import { Gap } from '../notes';
import {
  array,
  arrow,
  binary,
  builtins,
  call,
  conditional,
  isSimple,
  member,
  method,
  newBinding,
  number,
  sequence,
  string,
  variable,
  word,
} from '../print/build';
import { fitsRawTemplate } from '../print/literals';
import type { Code } from '../print/tree';
import { usageOf } from '../print/visit';
import { anyString, isRead, newMatchScope, recordMatch, succeeded } from './captures';
import type { Lowering, Result, Test, Value, Want } from './context';
import { hasTextRules } from './encodings';
import { merge } from './flow';
import { bindValue, inClosure, unlessUndefined } from './order';
import { modifyNode, positionedAlias, withPlace } from './places';
import { blockAsFunction } from './sinks';
import { interpolated } from './strings';
import { asBoolean, asString, asTemplatePart, itemsOf, naturalValue, stringValue } from './values';

export interface LoweredPattern {
  readonly code: Code;
  /** Missing if the pattern is only known at run time. */
  readonly description?: Description;
}

/** Who gets the pattern. `split` reads a literal as Perl's, and a `qr` must print as it was written. */
type Taker = 'match' | 'split' | 'qr';

const descriptions = new Map<string, ReturnType<typeof describePattern>>();

function describe(source: string, flags: string): ReturnType<typeof describePattern> {
  const key = `${flags}/${source}`;
  if (descriptions.size > 10_000) descriptions.clear();
  if (!descriptions.has(key)) descriptions.set(key, describePattern(source, flags));
  return descriptions.get(key)!;
}

function sourceCode(parts: readonly (string | Code)[]): Code {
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
  const { nativeLiteral, fitsQr } = description;
  if (nativeLiteral && taker === 'match' && !needsOffsets)
    return { code: word(`/${nativeLiteral.source}/${nativeLiteral.flags}`), description };
  if (!fitsQr || source === '') return { code: general, description };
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
  if (source === '' && taker === 'match')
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

const usesPos = ({ parts }: Pattern): boolean =>
  parts.some((part) => part.kind === 'string' && /(?<!\\)(?:\\\\)*\\G/.test(part.value));

/** Whether a scalar `m//g` may have left a position on this subject. */
export function mayHavePos(cx: Lowering, subject: Expression): boolean {
  return (
    subject.kind === 'variable' && subject.sigil === '$' && cx.facts.positioned.has(cx.program.names.resolve(subject))
  );
}

/** The code that gives a match or `null`. */
function attemptMatch(cx: Lowering, node: Match, needsMatch: boolean): LoweredPattern & { isBoolean?: boolean } {
  const { flags } = node.pattern;
  if (node.matchesOnce) throw new Gap('pattern', 'A match with m?...?, which succeeds only once, is not ported.');
  if (flags.includes('g') || usesPos(node.pattern)) {
    const subject = positionedAlias(cx, node.subject!);
    const pattern = lowerPattern(cx, node, node.pattern, anyString(cx), 'match');
    cx.effects.push({ kind: 'outside' });
    const name = flags.includes('g') ? 'matchNext' : 'matchAtPos';
    return {
      ...pattern,
      code: call(
        builtins(name),
        pattern.code,
        subject,
        ...(flags.includes('g') && flags.includes('c') ? [string('c')] : []),
      ),
    };
  }
  const subject = cx.scalar(node.subject!, 'string');
  const pattern = lowerPattern(cx, node, node.pattern, subject.type, 'match');
  const run = (text: Value): Value => ({
    code: method(pattern.code, needsMatch ? 'exec' : 'test', asString(text).code),
    type: BOOLEAN,
  });
  // Perl works the subject out before the pattern.
  const isInOrder =
    pattern.description !== undefined || isSimple(subject.code) || node.subject!.kind.endsWith('Element');
  return {
    ...pattern,
    code: (isInOrder ? run(subject) : bindValue(subject, 'text', run)).code,
    isBoolean: !needsMatch,
  };
}

export function testMatch(cx: Lowering, node: Match, isTested: boolean = true): Test {
  const { code, description, isBoolean = false } = attemptMatch(cx, node, isRead(cx, node));
  return { ...recordMatch(cx, node, code, description, isTested), isBoolean };
}

function settle(cx: Lowering, test: Test): Code {
  cx.flow = merge(test.whenTrue, test.whenFalse);
  return test.code;
}

function groupType(cx: Lowering, description: Description | undefined, isGlobal: boolean): Type {
  if (description?.groupCount === 0 && !isGlobal) return { kinds: Kind.string };
  return description && description.certainGroups.filter(Boolean).length === description.groupCount
    ? anyString(cx)
    : orUndefined(anyString(cx));
}

function matchInListContext(cx: Lowering, node: Match): Result {
  const isGlobal = node.pattern.flags.includes('g');
  if (
    isGlobal &&
    (mayHavePos(cx, node.subject!) || usesPos(node.pattern) || node.pattern.flags.includes('c')) &&
    node.subject!.kind === 'variable'
  ) {
    const subject = positionedAlias(cx, node.subject!);
    const { code, description } = lowerPattern(cx, node, node.pattern, anyString(cx), 'match');
    return itemsOf(
      call(builtins('matchRest'), code, subject, ...(node.pattern.flags.includes('c') ? [string('c')] : [])),
      groupType(cx, description, true),
    );
  }
  if (!isGlobal && (isRead(cx, node) || usesPos(node.pattern))) {
    const { code, description } = attemptMatch(cx, node, true);
    return itemsOf(
      call(builtins('groupsOf'), settle(cx, recordMatch(cx, node, code, description))),
      groupType(cx, description, false),
    );
  }
  const subject = cx.scalar(node.subject!, 'string');
  const { code, description } = lowerPattern(cx, node, node.pattern, subject.type, 'match');
  const list = (text: Value): Value => {
    const last = binary(
      method(array([{ kind: 'spread', operand: call(builtins('matchAll'), code, text.code) }]), 'at', number(-1)),
      '??',
      word('null'),
    );
    const recorded = settle(cx, recordMatch(cx, node, last, description, false));
    const all = call(isGlobal ? member(builtins('matchList'), 'global') : builtins('matchList'), code, text.code);
    return { ...text, code: isRead(cx, node) ? sequence(recorded, all) : all };
  };
  return itemsOf(
    (isRead(cx, node) ? bindValue(subject, 'text', list) : list(subject)).code,
    groupType(cx, description, isGlobal),
  );
}

export function lowerMatch(cx: Lowering, node: Match, want: Want): Result {
  if (want === 'list') return matchInListContext(cx, node);
  if (want === 'scalar') return asBoolean(cx.test(node));
  return { code: settle(cx, testMatch(cx, node, false)), type: BOOLEAN };
}

function replacementOf(cx: Lowering, node: Substitution, { description }: LoweredPattern): Code {
  const text = constantText(node.replacement);
  if (text !== undefined) return asString(cx.scalar(node.replacement)).code;
  const scope = newMatchScope(node.replacement, cx.matchScope);
  const { matches } = cx.flow;
  const { replacement } = node;
  const body = inClosure(cx, () =>
    cx.within({ matchScope: scope }, () => {
      cx.flow = { ...cx.flow, matches: succeeded(cx, replacement, description) };
      return replacement.kind === 'do'
        ? blockAsFunction(cx, replacement.body, 'scalar', true).lines
        : cx.scalar(replacement, 'string').code;
    }),
  );
  cx.flow = { ...cx.flow, matches };
  const isUsed = usageOf('kind' in body ? [{ kind: 'return', value: body }] : body).read.has(scope.binding);
  const isPlainText =
    'kind' in body &&
    !isUsed &&
    replacement.kind === 'interpolation' &&
    replacement.parts.every(({ kind }) => kind === 'string' || kind === 'variable');
  return isPlainText ? body : arrow(isUsed ? [scope.binding] : [], body);
}

function substitutionArguments(cx: Lowering, node: Substitution, subject: Value): [LoweredPattern, Code[], Code[]] {
  const pattern = lowerPattern(cx, node, node.pattern, subject.type, 'match');
  return [
    pattern,
    [subject.code, pattern.code, replacementOf(cx, node, pattern)],
    node.pattern.flags.includes('g') ? [string('g')] : [],
  ];
}

/** Its code gives the last match, with the count, or `null`. */
export function testSubstitution(cx: Lowering, node: Substitution, isTested: boolean = true): Test {
  let description: Description | undefined;
  const { code } = withPlace(cx, node.subject!, (place) => {
    const [pattern, args, flags] = substitutionArguments(cx, node, place.read());
    description = pattern.description;
    const text = newBinding('text');
    const store = arrow(
      [text],
      inClosure(cx, () => place.store({ code: variable(text), type: STRING })),
    );
    return { code: call(builtins('substituteIn'), ...args, store, ...flags), type: BOOLEAN };
  });
  return recordMatch(cx, node, code, description, isTested);
}

export function lowerSubstitution(cx: Lowering, node: Substitution, want: Want): Value {
  const isCopy = node.pattern.flags.includes('r');
  if (isCopy || (want === 'void' && !isRead(cx, node))) {
    let description: Description | undefined;
    const substitute = (old: Value): Value => {
      const [pattern, args, flags] = substitutionArguments(cx, node, old);
      description = pattern.description;
      return { code: call(builtins('substitute'), ...args, ...flags), type: join(old.type, STRING) };
    };
    const value = isCopy
      ? substitute(asString(cx.scalar(node.subject!, 'string')))
      : modifyNode(cx, node.subject!, substitute);
    if (!isCopy) settle(cx, recordMatch(cx, node, value.code, description, false));
    return value;
  }
  if (want === 'void') return { code: settle(cx, testSubstitution(cx, node, false)), type: BOOLEAN };
  const test = testSubstitution(cx, node);
  const count = (done: Value): Value => ({
    code: conditional(done.code, member(done.code, 'count'), string('')),
    type: { kinds: Kind.natural | Kind.string },
  });
  return bindValue({ code: settle(cx, test), type: BOOLEAN }, 'done', count);
}

export function lowerTransliteration(cx: Lowering, node: Transliteration, want: Want): Value {
  const flags = node.flags.replace('r', '');
  const lists = [sourceCode([node.from]), sourceCode([node.to]), ...(flags ? [string(flags)] : [])];
  const changed = (old: Value): Value => stringValue(call(builtins('transliterate'), old.code, ...lists));
  const counted = (old: Value): Value =>
    naturalValue(call(member(builtins('transliterate'), 'count'), old.code, ...lists));
  if (node.flags.includes('r')) return changed(cx.scalar(node.subject!, 'string'));
  if ((node.to === '' || node.to === node.from) && !/[ds]/.test(flags))
    return counted(cx.scalar(node.subject!, 'string'));
  if (want === 'void') return modifyNode(cx, node.subject!, (old) => unlessUndefined(old, changed));
  return withPlace(cx, node.subject!, (place) =>
    bindValue(counted(place.read()), 'count', (count) => ({
      code: sequence(place.store(unlessUndefined(place.read(), changed)), count.code),
      type: NATURAL,
    })),
  );
}
