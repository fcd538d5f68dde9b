// Finds the walks whose order makes runs differ: it has the tracer sort some of them, and sees whether the runs agree.
import { findRelease, PERL_VERSIONS } from '../../releases/find-release';
import { seedSequence } from '../../testing/seeds';
import { Experiments, OutOfRuns, type Subject } from './experiments';
import { explainDestruction, explainFailure, explainLimit, explainNoTrace } from './no-culprit';
import { findNeeded, lastNeeded, withoutSpare } from './narrow';
import type { Site } from './read-trace';
import { type CalledLine, locate } from './source-lines';
import { type ModuleSwitch, switchFor } from './switches';

export type { Subject };

export interface Culprit extends CalledLine {
  /** `keys`, `values`, `each`, `%h` or `module`. In Node, `keys`, `values`, `entries`, `each` or `iteration`. */
  readonly walk: string;
  readonly addressKeys: boolean;
  /** Set where the keys are no addresses, but new in every run all the same. */
  readonly changingKeys?: true;
  readonly module?: ModuleSwitch;
}

export interface Finding {
  readonly culprits: readonly Culprit[];
  /** How many runs agreed with the culprits' walks sorted. */
  readonly runs: number;
  /** A sentence each: what ran untraced, and why no line was found or sorting it is no mend. */
  readonly notes: readonly string[];
}

const KNOWN_SEEDS = 10;
const FEWEST_PROVING_RUNS = 30;
const MOST_PROVING_RUNS = 200;
/** How likely it may be that the runs of a proof agree by luck alone. */
const CHANCE_OF_FALSE_PROOF = 0.001;
const FIRST_QUICK_RUNS = 4;

/**
 * @param seeds Those that gave different results first. One seed alone says that the results vary under it, and then
 *   only walks over addresses, or other keys that change from run to run, can be at fault.
 * @param oddShare The share of the runs that did not give the commonest result.
 */
export async function findCulprits<Result>(
  subject: Subject<Result>,
  seeds: readonly string[],
  oddShare = 0.5,
): Promise<Finding> {
  const search = new Search(subject, seeds, oddShare);
  const { experiments } = search;
  let finding: Finding;
  try {
    finding = await search.run();
  } catch (error) {
    if (!(error instanceof OutOfRuns)) throw error;
    finding = failure(explainLimit(search.foundSoFar));
  }
  return { ...finding, notes: [...experiments.tracer.notes, ...finding.notes] };
}

const failure = (notes: string[]): Finding => ({ culprits: [], runs: 0, notes });

const idsOf = (sites: readonly Site[]): string[] => sites.map(({ id }) => id);

class Search<Result> {
  readonly experiments: Experiments<Result>;
  foundSoFar: Site[] = [];
  private readonly hasOneSeed: boolean;
  private readonly runsToRuleOutLuck: number;
  private readonly provingRuns: number;
  /** How many runs must agree for a step of the search. Each proof that fails doubles it. */
  private quickRuns = FIRST_QUICK_RUNS;

  constructor(subject: Subject<Result>, seeds: readonly string[], oddShare: number) {
    this.hasOneSeed = new Set(seeds).size === 1;
    this.runsToRuleOutLuck = Math.ceil(Math.log(CHANCE_OF_FALSE_PROOF) / Math.log(1 - Math.min(oddShare, 0.5)));
    this.provingRuns = Math.min(Math.max(this.runsToRuleOutLuck, FEWEST_PROVING_RUNS), MOST_PROVING_RUNS);
    const further = seedSequence(findRelease(PERL_VERSIONS.at(-1)!), 'guilty line');
    const seedAt = (run: number): string =>
      this.hasOneSeed ? seeds[0] : run < Math.min(KNOWN_SEEDS, seeds.length) ? seeds[run] : further.next().value;
    this.experiments = new Experiments(
      subject,
      Array.from({ length: this.provingRuns }, (_, run) => seedAt(run)),
    );
  }

  async run(): Promise<Finding> {
    const { experiments, provingRuns } = this;
    await experiments.warmUp();
    if (!experiments.hasTraced) return failure(this.hasOneSeed ? [] : explainNoTrace(experiments.tracer.notes));
    if (this.hasOneSeed) {
      await experiments.findChangingKeys();
      // Without seeds that are known to differ, a rare failure could stay away from the proof by luck.
      if (this.suspects().length === 0 || provingRuns < this.runsToRuleOutLuck) return this.unsolved();
    }
    if (await experiments.agreeWhenSorted([], provingRuns)) {
      return failure([`No line was found: all ${provingRuns} runs agreed once the tracer was loaded.`]);
    }

    for (;;) {
      const suspects = await this.suspectsThatSuffice();
      if (suspects === undefined) return this.unsolved();
      const suffices = (sites: readonly Site[]): Promise<boolean> => this.agreeQuickly(idsOf(sites));
      this.foundSoFar = [];
      for await (const site of findNeeded(suspects, suffices)) this.foundSoFar.unshift(site);
      const found = await withoutSpare(this.foundSoFar, suffices);
      if (await experiments.agreeWhenSorted(idsOf(found), provingRuns)) {
        return { culprits: await this.culpritsAt(found), runs: provingRuns, notes: this.caveats() };
      }
      this.quickRuns = Math.min(2 * this.quickRuns, provingRuns);
    }
  }

  private caveats(): string[] {
    const { failure } = this.experiments;
    return failure === undefined ? [] : [`Those runs all fail (${failure}), so sorting alone is not the mend.`];
  }

  private agreeQuickly(ids: readonly string[]): Promise<boolean> {
    return this.experiments.agreeWhenSorted(ids, this.quickRuns);
  }

  private suspects(): Site[] {
    const { addressSites, changingSites } = this.experiments;
    const mayVaryUnderOneSeed = ({ id }: Site): boolean => addressSites.has(id) || changingSites.has(id);
    return this.experiments.sortableSites().filter((site) => !this.hasOneSeed || mayVaryUnderOneSeed(site));
  }

  private async suspectsThatSuffice(): Promise<Site[] | undefined> {
    // A program that fails at random must not get many short tries at agreeing by luck.
    const count = this.hasOneSeed ? this.provingRuns : this.quickRuns;
    // Sorting some walks may lead the program to others.
    let suspects: Site[];
    do {
      suspects = this.suspects();
      if (await this.experiments.setReference(idsOf(suspects), count)) return this.withoutSteadyTies(suspects, count);
    } while (this.suspects().length > suspects.length);

    // A module may count on `keys` to match a walk in its XS code, and then sorting breaks it.
    const users = suspects.filter(({ isUsers }) => isUsers);
    return (await this.experiments.setReference(idsOf(users), count)) ? users : undefined;
  }

  /**
   * A tied hash may have an order of its own, as with Tie::IxHash. Sorting that changes the result, which would make its
   * walk look needed. So the reference runs sort only those walks of tied hashes without which they disagree.
   */
  private async withoutSteadyTies(suspects: Site[], count: number): Promise<Site[] | undefined> {
    const { experiments } = this;
    const [tied, plain] = [suspects.filter(({ isTied }) => isTied), suspects.filter(({ isTied }) => !isTied)];
    if (tied.length === 0) return suspects;
    const failureWithAll = experiments.failure;
    const suffices = (some: readonly Site[]): Promise<boolean> =>
      experiments.agreeOnAnyResult(idsOf([...plain, ...some]), count);
    const needed = new Set(plain);
    if (!(await suffices([]))) for await (const site of findNeeded(tied, suffices)) needed.add(site);

    const fewer = suspects.filter((site) => needed.has(site));
    // Sorting `keys %tied` without its partner `values %tied` may make the runs agree by breaking them all.
    const isBroken = (): boolean => experiments.failure !== undefined && failureWithAll === undefined;
    if ((await experiments.setReference(idsOf(fewer), count)) && !isBroken()) return fewer;
    return (await experiments.setReference(idsOf(suspects), count)) ? suspects : undefined;
  }

  private async unsolved(): Promise<Finding> {
    const site = this.hasOneSeed ? undefined : await this.experiments.findDestructionOrder();
    return failure(site === undefined ? explainFailure(this.experiments, this.hasOneSeed) : explainDestruction(site));
  }

  private async culpritsAt(found: readonly Site[]): Promise<Culprit[]> {
    const byLine = new Map<string, Culprit>();
    for (const site of found) {
      const line = locate(await this.guiltyCall(site, found));
      const addressKeys = this.experiments.addressSites.has(site.id);
      const changingKeys = (!addressKeys && this.experiments.changingSites.has(site.id)) || undefined;
      const key = JSON.stringify([line.file, line.line, line.source ?? site.kind]);
      if (byLine.has(key)) continue;
      byLine.set(key, { ...line, walk: site.kind, addressKeys, changingKeys, module: switchFor(site) });
    }
    return [...byLine.values()];
  }

  /** A line may be called from many places, and only some of those calls may matter. */
  private async guiltyCall(site: Site, found: readonly Site[]): Promise<Site> {
    const calls = [...this.experiments.sites.values()].filter(({ id }) => id === site.id);
    const others = idsOf(found.filter((other) => other !== site));
    const suffices = (some: readonly Site[]): Promise<boolean> =>
      this.agreeQuickly([...others, ...some.map(({ callId }) => callId)]);
    try {
      return calls[await lastNeeded(calls, suffices)];
    } catch (error) {
      if (error instanceof OutOfRuns) return { ...site, caller: undefined };
      throw error;
    }
  }
}
