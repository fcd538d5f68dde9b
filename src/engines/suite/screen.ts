// The cheap part of a suite's hunt: each file runs once under each seed, with no tracer and no reruns.
import { dirname } from 'node:path';

import type { PerturbKeys } from '../../runtime/seed';
import type { Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import { watchPaths } from '../runs/watch-paths';
import type { TestFile } from './test-file';

export class Screen {
  private readonly seeds: string[] = [];
  private readonly furtherSeeds: Generator<string, never>;

  /** @param mode Mode 2 is nearest to an unseeded perl, so it shows what a user's own runs could. */
  constructor(
    private readonly files: readonly TestFile[],
    private readonly runner: Runner,
    private readonly mode: PerturbKeys = 2,
  ) {
    this.furtherSeeds = runner.seeds();
  }

  /** Runs each file once with nothing beside it, to learn its usual result and whether it writes files. */
  async start(): Promise<void> {
    this.reportProgress();
    for (const file of this.files) {
      const changesSince = watchPaths(['.', dirname(file.path)]);
      await this.runOnce(file, true);
      file.runsAlone = changesSince().any;
    }
  }

  /** Takes each open file to `runs` runs, or to its first run with another result. */
  async advanceTo(runs: number): Promise<void> {
    const [solitary, others] = [true, false].map((alone) => this.files.filter((file) => file.runsAlone === alone));
    await this.runInTurns(others, runs, this.runner.jobs);
    await this.runInTurns(solitary, runs, 1);
  }

  trialOf({ command }: TestFile, run: number): Trial {
    while (this.seeds.length <= run) this.seeds.push(this.furtherSeeds.next().value);
    return { command, seed: this.seeds[run], mode: this.mode };
  }

  /** A file is out of the queue while it runs, so it never runs beside itself. */
  private async runInTurns(files: readonly TestFile[], runs: number, jobs: number): Promise<void> {
    const isDue = (file: TestFile): boolean => file.isOpen && file.runs < runs;
    const queue = files.filter(isDue);
    const workers = Math.min(jobs, queue.length);
    const work = async (): Promise<void> => {
      for (let file; (file = queue.shift());) {
        await this.runOnce(file, workers === 1);
        if (isDue(file)) queue.push(file);
      }
    };
    await Promise.all(Array.from({ length: workers }, work));
  }

  private async runOnce(file: TestFile, isAlone: boolean): Promise<void> {
    const { outcomes } = await this.runner.run(this.trialOf(file, file.runs));
    file.add(outcomes[0], isAlone, this.runner.settings.compare);
    this.reportProgress();
  }

  private reportProgress(): void {
    const { runs, onProgress } = this.runner.settings;
    const done = this.files.reduce((sum, file) => sum + (file.isOpen ? file.runs : runs), 0);
    onProgress?.({ done, total: this.files.length * runs, unit: 'runs of the test files' });
  }
}
