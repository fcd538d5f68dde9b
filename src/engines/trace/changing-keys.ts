// Finds the walks whose keys are new in every run, such as temporary paths or process ids. No seed fixes their order.
import type { Environment, Tracer } from './tracer';

const RUNS = 3;

/** Returns the ids of their sites. Only Perl's walks are seen. */
export async function sitesWithChangingKeys(
  tracer: Tracer,
  run: (environment: Environment) => Promise<unknown>,
): Promise<string[]> {
  const runs: Map<string, number>[] = [];
  while (runs.length < RUNS) runs.push(await keysBySite(tracer, run));
  // A site that only some runs reach, such as the one that reports a failure, is an effect and no cause.
  const isAlwaysNew = (id: string): boolean =>
    runs.every((digests) => digests.has(id)) && new Set(runs.map((digests) => digests.get(id))).size === RUNS;
  return [...runs[0].keys()].filter(isAlwaysNew);
}

/** For each site, a digest of all the keys that one run walked there, in whatever order. */
async function keysBySite(
  tracer: Tracer,
  run: (environment: Environment) => Promise<unknown>,
): Promise<Map<string, number>> {
  const byCall = new Map<string, number>();
  const add = (digests: Map<string, number>, id: string, digest: number): void => {
    digests.set(id, ((digests.get(id) ?? 0) + (digest | 0)) | 0);
  };
  const { trace } = await tracer.trace({ log: true }, run, () => {
    byCall.clear();
    return ([name, , , contents, , callId]) => {
      if (name === 'walk') add(byCall, callId, Number(contents));
    };
  });

  const bySite = new Map<string, number>();
  for (const [callId, { id }] of trace.sites) if (byCall.has(callId)) add(bySite, id, byCall.get(callId)!);
  return bySite;
}
