import { callSite, type CallSite, formatSite } from '../observe/call-stack';

/** Notices a sweep that proves nothing, because the hashes that it walked did not change their order with the seed. */
export class Coverage {
  /** The first walk whose order came from the run's seed. */
  private varied: { readonly run: object; readonly site: CallSite } | undefined;
  private variedInAnotherRun = false;
  /** The first walk whose order did not. */
  private fixed: CallSite | undefined;
  /** The first walk by a task outside the check, and the runs during which there was one. */
  private elsewhere: { readonly site: CallSite; readonly runs: Set<object> } | undefined;

  get anyVaried(): boolean {
    return this.varied !== undefined;
  }

  /** To be called from an observer, with something that identifies the run. */
  noteWalk(run: object, varies: boolean): void {
    if (!varies) this.fixed ??= callSite();
    else if (this.varied === undefined) this.varied = { run, site: callSite() };
    else this.variedInAnotherRun ||= run !== this.varied.run;
  }

  noteWalkElsewhere(run: object): void {
    (this.elsewhere ??= { site: callSite(), runs: new Set() }).runs.add(run);
  }

  /** Why so many runs saw only one order, if they did, and the mend. */
  gap(runs: number): string | undefined {
    const { varied, fixed, elsewhere } = this;
    if (varied !== undefined) {
      if (this.variedInAnotherRun || runs === 1) return undefined;
      return `the hash at ${formatSite(varied.site)} was walked in one run alone. Clear any cache inside the function`;
    }
    // A task that walks during every run is most likely doing the function's work.
    if (elsewhere?.runs.size === runs) {
      return (
        `the hash at ${formatSite(elsewhere.site)} was walked by a task that began outside the function, such as a ` +
        'server, which no seed reaches. Start it inside the function'
      );
    }
    if (fixed === undefined) return undefined;
    return (
      `the hash walked at ${formatSite(fixed)} does not have the run's runtime, so no seed changes its order. ` +
      'Make it inside the function, and without setRuntime, withRuntime or a runtime of its own'
    );
  }
}
