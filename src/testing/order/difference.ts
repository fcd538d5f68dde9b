import type { Imprint } from './imprint';

/** One place where two results differ, ready to print. */
export interface Difference {
  /** Such as `result.rows[2]`. */
  readonly path: string;
  readonly first: string;
  readonly second: string;
}

interface Comparison {
  readonly first: Imprint | undefined;
  readonly second: Imprint | undefined;
  readonly step: string;
  readonly parent?: Comparison;
}

const WIDTH = 80;
const CONTEXT = 30;
const PREVIEWED_PARTS = 5;

/** The difference that is nearest to the root, if there is one. */
export function findDifference(first: Imprint, second: Imprint): Difference | undefined {
  const compared = new Map<Imprint, Set<Imprint>>();
  const queue: Comparison[] = [{ first, second, step: 'result' }];
  for (const parent of queue) {
    const { first: a, second: b } = parent;
    if (a === undefined || b === undefined || a.label !== b.label) return describe(parent);
    if (!a.parts || !b.parts || compared.get(a)?.has(b)) continue;
    compared.set(a, (compared.get(a) ?? new Set<Imprint>()).add(b));

    for (const [step, part] of a.parts) queue.push({ first: part, second: b.parts.get(step), step, parent });
    for (const [step, part] of b.parts) {
      if (!a.parts.has(step)) queue.push({ first: undefined, second: part, step, parent });
    }
  }
  return undefined;
}

function describe(comparison: Comparison): Difference {
  let path = '';
  for (let at: Comparison | undefined = comparison; at; at = at.parent) path = at.step + path;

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

function preview(imprint: Imprint | undefined): string {
  if (imprint === undefined) return 'absent';
  if (!imprint.parts?.size) return imprint.label;
  const parts = [...imprint.parts].slice(0, PREVIEWED_PARTS).map(([step, { label }]) => `${step}: ${label}`);
  return `${imprint.label} { ${parts.join(', ')}${imprint.parts.size > PREVIEWED_PARTS ? ', ...' : ''} }`;
}

function excerpt(text: string, start: number): string {
  const end = start + WIDTH;
  return (start > 0 ? '...' : '') + text.slice(start, end) + (end < text.length ? '...' : '');
}
