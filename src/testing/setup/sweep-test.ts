// Runs one test, with its hooks, under many seeds, and finds the calls to blame if it fails under some.
import { messageOf, type Outcome, perform, type Procedure } from '../observe/attempt';
import { accusations, blame, type Culprit } from '../order/blame';
import { Run } from '../order/run';
import type { Replay } from '../order/sweep';
import { CARRIES_OVER, share, Tally } from '../order/tally';
import type { TestSeeds } from './test-seeds';
import type { Turns } from './turns';
import type { UnvariedWalks } from './unvaried';

/** A test, as its runner lends it. */
export interface RepeatableTest {
  /** How often the runner would retry it. Each seed gets as many tries. */
  readonly retries: number;
  /** Runs its `beforeEach` hooks, its body and its `afterEach` hooks, and rejects if it fails. */
  run(): Promise<void>;
  /** Whether the last run was skipped, or timed out and so may still be at work. */
  mustStop(): boolean;
  clearMocks(): void;
}

export interface TestFailure {
  /** What the first run that failed threw. */
  readonly error: unknown;
  readonly verdict: readonly string[];
  /** The first run that failed, if nothing but its seed decides the failure. */
  readonly run?: Run;
  /** The test never passed, and no call is to blame. */
  readonly isUnexplained?: boolean;
}

type Ending = Outcome & { readonly run: Run };

const PASSED_LATER = 'It passed when it was run again under that seed, so something other than the order changes.';
const STOPPED = 'The sweep stopped at a run that did not end in time.';

export class TestSweep {
  /** Whether the test has run under more than one seed. */
  hasRepeated = false;

  private readonly tally = new Tally();
  /** A seed under which the test fails with another message than under the first that failed. */
  private failsOtherwise: Replay | undefined;

  constructor(
    private readonly test: RepeatableTest,
    private readonly seeds: TestSeeds,
    private readonly unvaried: UnvariedWalks,
  ) {}

  async perform(turns: Turns): Promise<TestFailure | undefined> {
    const { coverage } = this.seeds;
    const replays = this.seeds[Symbol.iterator]();
    const first = replays.next().value!;
    // This run finds the mocks as the test would without a sweep. The runs that are counted all find them cleared.
    const usual = await turns.together(() => perform(this.attempt(first)));
    // A test that walks no hash is the same under every seed.
    const failure =
      coverage.anyVaried && !this.test.mustStop()
        ? await turns.alone(() => perform(this.repeat(usual, [first, ...replays])))
        : failureOf(usual, [], { run: usual.run, isUnexplained: true });
    if (coverage.fixed) this.unvaried.add(coverage.fixed, 'pinned');
    return failure;
  }

  private *repeat(usual: Ending, replays: readonly Replay[]): Procedure<TestFailure | undefined> {
    const { tally, seeds, test } = this;
    this.hasRepeated = true;
    for (const replay of replays) {
      const ending = yield* this.attempt(replay);
      this.count(ending);
      if (test.mustStop() && ending.threw) return failureOf(ending, [STOPPED], { run: ending.run });
      if (test.mustStop()) break;
    }
    const { unrepeatedSite } = seeds.coverage.firstRunWalks;
    if (unrepeatedSite) this.unvaried.add(unrepeatedSite, 'cached');
    if (!tally.firstFailure) return failureOf(usual, [PASSED_LATER], { isUnexplained: true });

    const { run, error } = tally.firstFailure;
    const failed = `Failed under ${share(tally.failedVersions.length, seeds.runs)}.`;
    if (test.mustStop()) return { error, run, verdict: [] };
    const doubt =
      usual.threw || tally.lastPass ? yield* tally.doubt(({ replay }) => this.attempt(replay)) : CARRIES_OVER;
    if (doubt) return { error, verdict: doubt === CARRIES_OVER ? [doubt, 'Make it in beforeEach.'] : [failed, doubt] };

    const other = tally.lastPass?.replay ?? this.failsOtherwise;
    const culprits = other ? yield* this.culpritsBetween(other, run.replay) : [];
    if (!tally.lastPass && culprits.length === 0) return { error, run, verdict: [failed], isUnexplained: true };
    return { error, run, verdict: [`The test depends on hash order. ${failed}`, ...accusations(culprits)] };
  }

  private *culpritsBetween(one: Replay, other: Replay): Procedure<Culprit[]> {
    const culprits = yield* blame(this.run, this.seeds, one, other);
    if (culprits.length > 0 || !this.tally.lastPass) return culprits;
    // A message that holds a time differs in every run. Whether the test passes does not.
    const passes = (): Promise<boolean> =>
      this.run().then(
        () => true,
        () => false,
      );
    return yield* blame(passes, this.seeds, one, other);
  }

  private count(ending: Ending): void {
    this.tally.add(ending.run, ending);
    if (ending.threw && messageOf(ending.error) !== messageOf(this.tally.firstFailure!.error)) {
      this.failsOtherwise ??= ending.run.replay;
    }
  }

  private *attempt(replay: Replay): Procedure<Ending> {
    const { test, seeds } = this;
    for (let retries = test.retries; ; retries--) {
      const run = new Run(seeds, replay, { simulates: true });
      const outcome = yield* run.attempt(this.run);
      // The runner itself retries a test that is not swept.
      if (!outcome.threw || retries <= 0 || !seeds.coverage.anyVaried || test.mustStop()) return { ...outcome, run };
    }
  }

  private readonly run = (): Promise<void> => {
    // Or else the calls of one run would answer `toHaveBeenCalledWith` for all that follow.
    if (this.hasRepeated) this.test.clearMocks();
    return this.test.run();
  };
}

function failureOf(
  ending: Outcome,
  verdict: string[],
  details: Pick<TestFailure, 'run' | 'isUnexplained'>,
): TestFailure | undefined {
  return ending.threw ? { error: ending.error, verdict, ...details } : undefined;
}
