// A digest of the keys and the time, such as an ETag or a signature, changes with every rerun and so passes for noise.
// But runs within one tick of the clock give one digest, unless the seed parts them.
import { placesThatVary } from '../runs/places';
import type { Result, Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import type { Group } from './groups';

/** Too long for two runs to share by chance, and no number. */
const DIGEST = /^\s*(?=\w*[a-z])\w{16,}$/i;
const SEEDS_TRIED = 8;
const TRIES_FOR_ONE_TICK = 4;

interface Comparison {
  readonly isAlike: boolean;
  readonly results: readonly [Result, Result];
}

/** Two runs whose digests differ by their seeds alone. */
export async function findTimedDigest([first, ...others]: Group, runner: Runner): Promise<Group[] | undefined> {
  for (const other of others.slice(0, SEEDS_TRIED)) {
    const comparison = await compareInOneTick(first.trial, other.trial, runner);
    if (comparison === undefined) return undefined;
    if (!comparison.isAlike) return comparison.results.map((result) => [result]);
  }
  return undefined;
}

/** Runs `b` between two runs of `a`. Nothing if those two never agree, as with a salt or a faster clock. */
export async function compareInOneTick(a: Trial, b: Trial, runner: Runner): Promise<Comparison | undefined> {
  for (let tries = 0; tries < TRIES_FOR_ONE_TICK; tries++) {
    const around = await runner.run(a);
    const between = await runner.run(b);
    await runner.rerun(around);
    const digests = [...placesThatVary([...around.outcomes, ...between.outcomes])]
      .map(({ values }) => values)
      .filter((values) => values.every((value) => DIGEST.test(value)));
    const results = [around, between] as const;
    if (digests.length === 0) return { isAlike: true, results };
    if (digests.some(([before, after]) => before === after)) return { isAlike: false, results };
  }
  return undefined;
}
