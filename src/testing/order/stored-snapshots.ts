// Makes `toMatchSnapshot` work in a sweep. A test runner numbers a test's snapshots, so each of 100 runs would store
// one of its own, and pass. Here only the first run reaches the runner, and the others must match what it matched.
import { createTaskLocal, type TaskLocal } from '../../runtime/task-local';
import type { Outcome, Procedure } from '../observe/attempt';
import { expectState, withOwnFields } from './expect-state';

interface MatchRequest {
  readonly testName: string;
  readonly testId?: string;
  readonly received: unknown;
  readonly inlineSnapshot?: string | undefined;
  /** Vitest's `toMatchFileSnapshot`. */
  readonly rawSnapshot?: { readonly file: string } | undefined;
}

/** `actual` and `expected` are empty after a pass. */
interface MatchResult {
  readonly pass: boolean;
  readonly actual: string;
  readonly expected?: string | undefined;
}

type Match = (request: MatchRequest) => MatchResult;

/** What the classes of this name in Jest and Vitest have in common. */
interface SnapshotState {
  match: (this: SnapshotState, request: MatchRequest) => MatchResult;
  clearTest?(testId: string): void;
}

/** The numbered snapshots of node:test, Bun and Deno, which keep their state to themselves. */
const SNAPSHOT_CALL = /\b(?:assert\.snapshot|assertSnapshot|toMatchSnapshot|toThrowErrorMatchingSnapshot)(?=\()/;

const UNUSED_TEST_NAME = 'perlhash: no test has this name';

/** The `match` of the run that the task at work belongs to. */
let runMatch: TaskLocal<Match> | undefined;
const runnersMatch = new WeakMap<SnapshotState, SnapshotState['match']>();

export function refuseUnreachableSnapshots(caller: string, fn: object): void {
  const call = expectState()?.snapshotState ? undefined : SNAPSHOT_CALL.exec(Function.prototype.toString.call(fn));
  if (!call) return;
  throw new TypeError(
    `${caller} cannot run ${call[0]} under this test runner: each run would store a snapshot of its own, and pass. ` +
      'Take the snapshot outside, of what checkOrderIndependent returns',
  );
}

/** The snapshots of one sweep. */
export class StoredSnapshots {
  /** What the runner answered, for each snapshot that a run has taken. */
  private readonly answers = new Map<string, MatchResult>();

  /** Makes one run of `fn`, through `attempt`. */
  *during(fn: () => unknown, attempt: (fn: () => unknown) => Procedure<Outcome>): Procedure<Outcome> {
    const state = expectState();
    if (!state?.snapshotState) return yield* attempt(fn);

    const match = this.matchForRun(state.snapshotState as SnapshotState);
    // Jest does not throw when a snapshot differs. It lists the error here, for the end of the test.
    const suppressedErrors: unknown[] = [];
    const own = state.suppressedErrors ? { suppressedErrors } : {};
    const outcome = yield* attempt(() => withOwnFields(state, own, () => runMatch!.run(match, fn)));
    return suppressedErrors.length > 0 ? { threw: true, error: suppressedErrors[0] } : outcome;
  }

  private matchForRun(state: SnapshotState): Match {
    const original = intercept(state);
    const outer: Match = runMatch!.getStore() ?? original.bind(state);
    const counts = new Map<string, number>();

    /** Given no stored snapshot, and no leave to store one, the runner tells how it prints the value. */
    function printed({ received, rawSnapshot }: MatchRequest): string {
      const readOnly = Object.create(state, { _updateSnapshot: { value: 'none' } }) as SnapshotState;
      const names = { testName: UNUSED_TEST_NAME, testId: UNUSED_TEST_NAME };
      const { pass, actual } = original.call(readOnly, {
        ...names,
        received,
        rawSnapshot: rawSnapshot && { file: '' },
      });
      state.clearTest?.(UNUSED_TEST_NAME);
      if (pass) throw new Error('Snapshots cannot be swept under this release of the test runner');
      return actual;
    }

    return (request) => {
      const name = JSON.stringify([request.testName, request.inlineSnapshot, request.rawSnapshot?.file]);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${name} ${counts.get(name)}`;
      const answer = this.answers.get(key);
      if (answer) {
        const actual = printed(request);
        return { ...answer, actual, pass: actual === answer.expected };
      }
      const first = outer(request);
      this.answers.set(key, first.pass ? { ...first, expected: printed(request) } : first);
      return first;
    };
  }
}

/** Sends the snapshots that are taken during a run to that run. Returns the runner's own method. */
function intercept(state: SnapshotState): SnapshotState['match'] {
  const local = (runMatch ??= createTaskLocal());
  if (!runnersMatch.has(state)) {
    const { match } = state;
    runnersMatch.set(state, match);
    state.match = (request) => local.getStore()?.(request) ?? match.call(state, request);
  }
  return runnersMatch.get(state)!;
}
