// Proves a patch on a copy of the working folder. Runs also agree if the copy is not what runs, or if the patch has
// broken the program, so agreement is only one of the steps.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

import { outcomesOf, sortIntoGroups } from '../hunt/groups';
import { judge } from '../hunt/verdict';
import { hasDifference, isSteady } from '../runs/differences';
import type { Outcome, Result, Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import { withoutSpare } from '../trace/narrow';
import { canReorder, type Site } from '../trace/read-trace';
import { locate, type SourceLine } from '../trace/source-lines';
import { switchFor } from '../trace/switches';
import { type Environment, Tracer } from '../trace/tracer';
import { failedLine, failureOf } from './failed-test';
import type { FolderCopy } from './folder-copy';
import { NoPatch } from './mends/mend';
import { lineToMend, type Plan, type PlannedMend, sourceOfBuilt } from './plan';

export type Seeding = Pick<Trial, 'seed' | 'mode'>;

export interface Claim {
  readonly command: readonly string[];
  readonly plan: Plan;
  /** All that must agree. Those that differed in the hunt come first. */
  readonly seedings: readonly Seeding[];
  /** Whether any order made the command pass. */
  readonly hasPassed: boolean;
}

const SORTED_RUNS = 2;
const QUICK_RUNS = 8;

export class Proof {
  private readonly command: readonly string[];
  private readonly variables: Environment;
  private readonly tracer: Tracer;
  /** The ids of the walks on the guilty lines. */
  private readonly guiltyIds = new Set<string>();
  /** The mends whose lines were seen to run in the copy. */
  private readonly reached = new Set<PlannedMend>();

  constructor(
    private readonly claim: Claim,
    private readonly copy: FolderCopy,
    private readonly runner: Runner,
  ) {
    this.command = copy.commandFor(claim.command);
    this.variables = copy.variablesFor(process.env);
    this.tracer = new Tracer(claim.command, runner.folder);
  }

  /** Resolves to the mends that are needed, or rejects with `NoPatch`. */
  async run(): Promise<readonly PlannedMend[]> {
    const { mends } = this.claim.plan;
    await this.checkThatCopyDiffers();
    const sorted = await this.runSorted();
    this.checkThatSortedPasses(sorted);

    const fewest = await this.withoutSpareMends(sorted);
    let flaw = await this.flawOf(fewest, sorted);
    if (flaw === undefined) return fewest;
    // A few runs may have agreed by luck without a mend that is needed.
    if (fewest.length < mends.length) flaw = await this.flawOf(mends, sorted);
    if (flaw === undefined) return mends;
    throw new NoPatch(`A mend was tried on a copy, but ${flaw}.`);
  }

  private async checkThatCopyDiffers(): Promise<void> {
    const [first, ...others] = this.claim.seedings;
    const usual = await this.runOnce(first);
    for (const seeding of others) if (!(await this.runner.agree(usual, await this.runOnce(seeding)))) return;
    throw new NoPatch(
      `In a copy of the working folder the runs agree (${usual.outcomes[0].status}) even without a patch, so none can be proved there.`,
    );
  }

  /** What the unpatched copy gives when the tracer sorts the guilty walks. The patch has to give the same. */
  private async runSorted(): Promise<Outcome[]> {
    this.install([]);
    const seedings = this.claim.seedings.slice(0, SORTED_RUNS);
    for (;;) {
      const sort = [...this.guiltyIds];
      const { value, trace } = await this.tracer.trace({ sort }, (added) => {
        const variables = { ...added, PERL5OPT: this.copy.redirect(added.PERL5OPT) };
        return Promise.all(seedings.map((seeding) => this.runOnce(seeding, variables)));
      });
      const sites = [...trace.sites.values()].filter(canReorder);
      this.checkThatNoOriginalRuns(sites);
      for (const site of sites) this.noteIfGuilty(site);
      // Sorting some walks may lead the program to others.
      if (this.guiltyIds.size > sort.length) continue;
      const unseen = this.claim.plan.mends.find((mend) => !this.reached.has(mend));
      if (unseen === undefined) return outcomesOf(value);
      throw new NoPatch(
        `${unseen.path}:${unseen.line} did not run in a copy of the working folder, so its mend cannot be proved.`,
      );
    }
  }

  private checkThatNoOriginalRuns(sites: readonly Site[]): void {
    const files = new Set(sites.map((site) => realPathOf(lineOf(site))));
    const original = this.claim.plan.mends.find(({ path }) => files.has(join(this.copy.original, path)));
    if (original === undefined) return;
    throw new NoPatch(
      `Even from a copy of the working folder the command runs the original ${original.path}, so nothing can be proved there. Look for an absolute path, as in \`use lib\`.`,
    );
  }

  private noteIfGuilty(site: Site): void {
    const place = lineOf(site);
    const file = realPathOf(place);
    for (const mend of this.claim.plan.mends) {
      if (mend.line !== place.line || join(this.copy.root, mend.path) !== file) continue;
      this.guiltyIds.add(site.id);
      this.reached.add(mend);
    }
  }

  private checkThatSortedPasses(sorted: readonly Outcome[]): void {
    const failed = sorted.find((outcome) => failureOf(outcome) !== undefined);
    if (failed === undefined) return;
    const line = failedLine(failed, this.copy.root);
    const test = line === undefined ? 'The test' : `The test at ${line}`;
    throw new NoPatch(
      this.claim.hasPassed
        ? `${test} expects one order, and it is not the sorted one. Make the test accept any order, or the sorted one.`
        : `${test} fails (${failureOf(failed)}) in sorted order, as in every other that was tried. It expects one order, or has another fault.`,
    );
  }

  /** The hunt has shown that each line is needed, but not which of several walks on it. */
  private async withoutSpareMends(sorted: readonly Outcome[]): Promise<readonly PlannedMend[]> {
    const { plan, seedings } = this.claim;
    const sharesLine = (mend: PlannedMend): boolean =>
      plan.mends.some((other) => other !== mend && other.path === mend.path && other.line === mend.line);
    const withCertain = (some: readonly PlannedMend[]): PlannedMend[] =>
      plan.mends.filter((mend) => some.includes(mend) || !sharesLine(mend));
    const needed = await withoutSpare(plan.mends.filter(sharesLine), async (some) => {
      const results = await this.runPatched(withCertain(some), seedings.slice(0, QUICK_RUNS));
      const isSame = judge(await sortIntoGroups(results, this.runner)).verdict === 'same';
      return isSame && !differBeyondLineNumbers(sorted, outcomesOf(results));
    });
    return withCertain(needed);
  }

  /** Nothing if these mends are proved. */
  private async flawOf(mends: readonly PlannedMend[], sorted: readonly Outcome[]): Promise<string | undefined> {
    const results = await this.runPatched(mends, this.claim.seedings);
    const { verdict } = judge(await sortIntoGroups(results, this.runner));
    if (verdict === 'order') return 'hash order still mattered';
    if (verdict === 'flaky') return 'one seed did not always give one result';
    const patched = outcomesOf(results);
    const failure = patched.map(failureOf).find((found) => found !== undefined);
    if (failure !== undefined) return `the command then failed (${failure})`;
    if (!differBeyondLineNumbers(sorted, patched)) return undefined;
    // With sorted runs both before and after the patched ones, a clock is seen to vary among them.
    const again = await this.runSorted();
    return differBeyondLineNumbers([...sorted, ...again], patched) ? 'it changed more than the order' : undefined;
  }

  private async runPatched(mends: readonly PlannedMend[], seedings: readonly Seeding[]): Promise<Result[]> {
    this.install(mends);
    const results: Result[] = [];
    await this.runner.inParallel([...seedings.entries()], 'runs of the patched copy', async ([index, seeding]) => {
      results[index] = await this.runOnce(seeding);
    });
    return results;
  }

  private install(mends: readonly PlannedMend[]): void {
    for (const [path, text] of this.claim.plan.textsWith(mends)) {
      for (const file of new Set([sourceOfBuilt(path), path])) this.copy.write(file, text);
    }
  }

  private runOnce({ seed, mode }: Seeding, added: Environment = {}): Promise<Result> {
    return this.runner.run({ command: this.command, seed, mode, environment: { ...this.variables, ...added } });
  }
}

const lineOf = (site: Site): SourceLine => lineToMend({ ...locate(site), module: switchFor(site) });

const realPathOf = ({ file }: SourceLine): string => (existsSync(file) ? realpathSync(file) : file);

/** A mend that adds a line moves the "at FILE line N" of later warnings. */
function differBeyondLineNumbers(sorted: readonly Outcome[], patched: readonly Outcome[]): boolean {
  return hasDifference(sorted, patched, (difference) => {
    const { before, values } = difference.place;
    const isLineNumber = /\bline ?$/.test(before) && values.every((value) => /^ ?\d+$/.test(value));
    return !isLineNumber && (isSteady(difference) || !difference.place.isWord);
  });
}
