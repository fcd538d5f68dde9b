// Idioms that more than one stage has to recognise.
import type { Assignment, Expression, Use, While } from '../parse/syntax';
import { constantText } from './constants';
import { flatItems, isBuiltin, isVariable, sigilOf } from './nodes';

/** The `$x = <FH>` of `while (defined($x = <FH>))`, or the same with `each` or `readdir`. */
export function readingIn(condition: Expression | undefined): Assignment | undefined {
  const [assignment] = isBuiltin(condition, 'defined') ? flatItems(condition.args) : [];
  const isReading =
    assignment?.kind === 'assignment' && isBuiltin(assignment.value, 'readline', 'readdir', 'glob', 'each');
  return isReading && assignment.operator === undefined ? assignment : undefined;
}

export function topicReadBy(loop: While): boolean {
  return !loop.isNegated && isVariable(readingIn(loop.condition)?.target, '$', '_');
}

export interface ConstantDefinition {
  readonly name: string;
  readonly values: readonly Expression[];
  readonly isList: boolean;
}

function mayBeList(node: Expression): boolean {
  const sigil = sigilOf(node);
  return (
    sigil === '@' ||
    sigil === '%' ||
    node.kind === 'range' ||
    node.kind === 'slice' ||
    isBuiltin(node, 'map', 'grep', 'sort', 'split', 'keys', 'reverse')
  );
}

/** The constants of a `use constant`. None for any other `use`, or where their names cannot be read off it. */
export function constantsOf(use: Use): ConstantDefinition[] {
  const [first, ...values] = use.module === 'constant' && use.imports ? flatItems([use.imports]) : [];
  if (first === undefined) return [];
  if (first.kind !== 'anonymousHash') {
    const name = constantText(first);
    return name === undefined ? [] : [{ name, values, isList: values.length !== 1 || mayBeList(values[0]) }];
  }
  const items = flatItems(first.items);
  const names = items.filter((_, i) => i % 2 === 0).map((key) => constantText(key));
  if (items.length % 2 === 1 || items.some(mayBeList) || !names.every((name) => name !== undefined)) return [];
  return names.map((name, i) => ({ name, values: [items[2 * i + 1]], isList: false }));
}
