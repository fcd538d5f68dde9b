import { callSite, type CallSite, formatSite } from '../observe/call-stack';
import { FirstRunWalks } from './first-run-walks';

/** Notices a sweep that proves nothing, because the hashes that it walked did not change their order with the seed. */
export class Coverage {
  /** Whether the order of any walk came from a run's seed. */
  anyVaried = false;
  readonly firstRunWalks = new FirstRunWalks();
  /** The first walk whose order did not come from the seed. */
  fixed: CallSite | undefined;

  /** The first walk by a task outside the check, and the runs during which there was one. */
  private elsewhere: { readonly site: CallSite; readonly runs: Set<object> } | undefined;

  /** To be called from an observer. */
  noteWalk(varies: boolean): void {
    if (varies) this.anyVaried = true;
    else this.fixed ??= callSite();
  }

  noteWalkElsewhere(run: object): void {
    (this.elsewhere ??= { site: callSite(), runs: new Set() }).runs.add(run);
  }

  /** Why so many runs saw only one order, if they did, and the mend. */
  gap(runs: number): string | undefined {
    const { fixed, elsewhere } = this;
    if (this.anyVaried) {
      const cached = runs > 1 ? this.firstRunWalks.unrepeatedSite : undefined;
      return (
        cached &&
        `the hash at ${formatSite(cached)} was walked in one run alone. Clear any cache inside the function, ` +
          'or fill it before the check if its contents cannot depend on the order'
      );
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
