// Where the output of two results first differs, apart from noise.
import { differences } from '../runs/differences';
import { allEqual } from '../runs/places';
import type { Outcome, Result } from '../runs/result';

export interface Parting {
  /** `stdout`, `stderr` or a path. */
  readonly output: string;
  readonly line: number;
}

/** `undefined` if only the exit status differs, or which files were written. */
export function firstParting(a: Result, b: Result): Parting | undefined {
  for (const { name } of a.outcomes[0].compared) {
    const line = firstDifferingLine(a, b, name);
    if (line !== Infinity) return { output: name, line };
  }
  return undefined;
}

/** From 1, or `Infinity` if there is none. */
export function firstDifferingLine(a: Result, b: Result, output: string): number {
  const [left, right] = [a, b].map(({ outcomes }) => outcomes.flatMap((outcome) => narrowed(outcome, output)));
  if (left.length === 0 || right.length === 0) return Infinity;
  const [first] = differences(left, right);
  if (first === undefined) return Infinity;
  if (first.place.line > 0) return first.place.line;

  // They have unequally many lines. A line that varies among the reruns of one side is noise.
  const linesAt = (outcomes: Outcome[], index: number): string[] =>
    outcomes.map(({ compared }) => compared[0].lines[index]);
  const lines = Math.max(left[0].compared[0].lines.length, right[0].compared[0].lines.length);
  for (let index = 0; index < lines; index++) {
    const [ours, theirs] = [linesAt(left, index), linesAt(right, index)];
    if (!ours.some((line) => theirs.includes(line)) && (allEqual(ours) || allEqual(theirs))) return index + 1;
  }
  return lines + 1;
}

function narrowed(outcome: Outcome, output: string): Outcome[] {
  const compared = outcome.compared.filter(({ name }) => name === output);
  return compared.length > 0 ? [{ ...outcome, status: '', compared }] : [];
}
