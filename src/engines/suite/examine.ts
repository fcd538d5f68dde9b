// The costly part of a suite's hunt: a file whose runs differed gets a hunt of its own, while no other file runs.
import type { PerturbKeys } from '../../runtime/seed';
import type { Progress } from '../control';
import { conclude } from '../hunt/conclude';
import { Explanation } from '../hunt/explain';
import { Sweep } from '../hunt/sweep';
import type { RunSettings } from '../runs/options';
import { Interrupted, withRunner } from '../runs/runner';
import { HARMLESS_TEXT } from './tap';
import type { TestFile } from './test-file';

export interface SuiteSettings extends RunSettings {
  readonly perturb?: PerturbKeys;
}

const FEWEST_SEEDS = 10;

/** Settles the suspicion of `file`. An abort leaves the verdict there, if it is known by then. */
export async function examine(file: TestFile, settings: SuiteSettings): Promise<void> {
  const { perturb, runs, ignore = [] } = settings;
  // Where the test fails, the lines that decide that are the ones to name.
  const compare = ({ status: 'status', result: 'stdout', output: settings.compare } as const)[file.suspicion!.about];
  const comparing = { compare, ignore: [...ignore, ...HARMLESS_TEXT] };
  const onProgress = (progress: Progress): void =>
    settings.onProgress?.({ ...progress, unit: `${progress.unit} (${file.path})` });

  // With one job, neither the verdict nor the guilty line can come from runs that disturb each other.
  await withRunner({ ...settings, ...comparing, jobs: 1, onProgress }, async (runner) => {
    // These seeds include the one that raised the suspicion.
    const sweep = new Sweep(file.command, Math.min(runs, Math.max(FEWEST_SEEDS, file.runs + 1)), runner);
    const startedAt = Date.now();
    let explanation: Explanation | undefined;
    try {
      const conclusion = await conclude(sweep, perturb, runner);
      if (conclusion.verdict === 'same') return file.dropSuspicion();
      explanation = new Explanation(conclusion, perturb, runner);
      await explanation.complete();
    } catch (error) {
      if (error instanceof Interrupted) {
        const { confirmed } = sweep.soFar;
        explanation ??= confirmed && new Explanation(confirmed, perturb, runner);
        explanation?.noteInterruption();
      }
      throw error;
    } finally {
      file.found ??= explanation;
      file.milliseconds += Date.now() - startedAt;
    }
  });
}
