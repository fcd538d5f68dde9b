// Turns the places where the two logs part into suspects: each asks for a closer look, and then has a cause or none.
import { displayKey } from '../../scalar/quote';
import { canReorder, type Site } from '../trace/read-trace';
import { type CalledLine, locate } from '../trace/source-lines';
import type { Cause, Explanation } from './cause';
import { CloseUps, keyText, type Table } from './close-ups';
import { explainKeys, likeness } from './explain-keys';
import { explainOrder } from './explain-order';
import {
  type Guess,
  guessCounterparts,
  type LoneRestart,
  loneRestarts,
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
  /** Whether only the order differs. That is harmless unless the order shows in the output. */
  readonly isOnlyOrder: boolean;
  /** To be called after the closer look. `undefined` if that cleared the suspect. */
  cause(): Cause | undefined;
}

export class Suspects {
  readonly closeUps: BySide<CloseUps> = { perl: new CloseUps(), port: new CloseUps() };
  /** In the order of the script's run. */
  readonly all: readonly Suspect[];

  constructor(
    private readonly logs: BySide<WalkLog>,
    private readonly traced: TracedPair,
  ) {
    const placeIf = (isWanted: (site: Site) => boolean) => (walk: number) => {
      const site = this.siteOfWalk(walk);
      return isWanted(site) ? site.id : undefined;
    };
    // The keys of a hash inside a module are not the porter's business.
    const guesses = guessCounterparts(
      logs,
      placeIf(({ isUsers, module }) => isUsers || module !== ''),
    );
    this.all = [
      ...[...loneRestarts(logs, 'perl'), ...loneRestarts(logs, 'port')].map((lone) => this.restarted(lone)),
      ...reorderedWalks(logs, placeIf(canReorder)).map((pair) => this.reordered(pair)),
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
    const cause = (): Cause => {
      const tables = getTables();
      return tables
        ? this.causeWith(tables, site, explainOrder(tables, this.traced))
        : { ...NOT_REPEATED, perl: locate(site) };
    };
    return { walk: pair.perl, site, isOnlyOrder: true, cause };
  }

  /** @param guesses All for one of Perl's walks. */
  private withOtherKeys(guesses: readonly Guess[]): Suspect {
    const [{ perl: walk }] = guesses;
    const site = this.siteOfWalk(walk);
    const askings = guesses.map((guess) => ({ guess, getTables: this.askForTables(guess) }));
    const cause = (): Cause | undefined => {
      const rated = askings.flatMap(({ guess, getTables }) => {
        const tables = getTables();
        const isShown = (side: 'perl' | 'port'): boolean =>
          tables?.[side].keys.length === this.logs[side].sizes[guess[side]];
        return tables && isShown('perl') && isShown('port')
          ? [{ tables, rating: likeness(tables, guess.isAligned) }]
          : [];
      });
      const [best] = rated.filter(({ rating }) => rating > 0).sort((a, b) => b.rating - a.rating);
      if (best === undefined) return undefined;
      return this.causeWith(
        best.tables,
        site,
        this.traced.hasAddressKeys(site) ? ADDRESS_KEYS : explainKeys(best.tables),
      );
    };
    return { walk, site, isOnlyOrder: false, cause };
  }

  private restarted({ side, restart, loops, hasNoStandIn }: LoneRestart): Suspect {
    const other = otherSide(side);
    const getStart = this.closeUps[other].askForTable(this.logs[other].requestFor(loops[other]));
    const getNext = this.closeUps[other].askForStep(this.logs[other].requestFor(loops[other], restart.steps + 1));
    const cause = (): Cause | undefined => {
      const next = getNext();
      // The other side left its loop there too, or gets the same key by going on.
      if (next === undefined || keyText(next.key ?? '') === keyText(restart.key ?? '')) return undefined;
      // One unbroken loop, after a list that stands for the loop that was cut short.
      if (!hasNoStandIn && next.callId === getStart()?.callId) return undefined;

      const [fresh, resumed] = [restart, next].map(({ key }) =>
        key === undefined ? 'the end' : displayKey(keyText(key)),
      );
      const [perl, port] = (side === 'perl' ? [restart, next] : [next, restart]).map(({ callId }) =>
        this.lineOf(callId),
      );
      const origin = this.lineOf(restart.resetCallId);
      const [resetter, goer] = side === 'perl' ? ['Perl', 'the port'] : ['the port', 'Perl'];
      return {
        kind: 'iterator',
        cause:
          `The iterator was reset on one side only. After ${restart.steps} of the keys, ${resetter} starts again with ` +
          `${fresh}, while ${goer} goes on to ${resumed}.${origin ? ' The reset is here:' : ''}`,
        mend: ITERATOR_MENDS[side],
        perl: perl!,
        port,
        origin,
      };
    };
    return { walk: loops.perl, site: this.siteOfWalk(loops.perl), isOnlyOrder: false, cause };
  }
}

const ITERATOR_MENDS: BySide<string> = {
  perl: 'Reset it in the port too, with `count()`, `keys()`, `values()` or `entries()`. `size` and `[...h]` do not.',
  port: 'The script does not reset it there. Use `size` or `[...h]`, which leave the iterator alone.',
};

const ADDRESS_KEYS: Explanation = {
  kind: 'address-keys',
  cause: "The script's keys are addresses, which no port can have.",
  mend: 'Key the hash by a name or an id on both sides, or sort what comes out of it.',
};

const NOT_REPEATED: Explanation = {
  kind: 'not-repeated',
  cause: 'The port walks these keys in another order, but a second run had other keys, so the tables cannot be shown.',
  mend: 'Keep times, process ids and random numbers out of the keys, and compare again.',
};
