// `m//` in each context.
import { BOOLEAN, Kind, orUndefined, type Type } from '../../../language/analyse/types';
import type { Expression, Match, Pattern } from '../../../language/parse/syntax';
import type { Description } from '../../../regex/describe';
import { Gap } from '../../notes';
import {
  array,
  binary,
  builtins,
  call,
  isSimple,
  member,
  method,
  number,
  sequence,
  string,
  word,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Result, Test, Value, Want } from '../context';
import { merge } from '../flow';
import { bindValue } from '../order';
import { asBoolean, asString, itemsOf } from '../values';
import { positionedAlias } from '../variables/places';
import { mentionsSpecial } from '../variables/special-variables';
import { anyString, isRead, recordMatch } from './captures';
import { type LoweredPattern, lowerPattern } from './patterns';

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
  const needsEnd = needsMatch && ['&', "'", '^MATCH', '^POSTMATCH'].some((name) => mentionsSpecial(cx, name));
  const pattern = lowerPattern(cx, node, node.pattern, subject.type, needsEnd ? 'match' : 'test');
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

export function settle(cx: Lowering, test: Test): Code {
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
    const subject = positionedAlias(cx, node.subject);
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
