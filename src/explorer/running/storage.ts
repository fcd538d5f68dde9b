// From the syntax of a variable, an element or a dereference to the place or the container that it names.
import { alias, arrayAt, getKvSlice, getSlice, hashAt, withRuntime } from '../..';
import { quoted } from '../narrating/wording';
import {
  type Aggregate,
  type Element,
  type Expression,
  isVariable,
  type Slice,
  type Variable,
} from '../parsing/syntax';
import { fetchItem, indexIn, itemPlace } from './arrays';
import type { Aliasing, Evaluation } from './evaluation';
import type { Machine } from './machine';
import {
  type Container,
  Halt,
  type Hash,
  type Home,
  homeOf,
  isHash,
  isReference,
  orHalt,
  type Place,
  temporary,
  type Value,
} from './values';

/** The hash or array that `node` names. A variable or element that should refer to it and is undef gets a new one. */
export function containerOf(run: Evaluation, { kind, of }: Aggregate): Container {
  const { machine } = run;
  if (isVariable(of)) return machine.variables.place(of).value as Container;
  switch (of.kind) {
    case 'choice':
      return containerOf(run, { kind, of: run.truth(of.condition) ? of.ifTrue : of.ifFalse });
    case 'variable':
      return vivify(machine, variablePlace(machine, of.variable), kind);
    case 'element': {
      const parent = containerOf(run, of.container);
      const subscript = run.scalar(of.key);
      if (!isHash(parent)) return vivify(machine, itemPlace(machine, parent, subscript), kind);
      return vivifyElement(machine, parent, machine.text(subscript), kind);
    }
    default:
      return dereference(machine, checkedReference(machine, run.scalar(of), kind), kind);
  }
}

export const hashOf = (run: Evaluation, node: Expression): Hash => containerOf(run, node as Aggregate) as Hash;
export const arrayOf = (run: Evaluation, node: Expression): Value[] => containerOf(run, node as Aggregate) as Value[];

/** The same for a whole hash or array that is only read, as in `print @$r`, which leaves an undefined `$r` alone. */
export function existingContainer(run: Evaluation, node: Aggregate): Container | undefined {
  if (isVariable(node.of)) return containerOf(run, node);
  const reference = checkedReference(run.machine, run.scalar(node.of), node.kind);
  return reference === undefined ? undefined : dereference(run.machine, reference, node.kind);
}

function checkedReference(machine: Machine, value: Value, kind: Aggregate['kind']): Value {
  if (value !== undefined || !machine.pragmas.strict) return value;
  throw new Halt(`Can't use an undefined value as ${kind === 'hash' ? 'a HASH' : 'an ARRAY'} reference.`);
}

/** What `value` refers to, or something new if it is undef. */
function dereference(machine: Machine, value: Value, kind: Aggregate['kind']): Container {
  machine.visit(value);
  if (kind === 'hash' ? isHash(value) : Array.isArray(value)) return value as Container;
  if (value !== undefined && !isReference(value) && !machine.pragmas.strict) {
    // Without `use strict`, perl takes the value for the name of a global.
    throw new Halt(
      `Using ${quoted(value)} as a reference is not supported; store ${kind === 'hash' ? '{}' : '[]'} there first.`,
    );
  }
  // These have perl's messages for a value of the wrong kind.
  const make = (): Container => (kind === 'hash' ? hashAt([value], 0) : arrayAt([value], 0));
  const made = orHalt(() => withRuntime(machine.runtime, make));
  return isHash(made) ? machine.adopt(made) : made;
}

function vivify(machine: Machine, place: Place, kind: Aggregate['kind']): Container {
  const container = dereference(machine, place.value, kind);
  if (place.value === undefined) place.value = container;
  return container;
}

function vivifyElement(machine: Machine, hash: Hash, key: string, kind: Aggregate['kind']): Container {
  const existing = hash.get(key);
  if (existing !== undefined) fetch(machine, hash, key);
  const value = dereference(machine, existing, kind);
  if (existing === undefined) store(machine, hash, key, value, 'vivify');
  return value;
}

export function store(
  machine: Machine,
  hash: Hash,
  key: string,
  value: Value,
  kind: 'store' | 'vivify' = 'store',
): void {
  machine.admit(hash, value, key);
  machine.matches.resetPosition([hash, key]);
  machine.operate(
    hash,
    () => hash.set(key, value),
    () => ({ kind, key, value }),
  );
}

/** The scalar that an assignment, `++` or a loop may change. An element is made if it is missing. */
export function placeOf(run: Evaluation, node: Expression): Place {
  if (node.kind === 'variable') return variablePlace(run.machine, node.variable);
  if (node.kind === 'element') return elementPlace(run.machine, containerOf(run, node.container), run.scalar(node.key));
  if (node.kind !== 'my') return run.operand(node);
  run.discard(node);
  return placeOf(run, node.target);
}

function variablePlace(machine: Machine, variable: Variable): Place {
  const place = machine.variables.place(variable);
  return watched(place, homeOf(place), (value) => {
    place.value = value;
    machine.matches.resetPosition(homeOf(place));
    machine.remark({ kind: 'set', variable, value });
  });
}

export function elementPlace(machine: Machine, container: Container, subscript: Value): Place {
  if (!isHash(container)) return itemPlace(machine, container, subscript);
  const key = machine.text(subscript);
  const find = (): Place => alias(container, key);
  const place = container.exists(key)
    ? find()
    : machine.operate(container, find, () => ({ kind: 'create', key, value: undefined }));
  return watched(place, [container, key], (value) => {
    // The key may have been deleted since, and then it does not come back.
    if (container.exists(key)) store(machine, container, key, value);
    place.value = value;
  });
}

function watched(place: Place, home: Home, assign: (value: Value) => void): Place {
  return {
    home,
    get value() {
      return place.value;
    },
    set value(value) {
      assign(value);
    },
  };
}

/** An element that is only read, and so is not made. */
export function fetchElement(run: Evaluation, { container, key: subscript }: Element): Place {
  const { machine } = run;
  const found = containerOf(run, container);
  if (!isHash(found)) return fetchItem(machine, found, run.scalar(subscript));
  const key = machine.text(run.scalar(subscript));
  fetch(machine, found, key);
  if (!found.exists(key)) return temporary(undefined);
  const place = alias(found, key);
  return watched(place, [found, key], (value) => (place.value = value));
}

function fetch(machine: Machine, hash: Hash, key: string): void {
  machine.operate(
    hash,
    () => hash.get(key),
    (value) => ({ kind: 'fetch', key, value }),
  );
}

export function slicePlaces(run: Evaluation, slice: Slice, aliasing: Aliasing): Place[] {
  const { machine } = run;
  const subscripts = run.list(slice.keys);
  const container = containerOf(run, slice.container);
  if (aliasing !== 'none' && !slice.withKeys) {
    return subscripts.map((subscript) => {
      const exists = isHash(container)
        ? container.exists(machine.text(subscript))
        : indexIn(machine, container, subscript) in container;
      return exists || aliasing === 'making' ? elementPlace(machine, container, subscript) : temporary(undefined);
    });
  }
  if (!isHash(container)) return subscripts.map((index) => temporary(container[indexIn(machine, container, index)]));
  const keys = subscripts.map((key) => machine.text(key));
  const values = machine.operate(
    container,
    (): Value[] => (slice.withKeys ? getKvSlice(container, keys).flatMap((pair) => pair) : getSlice(container, keys)),
    () => ({ kind: 'fetchSlice', keys }),
  );
  return values.map(temporary);
}
