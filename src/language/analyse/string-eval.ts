// The uses of `eval STRING` whose meaning can be read off the source.
import type { Builtin, Expression, Node, Statement } from '../parse/syntax';
import { PerlSyntaxError } from '../parse/syntax-error';
import { constantText, constantWords } from './constants';
import { blockAt, builtinAt, isBuiltin, parseAt, spanOf, statementOf } from './nodes';

/** Stands for an interpolated value while the text around it is parsed. */
const HOLE = /InterpolatedValue(\d+)End/;

function tryParse(at: Node, text: string): readonly Statement[] | undefined {
  try {
    return parseAt(at, text).statements;
  } catch (error) {
    if (error instanceof PerlSyntaxError) return undefined;
    throw error;
  }
}

/** A `use` in a string fails when the `eval` runs, as a `require` does. */
function loadedAtRunTime(statement: Statement): Statement[] {
  if (statement.kind !== 'use' || statement.module === undefined || /^[a-z]/.test(statement.module)) return [statement];
  const module: Expression = { ...spanOf(statement), kind: 'bareword', name: statement.module };
  return [statementOf(builtinAt(statement, 'require', [module])), statement];
}

/** `require $class`, `use $class` and `use base '$class'`, in which the values can only be names. */
function withNamesFilledIn(statement: Statement, values: readonly Expression[]): Statement[] | undefined {
  const span = spanOf(statement);
  const name = (text: string): Expression => ({
    ...span,
    kind: 'interpolation',
    parts: text
      .split(HOLE)
      .map((piece, i): Expression => (i % 2 ? values[Number(piece)] : { ...span, kind: 'string', value: piece })),
  });
  const perform = (builtin: string, text: string): Statement => statementOf(builtinAt(span, builtin, [name(text)]));
  if (statement.kind === 'expression') {
    const { expression } = statement;
    if (expression.kind === 'number') return [statement];
    const [module] = isBuiltin(expression, 'require') ? expression.args : [];
    return module?.kind === 'bareword' ? [perform('require', module.name)] : undefined;
  }
  if (statement.kind !== 'use' || statement.isNo || statement.module === undefined) return undefined;
  if (HOLE.test(statement.module)) return statement.imports ? undefined : [perform('require', statement.module)];
  const parents = /^(?:base|parent)$/.test(statement.module) && statement.imports && constantWords(statement.imports);
  return parents ? parents.flatMap((parent) => [perform('require', parent), perform('use parent', parent)]) : undefined;
}

/** The `eval` block that does what this `eval STRING` does, if there is one. */
export function evalAsBlock(call: Builtin): Expression | undefined {
  const [text] = call.args;
  let statements: (readonly Statement[] | undefined)[] | undefined;
  const constant = constantText(text);
  if (constant !== undefined) statements = tryParse(call, constant)?.map(loadedAtRunTime);
  else if (text.kind === 'interpolation') {
    const source = text.parts.map((part, i) => (part.kind === 'string' ? part.value : `InterpolatedValue${i}End`));
    statements = tryParse(call, source.join(''))?.map((statement) => withNamesFilledIn(statement, text.parts));
  }
  if (!statements?.every((each) => each !== undefined)) return undefined;
  return { ...spanOf(call), kind: 'eval', body: blockAt(call, statements.flat()) };
}
