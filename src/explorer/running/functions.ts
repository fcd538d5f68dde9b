// What each of Perl's functions does.
import { deleteKvSlice, deleteSlice } from '../..';
import { int, lc, lcfirst, length, quotemeta, ref, reverseText, uc, ucfirst } from '../../builtins';
import { safekeys } from '../../modules/safe-keys';
import { printable } from '../../scalar/quote';
import { legible } from '../narrating/wording';
import type { FunctionName, ListFunctionName } from '../parsing/functions';
import { type Element, type Expression, isAggregate, type List, type Slice } from '../parsing/syntax';
import { assignItems, deleteItem, indexIn, insertItems, removeItem } from './arrays';
import { type Aliasing, type Evaluation, passedOn } from './evaluation';
import { formatArguments, formatted } from './formatting';
import { joined } from './operators';
import { fieldsOf } from './patterns';
import { arrayOf, containerOf, elementPlace, hashOf, placeOf } from './storage';
import { Death, isHash, type Place, temporary, type Value } from './values';

type ScalarFunction = (run: Evaluation, operands: List) => Value;
type ListFunction = (run: Evaluation, operands: List, aliasing: Aliasing) => Place[];

const LONGEST_LAST_WORDS = 200;

/** One of the library's functions that have a form for Unicode's rules. */
type TextFunction = ((text: string) => string) & { readonly text: (text: string) => string };

const onText =
  (change: TextFunction): ScalarFunction =>
  (run, [operand]) =>
    (run.machine.hasUnicodeRules ? change.text : change)(run.machine.text(run.scalar(operand)));

const printing =
  (itemsOf: (run: Evaluation, operands: List) => Value[]): ScalarFunction =>
  (run, operands) => {
    run.machine.print(itemsOf(run, operands));
    return 1;
  };

const concatenated = (run: Evaluation, operands: List): string => joined(run.machine, run.list(operands));

/** In scalar context. */
export const SCALAR_FUNCTIONS: Readonly<Record<FunctionName, ScalarFunction>> = {
  keys: (run, [node]) => countKeys(run, node, 'count'),
  values: (run, [node]) => countKeys(run, node, 'count'),
  safekeys(run, [node]) {
    const hash = hashOf(run, node);
    return run.machine.operate(
      hash,
      () => safekeys.scalar(hash),
      () => ({ kind: 'safeCount' }),
    );
  },
  each: (run, [node]) => nextPair(run, node)[0],
  exists: (run, [node]) => onElement(run, 'exists', node as Element),
  delete: (run, [node]) =>
    node.kind === 'slice' ? removeSlice(run, node).at(-1) : onElement(run, 'delete', node as Element),
  undef: (run, [node]) => void undefine(run, node),
  push: (run, operands) => insert(run, operands, 'back'),
  unshift: (run, operands) => insert(run, operands, 'front'),
  pop: (run, [node]) => removeItem(run.machine, arrayOf(run, node), 'back'),
  shift: (run, [node]) => removeItem(run.machine, arrayOf(run, node), 'front'),
  reverse: (run, operands) => reverseText.text(concatenated(run, operands)),
  join(run, [separator, ...items]) {
    const between = run.operand(separator);
    const values = run.list(items);
    return joined(run.machine, values, run.machine.text(between.value));
  },
  split: (run, operands) => fieldsOf(run, operands).length,
  sprintf: (run, [format, ...items]) => formatted(run, [run.scalar(format), ...formatArguments(run, items)]),
  scalar: (run, [operand]) => run.scalar(operand),
  defined: (run, [operand]) => run.scalar(operand) !== undefined,
  ref: (run, [operand]) => ref(run.scalar(operand)),
  lc: onText(lc),
  uc: onText(uc),
  lcfirst: onText(lcfirst),
  ucfirst: onText(ucfirst),
  quotemeta: onText(quotemeta),
  length: (run, [operand]) => length.text(run.machine.plain(run.scalar(operand))),
  int: (run, [operand]) => int(run.machine.number(run.scalar(operand))),
  abs: (run, [operand]) => Math.abs(run.machine.number(run.scalar(operand))),
  print: printing((run, operands) => run.list(operands)),
  say: printing((run, operands) => [...run.list(operands), '\n']),
  printf: printing((run, operands) => [formatted(run, formatArguments(run, operands))]),
  warn(run, operands) {
    run.machine.warn(legible(concatenated(run, operands)).replace(/\.?\n?$/, '') || "Warning: something's wrong");
    return 1;
  },
  die(run, operands) {
    const words = legible(concatenated(run, operands))
      .slice(0, LONGEST_LAST_WORDS)
      .replace(/\.?\n?$/, '');
    throw new Death(`The script dies: ${printable(words) || 'Died'}.`);
  },
};

/** In list context. */
export const LIST_FUNCTIONS: Readonly<Record<ListFunctionName, ListFunction>> = {
  keys: (run, [node]) => walk(run, node, 'keys'),
  safekeys: (run, [node]) => walk(run, node, 'safekeys'),
  values: (run, [node], aliasing) => walk(run, node, 'values', aliasing !== 'none'),
  each: (run, [node]) => nextPair(run, node).map(temporary),
  reverse: (run, operands, aliasing) => run.places(operands, passedOn(aliasing)).reverse(),
  split: (run, operands) => fieldsOf(run, operands).map(temporary),
};

export function countKeys(run: Evaluation, node: Expression, kind: 'count' | 'reset'): number {
  const hash = hashOf(run, node);
  return run.machine.operate(
    hash,
    () => hash.count(),
    () => ({ kind }),
  );
}

function walk(run: Evaluation, node: Expression, kind: 'keys' | 'values' | 'safekeys', aliased = false): Place[] {
  const { machine } = run;
  const hash = hashOf(run, node);
  const itemsOf = (keys: string[]): Value[] => (kind === 'values' ? keys.map((key) => hash.get(key)) : keys);
  const keys = machine.sweep(
    hash,
    () => (kind === 'safekeys' ? safekeys(hash) : hash.keys()),
    (found) => ({ kind, items: itemsOf(found) }),
  );
  return aliased ? keys.map((key) => elementPlace(machine, hash, key)) : itemsOf(keys).map(temporary);
}

function nextPair(run: Evaluation, node: Expression): readonly Value[] {
  const hash = hashOf(run, node);
  return run.machine.operate(
    hash,
    () => hash.each() ?? [],
    ([key]) => ({ kind: 'each', key }),
  );
}

function onElement(run: Evaluation, kind: 'exists' | 'delete', element: Element): Value {
  const { machine } = run;
  const container = containerOf(run, element.container);
  const subscript = run.scalar(element.key);
  if (!isHash(container)) {
    return kind === 'delete'
      ? deleteItem(machine, container, subscript)
      : indexIn(machine, container, subscript) in container;
  }
  const key = machine.text(subscript);
  return machine.operate(
    container,
    () => container[kind](key),
    (value) => ({ kind, key, value }),
  );
}

export function removeSlice(run: Evaluation, slice: Slice): Value[] {
  const { machine } = run;
  const subscripts = run.list(slice.keys);
  const container = containerOf(run, slice.container);
  if (!isHash(container)) return subscripts.map((subscript) => deleteItem(machine, container, subscript));
  const keys = subscripts.map((key) => machine.text(key));
  return machine.operate(
    container,
    (): Value[] =>
      slice.withKeys ? deleteKvSlice(container, keys).flatMap((pair) => pair) : deleteSlice(container, keys),
    () => ({ kind: 'deleteSlice', keys }),
  );
}

function undefine(run: Evaluation, node: Expression): void {
  if (!isAggregate(node)) return void (placeOf(run, node).value = undefined);
  const container = containerOf(run, node);
  if (!isHash(container)) return assignItems(run.machine, container, []);
  run.machine.operate(
    container,
    () => container.undef(),
    () => ({ kind: 'undef' }),
  );
}

function insert(run: Evaluation, [target, ...items]: List, end: 'front' | 'back'): number {
  return insertItems(run.machine, arrayOf(run, target), run.list(items), end);
}
