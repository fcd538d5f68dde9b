// Variables, dereferences and subscripts: all that starts with a sigil.
import { SUBSCRIPT_SEPARATOR } from '../..';
import type * as Perl from '../../language/parse/syntax';
import type { Converter } from './converter';
import { refusalOfWord, REFUSALS } from './refusals';
import {
  type Aggregate,
  call,
  type Expression,
  literal,
  type Sigil,
  type Variable,
  withoutParentheses,
} from './syntax';

function checkedName(converter: Converter, { name }: Perl.Variable, start: number): string {
  if (name.includes('::')) converter.refuse(['A package variable', 'declare a variable with my'], start);
  return /^[\p{L}_]/u.test(name) ? name : converter.refuse(REFUSALS.special, start);
}

export function convertVariable(converter: Converter, node: Perl.Referent): Expression {
  const { sigil, start } = node;
  if (sigil === '@' || sigil === '%') return convertAggregate(converter, node, start);
  if (sigil !== '$') return converter.refuse(sigil === '&' ? REFUSALS.sub : REFUSALS.glob, start);
  if (node.kind === 'dereference') return converter.refuse(REFUSALS.scalarReference, start);
  if (node.name === ';') return literal(SUBSCRIPT_SEPARATOR);
  if (/^(?:[1-9]\d{0,2}|&)$/.test(node.name)) {
    converter.firstGroup ??= node;
    return { kind: 'group', number: Number(node.name) || 0 };
  }
  if (node.name === '_') return converter.scope.topic(start);
  return { kind: 'variable', variable: converter.scope.resolve('$', checkedName(converter, node, start), start) };
}

export function convertAggregate(converter: Converter, node: Perl.Referent, start: number): Aggregate {
  const [kind, sigil] = node.sigil === '%' ? (['hash', '%'] as const) : (['array', '@'] as const);
  if (node.kind === 'dereference') return { kind, of: withoutParentheses(converter.expression(node.reference)) };
  return { kind, of: converter.scope.resolve(sigil, checkedName(converter, node, start), start) };
}

export function convertElement(converter: Converter, node: Perl.ArrayElement | Perl.HashElement): Expression {
  const [whole, subscript] = node.kind === 'hashElement' ? [node.hash, node.key] : [node.array, node.index];
  const container = convertAggregate(converter, whole, node.start);
  const keys = converter.items(subscript);
  if (keys.length === 1) return { kind: 'element', container, key: keys[0] };
  // `$h{$x, $y}` joins its parts into one key.
  const joined = container.kind === 'hash' && call('join', literal(SUBSCRIPT_SEPARATOR), ...keys);
  return { kind: 'element', container, key: joined || { kind: 'list', items: keys } };
}

export function convertSlice(converter: Converter, node: Perl.Slice): Expression {
  const container = convertAggregate(converter, node.container, node.start);
  if (node.hasKeys && container.kind === 'array')
    converter.refuse(['%a[ ... ]', 'use the slice @a[ ... ]'], node.start);
  return { kind: 'slice', container, keys: converter.items(node.subscripts), withKeys: node.hasKeys };
}

export function convertDeclaration(converter: Converter, node: Perl.Declaration): Expression {
  const { scope } = converter;
  if (node.declarator === 'state') converter.refuse(refusalOfWord('state'), node.start);
  const variables: Variable[] = [];
  const items = node.variables.map((written): Expression => {
    if (written === undefined) return literal(undefined);
    const sigil = written.sigil as Sigil;
    const name = checkedName(converter, written, written.start);
    const variable =
      node.declarator === 'my' ? scope.declare(sigil, name, written.start) : scope.declareGlobal(sigil, name);
    variables.push(variable);
    return sigil === '$' ? { kind: 'variable', variable } : { kind: sigil === '%' ? 'hash' : 'array', of: variable };
  });
  if (items.length === 0) converter.fail(`"${node.declarator}" takes a variable such as %h.`, node.start);
  const target: Expression = node.isParenthesized ? { kind: 'list', items } : items[0];
  return node.declarator === 'my' ? { kind: 'my', target, variables } : target;
}
