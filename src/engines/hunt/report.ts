// The report of a hunt, as data. docs/hunting.md describes its fields.
import { asJson } from '../as-json';
import { diffLines } from '../runs/diff';
import type { Outcome } from '../runs/result';
import type { Culprit } from '../trace/search';
import type { Investigation } from './explain';
import { type Group, statusOf } from './groups';

export interface HuntReport {
  /** `null` if every run timed out. */
  readonly verdict: 'same' | 'order' | 'flaky' | null;
  /** The guilty lines. */
  readonly culprits: readonly Culprit[];
  /** How many runs agreed with the walks of those lines sorted. */
  readonly agreeingRuns: number;
  /** Without reruns. */
  readonly runs: number;
  readonly results: readonly DistinctResult[];
  /** Of the first two results, or of two runs of one seed if the verdict is `flaky`. */
  readonly diff: readonly string[];
  /** The noise that was left out of the comparison. */
  readonly masked: readonly { readonly kind: string; readonly output: string; readonly line: number }[];
  readonly warnings: readonly string[];
}

interface DistinctResult {
  readonly runs: number;
  /** Such as `exit 1`, `killed by SIGSEGV` or `timed out`. */
  readonly status: string;
  readonly seed: string;
  readonly mode: 0 | 1 | 2;
  /** What to type to get it again, or `null` where no seed gives it. */
  readonly replay: string | null;
}

/** @internal What a hunt has when it is stopped before any verdict. */
export interface UnjudgedRuns extends Pick<Investigation, 'replay' | 'warnings'> {
  readonly groups: readonly Group[];
}

/** @internal */
export function huntReport(found: Investigation | UnjudgedRuns): HuntReport {
  if (!('conclusion' in found)) {
    const unknown = { verdict: null, culprits: [], agreeingRuns: 0 };
    return {
      ...unknown,
      ...resultsOf(found.groups, found.replay),
      diff: [],
      masked: [],
      warnings: ['Interrupted.', ...found.warnings],
    };
  }
  const { conclusion, finding, warnings, replay } = found;
  const { verdict, groups, noise, stray, extra, replaysByChance } = conclusion;
  const sides = verdict === 'flaky' ? stray!.sides : groups.slice(0, 2).map(([{ outcomes }]) => outcomes);
  const canReplay = verdict !== 'flaky' && replaysByChance !== true;
  return asJson({
    verdict: verdict === 'timed out' ? null : verdict,
    culprits: finding.culprits,
    agreeingRuns: finding.runs,
    ...resultsOf(groups, canReplay ? replay : undefined),
    diff: sides.length < 2 ? [] : diffOf(sides[0], sides[1]),
    masked: noise.map(({ kind, output, line }) => ({ kind, output, line })),
    warnings: [...warnings, ...finding.notes, ...(extra === undefined ? [] : [`Mode 2 also gives: ${extra.text}`])],
  });
}

function resultsOf(groups: readonly Group[], replay?: Investigation['replay']): Pick<HuntReport, 'runs' | 'results'> {
  const results = groups.map((group) => {
    const [{ trial }] = group;
    const { seed, mode } = trial;
    return { runs: group.length, status: statusOf(group), seed, mode, replay: replay?.(trial).text ?? null };
  });
  return { runs: groups.flat().length, results };
}

/** @internal Where only the status was compared, or a run timed out, the output may still explain. */
export function diffOf(left: readonly Outcome[], right: readonly Outcome[]): string[] {
  const lines = diffLines(left, right);
  const streams = (outcome: Outcome): Outcome => ({ ...outcome, compared: [outcome.stdout, outcome.stderr] });
  return lines.length > 0 ? lines : diffLines(left.map(streams), right.map(streams));
}
