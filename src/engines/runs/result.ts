import type { PerturbKeys } from '../../runtime/seed';
import type { Output } from './output';

/** All that is chosen about a run. */
export interface Trial {
  readonly command: readonly string[];
  readonly seed: string;
  readonly mode: PerturbKeys;
  /** Variables besides the user's own. */
  readonly environment?: Readonly<Record<string, string>>;
}

/** What one run did. */
export interface Outcome {
  /** Such as `exit 1`, `killed by SIGSEGV` or `timed out`. */
  readonly status: string;
  readonly stdout: Output;
  readonly stderr: Output;
  /** The streams that `--compare` chose, and then the `--output` files that the run wrote. */
  readonly compared: readonly Output[];
  readonly pid: number;
  /** In milliseconds since 1970. */
  readonly startedAt: number;
  readonly endedAt: number;
}

/** The first run of a trial, and then its reruns. Whatever differs among them does not come from the seed. */
export interface Result {
  readonly trial: Trial;
  readonly outcomes: Outcome[];
}

export const TIMED_OUT = 'timed out';

/** Equal for two runs that had the same status and output, byte for byte. */
export function fingerprint({ status, compared }: Outcome): string {
  return JSON.stringify([status, compared.map(({ name, digest }) => [name, digest])]);
}
