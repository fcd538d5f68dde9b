// A hash that is only ever used with keys that are written out is a record, and each key has a type of its own.
import { orUndefined, type Slot, type Type } from '../../../language/analyse/types';
import type { Code } from '../../print/tree';

/** The key, if a record can have it. JavaScript would move a key such as `404` to the front. */
export function fieldName(key: Code): string | undefined {
  return key.kind === 'string' && /^[a-zA-Z_-][ -~]*$/.test(key.value) && key.value !== '__proto__'
    ? key.value
    : undefined;
}

/** The slot of one element of a hash. */
export function slotAt(elements: Slot, key: Code): Slot {
  const name = fieldName(key);
  if (name === undefined) elements.mixFields();
  return name === undefined ? elements : elements.field(name);
}

/** The type of one element, which is missing unless every such hash is made with it. */
export function typeAt(elements: Slot, key: Code): Type {
  const { type } = slotAt(elements, key);
  return key.kind === 'string' && elements.alwaysHas(key.value) ? type : orUndefined(type);
}

/** Proposes a name for the record that a variable holds, or holds many of: `Row` for `$row` and for `@rows`. */
export function nameRecordIn(slot: Slot, name: string, isHash: boolean): void {
  let [inner, depth]: [Slot | undefined, number] = [slot, isHash ? 0 : -1];
  for (; inner && inner.fields === undefined && depth < 4; depth++) inner = inner.held.hash ?? inner.held.array;
  if (inner === undefined || inner.fields === undefined || inner.name !== undefined) return;
  const words = (depth > 0 ? singular(name) : name).split(/[^a-zA-Z\d]+/).filter(Boolean);
  const proposed = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  if (proposed.length > 2 && !/^(?:Self|This|Args?|Topic|Ref|Tmp)$/.test(proposed)) inner.proposeName(proposed);
}

export function singular(plural: string): string {
  return plural
    .replace(/ies$/, 'y')
    .replace(/(ss|x|ch)es$/, '$1')
    .replace(/(?<=..[^su])s$/, '');
}
