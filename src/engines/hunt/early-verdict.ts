// Confirms a difference when it first shows, so that a hunt that is interrupted later still has a verdict.
import { departsFrom } from '../runs/differences';
import type { Result } from '../runs/result';
import type { Runner } from '../runs/runner';
import { groupIdentical, inShowingOrder, sortIntoGroups } from './groups';
import { judge, type Judgement } from './verdict';

/** Noise looks like a difference until it has been learned, and may take a try or two. */
const MOST_TRIES = 3;

export class EarlyVerdict {
  /** Every run so far. */
  readonly results: Result[] = [];
  private judgement: Judgement | undefined = undefined;
  private tries = 0;
  private lastCheck: Promise<void> = Promise.resolve();

  constructor(private readonly runner: Runner) {}

  /** Resolves once any reruns are done, so that the sweep waits for them. */
  add(result: Result): Promise<void> {
    this.results.push(result);
    return (this.lastCheck = this.lastCheck.then(() => this.check(result)));
  }

  /** Set once reruns have shown that order matters. */
  get confirmed(): Judgement | undefined {
    const { judgement, runner, results } = this;
    if (judgement?.verdict !== 'order') return undefined;
    // Noise would make each later run a result of its own.
    if (runner.hasVaried) return judgement;

    const leaders = judgement.groups.slice(0, 2).map(([leader]) => leader);
    const [first, second, ...others] = groupIdentical([...new Set([...leaders, ...results])]);
    return { ...judgement, groups: [...inShowingOrder([first, second]), ...inShowingOrder(others)] };
  }

  private async check(result: Result): Promise<void> {
    const { verdict = 'same', groups = [this.results] } = this.judgement ?? {};
    if (verdict !== 'same' || this.tries === MOST_TRIES) return;
    if (!departsFrom(groups[0][0].outcomes, result.outcomes[0])) return;
    this.tries++;
    this.judgement = judge(await sortIntoGroups([...this.results], this.runner));
  }
}
