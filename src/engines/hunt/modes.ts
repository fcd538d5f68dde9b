// Which modes of PERL_PERTURB_KEYS to try, and what their results mean together.
// Mode 0 replays from the seed alone, but gives twin hashes one order and never warns of an insertion inside `each`.
import type { PerturbKeys } from '../../runtime/seed';
import { RERUN_ROUNDS } from '../runs/agree';
import { departsFrom, firstDifference } from '../runs/differences';
import { allEqual } from '../runs/places';
import type { Result } from '../runs/result';
import type { Runner } from '../runs/runner';
import { groupBy, inShowingOrder, outcomesOf, sortIntoGroups, statusOf } from './groups';
import type { Sweep } from './sweep';
import { hasGuessedNoise, judge, type Judgement, strayInNoise } from './verdict';

export interface Conclusion extends Judgement {
  /** Set where order matters in mode 2, but a seed does not always give its result again. */
  readonly replaysByChance?: boolean;
  /** What mode 2 showed besides, where mode 0 had already found that order matters. */
  readonly extra?: { readonly result: Result; readonly text: string };
}

const SEEDS_FOR_A_GLANCE = 12;
const EACH_WARNING = 'Use of each() on hash after insertion';
/** How unlikely it must be that chance put all the odd runs in mode 2. */
const SIGNIFICANCE = 0.001;
const MOST_EXTRA_SWEEPS = 2;

export async function tryBothModes(sweep: Sweep, runner: Runner): Promise<Conclusion> {
  const plain = await sweep.run(0);
  const first = judge(await sortIntoGroups(plain, runner));
  if (first.verdict === 'order') return { ...first, extra: await glanceAtMode2(plain, sweep, runner) };
  if (first.verdict !== 'same') return first;

  const perturbed = await sweep.run(2);
  const both = judge(await sortIntoGroups([...plain, ...perturbed], runner));
  return both.verdict === 'flaky' ? ((await blameMode2(plain, perturbed, runner)) ?? both) : both;
}

export async function tryOneMode(mode: PerturbKeys, sweep: Sweep, runner: Runner): Promise<Conclusion> {
  const judgement = judge(await sortIntoGroups(await sweep.run(mode), runner));
  if (mode === 0 || judgement.verdict !== 'same' || !hasGuessedNoise(judgement)) return judgement;

  // Here the order itself can vary under one seed, and a digest of it looks random. True noise varies in mode 0 too.
  const [[leader]] = judgement.groups;
  const control = await runner.run({ ...leader.trial, mode: 0 });
  for (let round = 0; round < RERUN_ROUNDS; round++) await Promise.all([runner.rerun(control), runner.rerun(leader)]);
  if (firstDifference(control.outcomes, leader.outcomes) === undefined) return judgement;
  return { ...judgement, verdict: 'flaky', noise: [], stray: strayInNoise(leader) };
}

/** Looks for a failure or a warning that mode 0 did not give. */
async function glanceAtMode2(plain: readonly Result[], sweep: Sweep, runner: Runner): Promise<Conclusion['extra']> {
  const results = await sweep.run(2, SEEDS_FOR_A_GLANCE);
  for (const result of results) {
    const { stdout, stderr } = result.outcomes[0];
    const warning = [stderr, stdout].flatMap(({ lines }) => lines).find((line) => line.includes(EACH_WARNING));
    if (warning !== undefined) return { result, text: warning.replace(/, Perl interpreter: \w+/, '').trim() };
  }

  const known = new Set(outcomesOf(plain).map(({ status }) => status));
  const result = results.find(({ outcomes }) => !known.has(outcomes[0].status));
  if (result === undefined) return undefined;
  await runner.rerun(result);
  const statuses = result.outcomes.map(({ status }) => status);
  return allEqual(statuses) ? { result, text: statuses[0] } : undefined;
}

/**
 * In mode 2 all hashes draw on one source of bits, so a process id that is a key anywhere makes every order vary under
 * one seed. Order is then still the cause, if the odd runs are many and all in that mode.
 */
async function blameMode2(plain: Result[], perturbed: Result[], runner: Runner): Promise<Conclusion | undefined> {
  for (let extraSweeps = 0; ; extraSweeps++) {
    const control = judge([plain]);
    if (control.verdict !== 'same') return undefined;

    const usual = outcomesOf(plain);
    const odd = new Set(outcomesOf(perturbed).filter((outcome) => departsFrom(usual, outcome)));
    if (odd.size === 0) return undefined;
    if (chanceOfAllAmong(odd.size, outcomesOf(perturbed).length, usual.length) < SIGNIFICANCE) {
      // Each seed counts once, with an odd result if it ever had one.
      const narrowed = perturbed.map(({ trial, outcomes }) => ({
        trial,
        outcomes: [outcomes.find((outcome) => odd.has(outcome)) ?? outcomes[0]],
      }));
      const oddOnes = narrowed.filter(({ outcomes }) => odd.has(outcomes[0]));
      const others = narrowed.filter(({ outcomes }) => !odd.has(outcomes[0]));
      const groups = [[...plain, ...others], ...inShowingOrder(groupBy(oddOnes, (result) => statusOf([result])))];
      return { verdict: 'order', groups, noise: control.noise, replaysByChance: true };
    }
    if (extraSweeps === MOST_EXTRA_SWEEPS) return undefined;
    const inTurns = plain.flatMap((result, index) => [result, perturbed[index]]);
    await runner.inParallel(inTurns, 'reruns', (result) => runner.rerun(result));
  }
}

/** The chance that `odd` runs, drawn blindly from both kinds, are all of the first kind. */
function chanceOfAllAmong(odd: number, first: number, second: number): number {
  let chance = 1;
  for (let drawn = 0; drawn < odd; drawn++) chance *= (first - drawn) / (first + second - drawn);
  return chance;
}
