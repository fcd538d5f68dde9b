// Answers the one question that the search asks: with the walks at these sites sorted, do the runs agree?
import { ProgressBar } from '../progress-bar';
import { canReorder, type Site } from './read-trace';
import { type Environment, Tracer } from './tracer';

/** The user's command, as the search sees it. */
export interface Subject<Result> {
  readonly command: readonly string[];
  /** Private to the user, and removed afterwards. */
  readonly folder: string;
  /** How many runs are worth asking for at once. */
  readonly jobs: number;
  run(seed: string, environment: Environment): Promise<Result>;
  agree(a: Result, b: Result): Promise<boolean>;
}

export const MOST_RUNS = 1000;

export class OutOfRuns extends Error {}

export class Experiments<Result> {
  readonly tracer: Tracer;
  /** Every site that a run has reached, by call id. */
  readonly sites = new Map<string, Site>();
  readonly addressSites = new Set<string>();
  /** Whether any perl, or any program that uses the package, has run with its tracer. */
  hasTraced = false;

  private readonly progress = new ProgressBar(MOST_RUNS, 'runs at most, to find the line');
  private readonly disproved = new Set<string>();
  private runs = 0;

  /** @param seeds Is kept in the order in which to try them: a seed that has disagreed comes right after the first. */
  constructor(
    private readonly subject: Subject<Result>,
    private readonly seeds: string[],
  ) {
    this.tracer = new Tracer(subject.command, subject.folder);
  }

  /** One run, which finds out what can be traced. */
  async warmUp(): Promise<void> {
    await this.agreeWhenSorted([], 1);
  }

  /** Tries the first `count` seeds, and stops at one that disagrees. */
  async agreeWhenSorted(ids: readonly string[], count: number): Promise<boolean> {
    const key = ids.toSorted().join();
    if (this.disproved.has(key)) return false;
    const { value: agrees, trace } = await this.tracer.trace({ sort: ids }, (added) => this.agree(count, added));
    for (const [callId, site] of trace.sites) this.sites.set(callId, site);
    for (const id of trace.addressSites) this.addressSites.add(id);
    this.hasTraced ||= trace.usedPackage || trace.perls.some(({ state }) => state === 'traced');
    if (!agrees) this.disproved.add(key);
    return agrees;
  }

  /** One site for each place whose walks can be sorted, those in the user's own files first. */
  sortableSites(): Site[] {
    const sites = [...this.sites.values()].filter(canReorder);
    const byId = new Map<string, Site>();
    for (const site of [...sites.filter(({ isUsers }) => isUsers), ...sites]) {
      if (!byId.has(site.id)) byId.set(site.id, site);
    }
    return [...byId.values()];
  }

  stop(): void {
    this.progress.stop();
  }

  private async agree(count: number, environment: Environment): Promise<boolean> {
    const { seeds, subject } = this;
    let first: Result | undefined;
    for (let done = 0; done < count;) {
      // Most experiments are settled by their first two runs.
      const batch = seeds.slice(done, Math.min(count, done + (done === 0 ? 2 : subject.jobs)));
      if (this.runs + batch.length > MOST_RUNS) throw new OutOfRuns();
      const results = await Promise.all(batch.map((seed) => subject.run(seed, environment)));
      this.progress.update((this.runs += batch.length));
      for (const result of results) {
        first ??= result;
        if (result !== first && !(await subject.agree(first, result))) {
          seeds.splice(1, 0, ...seeds.splice(done, 1));
          return false;
        }
        done++;
      }
    }
    return true;
  }
}
