// Finds the code that lowers each kind of expression.
import { isListTarget } from '../../../language/analyse/contexts';
import { flatItems } from '../../../language/analyse/nodes';
import { BITS, INTEGER } from '../../../language/analyse/types';
import type { Declaration, Expression, ListExpression, Referent } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import { member, sequence, word } from '../../print/build';
import { lowerAssignment } from '../assigning/assignments';
import { localize } from '../assigning/locals';
import { lowerIncrement } from '../assigning/updates';
import { lowerBareword, lowerCall } from '../calls/calls';
import { lowerMethodCall } from '../calls/methods';
import { parameterReadBy } from '../calls/sub-forms';
import { lowerAnonymousSub } from '../calls/subs';
import type { Lowering, Result, Want } from '../context';
import type { UnsetUse } from '../facts';
import { lowerBuiltin } from '../functions/builtins';
import { lowerCommand } from '../functions/file-functions';
import { lowerFileTest } from '../functions/file-tests';
import { lowerMatch } from '../patterns/matches';
import { lowerQuotedPattern } from '../patterns/patterns';
import { lowerSubstitution, lowerTransliteration } from '../patterns/substitutions';
import { lowerBlockExpression } from '../statements/evals';
import { numberValue, plus, toList, UNDEF_VALUE } from '../values';
import { containerOf } from '../variables/containers';
import { declareAhead } from '../variables/declarations';
import { readArrayElement, readHashElement } from '../variables/elements';
import { globValue } from '../variables/handles';
import { dereferencedScalar } from '../variables/places';
import { variablePlace } from '../variables/variables';
import { lowerConditional, lowerFlipFlop, lowerLogical } from './conditions';
import { lowerAnonymousArray, lowerAnonymousHash, lowerReference } from './constructors';
import { lowerListSlice, lowerRange, lowerSlice, lowerWhole } from './lists';
import { lowerBinary, lowerUnary } from './operators';
import { lowerInterpolation, lowerString } from './strings';

function lowerReferent(cx: Lowering, node: Referent, want: Want, use: UnsetUse | undefined): Result {
  if (node.sigil === '@' || node.sigil === '%') return lowerWhole(cx, node, want, use);
  if (node.sigil === '*') return globValue(cx, node, false);
  if (node.sigil === '&') return lowerCall(cx, { ...node, kind: 'call', callee: node }, want);
  return node.kind === 'variable' ? cx.place(node).read(use) : dereferencedScalar(cx, node, false).read();
}

function lowerListExpression(cx: Lowering, node: ListExpression, want: Want, use: UnsetUse | undefined): Result {
  if (want === 'list') return cx.list(node.items);
  const last = node.items.at(-1);
  if (last === undefined) return UNDEF_VALUE;
  const before = node.items.slice(0, -1).flatMap((item) => toList(cx.evaluate(item, 'void')));
  const value = want === 'void' ? toList(cx.evaluate(last, want)) : [cx.scalar(last, use)];
  if (before.length === 0 && value.length === 1) return value[0];
  return { code: sequence(...[...before, ...value].map(({ code }) => code)), type: value[value.length - 1].type };
}

function lowerDeclaration(cx: Lowering, node: Declaration, want: Want): Result {
  declareAhead(cx, node, want === 'void');
  if (want === 'void') return UNDEF_VALUE;
  const variables = node.variables.filter((each) => each !== undefined);
  return want === 'list' || isListTarget(node) ? cx.list(variables) : cx.scalar(variables[0]);
}

function numberLiteral(cx: Lowering, node: Expression & { kind: 'number' }): Result {
  if (typeof node.value === 'bigint') return { code: word(`${node.value}n`), type: BITS };
  const value = numberValue(node.value);
  const written = cx.file.source.slice(node.start, node.end).replace(/^0(?=[0-7]+$)/, '0o');
  return /^0[xob][\da-f]+$/i.test(written) && Number(written) === node.value
    ? { ...value, code: word(written.toLowerCase()) }
    : value;
}

/** @param use How the value is read, which tells whether a variable that has none yet could start as 0 or `''`. */
export function lowerExpression(cx: Lowering, node: Expression, want: Want, use?: UnsetUse): Result {
  const parameter = parameterReadBy(cx, node);
  if (parameter) return variablePlace(cx, parameter).read();
  switch (node.kind) {
    case 'number':
      return numberLiteral(cx, node);
    case 'string':
      return lowerString(cx, node);
    case 'interpolation':
      return lowerInterpolation(cx, node);
    case 'command':
      return lowerCommand(cx, node.text, want);
    case 'bareword':
      return lowerBareword(cx, node, want);
    case 'list':
      return lowerListExpression(cx, node, want, use);
    case 'variable':
    case 'dereference':
      return lowerReferent(cx, node, want, use);
    case 'arrayElement':
      return readArrayElement(cx, node);
    case 'hashElement':
      return readHashElement(cx, node);
    case 'slice':
      return lowerSlice(cx, node);
    case 'listSlice':
      return lowerListSlice(cx, node, want);
    case 'lastIndex':
      return { code: plus(member(containerOf(cx, node.array, 'vivify').code, 'length'), -1), type: INTEGER };
    case 'globSlot':
      if (!flatItems([node.slot]).every((slot) => slot.kind === 'string' && slot.value === 'IO'))
        throw new Gap('symbol-table', 'A part of a glob is not ported.');
      return globValue(cx, node.glob, true);
    case 'declaration':
      return lowerDeclaration(cx, node, want);
    case 'local':
      return localize(cx, node, undefined, want);
    case 'anonymousArray':
      return lowerAnonymousArray(cx, node);
    case 'anonymousHash':
      return lowerAnonymousHash(cx, node);
    case 'sub':
      return lowerAnonymousSub(cx, node);
    case 'reference':
      return lowerReference(cx, node, want);
    case 'unary':
      return lowerUnary(cx, node);
    case 'increment':
      return lowerIncrement(cx, node, want);
    case 'binary':
      return lowerBinary(cx, node, want);
    case 'chainedComparison':
      throw new Gap('syntax', 'A chain of comparisons around a computed value is not ported.');
    case 'logical':
      return lowerLogical(cx, node, want);
    case 'range':
      return want === 'list' ? lowerRange(cx, node) : lowerFlipFlop(cx, node);
    case 'conditional':
      return lowerConditional(cx, node, want);
    case 'assignment':
      return lowerAssignment(cx, node, want);
    case 'match':
      return lowerMatch(cx, node, want);
    case 'substitution':
      return lowerSubstitution(cx, node, want);
    case 'transliteration':
      return lowerTransliteration(cx, node, want);
    case 'quotedPattern':
      return lowerQuotedPattern(cx, node);
    case 'builtin':
      return lowerBuiltin(cx, node, want);
    case 'fileTest':
      return lowerFileTest(cx, node, use === 'truth');
    case 'call':
      return lowerCall(cx, node, want);
    case 'methodCall':
      return lowerMethodCall(cx, node, want);
    case 'do':
    case 'eval':
      return lowerBlockExpression(cx, node, want);
    default:
      throw new Gap('jump', `This \`${node.kind}\` stands in the middle of an expression.`);
  }
}
