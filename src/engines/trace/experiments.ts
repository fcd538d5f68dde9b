// Answers the one question that the search asks: with the walks at these sites sorted, do the runs agree?
import type { Control } from '../control';
import { sitesWithChangingKeys } from './changing-keys';
import { siteOfDestructionOrder } from './destruction-order';
import { canReorder, type Site } from './read-trace';
import { type Environment, Tracer } from './tracer';

/** The user's command, as the search sees it. */
export interface Subject<Result> extends Pick<Control, 'onProgress'> {
  readonly command: readonly string[];
  /** Private to the user, and removed afterwards. */
  readonly folder: string;
  /** How many runs are worth asking for at once. */
  readonly jobs: number;
  run(seed: string, environment: Environment): Promise<Result>;
  agree(a: Result, b: Result): Promise<boolean>;
  /** For two sets of runs that each agree, and cannot be rerun: whether more than noise tells them apart. */
  plainlyDiffer(a: readonly Result[], b: readonly Result[]): boolean;
  /** Such as `exit 1`, if the run failed. */
  failureOf(result: Result): string | undefined;
}

export const MOST_RUNS = 1000;

export class OutOfRuns extends Error {}

export class Experiments<Result> {
  readonly tracer: Tracer;
  /** Every site that a run has reached, by call id. */
  readonly sites = new Map<string, Site>();
  readonly addressSites = new Set<string>();
  /** The sites whose keys are new in every run. Empty until `findChangingKeys`. */
  readonly changingSites = new Set<string>();
  /** Whether any perl, or any program that uses the package, has run with its tracer. */
  hasTraced = false;

  private readonly disproved = new Set<string>();
  /** The runs of the last `setReference`, if they agreed. Later experiments must give their result. */
  private reference: readonly Result[] = [];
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
    this.countRuns(0);
    await this.agreeWhenSorted([], 1);
  }

  async findChangingKeys(): Promise<void> {
    const run = (environment: Environment): Promise<Result> => this.subject.run(this.seeds[0], environment);
    for (const id of await sitesWithChangingKeys(this.tracer, run)) this.changingSites.add(id);
  }

  /** With every walk sorted, under the two seeds that disagreed last. */
  findDestructionOrder(): Promise<Site | undefined> {
    const runs = this.seeds.slice(0, 2).map((seed) => (added: Environment) => this.subject.run(seed, added));
    return siteOfDestructionOrder(
      this.tracer,
      this.sortableSites().map(({ id }) => id),
      runs,
    );
  }

  /** Tries the first `count` seeds, and stops at one that disagrees. */
  async agreeWhenSorted(ids: readonly string[], count: number): Promise<boolean> {
    const results = await this.resultsWhenSorted(ids, count);
    return (
      results !== undefined && (this.reference.length === 0 || !this.subject.plainlyDiffer(this.reference, results))
    );
  }

  /**
   * Like `agreeWhenSorted`, for all the suspects. From then on, fewer of them must give that same result. Runs also
   * agree when sorting has broken the program, as when `keys %h` is sorted and its partner `values %h` is not.
   */
  async setReference(ids: readonly string[], count: number): Promise<boolean> {
    this.reference = (await this.resultsWhenSorted(ids, count)) ?? [];
    return this.reference.length > 0;
  }

  /** Like `agreeWhenSorted`, whatever result the runs agree on. */
  async agreeOnAnyResult(ids: readonly string[], count: number): Promise<boolean> {
    return (await this.resultsWhenSorted(ids, count)) !== undefined;
  }

  /** How the reference runs failed, if they did. */
  get failure(): string | undefined {
    return this.subject.failureOf(this.reference[0]);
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

  private countRuns(count: number): void {
    this.runs += count;
    const unit = 'runs at most, to find the line';
    this.subject.onProgress?.({ done: this.runs, total: MOST_RUNS, unit, isLimit: true });
  }

  /** Nothing if the runs disagree. */
  private async resultsWhenSorted(ids: readonly string[], count: number): Promise<Result[] | undefined> {
    const key = ids.toSorted().join();
    if (this.disproved.has(key)) return undefined;
    const { value: results, trace } = await this.tracer.trace({ sort: ids }, (added) => this.runAlike(count, added));
    for (const [callId, site] of trace.sites) this.sites.set(callId, site);
    for (const id of trace.addressSites) this.addressSites.add(id);
    this.hasTraced ||= trace.usedPackage || trace.perls.some(({ state }) => state === 'traced');
    if (results === undefined) this.disproved.add(key);
    return results;
  }

  private async runAlike(count: number, environment: Environment): Promise<Result[] | undefined> {
    const { seeds, subject } = this;
    const alike: Result[] = [];
    while (alike.length < count) {
      const done = alike.length;
      // Most experiments are settled by their first two runs.
      const batch = seeds.slice(done, Math.min(count, done + (done === 0 ? 2 : subject.jobs)));
      if (this.runs + batch.length > MOST_RUNS) throw new OutOfRuns();
      const results = await Promise.all(batch.map((seed) => subject.run(seed, environment)));
      this.countRuns(batch.length);
      for (const result of results) {
        if (alike.length > 0 && !(await subject.agree(alike[0], result))) {
          seeds.splice(1, 0, ...seeds.splice(alike.length, 1));
          return undefined;
        }
        alike.push(result);
      }
    }
    return alike;
  }
}
