// Runs both sides under each seed, and judges whether they agree.
import { excerpt } from '../runs/diff';
import { type Difference, hasDifference, isSteady } from '../runs/differences';
import type { RunSettings } from '../runs/options';
import { type Noise, variationIn } from '../runs/noise';
import { type Outcome, type Result, TIMED_OUT } from '../runs/result';
import type { Runner } from '../runs/runner';
import { portAgrees, realDifferences, unlikeNoise } from './agreement';
import type { BySide, Side, Sides } from './sides';

/** The two results of one seed. */
export interface Pair extends BySide<Result> {
  readonly seed: string;
  readonly agrees: boolean;
}

export interface Judgement {
  /** `flaky` if the script does not even agree with itself. */
  readonly verdict: 'same' | 'different' | 'flaky';
  readonly pairs: readonly Pair[];
  /** The first pair that differs, or else the first. */
  readonly shown: Pair;
  readonly dependsOnSeed: BySide<boolean>;
  readonly noise: readonly Noise[];
  /** Set if the sides of `shown` differ in nothing but how their noise looks. */
  readonly unlikeNoise: Difference | undefined;
}

/** Enough reruns to tell noise from an order that follows addresses. */
const RUNS_TO_JUDGE_SCRIPT = 6;

export async function judge(sides: Sides, settings: RunSettings): Promise<Judgement> {
  const { runner } = sides;
  const pairs = await runPairs(sides, settings);
  const shown = pairs.find(({ agrees }) => !agrees) ?? pairs[0];
  if (shown.agrees && settings.compare !== 'status') requireOutput(pairs);

  const verdict = shown.agrees ? 'same' : (await isScriptFlaky(shown, runner)) ? 'flaky' : 'different';
  const perl = await dependsOnSeed(pairs, 'perl', runner);
  const port = shown.agrees ? perl : await dependsOnSeed(pairs, 'port', runner);
  const noise = maskedIn(pairs.filter(({ agrees }) => agrees));
  const [real] = realDifferences(shown.perl.outcomes, shown.port.outcomes);
  const unlike = shown.agrees || real ? undefined : unlikeNoise(shown.perl.outcomes, shown.port.outcomes);
  return { verdict, pairs, shown, dependsOnSeed: { perl, port }, noise, unlikeNoise: unlike };
}

async function runPairs(sides: Sides, { runs, sweep }: RunSettings): Promise<Pair[]> {
  const seeds = sides.seeds(runs, sweep);
  const pairs = new Map<string, Pair>();
  let hasTimedOut = false;
  await sides.runner.inParallel(seeds, 'seeds', async (seed) => {
    // One wait for a port that never ends is enough.
    if (hasTimedOut) return;
    const [perl, port] = await Promise.all([sides.run('perl', seed), sides.run('port', seed)]);
    if (perl.outcomes[0].status === TIMED_OUT) {
      throw new Error('The Perl script timed out, so there is nothing to compare with. Raise --timeout');
    }
    hasTimedOut ||= port.outcomes[0].status === TIMED_OUT;
    pairs.set(seed, { seed, perl, port, agrees: await portAgrees(perl, port, sides.runner) });
  });
  return seeds.flatMap((seed) => pairs.get(seed) ?? []);
}

/** Once for each line and kind. */
function maskedIn(pairs: readonly Pair[]): Noise[] {
  const found = pairs.flatMap(({ perl, port }) => {
    const { noise, unsteady } = variationIn([...perl.outcomes, ...port.outcomes]);
    // An address that the port makes up is noise on the script's side alone.
    return unsteady.length === 0 ? noise : [...noise, ...variationIn(perl.outcomes).noise];
  });
  return [...new Map(found.map((noise) => [JSON.stringify([noise.output, noise.line, noise.kind]), noise])).values()];
}

/** Two programs that both fail to start, or write to a file that is not looked at, would agree on nothing. */
function requireOutput(pairs: readonly Pair[]): void {
  const hasOutput = ({ compared }: Outcome): boolean =>
    compared.some(({ lines, rest }) => lines.some((line) => line.trim() !== '') || rest !== '');
  if (pairs.some(({ perl }) => hasOutput(perl.outcomes[0]))) return;

  const { status, stdout, stderr } = pairs[0].perl.outcomes[0];
  const complaint = stderr.lines.length > 0 ? ` The script said: ${excerpt(stderr.lines[0].trim())}` : '';
  if (status !== 'exit 0') {
    throw new Error(`Nothing to compare: both sides failed (${status}) with no output.${complaint}`);
  }
  if (stdout.bytes > 0 && stdout.lines.length === 0) {
    throw new Error('Nothing to compare: --ignore leaves none of the output');
  }
  throw new Error(
    'Nothing to compare: neither side wrote any output. Give them --input, name their files with --output, ' +
      'or choose --compare all or --compare status',
  );
}

async function isScriptFlaky({ perl, port }: Pair, runner: Runner): Promise<boolean> {
  if (perl.outcomes.length < 2) await runner.rerun(perl);
  if (variationIn(perl.outcomes).unsteady.length === 0 && !(await differsFromItself(perl, runner))) return false;
  while (perl.outcomes.length < RUNS_TO_JUDGE_SCRIPT) await runner.rerun(perl);
  // The port is still wrong if it differs where the script is steady.
  return variationIn(perl.outcomes).unsteady.length > 0 && !hasDifference(perl.outcomes, port.outcomes, isSteady);
}

async function differsFromItself(result: Result, runner: Runner): Promise<boolean> {
  return !(await runner.agree(result, await runner.run(result.trial)));
}

async function dependsOnSeed([first, ...others]: readonly Pair[], side: Side, runner: Runner): Promise<boolean> {
  for (const other of others) if (!(await runner.agree(first[side], other[side]))) return true;
  return false;
}
