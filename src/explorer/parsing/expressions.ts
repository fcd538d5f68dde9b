import type * as Perl from '../../language/parse/syntax';
import { LIMITS } from '../limits';
import { checkedScalarTarget, convertAssignment } from './assignments';
import { convertBuiltin, convertCall } from './calls';
import type { Converter } from './converter';
import { type BinaryOperator, isBinary } from './operators';
import { convertMatch, convertSubstitution, convertTransliteration } from './patterns';
import { refusalOfWord, REFUSALS } from './refusals';
import { convertQuoted } from './strings';
import { type Expression, isAggregate, literal, withoutParentheses } from './syntax';
import { convertAggregate, convertDeclaration, convertElement, convertSlice, convertVariable } from './variables';
import { refuseUnknownWord } from './words';

export function convertExpression(converter: Converter, node: Perl.Expression): Expression {
  const of = (inner: Perl.Expression): Expression => converter.expression(inner);
  const { start } = node;
  switch (node.kind) {
    case 'number':
      if (node.value >= LIMITS.number) converter.refuse(['A number of more than 15 digits', 'put it in quotes'], start);
      return literal(Number(node.value));
    case 'string':
    case 'interpolation':
      return convertQuoted(converter, node);
    case 'list':
      if (node.isParenthesized && converter.source[start] !== '(') {
        return { kind: 'words', words: node.items.flatMap((word) => (word.kind === 'string' ? [word.value] : [])) };
      }
      return { kind: 'list', items: converter.list(node.items) };
    case 'anonymousArray':
      return { kind: 'newArray', items: converter.list(node.items) };
    case 'anonymousHash':
      return { kind: 'newHash', items: converter.list(node.items) };
    case 'variable':
    case 'dereference':
      return convertVariable(converter, node);
    case 'arrayElement':
    case 'hashElement':
      return convertElement(converter, node);
    case 'slice':
      return convertSlice(converter, node);
    case 'listSlice':
      return { kind: 'listSlice', items: [of(node.list)], indices: converter.items(node.subscripts) };
    case 'lastIndex':
      return { kind: 'lastIndex', container: convertAggregate(converter, node.array, start) };
    case 'declaration':
      return convertDeclaration(converter, node);
    case 'reference':
      return convertReference(converter, node);
    case 'unary':
      return convertUnary(converter, node);
    case 'increment': {
      const target = checkedScalarTarget(converter, withoutParentheses(of(node.operand)), node.operator, start);
      return { kind: 'increment', operator: node.operator, target, prefix: node.isPrefix };
    }
    case 'binary':
      return convertBinary(converter, node);
    case 'logical':
      return { kind: 'logical', operator: node.operator, left: of(node.left), right: of(node.right) };
    case 'range':
      if (node.operator === '...')
        converter.refuse(['The operator ...', 'use two dots'], converter.tokenAfter(node.left.end));
      return { kind: 'range', from: of(node.left), to: of(node.right) };
    case 'conditional':
      return { kind: 'choice', condition: of(node.condition), ifTrue: of(node.whenTrue), ifFalse: of(node.whenFalse) };
    case 'assignment':
      return convertAssignment(converter, node);
    case 'match':
      return convertMatch(converter, node);
    case 'substitution':
      return convertSubstitution(converter, node);
    case 'transliteration':
      return convertTransliteration(converter, node);
    case 'builtin':
      return convertBuiltin(converter, node);
    case 'call':
      return convertCall(converter, node);
    default:
      return refuseExpression(converter, node);
  }
}

function refuseExpression(converter: Converter, node: Perl.Expression): never {
  const { start } = node;
  switch (node.kind) {
    case 'bareword':
      return refuseUnknownWord(converter, node.name, start);
    case 'methodCall':
      // `pirnt $x` reads as a call of the method "pirnt".
      if (
        typeof node.method === 'string' &&
        converter.source.startsWith(node.method, start) &&
        start < node.invocant.start
      )
        refuseUnknownWord(converter, node.method, start);
      if (node.invocant.kind === 'bareword') refuseUnknownWord(converter, node.invocant.name, start);
      return converter.refuse(REFUSALS.method, converter.tokenAfter(node.invocant.end) + '->'.length);
    case 'chainedComparison': {
      const what = `A chain of ${node.operators[0]} and ${node.operators[1]}`;
      return converter.refuse(
        [what, 'use parentheses, or join two tests with &&'],
        converter.tokenAfter(node.operands[1].end),
      );
    }
    case 'quotedPattern':
      return converter.refuse(REFUSALS.quotedPattern, start);
    case 'last':
    case 'next':
      return converter.refuse(['last or next within an expression', 'write it first, as in "next if ..."'], start);
    case 'command':
    case 'fileTest':
      return converter.refuse(REFUSALS.file, start);
    case 'globSlot':
      return converter.refuse(REFUSALS.glob, start);
    default:
      return converter.refuse(refusalOfWord(node.kind), start);
  }
}

function convertReference(converter: Converter, { operand, start }: Perl.Reference): Expression {
  if (operand.kind === 'list') converter.refuse(['\\( ... )', 'write \\ before each hash or array'], start);
  const container = converter.expression(operand);
  return isAggregate(container) ? { kind: 'reference', container } : converter.refuse(REFUSALS.scalarReference, start);
}

function convertUnary(converter: Converter, node: Perl.Unary): Expression {
  if (node.operator.startsWith('~')) converter.refuse(REFUSALS.bits, node.start);
  const operand = converter.expression(node.operand);
  if (node.operator === '!') return { kind: 'not', operand };
  const isNumber = operand.kind === 'literal' && typeof operand.value === 'number';
  return isNumber ? literal(0 - Number(operand.value)) : { kind: 'negate', operand };
}

function convertBinary(converter: Converter, node: Perl.Binary): Expression {
  const left = converter.expression(node.left);
  const operator = checkedOperator(converter, node);
  const right = converter.expression(node.right);
  if (operator === 'x' && (left.kind === 'list' || left.kind === 'words')) {
    return { kind: 'repeatList', items: [left], count: right };
  }
  return { kind: 'binary', operator, left, right };
}

function checkedOperator(converter: Converter, { operator, left }: Perl.Binary): BinaryOperator {
  if (isBinary(operator)) return operator;
  const isBitOperator = operator !== 'isa' && operator !== '~~';
  return converter.refuse(
    isBitOperator ? REFUSALS.bits : [operator, 'compare with eq'],
    converter.tokenAfter(left.end),
  );
}
