// Runs both sides of one seed again, under their tracers.
import type { Result } from '../runs/result';
import type { Plan } from '../trace/protocol';
import type { LogReader, Site, Trace } from '../trace/read-trace';
import { type Traced, Tracer } from '../trace/tracer';
import type { CloseUps } from './close-ups';
import { Clues } from './clues';
import { firstDifferingLine, firstParting, type Parting } from './parting';
import type { Side, Sides } from './sides';
import type { Pair } from './verdict';
import { WalkLog } from './walk-log';

interface LoggedRun {
  readonly log: WalkLog;
  readonly trace: Trace;
  /** Whether the log lacks some of the walks. */
  readonly isPartial: boolean;
}

export class TracedPair {
  readonly tracer: Tracer;
  readonly clues: Clues;
  /** Of both sides, by call id. */
  private readonly sites = new Map<string, Site>();
  private readonly addressSites = new Set<string>();
  private readonly mattering = new Map<string, boolean>();
  private readonly parting: Parting | undefined;

  constructor(
    readonly sides: Sides,
    readonly pair: Pair,
  ) {
    this.tracer = new Tracer(sides.commands.perl, sides.runner.folder);
    this.clues = new Clues(pair);
    this.parting = firstParting(pair.perl, pair.port);
  }

  site(callId: string): Site | undefined {
    return this.sites.get(callId);
  }

  hasAddressKeys({ id }: Site): boolean {
    return this.addressSites.has(id);
  }

  async log(side: Side): Promise<LoggedRun> {
    let log!: WalkLog;
    const { value, trace } = await this.trace(side, { log: true }, () => {
      log = new WalkLog();
      return (record) => log.read(record);
    });
    // Tracing slows a run, so this one may have timed out.
    const hasEndedOtherwise = value.outcomes[0].status !== this.pair[side].outcomes[0].status;
    return { log, trace, isPartial: log.isPartial || hasEndedOtherwise };
  }

  async show(side: Side, closeUps: CloseUps): Promise<void> {
    if (closeUps.requests.length === 0) return;
    await this.trace(side, { log: true, show: closeUps.requests }, () => (record) => closeUps.read(record));
  }

  /**
   * Whether the order of the script's walks at this site shows in its output by the first line that differs. If it
   * does not, as when the keys are only summed, a port is free to have another order there.
   *
   * @param id A site's id, or its call id for the walks under one caller.
   */
  async orderMatters(id: string): Promise<boolean> {
    if (!this.mattering.has(id)) {
      this.mattering.set(
        id,
        (await this.changesOutput({ sort: [id] })) || (await this.changesOutput({ reverse: [id] })),
      );
    }
    return this.mattering.get(id)!;
  }

  private async changesOutput(plan: Plan): Promise<boolean> {
    const { sides, pair, parting } = this;
    const isChanged = async (changed: Result): Promise<boolean> => {
      if (await sides.runner.agree(pair.perl, changed)) return false;
      return parting === undefined || firstDifferingLine(pair.perl, changed, parting.output) <= parting.line;
    };
    const { value } = await this.tracer.trace(plan, async (added) =>
      isChanged(await sides.run('perl', pair.seed, added)),
    );
    return value;
  }

  private async trace(side: Side, plan: Plan, startLog: () => LogReader): Promise<Traced<Result>> {
    const { value, trace } = await this.tracer.trace(
      plan,
      (added) => this.sides.run(side, this.pair.seed, added),
      startLog,
    );
    for (const [callId, site] of trace.sites) this.sites.set(callId, site);
    for (const id of trace.addressSites) this.addressSites.add(id);
    return { value, trace };
  }
}
