// What comes after the verdict: the guilty line, or the reasons to doubt a "no difference".
import type { PerturbKeys } from '../../runtime/seed';
import type { Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import type { Finding } from '../trace/search';
import { countWalks } from '../trace/count-walks';
import { blameChangingKeys, blameOrder, NO_FINDING, subjectOf } from './blame';
import { fileWarnings, outputWarnings, seedWarnings } from './blind-spots';
import { statusOf } from './groups';
import type { Conclusion } from './modes';
import { readsEnvironment, type Replay, replayOf } from './replay';
import { hasGuessedNoise, strayInNoise } from './verdict';

/** A verdict with the runs behind it, and what was found out about it. */
export interface Investigation {
  readonly conclusion: Conclusion;
  readonly finding: Finding;
  readonly warnings: readonly string[];
  readonly replay: (trial: Trial) => Replay;
}

/** Grows step by step, so that Ctrl-C leaves a report of what is known by then. */
export class Explanation implements Investigation {
  finding: Finding = NO_FINDING;
  private readonly doubts: string[] = [];
  private readsEnvironment = false;

  constructor(
    public conclusion: Conclusion,
    /** The one mode that the user asked for, if any. */
    private readonly onlyMode: PerturbKeys | undefined,
    private readonly runner: Runner,
  ) {}

  get warnings(): string[] {
    return [...this.runner.notes, ...this.runner.rescueNotes, ...this.runner.rareFailures.warnings, ...this.doubts];
  }

  readonly replay = (trial: Trial): Replay =>
    replayOf(trial, { input: this.runner.settings.input, readsEnvironment: this.readsEnvironment });

  async complete(): Promise<void> {
    const { verdict } = this.conclusion;
    if (verdict === 'same') await this.doubtSameness();
    if (verdict === 'order') await this.explainOrder();
    if (verdict === 'flaky') await this.explainFlakiness();
  }

  noteInterruption(): void {
    this.doubts.push('Interrupted after the verdict, before the rest of the report was known.');
  }

  private async explainOrder(): Promise<void> {
    const { conclusion, runner } = this;
    // A failure that is too rare to have shown so far would spoil the search.
    runner.rareFailures.usualStatuses = new Set(conclusion.groups.map(statusOf));
    for (const [leader] of conclusion.groups.slice(0, 2)) {
      this.readsEnvironment ||= await readsEnvironment(leader, runner);
    }
    if (runner.settings.trace) this.finding = await blameOrder(conclusion, this.onlyMode === undefined, runner);
  }

  private async explainFlakiness(): Promise<void> {
    const { conclusion, runner } = this;
    if (!runner.settings.trace || conclusion.stray?.trial.mode !== 0) return;
    this.finding = await blameChangingKeys(
      conclusion.stray,
      hasGuessedNoise(conclusion) ? 'noise' : 'known noise',
      runner,
    );
  }

  private async doubtSameness(): Promise<void> {
    const { conclusion, runner, doubts } = this;
    const [[leader]] = conclusion.groups;
    doubts.push(
      ...outputWarnings(leader.outcomes[0], runner.settings),
      ...fileWarnings(runner),
      ...(await seedWarnings(leader.trial, runner)),
    );
    if (!runner.settings.trace) return;

    const walks = await countWalks(subjectOf(leader.trial, 'noise', runner), leader.trial.seed);
    if (walks === 0) doubts.push('No hash of two keys or more was walked, so order could not matter to this run.');
    if (walks === 0 || !hasGuessedNoise(conclusion)) return;

    // A digest of values whose keys are addresses looks like random text, but stops varying once they are sorted.
    const stray = strayInNoise(leader);
    const finding = await blameChangingKeys(stray, 'known noise', runner);
    if (finding.culprits.length === 0) return;
    this.finding = finding;
    this.conclusion = { ...conclusion, verdict: 'flaky', noise: [], stray };
  }
}
