// `s///` and `tr///`.
import { constantText } from '../../../language/analyse/constants';
import { BOOLEAN, join, Kind, NATURAL, STRING } from '../../../language/analyse/types';
import type { Substitution, Transliteration } from '../../../language/parse/syntax';
import type { Description } from '../../../regex/describe';
import { arrow, builtins, call, conditional, member, newBinding, sequence, string, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import { usageOf } from '../../print/visit';
import type { Lowering, Test, Value, Want } from '../context';
import { bindValue, inClosure, unlessUndefined } from '../order';
import { blockAsFunction } from '../statements/sinks';
import { asString, naturalValue, stringValue } from '../values';
import { modifyNode, withPlace } from '../variables/places';
import { isRead, newMatchScope, recordMatch, succeeded } from './captures';
import { settle } from './matches';
import { type LoweredPattern, lowerPattern, sourceCode } from './patterns';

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
