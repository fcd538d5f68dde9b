// Perl frees a hash's values in hash order, and so calls their DESTROY methods in that order. No op walks the hash, so
// the tracer cannot sort it. But it can see that two seeds destroy the same objects in different orders.
import type { Site } from './read-trace';
import type { Environment, Tracer } from './tracer';

interface Destruction {
  /** How many objects had been blessed when this one was. */
  readonly object: string;
  readonly site: Site | undefined;
}

/**
 * The statement at which two runs first destroy their objects in different orders, if they do.
 * @param sort The ids of the sites to sort, so that both runs make their objects in one order.
 */
export async function siteOfDestructionOrder(
  tracer: Tracer,
  sort: readonly string[],
  runs: readonly ((environment: Environment) => Promise<unknown>)[],
): Promise<Site | undefined> {
  const logs: Destruction[][] = [];
  for (const run of runs) logs.push(await destructionsIn(tracer, sort, run));
  const [one, other] = logs;
  const parting = one.findIndex(({ object }, index) => object !== other.at(index)?.object);
  if (parting === -1) return undefined;

  // If the other run destroys that object elsewhere, it has taken another path, and this is only an effect.
  const { object, site } = one[parting];
  const isHere = (destruction: Destruction): boolean => destruction.site?.id === site?.id;
  const later = other.findIndex((destruction, index) => index > parting && destruction.object === object);
  return later !== -1 && isHere(other[parting]) && isHere(other[later]) ? site : undefined;
}

async function destructionsIn(
  tracer: Tracer,
  sort: readonly string[],
  run: (environment: Environment) => Promise<unknown>,
): Promise<Destruction[]> {
  let records: string[][] = [];
  const { trace } = await tracer.trace({ sort, destructions: true }, run, () => {
    records = [];
    return (record) => records.push(record);
  });
  return records.map(([, object, callId]) => ({ object, site: trace.sites.get(callId) }));
}
