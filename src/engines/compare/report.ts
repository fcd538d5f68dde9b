// The report of a comparison, as data. docs/compare.md describes its fields.
import { asJson } from '../as-json';
import type { Noise } from '../runs/noise';
import type { Cause } from './cause';
import type { Diagnosis } from './diagnose';
import { firstParting } from './parting';
import type { Judgement } from './verdict';

export interface CompareReport {
  /** `flaky` if the script does not even agree with itself. */
  readonly verdict: 'same' | 'different' | 'flaky';
  /** The release of the script's perl. */
  readonly version: string;
  /** How many were tried. */
  readonly seeds: number;
  /** Whether the script's output did. If not, an agreement proves little about hash order. */
  readonly dependsOnSeed: boolean;
  /** The noise that was left out of the comparison. */
  readonly masked: readonly Noise[];
  readonly notes: readonly string[];
  /** This field and the next two are absent if the verdict is `same`. */
  readonly differingSeeds?: number;
  readonly difference?: FirstDifference;
  /** `null` if it is unknown. */
  readonly cause?: Omit<Cause, 'tables'> | { readonly kind: 'not-hash-order' } | null;
}

interface FirstDifference {
  readonly seed: string;
  readonly status: { readonly perl: string; readonly port: string };
  /** `stdout`, `stderr` or a path. Absent, as is `line`, if only the status or the set of files differs. */
  readonly output?: string;
  readonly line?: number;
}

/** @internal A verdict with the runs behind it. */
export interface Comparison extends Judgement {
  readonly version: string;
  readonly diagnosis?: Diagnosis;
  readonly notes: readonly string[];
}

/** @internal */
export function compareReport(comparison: Comparison): CompareReport {
  const { verdict, version, pairs, shown, dependsOnSeed, noise, diagnosis, notes } = comparison;
  const summary = { verdict, version, seeds: pairs.length, dependsOnSeed: dependsOnSeed.perl, masked: noise, notes };
  if (verdict === 'same') return summary;
  const difference = {
    seed: shown.seed,
    status: { perl: shown.perl.outcomes[0].status, port: shown.port.outcomes[0].status },
    ...firstParting(shown.perl, shown.port),
  };
  const differingSeeds = pairs.filter(({ agrees }) => !agrees).length;
  return asJson({ ...summary, differingSeeds, difference, cause: causeIn(diagnosis) });
}

function causeIn(diagnosis: Diagnosis | undefined): CompareReport['cause'] {
  if (diagnosis?.cause === undefined) return diagnosis?.clearsHashOrder ? { kind: 'not-hash-order' } : null;
  const withoutTables: Cause = { ...diagnosis.cause, tables: undefined };
  return withoutTables;
}
