// Finds and words the difference between two snapshots that is nearest to their root.
import { type Part, quote } from './contents';
import { labelIn, ObjectSnapshot, type ResultSnapshot } from './snapshot';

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
  const compared = new Map<ObjectSnapshot, Set<ObjectSnapshot>>();
  const queue: Comparison[] = [{ first: first.root, second: second.root }];
  for (const comparison of queue) {
    const { first: a, second: b } = comparison;
    if (labelIn(a) !== labelIn(b) || a instanceof ObjectSnapshot !== b instanceof ObjectSnapshot)
      return describe(comparison);
    if (!(a instanceof ObjectSnapshot && b instanceof ObjectSnapshot) || compared.get(a)?.has(b)) continue;
    compared.set(a, (compared.get(a) ?? new Set<ObjectSnapshot>()).add(b));

    for (const kind of new Set([...a.parts, ...b.parts].map((part) => part.kind))) {
      const [mine, theirs] = [a, b].map(({ parts }) => parts.find((part) => part.kind === kind) ?? noValues(kind));
      pairUp(mine, theirs, (first, second, part, index) => {
        if (first !== second) queue.push({ first, second, from: { parent: comparison, part, index } });
      });
    }
  }
  return undefined;
}

function noValues(kind: Part['kind']): Part {
  return kind === 'items' || kind === 'members' ? { kind, values: [] } : { kind, values: [], names: [] };
}

/** Calls `visit` with each two values that have one name or one index, and with a part and an index that give it. */
function pairUp(a: Part, b: Part, visit: (first: unknown, second: unknown, part: Part, index: number) => void): void {
  const paired = new Uint8Array(a.values.length);
  b.values.forEach((value, index) => {
    const partner = b.names === undefined || a.names?.[index] === b.names[index] ? index : indexOf(a, b.names[index]);
    if (partner >= paired.length) return visit(ABSENT, value, b, index);
    paired[partner] = 1;
    visit(a.values[partner], value, b, index);
  });
  paired.forEach((isPaired, index) => isPaired || visit(a.values[index], ABSENT, a, index));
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
