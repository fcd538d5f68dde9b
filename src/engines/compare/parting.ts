// Where the output of two results first differs, apart from noise.
import { diffLines } from '../runs/diff';
import type { Output } from '../runs/output';
import type { Outcome, Result } from '../runs/result';
import { realDifferences } from './agreement';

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
  const [any] = realDifferences(left, right);
  if (any === undefined) return Infinity;

  // Noise can be told only among outputs of equally many lines.
  const shared = Math.min(...[...left, ...right].map(({ compared }) => compared[0].lines.length));
  const start = (outcome: Outcome): Outcome => withLines(outcome, output, (lines) => lines.slice(0, shared));
  const [first] = realDifferences(left.map(start), right.map(start));
  return first?.place.line || shared + 1;
}

/** A diff that starts at the parting, and not at an address or a duration before it. */
export function diffFromParting(perl: Result, port: Result): string[] {
  const { output = '', line = 1 } = firstParting(perl, port) ?? {};
  const before = perl.outcomes[0].compared.find(({ name }) => name === output)?.lines.slice(0, line - 1) ?? [];
  const aligned = (outcome: Outcome): Outcome =>
    withLines(outcome, output, (lines) => before.concat(lines.slice(before.length)));
  return diffLines(perl.outcomes.map(aligned), port.outcomes.map(aligned));
}

function narrowed(outcome: Outcome, output: string): Outcome[] {
  const compared = outcome.compared.filter(({ name }) => name === output);
  return compared.length > 0 ? [{ ...outcome, status: '', compared }] : [];
}

function withLines(outcome: Outcome, output: string, change: (lines: Output['lines']) => string[]): Outcome {
  const compared = outcome.compared.map((one) => (one.name === output ? one.withLines(change(one.lines)) : one));
  return { ...outcome, compared };
}
