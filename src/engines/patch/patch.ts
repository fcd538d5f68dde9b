// A hunt that goes on to mend the guilty lines, and to prove the mend.
import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';

import type { PerturbKeys } from '../../runtime/seed';
import { COLLISION_NOTE } from '../hunt/collisions';
import type { Investigation } from '../hunt/explain';
import { outcomesOf } from '../hunt/groups';
import { type HuntOptions, investigate } from '../hunt/hunt';
import type { UnjudgedRuns } from '../hunt/report';
import { HUNT_DEFAULTS, settingsOf } from '../runs/options';
import { type Runner, withRunner } from '../runs/runner';
import { failureOf } from './failed-test';
import { FolderCopy } from './folder-copy';
import { NoPatch } from './mends/mend';
import { Plan } from './plan';
import { Proof, type Seeding } from './proof';

export type Patch = ProvedPatch | { readonly reason: string };

export interface ProvedPatch {
  /** A unified diff, with one character for each byte. */
  readonly diff: string;
  /** How many runs of the patched copy agreed, and passed. */
  readonly runs: number;
}

export interface PatchedHunt {
  readonly found: Investigation | UnjudgedRuns;
  readonly patch: Patch;
}

const INTERRUPTED: Patch = { reason: 'Interrupted before a patch was proved.' };

/** @param onVerdict Is called before the search for the guilty line. */
export function huntAndPatch(options: HuntOptions, onVerdict?: (soFar: Investigation) => void): Promise<PatchedHunt> {
  // This runner runs nothing. It keeps what is piped in for both the hunt and the proof.
  return withRunner({ ...settingsOf(options, HUNT_DEFAULTS), output: [] }, async ({ input, notes }) => {
    const isPiped = options.pipedInput !== undefined || input !== options.input;
    const pipedInput =
      isPiped && input !== undefined ? { stream: createReadStream(input), mayBeIdle: false } : undefined;
    const hunted = await investigate({ ...options, pipedInput }, onVerdict);
    if (!('conclusion' in hunted)) return { found: hunted, patch: INTERRUPTED };
    const { conclusion, finding, warnings, replay } = hunted;
    const found = { conclusion, finding, replay, warnings: [...notes, ...warnings] };
    return { found, patch: await patchFor(found, { ...options, input, pipedInput: undefined }) };
  });
}

export async function patchFor(found: Investigation, options: HuntOptions): Promise<Patch> {
  try {
    options.signal?.throwIfAborted();
    return await prove(found, options);
  } catch (error) {
    if (error instanceof NoPatch) return { reason: error.message };
    if (options.signal?.aborted && error === options.signal.reason) return INTERRUPTED;
    throw error;
  }
}

async function prove(found: Investigation, options: HuntOptions): Promise<ProvedPatch> {
  const { conclusion, finding, warnings } = found;
  if (finding.culprits.length === 0) {
    throw new NoPatch(conclusion.verdict === 'same' ? 'There is nothing to mend.' : 'No guilty line was found.');
  }
  const plan = new Plan(finding.culprits);
  const hasPassed = outcomesOf(conclusion.groups.flat()).some((outcome) => failureOf(outcome) === undefined);
  const settings = settingsOf(warnings.includes(COLLISION_NOTE) ? { ...options, jobs: 1 } : options, HUNT_DEFAULTS);

  // The copy has to be there before a runner can look after the --output files in it.
  return withRunner({ ...settings, output: [] }, async ({ folder }) => {
    const copy = new FolderCopy(folder);
    await copy.make(options.signal);
    const output = settings.output?.map((path) => copy.redirect(resolve(path)));
    return withRunner({ ...settings, output }, async (runner) => {
      const seedings = seedingsFor(found, options.perturb, runner);
      const mends = await new Proof({ command: options.command, plan, seedings, hasPassed }, copy, runner).run();
      return { diff: plan.diffOf(mends), runs: seedings.length };
    });
  });
}

/** All that a new hunt would try, and no fewer than it took to prove the guilty lines. */
function seedingsFor({ conclusion, finding }: Investigation, only: PerturbKeys | undefined, runner: Runner): Seeding[] {
  const modes: PerturbKeys[] = only === undefined ? [0, 2] : [only];
  const sequence = runner.seeds();
  const count = Math.max(runner.settings.runs, Math.ceil(finding.runs / modes.length));
  const seeds = Array.from({ length: count }, () => sequence.next().value);
  const all = [
    ...conclusion.groups.map(([{ trial }]) => trial),
    ...seeds.flatMap((seed) => modes.map((mode) => ({ seed, mode }))),
  ];
  return [...new Map(all.map(({ seed, mode }) => [`${seed} ${mode}`, { seed, mode }])).values()];
}
