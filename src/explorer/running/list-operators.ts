// `map`, `grep` and `sort`.
import { cmp, sort } from '../..';
import { type Block, type Expression, sortAutovivifies, type Sort, type Transform } from '../parsing/syntax';
import { type Aliasing, type Evaluation, passedOn } from './evaluation';
import { checkListLength } from './machine';
import { type Place, temporary, type Value } from './values';

export function runBlock(run: Evaluation, block: Block, resultOf: (last: Expression) => Value[]): Value[] {
  const { variables, matches } = run.machine;
  const outerMatch = matches.last;
  variables.enterBlock();
  for (const expression of block.slice(0, -1)) run.discard(expression);
  const results = resultOf(block[block.length - 1]);
  matches.last = outerMatch;
  variables.leaveBlock(results);
  return results;
}

export function transform(run: Evaluation, { kind, variable, block, items }: Transform): Place[] {
  const { places } = run.machine.variables;
  const results: Place[] = [];
  for (const item of run.places(items, 'making')) {
    places.set(variable, item);
    if (kind === 'map') results.push(...runBlock(run, block, (last) => run.list([last])).map(temporary));
    else if (runBlock(run, block, (last) => [run.truth(last)])[0]) results.push(item);
    checkListLength(results.length);
  }
  places.delete(variable);
  return results;
}

export function sorted(run: Evaluation, node: Sort, aliasing: Aliasing): Place[] {
  const { comparison, items } = node;
  const { machine } = run;
  const unsorted = run.places(items, sortAutovivifies(node) ? 'making' : passedOn(aliasing));
  const compare = comparatorOf(run, comparison);

  // The comparisons are too many to tell of.
  const { journal } = machine;
  machine.journal = undefined;
  let tie: [Value, Value] | undefined;
  const result = sort(unsorted, (a, b) => {
    const ordering = compare(a, b);
    if (ordering === 0 && a.value !== b.value) tie ??= [a.value, b.value];
    return ordering;
  });
  machine.journal = journal;

  for (const variable of comparison ? [comparison.a, comparison.b] : []) machine.variables.places.delete(variable);
  if (journal) machine.remark({ kind: 'sort', items: result.map(({ value }) => value), tie });
  return result;
}

function comparatorOf(run: Evaluation, comparison: Sort['comparison']): (a: Place, b: Place) => number {
  const { machine } = run;
  if (!comparison) return (a, b) => cmp(machine.plain(a.value), machine.plain(b.value));
  return (a, b) => {
    machine.variables.places.set(comparison.a, a).set(comparison.b, b);
    const [ordering] = runBlock(run, comparison.block, (last) => [run.scalar(last)]);
    return Math.trunc(machine.number(ordering)) || 0;
  };
}
