// The arguments of the functions in functions.ts.
import type * as Perl from '../../language/parse/syntax';
import type { Converter } from './converter';
import { type FunctionName, FUNCTIONS, isFunctionName } from './functions';
import { convertSort, convertTransform } from './list-operators';
import { convertPattern } from './patterns';
import { refusalOfWord, REFUSALS } from './refusals';
import { call, type Expression, isAggregate, literal, withoutParentheses } from './syntax';
import { refuseUnknownWord } from './words';

export function convertBuiltin(converter: Converter, node: Perl.Builtin): Expression {
  const { name, indirect, start } = node;
  if (name === 'map' || name === 'grep') return convertTransform(converter, node, name);
  if (name === 'sort') return convertSort(converter, node);
  if (converter.source[start] === '<') converter.refuse(REFUSALS.file, start);
  if (!isFunctionName(name)) converter.refuse(refusalOfWord(name), start);
  if (indirect?.kind === 'bareword') refuseUnknownWord(converter, indirect.name, indirect.start);
  if (indirect) converter.refuse(REFUSALS.handle, indirect.start);
  return convertFunction(converter, name, node.args, start);
}

export function convertCall(converter: Converter, { callee, args = [], start }: Perl.Call): Expression {
  if (callee.kind !== 'variable' || converter.source[start] === '&') converter.refuse(REFUSALS.sub, start);
  // `say` is a call where the script defines a sub of that name, which is refused in its turn.
  if (!isFunctionName(callee.name)) refuseUnknownWord(converter, callee.name, start);
  return convertFunction(converter, callee.name, args, start);
}

function convertFunction(
  converter: Converter,
  name: FunctionName,
  args: readonly Perl.Expression[],
  start: number,
): Expression {
  const { scope } = converter;
  const parameters = FUNCTIONS[name];
  if (parameters === 'pattern') return convertSplit(converter, args, start);
  const takes = (what: string): never => converter.fail(`"${name}" takes ${what}.`, start);
  const items = converter.list(args);

  switch (parameters) {
    case 'list':
      return call(name, ...items);
    case 'output':
      return items.length > 0 ? call(name, ...items) : call(name, scope.topic(start));
    case 'value and list':
      return items.length > 0 ? call(name, ...items) : takes('a text and a list');
    case 'array and list':
      return items[0]?.kind === 'array' ? call(name, ...items) : takes('an array first, such as @a or @{ $h{key} }');
  }

  const operand = items.length > 0 ? withoutParentheses({ kind: 'list', items }) : undefined;
  if (parameters === 'value') {
    if (name === 'defined' && operand && isAggregate(operand)) takes('a scalar; test a hash by itself, as in if (%h)');
    return call(name, operand ?? scope.topic(start));
  }
  if (parameters === 'variable' && !operand) return literal(undefined);
  if (operand?.kind === 'binary') {
    const mend = `use parentheses, as in ${name}(...)`;
    converter.fail(`Perl would read the ${operand.operator} after "${name}" as part of its argument; ${mend}.`, start);
  }
  switch (parameters) {
    case 'hash':
      if (operand?.kind === 'array') converter.refuse([`"${name}" on an array`, 'loop over 0 .. $#array'], start);
      return operand?.kind === 'hash' ? call(name, operand) : takes('a hash, such as %h or %{ $h{key} }');
    case 'array':
      return operand?.kind === 'array' ? call(name, operand) : takes('an array, such as @a or @{ $h{key} }');
    case 'element': {
      const fits = operand?.kind === 'element' || (operand?.kind === 'slice' && name === 'delete');
      return fits ? call(name, operand) : takes('an element, such as $h{key}');
    }
    case 'variable': {
      const fits = operand && (operand.kind === 'variable' || operand.kind === 'element' || isAggregate(operand));
      return fits ? call(name, operand) : takes('a variable or an element');
    }
  }
}

/** The first operand is a pattern, or gives the text of one. */
function convertSplit(converter: Converter, [first, ...rest]: readonly Perl.Expression[], start: number): Expression {
  const isPattern = first?.kind === 'match' && !first.subject;
  const separator = isPattern ? convertPattern(converter, first.pattern) : first && converter.expression(first);
  const operands = converter.list(rest);
  if (operands.length > 2) converter.fail('"split" takes a separator, a text and at most a limit.', start);
  return call('split', separator ?? literal(' '), operands[0] ?? converter.scope.topic(start), ...operands.slice(1));
}
