// `map`, `grep` and `sort`, which take a block before their list.
import type * as Perl from '../../language/parse/syntax';
import type { Converter } from './converter';
import { REFUSALS } from './refusals';
import type { Block, Expression, Variable } from './syntax';

export function convertTransform(converter: Converter, node: Perl.Builtin, kind: 'map' | 'grep'): Expression {
  const { scope } = converter;
  const [first, ...rest] = node.args;
  if (!node.block && rest.length === 0) converter.fail(`"${kind}" takes a block and a list.`, node.start);
  const block = node.block ? convertBlock(converter, node.block) : [scope.inBlock(() => converter.expression(first))];
  const variable = scope.bindTopic(node.start);
  return { kind, variable, block, items: converter.list(node.block ? node.args : rest) };
}

export function convertSort(converter: Converter, { block, indirect, args }: Perl.Builtin): Expression {
  if (indirect?.kind === 'bareword' && indirect.name === 'safekeys') {
    converter.fail(
      'Perl would take safekeys for the routine to sort by; put its keys in an array first.',
      indirect.start,
    );
  }
  if (indirect?.kind === 'bareword') converter.expression(indirect);
  if (indirect) converter.refuse(REFUSALS.sub, indirect.start);
  if (!block) return { kind: 'sort', comparison: undefined, items: converter.list(args) };
  const [a, b] = ['a', 'b'].map((name): Variable => {
    const isHidden = (converter.scope.find(`$${name}`)?.origin ?? 'global') !== 'global';
    if (isHidden) converter.fail(`"my $${name}" hides the $${name} of sort; rename it.`, block.start);
    return { sigil: '$', name, origin: 'loop' };
  });
  return {
    kind: 'sort',
    comparison: { a, b, block: convertBlock(converter, block, a, b) },
    items: converter.list(args),
  };
}

export function convertBlock(converter: Converter, { statements }: Perl.Block, ...variables: Variable[]): Block {
  const convert = (statement: Perl.Statement): Expression => {
    if (statement.kind !== 'expression' || statement.label !== undefined) {
      converter.refuse(
        ['A branch, loop or block inside map, grep, sort or s///e', 'use ?: or a for loop'],
        statement.start,
      );
    }
    const expression = converter.expression(statement.expression);
    converter.scope.endStatement();
    return expression;
  };
  if (statements.length === 0) return [{ kind: 'list', items: [] }];
  return converter.scope.inBlock(() => statements.map(convert), ...variables);
}
