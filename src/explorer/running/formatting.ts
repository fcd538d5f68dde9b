// `sprintf` and `printf`.
import { withRuntime } from '../..';
import { sprintf } from '../../builtins';
import {
  type Expression,
  flattened,
  isAggregate,
  isCall,
  isVariable,
  type List,
  withoutParentheses,
} from '../parsing/syntax';
import type { Evaluation } from './evaluation';
import { checkListLength } from './machine';
import { containerOf } from './storage';
import { isHash, orHalt, type Place, temporary, type Value } from './values';

/** Perl autovivifies the hashes, arrays and slices among these arguments, though not the elements. */
export function formatArguments(run: Evaluation, items: List): Value[] {
  const places: Place[] = [];
  for (const item of flattened(items)) checkListLength(places.push(...placesOf(run, item)));
  return places.map(({ value }) => value);
}

function placesOf(run: Evaluation, node: Expression): Place[] {
  if (node.kind === 'choice') {
    return formatArguments(run, [run.truth(node.condition) ? node.ifTrue : node.ifFalse]).map(temporary);
  }
  const counted = isCall(node, 'scalar') ? withoutParentheses(node.operands[0]) : undefined;
  if (counted && isAggregate(counted) && !isVariable(counted.of)) {
    const container = containerOf(run, counted);
    return [temporary(isHash(container) ? container.scalar() : container.length)];
  }
  return run.places([node], isAggregate(node) || node.kind === 'slice' ? 'making' : 'none');
}

export function formatted({ machine }: Evaluation, values: readonly Value[]): string {
  const plain = values.map((value) => machine.plain(value));
  // It warns through the ambient runtime.
  const text = orHalt(() => withRuntime(machine.runtime, () => sprintf.list(plain)));
  machine.account(text);
  return text;
}
