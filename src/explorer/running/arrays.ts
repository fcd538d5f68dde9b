// Perl's arrays, on JavaScript's. An element that was never set is a hole in both.
import { checkListLength, type Machine } from './machine';
import { Halt, type Place, type Value } from './values';

/** How far each array's elements have moved down, so that an alias can follow its own. */
const shifts = new WeakMap<Value[], { by: number }>();

function shiftOf(array: Value[]): { by: number } {
  if (!shifts.has(array)) shifts.set(array, { by: 0 });
  return shifts.get(array)!;
}

/** Negative if the subscript counts back past the start. */
export function indexIn(machine: Machine, array: readonly unknown[], subscript: Value): number {
  const index = Math.trunc(machine.number(subscript)) || 0;
  return index < 0 ? index + array.length : index;
}

/** An element that is only read. */
export function fetchItem(machine: Machine, array: Value[], subscript: Value): Place {
  const index = indexIn(machine, array, subscript);
  const shift = shiftOf(array);
  machine.visit(array[index]);
  return { value: array[index], home: [shift, index + shift.by] };
}

/** An element to be changed. It is made if it is missing. */
export function itemPlace(machine: Machine, array: Value[], subscript: Value): Place {
  const index = indexIn(machine, array, subscript);
  if (index < 0) {
    throw new Halt(`Modification of non-creatable array value attempted, subscript ${index - array.length}.`);
  }
  checkListLength(index + 1);
  let last = (array[index] ??= undefined);
  const shift = shiftOf(array);
  const position = index + shift.by;
  const isStillThere = (): boolean => shiftOf(array) === shift && position - shift.by in array;
  return {
    home: [shift, position],
    get value() {
      return isStillThere() ? (last = array[position - shift.by]) : last;
    },
    set value(value) {
      last = value;
      if (!isStillThere()) return;
      machine.admit(array, value);
      machine.matches.resetPosition([shift, position]);
      array[position - shift.by] = value;
      machine.remark({ kind: 'setArray', array });
    },
  };
}

export function insertItems(machine: Machine, array: Value[], values: readonly Value[], end: 'front' | 'back'): number {
  checkListLength(array.length + values.length);
  for (const value of values) machine.admit(array, value);
  if (end === 'front') shiftOf(array).by -= values.length;
  machine.remark({ kind: 'setArray', array });
  return end === 'front' ? array.unshift(...values) : array.push(...values);
}

export function removeItem(machine: Machine, array: Value[], end: 'front' | 'back'): Value {
  if (end === 'front' && array.length > 0) shiftOf(array).by++;
  machine.remark({ kind: 'setArray', array });
  return end === 'front' ? array.shift() : array.pop();
}

export function assignItems(machine: Machine, array: Value[], values: readonly Value[]): void {
  // Aliases of the old elements keep their values.
  shifts.delete(array);
  array.length = 0;
  insertItems(machine, array, values, 'back');
}

/** Leaves a hole, which `exists` can tell from the undef that the library's `deleteAt` leaves. */
export function deleteItem(machine: Machine, array: Value[], subscript: Value): Value {
  const index = indexIn(machine, array, subscript);
  const value = array[index];
  Reflect.deleteProperty(array, index);
  if (index === array.length - 1) while (array.length > 0 && !(array.length - 1 in array)) array.length--;
  machine.remark({ kind: 'setArray', array });
  return value;
}
