import { setSlice, toPairs } from '../..';
import { incremented } from '../../builtins';
import { formatCount, LIMITS } from '../limits';
import { isLogical } from '../parsing/operators';
import {
  type Assignment,
  type Expression,
  flattened,
  type Increment,
  isAggregate,
  type Modification,
  type Slice,
  withoutMy,
  withoutParentheses,
} from '../parsing/syntax';
import { assignItems, itemPlace } from './arrays';
import type { Evaluation } from './evaluation';
import type { Machine } from './machine';
import { BINARY, SETTLES } from './operators';
import { containerOf, placeOf, store } from './storage';
import { type Container, Halt, type Hash, isHash, type Place, temporary, type Value } from './values';

/** Perl computes the right side first, but reads a variable there only when it stores. */
export function assign(run: Evaluation, { target, value }: Assignment): Place {
  const source = run.operand(value);
  if (target.kind !== 'element') {
    const place = placeOf(run, target);
    place.value = source.value;
    return place;
  }
  const container = containerOf(run, target.container);
  const subscript = run.scalar(target.key);
  if (isHash(container)) store(run.machine, container, run.machine.text(subscript), source.value);
  else itemPlace(run.machine, container, subscript).value = source.value;
  return temporary(source.value);
}

export function modify(run: Evaluation, { target, operator, value }: Modification): Place {
  const place = placeOf(run, target);
  if (!isLogical(operator)) {
    const right = run.scalar(value);
    place.value = BINARY[operator](run.machine, place.value, right);
  } else if (!SETTLES[operator](place.value)) {
    place.value = run.scalar(value);
  }
  return place;
}

export function increment(run: Evaluation, { target, operator, prefix }: Increment): Place {
  const place = placeOf(run, target);
  const old = place.value;
  if (operator === '++' && typeof old === 'string') place.value = incremented(old);
  else place.value = BINARY[operator === '++' ? '+' : '-'](run.machine, old, 1);
  if (prefix) return place;
  return temporary(operator === '++' ? (old ?? 0) : old);
}

/** Returns the number of values on the right, as perl does in scalar context. */
export function assignList(run: Evaluation, { target, value }: Assignment): number {
  const values = run.list([value]);
  const targets = flattened([target]).flatMap((node) => {
    if (node.kind === 'my') run.discard(node);
    return flattened([withoutMy(node)]);
  });
  const last = targets.at(-1);
  const rest = last && (isAggregate(last) || last.kind === 'slice') ? targets.pop() : undefined;
  const places = targets.map((node) => (node.kind === 'literal' ? temporary(undefined) : placeOf(run, node)));
  places.forEach((place, index) => (place.value = values[index]));

  const others = values.slice(places.length);
  if (rest?.kind === 'slice') assignSlice(run, rest, others);
  else if (rest && isAggregate(rest)) fill(run.machine, containerOf(run, rest), others, copiedHash(run.machine, value));
  return values.length;
}

/** The `%h` of `my %copy = %h`, whose walk is the latest event. */
function copiedHash({ journal }: Machine, source: Expression): Hash | undefined {
  return withoutParentheses(source).kind === 'hash'
    ? journal?.events.findLast(({ kind }) => kind === 'flatten')?.hash
    : undefined;
}

/** A flat list in which a reference that is used as a key has become text. */
export function withPlainKeys(machine: Machine, values: readonly Value[]): Value[] {
  return values.map((value, index) => (index % 2 === 0 ? machine.plain(value) : value));
}

export function admitPairs(machine: Machine, hash: Hash, values: readonly Value[]): void {
  for (let i = 1; i < values.length; i += 2) machine.admit(hash, values[i], machine.text(values[i - 1]));
}

function fill(machine: Machine, container: Container, values: readonly Value[], copyOf: Hash | undefined): void {
  if (!isHash(container)) return assignItems(machine, container, values);
  admitPairs(machine, container, values);
  // A lone reference has a warning of its own, so `toPairs` must see it. Its address is the machine's to choose.
  const pairs = toPairs(values.length === 1 ? values : withPlainKeys(machine, values), machine.runtime);
  if (values.length === 1) pairs[0][0] = machine.text(values[0]);
  machine.sweep(
    container,
    () => container.assign(pairs),
    () => ({ kind: 'assign', pairs: pairs.length, copyOf }),
  );
}

function assignSlice(run: Evaluation, slice: Slice, values: readonly Value[]): void {
  const { machine } = run;
  const subscripts = run.list(slice.keys);
  const container = containerOf(run, slice.container);
  if (!isHash(container)) {
    const places = subscripts.map((subscript) => itemPlace(machine, container, subscript));
    return places.forEach((place, index) => (place.value = values[index]));
  }
  const keys = subscripts.map((key) => machine.text(key));
  keys.forEach((key, index) => machine.admit(container, values[index], key));
  machine.operate(
    container,
    () => setSlice(container, keys, values),
    () => ({ kind: 'storeSlice', keys }),
  );
}

/** `keys(%h) = size` */
export function presize(machine: Machine, size: Value, hash: Hash): Value {
  const keys = Math.trunc(machine.number(size));
  if (!(keys >= 0 && keys <= LIMITS.presize)) {
    throw new Halt(`The explorer presizes a hash for 0 to ${formatCount(LIMITS.presize)} keys.`);
  }
  machine.checkSize(hash, keys);
  machine.operate(
    hash,
    () => hash.presize(keys),
    () => ({ kind: 'presize', keys }),
  );
  return size;
}
