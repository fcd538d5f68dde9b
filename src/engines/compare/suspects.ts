// A suspect is a walk at which the logs of the script and the port differ. Each asks for tables or steps from one more
// traced run, and from those either explains the difference or is cleared.
import { canReorder, type Site } from '../trace/read-trace';
import { type CalledLine, locate } from '../trace/source-lines';
import { type Cause, type Explanation, standardExplanation } from './cause';
import { CloseUps, keyText, type Table } from './close-ups';
import { explainListAsLoop, explainRestart, explainResumption } from './explain-iterator';
import { explainKeys, FAINTEST_LIKENESS, likeness, loneKeys } from './explain-keys';
import { explainOrder } from './explain-order';
import {
  type Guess,
  guessCounterparts,
  type ListAsLoop,
  listsAsLoops,
  type LoneRestart,
  loneRestarts,
  type LoneResumption,
  loneResumptions,
  reorderedWalks,
  type WalkPair,
} from './match-walks';
import { type BySide, otherSide } from './sides';
import type { TracedPair } from './traced-pair';
import type { WalkLog } from './walk-log';

export interface Suspect {
  /** The number of Perl's walk. */
  readonly walk: number;
  readonly site: Site;
  /** To be called after that run. `undefined` if it cleared the suspect. */
  finding(): Finding | undefined;
}

export interface Finding {
  readonly cause: Cause;
  /**
   * Whether it explains the first line that differs, if the order of the walk does not show there: `yes` if a key that
   * only one side has stands in that line, and `maybe` if it could do harm through a sum or a count.
   */
  readonly explainsWithoutOrder: 'yes' | 'maybe' | 'no';
}

const MOST_REORDERED_LINES = 20;

export class Suspects {
  readonly closeUps: BySide<CloseUps> = { perl: new CloseUps(), port: new CloseUps() };
  /** In the order of the script's run. */
  readonly all: readonly Suspect[];
  /** Whether there are more walks in another order than are looked into. */
  readonly isCutShort: boolean;

  constructor(
    private readonly logs: BySide<WalkLog>,
    private readonly traced: TracedPair,
  ) {
    const callIdIf = (isWanted: (site: Site) => boolean) => (walk: number) => {
      const site = this.siteOfWalk(walk);
      return isWanted(site) ? site.callId : undefined;
    };
    // The keys of a hash inside a module are not the porter's business.
    const guesses = guessCounterparts(
      logs,
      callIdIf(({ isUsers, module }) => isUsers || module !== ''),
    );
    const reordered = reorderedWalks(logs, callIdIf(canReorder));
    this.isCutShort = reordered.length > MOST_REORDERED_LINES;
    this.all = [
      ...[...loneRestarts(logs, 'perl'), ...loneRestarts(logs, 'port')].map((lone) => this.restarted(lone)),
      ...loneResumptions(logs).map((lone) => this.resumed(lone)),
      ...reordered.slice(0, MOST_REORDERED_LINES).map((pair) => this.reordered(pair)),
      ...listsAsLoops(logs, callIdIf(canReorder)).map((guess) => this.continued(guess)),
      ...[...new Set(guesses.map(({ perl }) => perl))].map((walk) =>
        this.withOtherKeys(guesses.filter(({ perl }) => perl === walk)),
      ),
    ].sort((a, b) => a.walk - b.walk);
  }

  private siteOfWalk(walk: number): Site {
    return this.traced.site(this.logs.perl.callIds[walk])!;
  }

  private lineOf(callId: string): CalledLine | undefined {
    const site = this.traced.site(callId);
    return site && locate(site);
  }

  private askForTables(pair: WalkPair): () => BySide<Table> | undefined {
    const [perl, port] = (['perl', 'port'] as const).map((side) =>
      this.closeUps[side].askForTable(this.logs[side].requestFor(pair[side])),
    );
    return () => {
      const tables = { perl: perl(), port: port() };
      return tables.perl && tables.port && { perl: tables.perl, port: tables.port };
    };
  }

  private causeWith(tables: BySide<Table>, site: Site, explanation: Explanation): Cause {
    return { ...explanation, perl: locate(site), port: this.lineOf(tables.port.callId), tables };
  }

  private reordered(pair: WalkPair): Suspect {
    const site = this.siteOfWalk(pair.perl);
    const getTables = this.askForTables(pair);
    const finding = (): Finding => {
      const tables = getTables();
      const cause = tables
        ? this.causeWith(tables, site, explainOrder(tables, this.traced))
        : { ...standardExplanation('not-repeated'), perl: locate(site) };
      return { cause, explainsWithoutOrder: 'no' };
    };
    return { walk: pair.perl, site, finding };
  }

  /** @param guesses All for one of Perl's walks. */
  private withOtherKeys(guesses: readonly Guess[]): Suspect {
    const [{ perl: walk }] = guesses;
    const site = this.siteOfWalk(walk);
    const candidates = guesses.map((guess) => ({ guess, getTables: this.askForTables(guess) }));
    const finding = (): Finding | undefined => {
      const rated = candidates.flatMap(({ guess, getTables }) => {
        const tables = getTables();
        const isShown = (side: 'perl' | 'port'): boolean =>
          tables?.[side].keys.length === this.logs[side].sizes[guess[side]];
        return tables && isShown('perl') && isShown('port')
          ? [{ tables, rating: likeness(tables, guess.isAligned) }]
          : [];
      });
      const [best] = rated.filter(({ rating }) => rating > 0).sort((a, b) => b.rating - a.rating);
      if (best === undefined) return undefined;
      const keys = loneKeys(best.tables);
      const explanation = this.traced.hasAddressKeys(site) ? standardExplanation('address-keys') : explainKeys(keys);
      const shareNoKey = best.rating === FAINTEST_LIKENESS && keys.perl.length > 0 && keys.port.length > 0;
      return {
        cause: this.causeWith(best.tables, site, explanation),
        explainsWithoutOrder: this.traced.clues.showsKey(keys) ? 'yes' : shareNoKey ? 'no' : 'maybe',
      };
    };
    return { walk, site, finding };
  }

  private restarted({ side, restart, loops, lacksSecondWalk }: LoneRestart): Suspect {
    const other = otherSide(side);
    const getStart = this.closeUps[other].askForTable(this.logs[other].requestFor(loops[other]));
    const getNext = this.closeUps[other].askForStep(this.logs[other].requestFor(loops[other], restart.steps + 1));
    const finding = (): Finding | undefined => {
      const next = getNext();
      // No harm if the other side made no further call of `each` either, or if that call gave the same key.
      if (next === undefined || keyText(next.key ?? '') === keyText(restart.key ?? '')) return undefined;
      // Nor if this side's short loop is ported as a list, as `keys()[0]` ports one `each`. The other side then has an
      // extra walk, and its loop, which runs on at the line where it began, matches the loop that started afresh.
      if (!lacksSecondWalk && next.callId === getStart()?.callId) return undefined;

      const [inPerl, inPort] = side === 'perl' ? [restart, next] : [next, restart];
      const explanation = explainRestart(side, restart, next, this.lineOf(restart.resetCallId));
      const [perlKey, portKey] = [inPerl, inPort].map(({ key }) => keyText(key ?? ''));
      const isShown = this.traced.clues.showsKey({ perl: [perlKey], port: [portKey] });
      return {
        cause: { ...explanation, perl: this.lineOf(inPerl.callId)!, port: this.lineOf(inPort.callId) },
        explainsWithoutOrder: isShown ? 'yes' : 'maybe',
      };
    };
    return { walk: loops.perl, site: this.siteOfWalk(loops.perl), finding };
  }

  private resumed({ resumption, portWalk }: LoneResumption): Suspect {
    const site = this.traced.site(resumption.callId)!;
    const getTable = this.closeUps.port.askForTable(this.logs.port.requestFor(portWalk));
    const finding = (): Finding => {
      const table = getTable();
      const lines = { perl: locate(site), port: table && this.lineOf(table.callId) };
      return { cause: { ...explainResumption(resumption), ...lines }, explainsWithoutOrder: 'maybe' };
    };
    return { walk: resumption.walk, site, finding };
  }

  private continued({ portWalksLess, ...pair }: ListAsLoop): Suspect {
    const site = this.siteOfWalk(pair.perl);
    const getTables = this.askForTables(pair);
    const end = this.logs.port.sizes[pair.port] + 1;
    const getEnd = this.closeUps.port.askForStep(this.logs.port.requestFor(pair.port, end));
    const finding = (): Finding | undefined => {
      const tables = getTables();
      if (tables === undefined) return undefined;
      const [start, last] = [tables.port.callId, getEnd()?.callId];
      const hasMoved = last !== undefined && last !== start;
      // A loop that is taken up again skips the keys it has passed, so one of those must stand in the script's line alone.
      // Unless the loop went on at another line, only its first key is known to have been passed.
      const passed = tables.perl.keys.slice(0, hasMoved ? undefined : 1).map(keyText);
      if (!(hasMoved || portWalksLess) || !this.traced.clues.showsKey({ perl: passed, port: [] })) return undefined;
      const lines = { perl: locate(site), port: this.lineOf(last ?? start) };
      return { cause: { ...explainListAsLoop(this.lineOf(start)), ...lines }, explainsWithoutOrder: 'no' };
    };
    return { walk: pair.perl, site, finding };
  }
}
