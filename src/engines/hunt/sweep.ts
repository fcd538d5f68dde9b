import type { PerturbKeys } from '../../runtime/seed';
import type { Result } from '../runs/result';
import type { Runner } from '../runs/runner';
import { EarlyVerdict } from './early-verdict';

/** Runs one command under each of a list of seeds. */
export class Sweep {
  readonly seeds: readonly string[];
  /** What can be said if the sweep is cut short. */
  readonly soFar: EarlyVerdict;

  constructor(
    readonly command: readonly string[],
    count: number,
    private readonly runner: Runner,
  ) {
    const seeds = runner.seeds();
    this.seeds = Array.from({ length: count }, () => seeds.next().value);
    this.soFar = new EarlyVerdict(runner);
  }

  /** In the order of the seeds, however the runs overlap. */
  async run(mode: PerturbKeys, most = Infinity): Promise<Result[]> {
    const results: Result[] = [];
    const seeds = [...this.seeds.slice(0, most).entries()];
    await this.runner.inParallel(seeds, `runs in mode ${mode}`, async ([index, seed]) => {
      results[index] = await this.runner.run({ command: this.command, seed, mode });
      await this.soFar.add(results[index]);
    });
    return results;
  }
}
