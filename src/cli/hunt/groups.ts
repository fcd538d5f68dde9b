import { type Outcome, TIMED_OUT } from './run-command';

export type Stream = 'stdout' | 'stderr';

/** The runs that had one result. */
export interface Group {
  /** The earliest of them, which stands for all. */
  readonly run: number;
  readonly seed: string;
  readonly outcome: Outcome;
  count: number;
  reruns: number;
  /** How many of the reruns had another result. */
  strayCount: number;
  /** One such result. */
  stray?: Outcome;
}

/** How much output all groups together may hold on to. */
const OUTPUT_BUDGET_BYTES = 32 * 2 ** 20;

const NOTHING = Buffer.alloc(0);

export class Groups {
  private readonly byResult = new Map<string, Group>();
  private budget = OUTPUT_BUDGET_BYTES;

  /** @param streams The output that counts as part of a result, besides the status. */
  constructor(readonly streams: readonly Stream[]) {}

  /** The largest first. */
  list(): Group[] {
    return [...this.byResult.values()].sort((a, b) => b.count - a.count || a.run - b.run);
  }

  addRun(run: number, seed: string, outcome: Outcome): void {
    const result = this.resultOf(outcome);
    const group = this.byResult.get(result);
    if (group === undefined) {
      this.byResult.set(result, { run, seed, outcome: this.affordable(outcome), count: 1, reruns: 0, strayCount: 0 });
      return;
    }
    group.count++;
    // Parallel runs end in any order, which must not change the report.
    if (run < group.run) {
      this.budget += keptBytes(group.outcome);
      this.byResult.set(result, { ...group, run, seed, outcome: this.affordable(outcome) });
    }
  }

  addRerun(group: Group, outcome: Outcome): void {
    group.reruns++;
    if (this.resultOf(outcome) === this.resultOf(group.outcome)) return;
    group.strayCount++;
    group.stray ??= this.affordable(outcome);
  }

  private resultOf(outcome: Outcome): string {
    // How far a run got before it was stopped is a matter of chance.
    if (outcome.status === TIMED_OUT) return TIMED_OUT;
    return [outcome.status, ...this.streams.map((stream) => outcome[stream].digest)].join(' ');
  }

  private affordable(outcome: Outcome): Outcome {
    const { status, stdout, stderr } = outcome;
    if (keptBytes(outcome) > this.budget) {
      return { status, stdout: { ...stdout, start: NOTHING }, stderr: { ...stderr, start: NOTHING } };
    }
    this.budget -= keptBytes(outcome);
    return outcome;
  }
}

function keptBytes({ stdout, stderr }: Outcome): number {
  return stdout.start.length + stderr.start.length;
}
