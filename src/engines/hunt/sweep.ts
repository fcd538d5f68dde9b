import type { PerturbKeys } from '../../runtime/seed';
import type { Result } from '../runs/result';
import type { Runner } from '../runs/runner';

/** Runs one command under each of a list of seeds. */
export class Sweep {
  readonly seeds: readonly string[];
  /** Every run so far, for the report after Ctrl-C. */
  readonly finished: Result[] = [];

  constructor(
    readonly command: readonly string[],
    count: number,
    private readonly runner: Runner,
  ) {
    const seeds = runner.seeds();
    this.seeds = Array.from({ length: count }, () => seeds.next().value);
  }

  /** In the order of the seeds, however the runs overlap. */
  async run(mode: PerturbKeys, most = Infinity): Promise<Result[]> {
    const results: Result[] = [];
    const seeds = [...this.seeds.slice(0, most).entries()];
    await this.runner.inParallel(seeds, `runs in mode ${mode}`, async ([index, seed]) => {
      results[index] = await this.runner.run({ command: this.command, seed, mode });
      this.finished.push(results[index]);
    });
    return results;
  }
}
