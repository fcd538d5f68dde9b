// Finds out why the port differs from the script under one seed, from the walks of the two.
import { explainNoTrace } from '../trace/no-culprit';
import { LOG_LIMITS } from '../trace/protocol';
import { canReorder, type Site } from '../trace/read-trace';
import { locate } from '../trace/source-lines';
import type { Cause } from './cause';
import type { BySide, Sides } from './sides';
import { Suspects } from './suspects';
import { TracedPair } from './traced-pair';
import type { Pair } from './verdict';
import type { WalkLog } from './walk-log';

export interface Diagnosis {
  readonly cause?: Cause;
  /** Whether all walks were seen, and none of them explains the difference. */
  readonly clearsHashOrder: boolean;
  readonly notes: readonly string[];
}

const MOST_UNPORTED_SITES = 20;

export async function diagnose(sides: Sides, pair: Pair): Promise<Diagnosis> {
  const traced = new TracedPair(sides, pair);
  const perl = await traced.log('perl');
  const untraced = traced.tracer.notes;
  if (!perl.trace.perls.some(({ state }) => state === 'traced')) {
    return { clearsHashOrder: false, notes: [...untraced, ...explainNoTrace(untraced)] };
  }
  const port = await traced.log('port');
  const logs = { perl: perl.log, port: port.log };
  const isPartial = perl.isPartial || port.isPartial;
  // A port that stopped early lacks walks for that reason alone.
  const hasEndedAlike = pair.perl.outcomes[0].status === pair.port.outcomes[0].status;

  const suspects = new Suspects(logs, traced);
  let cause = await causeAmong(suspects, traced);
  if (hasEndedAlike && !isPartial && (cause === undefined || cause.isUnproved || cause.kind === 'insertion-order')) {
    const site = await unportedSite(logs, traced);
    if (site !== undefined) cause = blameUnported(site, cause?.isUnproved ? undefined : cause);
  }
  const notes = [
    ...untraced,
    ...(isPartial && cause === undefined ? [PARTIAL] : []),
    ...(suspects.isCutShort && cause === undefined ? [TOO_MANY] : []),
    ...(!port.trace.usedPackage && hasEndedAlike ? [NO_PACKAGE] : []),
  ];
  const hasSeenAll = !isPartial && !suspects.isCutShort && untraced.length === 0;
  return { cause, clearsHashOrder: cause === undefined && hasSeenAll, notes };
}

const PARTIAL =
  `The walks that were traced agree, but not all were: a trace ends after ${LOG_LIMITS.walks.toLocaleString('en')} ` +
  `walks or ${LOG_LIMITS.keys.toLocaleString('en')} keys, or when its process is killed. Try a smaller input, or raise --timeout.`;

const TOO_MANY = 'Walks at many lines have another order. Those that were looked into are harmless, but not all were.';

const NO_PACKAGE = 'The port reported no PerlHash. It uses none, or it is not run by Node, which alone can be traced.';

async function causeAmong({ all, closeUps }: Suspects, traced: TracedPair): Promise<Cause | undefined> {
  await traced.show('perl', closeUps.perl);
  await traced.show('port', closeUps.port);

  // A walk that shows in the first line that differs comes before one that merely could have done harm.
  let possible: Cause | undefined;
  for (const suspect of all) {
    const { cause, explainsWithoutOrder } = suspect.finding() ?? {};
    if (cause === undefined) continue;
    if (explainsWithoutOrder === 'yes') return cause;
    if (canReorder(suspect.site) && (await traced.orderMatters(suspect.site.callId))) return cause;
    if (explainsWithoutOrder === 'maybe' && !traced.clues.isOnlyFormat) possible ??= { ...cause, isUnproved: true };
  }
  return possible;
}

/** A place whose order shows in the output, and none of whose walks the port makes. */
async function unportedSite({ perl, port }: BySide<WalkLog>, traced: TracedPair): Promise<Site | undefined> {
  const lone = new Map<string, Site>();
  const ported = new Set<string>();
  for (const [walk, callId] of perl.callIds.entries()) {
    const site = traced.site(callId)!;
    if (perl.sizes[walk] < 2 || !canReorder(site)) continue;
    if (port.has(perl.contents[walk])) ported.add(site.id);
    else if (!lone.has(site.id)) lone.set(site.id, site);
  }

  const sites = [...lone.values()].filter(({ id }) => !ported.has(id));
  for (const site of sites.sort((a, b) => +b.isUsers - +a.isUsers).slice(0, MOST_UNPORTED_SITES)) {
    if (await traced.orderMatters(site.id)) return site;
  }
  return undefined;
}

/** @param otherChains A later hash whose keys were stored in another order, as they would be from that walk. */
function blameUnported(site: Site, otherChains: Cause | undefined): Cause {
  const mend = 'Keep these keys in a `PerlHash`, or `env()` for `%ENV`: an object or a `Map` has another order.';
  if (otherChains !== undefined) {
    const cause = `${otherChains.cause} They may come from this walk, which the port makes on no PerlHash:`;
    return { ...otherChains, cause, origin: locate(site), mend: `${mend} Otherwise: ${otherChains.mend}` };
  }
  const cause = 'The order of this walk shows in the output, but the port walks no PerlHash with these keys.';
  return {
    kind: 'not-a-perlhash',
    cause,
    mend: `${mend} If they are in one, look for other keys.`,
    perl: locate(site),
  };
}
