// Matches the walks of the two sides by their keys, since a right port may walk more or less often than its original.
import { type BySide, otherSide, type Side } from './sides';
import type { Restart, Resumption, WalkLog } from './walk-log';

type Logs = BySide<WalkLog>;
type Walks = readonly number[];

/** A walk of each side, by its number. */
export type WalkPair = BySide<number>;

/** Gives the line and the caller of one of Perl's walks, or says with `undefined` that the walk is to be passed over. */
export type CallIdOf = (walk: number) => string | undefined;

const MOST_LONE_WALKS = 12;
const LONE_WALKS_PER_PLACE = 2;
/** How far to look for a walk that both sides have, and from there for a counterpart. */
const NEIGHBOURHOOD = 30;
const COUNTERPARTS_NEARBY = 3;

/** For each place in the script, its first walk whose keys the port walked in another order. */
export function reorderedWalks(logs: Logs, callIdOf: CallIdOf): WalkPair[] {
  const firstByPlace = new Map<string, WalkPair>();
  for (const contents of logs.perl.allContents()) {
    for (const pair of reorderedAmong(logs, logs.perl.walksOf(contents), logs.port.walksOf(contents))) {
      const place = callIdOf(pair.perl);
      if (place !== undefined && pair.perl < (firstByPlace.get(place)?.perl ?? Infinity)) firstByPlace.set(place, pair);
    }
  }
  return [...firstByPlace.values()].sort((a, b) => a.perl - b.perl);
}

/** The walks given are all over the same keys. */
function* reorderedAmong({ perl, port }: Logs, perlWalks: Walks, portWalks: Walks): Generator<WalkPair> {
  if (portWalks.length === 0) return;
  if (perlWalks.length === portWalks.length) {
    for (const [index, walk] of perlWalks.entries()) {
      if (perl.orders[walk] !== port.orders[portWalks[index]]) yield { perl: walk, port: portWalks[index] };
    }
    return;
  }

  // Which walk goes with which is unknown, so only an order that the other side never gave counts.
  const perlOrders = new Set(perlWalks.map((walk) => perl.orders[walk]));
  const portOrders = new Set(portWalks.map((walk) => port.orders[walk]));
  const strange = portWalks.find((walk) => !perlOrders.has(port.orders[walk]));
  const level = (index: number, from: Walks, to: Walks): number =>
    to[Math.floor(((index + 0.5) * to.length) / from.length)];
  for (const [index, walk] of perlWalks.entries()) {
    if (!portOrders.has(perl.orders[walk])) yield { perl: walk, port: strange ?? level(index, perlWalks, portWalks) };
  }
  if (strange !== undefined) yield { perl: level(portWalks.indexOf(strange), portWalks, perlWalks), port: strange };
}

/** The first walks over keys that the other side never walked. */
function loneWalks(logs: Logs, side: Side, callIdOf: CallIdOf): number[] {
  const [log, other] = [logs[side], logs[otherSide(side)]];
  const walks: number[] = [];
  const places: string[] = [];
  for (let walk = 0; walk < log.length && walks.length < MOST_LONE_WALKS; walk++) {
    const contents = log.contents[walk];
    if (other.has(contents)) continue;
    // The port's log has no places, so there each set of keys counts as one.
    const place = side === 'perl' ? callIdOf(walk) : String(contents);
    if (place === undefined || places.filter((known) => known === place).length === LONE_WALKS_PER_PLACE) continue;
    walks.push(walk);
    places.push(place);
  }
  return walks;
}

export interface Guess extends WalkPair {
  /** Whether the two follow the same walk, with no other unmatched one between. */
  readonly isAligned: boolean;
}

/** Pairs that may be one walk with other keys on each side. Only their tables can tell. */
export function guessCounterparts(logs: Logs, callIdOf: CallIdOf): Guess[] {
  const lone = { perl: loneWalks(logs, 'perl', callIdOf), port: loneWalks(logs, 'port', callIdOf) };
  return [
    ...lone.perl.flatMap((perl) =>
      unmatchedWalksNear(logs, 'perl', perl, () => true).map((port, rank) => ({ perl, port, isAligned: rank === 0 })),
    ),
    ...lone.port.flatMap((port) =>
      unmatchedWalksNear(logs, 'port', port, (walk) => callIdOf(walk) !== undefined).map((perl, rank) => ({
        perl,
        port,
        isAligned: rank === 0,
      })),
    ),
    ...lone.perl.flatMap((perl) => lone.port.map((port) => ({ perl, port, isAligned: false }))),
  ];
}

/** The other side's walks at about this point of the run, over keys that it walked more often than this side did. */
function unmatchedWalksNear(logs: Logs, side: Side, walk: number, isWanted: (walk: number) => boolean): number[] {
  const [log, other] = [logs[side], logs[otherSide(side)]];
  let start = 0;
  for (let earlier = walk - 1; earlier >= Math.max(0, walk - NEIGHBOURHOOD) && start === 0; earlier--) {
    const contents = log.contents[earlier];
    const twins = other.walksOf(contents);
    if (twins.length > 0) start = twins[Math.min(log.walksOf(contents).indexOf(earlier), twins.length - 1)] + 1;
  }

  const isUnmatched = (contents: number): boolean => other.walksOf(contents).length > log.walksOf(contents).length;
  return other.contents
    .slice(start, start + NEIGHBOURHOOD)
    .flatMap((contents, offset) => (isWanted(start + offset) && isUnmatched(contents) ? [start + offset] : []))
    .slice(0, COUNTERPARTS_NEARBY);
}

/** A loop of `each` that one side cut short and began afresh, while the other may have gone on with it. */
export interface LoneRestart {
  readonly side: Side;
  readonly restart: Restart;
  /** The loop that was cut short, and the other side's loop that matches it. */
  readonly loops: WalkPair;
  /** Whether the other side has no further walk of these keys that could stand for the new loop. */
  readonly lacksSecondWalk: boolean;
}

export function loneRestarts(logs: Logs, side: Side): LoneRestart[] {
  const [log, other] = [logs[side], logs[otherSide(side)]];
  const unmatched = [...other.restarts];
  const found: LoneRestart[] = [];
  for (const restart of log.restarts) {
    const { contents, steps } = restart;
    const twin = unmatched.findIndex((one) => one.contents === contents && one.steps === steps);
    if (twin >= 0) {
      unmatched.splice(twin, 1);
      continue;
    }
    const loops = log.loopsOf(contents);
    const next = loops.findIndex((walk) => walk >= restart.walk);
    const index = (next === -1 ? loops.length : next) - 1;
    const otherLoop = other.loopsOf(contents).at(index);
    if (index < 0 || otherLoop === undefined) continue;
    found.push({
      side,
      restart,
      loops: side === 'perl' ? { perl: loops[index], port: otherLoop } : { perl: otherLoop, port: loops[index] },
      lacksSecondWalk: other.walksOf(contents).length < log.walksOf(contents).length,
    });
    if (found.length === MOST_LONE_WALKS) break;
  }
  return found;
}

/** The script went on with a loop of `each` that it had left, and the port has a list of all the keys there. */
export interface LoneResumption {
  readonly resumption: Resumption;
  readonly portWalk: number;
}

/** The first at each place. */
export function loneResumptions({ perl, port }: Logs): LoneResumption[] {
  const firstByPlace = new Map<string, LoneResumption>();
  for (const resumption of perl.resumptions) {
    const { contents, callId, walk } = resumption;
    const [perlWalks, portWalks] = [perl.walksOf(contents), port.walksOf(contents)];
    if (firstByPlace.has(callId) || port.loopsOf(contents).length > 0 || portWalks.length <= perlWalks.length) continue;
    firstByPlace.set(callId, { resumption, portWalk: portWalks[perlWalks.filter((one) => one <= walk).length] });
  }
  return [...firstByPlace.values()];
}

/** One of the script's lists, where the port may have gone on with a loop of `each` that it had left. */
export interface ListAsLoop extends WalkPair {
  /** Whether the port has fewer walks of these keys, so that the loop may stand for an earlier list as well. */
  readonly portWalksLess: boolean;
}

/** The first at each place. The port's log has no resumptions, so these are only guesses. */
export function listsAsLoops({ perl, port }: Logs, callIdOf: CallIdOf): ListAsLoop[] {
  const firstByPlace = new Map<string, ListAsLoop>();
  for (const contents of port.allContents()) {
    const [loop] = port.loopsOf(contents);
    if (loop === undefined || perl.loopsOf(contents).length > 0) continue;
    const [perlWalks, portWalks] = [perl.walksOf(contents), port.walksOf(contents)];
    const portWalksLess = perlWalks.length > portWalks.length;
    const list = perlWalks.at(portWalks.indexOf(loop) + Number(portWalksLess));
    const place = list === undefined ? undefined : callIdOf(list);
    if (place === undefined || firstByPlace.has(place)) continue;
    firstByPlace.set(place, { perl: list!, port: loop, portWalksLess });
    if (firstByPlace.size === MOST_LONE_WALKS) break;
  }
  return [...firstByPlace.values()];
}
