// Finds and words the difference between two snapshots that is nearest to their root.
import { isReference } from '../../scalar/references';
import type { Part } from './contents';
import { isSameCopy } from './flat';
import { quote } from './labels';
import { expand, labelIn, ObjectSnapshot, type ResultSnapshot } from './snapshot';

/** One place where two results differ, ready to print. */
export interface Difference {
  /** Such as `result.rows[2]`. */
  readonly path: string;
  readonly first: string;
  readonly second: string;
}

interface Comparison {
  readonly first: unknown;
  readonly second: unknown;
  /** The comparison of the objects that hold the two values, and the way from there. */
  readonly from?: { readonly parent: Comparison; readonly part: Part; readonly index: number };
}

const ABSENT = new ObjectSnapshot('absent');

const WIDTH = 80;
const CONTEXT = 30;
const PREVIEWED_VALUES = 5;

/** The first snapshot is compared with many, so each of its parts is indexed once. */
const indexes = new WeakMap<Part, Map<string, number>>();

export function findDifference(first: ResultSnapshot, second: ResultSnapshot): Difference | undefined {
  if (first === second) return undefined;
  // An object has one partner, unless the results share their objects in different ways.
  const partners = new Map<ObjectSnapshot, ObjectSnapshot>();
  const furtherPartners = new Map<ObjectSnapshot, Set<ObjectSnapshot>>();

  function isNewPair(a: ObjectSnapshot, b: ObjectSnapshot): boolean {
    const partner = partners.get(a);
    if (partner === undefined) partners.set(a, b);
    if (partner === undefined || partner === b) return partner === undefined;
    const further = furtherPartners.get(a) ?? new Set();
    furtherPartners.set(a, further);
    return further.size < further.add(b).size;
  }

  const queue: Comparison[] = [{ first: expand(first.root), second: expand(second.root) }];
  for (const parent of queue) {
    const { first: a, second: b } = parent;
    if (a instanceof ObjectSnapshot !== b instanceof ObjectSnapshot || labelIn(a) !== labelIn(b))
      return describe(parent);
    if (!(a instanceof ObjectSnapshot && b instanceof ObjectSnapshot) || !isNewPair(a, b)) continue;

    const enqueue: Visit = (first, second, part, index) => {
      if (isPlainlySame(first, second)) return;
      queue.push({ first: expand(first), second: expand(second), from: { parent, part, index } });
    };
    for (const part of a.parts)
      pairUp(
        part,
        b.parts.find(({ kind }) => kind === part.kind),
        enqueue,
      );
    for (const part of b.parts) if (!a.parts.some(({ kind }) => kind === part.kind)) pairUp(undefined, part, enqueue);
  }
  return undefined;
}

/** Settles values that hold only primitives, as most in a large result do, without a place in the queue. */
function isPlainlySame(a: unknown, b: unknown): boolean {
  if (!isReference(a) || !isReference(b)) return Object.is(a, b);
  if (!(a instanceof ObjectSnapshot)) return !(b instanceof ObjectSnapshot) && isSameCopy(a, b);
  if (!(b instanceof ObjectSnapshot) || a === b) return a === b;
  const isSamePart = ({ kind, names, values }: Part, other: Part): boolean =>
    kind === other.kind &&
    values.length === other.values.length &&
    values.every((value, index) => Object.is(value, other.values[index]) && names?.[index] === other.names?.[index]);
  return (
    a.label === b.label && a.parts.length === b.parts.length && a.parts.every((part, i) => isSamePart(part, b.parts[i]))
  );
}

/** Takes two values that belong together, and a part and an index that lead to them. */
type Visit = (first: unknown, second: unknown, part: Part, index: number) => void;

/** Pairs the values of two parts by their names, or else by their places. */
function pairUp(a: Part | undefined, b: Part | undefined, visit: Visit): void {
  const unpaired = a?.values.slice() ?? [];
  b?.values.forEach((value, index) => {
    const partner = a?.names === undefined || a.names[index] === b.names![index] ? index : indexOf(a, b.names![index]);
    if (partner >= unpaired.length) return visit(ABSENT, value, b, index);
    visit(unpaired[partner], value, b, index);
    unpaired[partner] = ABSENT;
  });
  unpaired.forEach((value, index) => visit(value, ABSENT, a!, index));
}

/** `Infinity` if the part lacks the name. */
function indexOf(part: Part, name: string): number {
  let index = indexes.get(part);
  if (index === undefined) {
    indexes.set(part, (index = new Map<string, number>()));
    for (const known of part.names ?? []) index.set(known, index.size);
  }
  return index.get(name) ?? Infinity;
}

function describe(comparison: Comparison): Difference {
  let path = '';
  for (let { from } = comparison; from; from = from.parent.from) path = stepTo(from.part, from.index) + path;
  path = `result${path}`;

  const [first, second] = [preview(comparison.first), preview(comparison.second)];
  let common = 0;
  while (common < first.length && first[common] === second[common]) common++;
  const start = Math.max(first.length, second.length) > WIDTH ? Math.max(0, common - CONTEXT) : 0;
  return {
    path: excerpt(path, Math.max(0, path.length - WIDTH)),
    first: excerpt(first, start),
    second: excerpt(second, start),
  };
}

/** Such as `[0]`, `.name` or `.get(1)`. */
function stepTo({ kind, names }: Part, index: number): string {
  if (names === undefined) return `[${index}]`;
  const name = names[index];
  if (kind === 'lookups') return `.get(${name})`;
  return kind === 'getters' || /^[a-z_]\w*$/i.test(name) ? `.${name}` : `[${quote(name)}]`;
}

function preview(value: unknown): string {
  const part = value instanceof ObjectSnapshot ? value.parts.find(({ values }) => values.length > 0) : undefined;
  if (part === undefined) return labelIn(value);
  const shown = part.values.slice(0, PREVIEWED_VALUES).map((item, index) => `${stepTo(part, index)}: ${labelIn(item)}`);
  return `${labelIn(value)} { ${shown.join(', ')}${part.values.length > PREVIEWED_VALUES ? ', ...' : ''} }`;
}

function excerpt(text: string, start: number): string {
  const end = start + WIDTH;
  return (start > 0 ? '...' : '') + text.slice(start, end) + (end < text.length ? '...' : '');
}
