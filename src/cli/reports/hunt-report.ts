// The report for a person: the verdict, a diff of two results, the guilty line, and what to type next.
import type { Investigation } from '../../engines/hunt/explain';
import { type Group, groupBy, statusOf } from '../../engines/hunt/groups';
import { diffOf, type UnjudgedRuns } from '../../engines/hunt/report';
import type { Stray } from '../../engines/hunt/verdict';
import { excerpt } from '../../engines/runs/diff';
import { RANDOM_TEXT } from '../../engines/runs/noise';
import { type Outcome, TIMED_OUT } from '../../engines/runs/result';
import { counted } from '../../engines/wording';
import { printable } from '../../scalar/quote';
import { describeFinding } from './guilty-lines';
import { describeCompared, describeNoise, paint, paintDiff, paragraphs, warningLines } from './parts';

const SHOWN_STATUSES = 4;
const SHOWN_LINES = 3;

const runsIn = (groups: readonly Group[]): string => counted(groups.flat().length, 'run');
const orderHeadline = (groups: readonly Group[]): string =>
  `Hash order matters: ${groups.length} results in ${runsIn(groups)}.`;

export function huntLines(report: Investigation | UnjudgedRuns): string[] {
  if (!('conclusion' in report)) return interruptedLines(report);
  const { verdict, noise } = report.conclusion;
  const { headline, evidence, ending } = { same, order, flaky, 'timed out': timedOut }[verdict](report);
  return paragraphs(
    [paint.bold(headline)],
    [...evidence, ...describeNoise(noise)],
    describeFinding(report.finding),
    warningLines(report.warnings),
    ending,
  );
}

/** The first of `huntLines`, as far as the search for the guilty line cannot change them. */
export function huntLinesBeforeSearch({ conclusion }: Investigation): string[] {
  return conclusion.verdict === 'order'
    ? paragraphs([paint.bold(orderHeadline(conclusion.groups))], twoResults(conclusion.groups))
    : [];
}

/** After Ctrl-C. Nothing has been rerun for sure, so noise may be what parts the results. */
function interruptedLines({ groups, replay, warnings }: UnjudgedRuns): string[] {
  const headline = paint.bold(`Interrupted after ${runsIn(groups)}, with no verdict.`);
  if (groups.length < 2) return paragraphs([headline], warningLines(warnings));
  return paragraphs([headline], twoResults(groups), warningLines(warnings), replays(groups, replay));
}

interface Parts {
  readonly headline: string;
  readonly evidence: readonly string[];
  readonly ending: readonly string[];
}

function same({ conclusion: { groups, noise }, warnings }: Investigation): Parts {
  const [group] = groups;
  const [outcome] = group[0].outcomes;
  const seeds = new Set(group.map(({ trial }) => trial.seed)).size;
  const modes = [...new Set(group.map(({ trial }) => trial.mode))];
  const hasFailed = outcome.status !== 'exit 0';
  const caveat = hasFailed ? ', but every one failed' : warnings.length > 0 ? ', but see the warning' : '';
  const evidence = [
    `Tried: ${counted(seeds, 'seed')}, in ${modes.length > 1 ? 'modes' : 'mode'} ${modes.join(' and ')} of PERL_PERTURB_KEYS.`,
    describeCompared(outcome),
    ...(hasFailed ? firstLines(outcome) : []),
  ];
  const ending = noise.some(({ kind }) => kind === RANDOM_TEXT)
    ? ['That random text could hide an order, if it is a digest that also holds a time or a salt.']
    : [];
  return { headline: `No difference in ${runsIn(groups)}${caveat}.`, evidence, ending };
}

function timedOut({ conclusion: { groups } }: Investigation): Parts {
  return {
    headline: 'Every run timed out. Raise --timeout.',
    evidence: firstLines(groups[0][0].outcomes[0]),
    ending: [],
  };
}

function firstLines({ stdout, stderr }: Outcome): string[] {
  const { name, lines } = stderr.bytes > 0 ? stderr : stdout;
  return lines.slice(0, SHOWN_LINES).map((line, index) => `  ${name}:${index + 1}: ${excerpt(line.trimEnd())}`);
}

function order({ conclusion: { groups, stray, extra, replaysByChance }, finding, replay }: Investigation): Parts {
  const evidence = twoResults(groups);
  if (groups[1][0].trial.mode === 2 && groups[0][0].trial.mode === 0) {
    evidence.push('Only mode 2 of PERL_PERTURB_KEYS shows it. There, as in an unseeded perl, twin hashes can differ.');
  }
  if (stray !== undefined) evidence.push('Some output also varies under one seed. --ignore REGEX leaves it out.');

  if (finding.culprits.length > 1 && groupBy(groups, statusOf).length > 1 && groups.length > 2) {
    evidence.push('To name only the lines that decide the exit status, pass --compare status.');
  }

  const ending = replaysByChance
    ? ['No seed gives the + result every time. To see it, run the command a few times with PERL_PERTURB_KEYS=1.']
    : replays(groups, replay);
  if (extra !== undefined) {
    const { text, isCommand } = replay(extra.result.trial);
    ending.push('', `Mode 2 also gives: ${printable(extra.text)}`, `To replay that, ${howToUse(isCommand)}:`, text);
  }
  return { headline: orderHeadline(groups), evidence, ending };
}

function twoResults(groups: readonly Group[]): string[] {
  const [a, b, ...others] = groups;
  const lines = [
    paint.red(`--- ${runsIn([a])}: ${statusOf(a)}`),
    paint.green(`+++ ${runsIn([b])}: ${statusOf(b)}`),
    ...paintDiff(diffOf(a[0].outcomes, b[0].outcomes)),
  ];
  if (others.length === 0) return lines;
  const byStatus = groupBy(others, statusOf).map((some) => `${runsIn(some)} with ${statusOf(some[0])}`);
  const shown = [...byStatus.slice(0, SHOWN_STATUSES), ...(byStatus.length > SHOWN_STATUSES ? ['and so on'] : [])];
  return [...lines, `And ${counted(others.length, 'other result')}: ${shown.join(', ')}.`];
}

const howToUse = (isCommand: boolean): string => (isCommand ? 'run' : 'put this before the command');

function replays(groups: readonly Group[], replay: Investigation['replay']): string[] {
  // Beyond the two that are shown, another exit status is worth a seed of its own.
  const chosen = groups
    .slice(0, SHOWN_STATUSES)
    .filter((group, index) => index < 2 || groups.findIndex((other) => statusOf(other) === statusOf(group)) === index);
  return chosen.flatMap((group, index) => {
    const { text, isCommand } = replay(group[0].trial);
    const name = index < 2 ? `the ${'-+'[index]} result` : `"${statusOf(group)}"`;
    return [`To replay ${name}, ${howToUse(isCommand)}:`, text];
  });
}

function flaky({ conclusion: { groups, stray }, finding }: Investigation): Parts {
  const [left, right] = stray!.sides;
  const evidence = [
    paint.red(`--- one run: ${left[0].status}`),
    paint.green(`+++ another, with the same seed: ${right[0].status}`),
    ...paintDiff(diffOf(left, right)),
  ];
  const byStatus = groupBy(groups.flat(), (result) => statusOf([result]));
  if (byStatus.length > 1) {
    const counts = byStatus.slice(0, SHOWN_STATUSES).map((some) => `${some.length} with ${statusOf(some)}`);
    evidence.push(`Of ${runsIn(groups)}, ${counts.join(', ')}.`);
  }
  if (finding.culprits.length > 0) {
    const reason = finding.culprits.every(({ addressKeys }) => addressKeys)
      ? 'are addresses'
      : 'change from run to run';
    return { headline: `Hash order matters, but no seed replays it: the keys ${reason}.`, evidence, ending: [] };
  }
  const headline = 'Flaky for another reason: one seed does not always give one result.';
  return { headline, evidence, ending: [advice(stray!)] };
}

function advice({ trial, sides: [[a], [b]] }: Stray): string {
  if (trial.mode === 1)
    return 'Under --perturb 1 the order does not follow from the seed alone. Leave that option out.';
  if (a.status === TIMED_OUT || b.status === TIMED_OUT)
    return 'Some runs were too slow. Raise --timeout, or lower --jobs.';
  const causes =
    'Look for random numbers, keys that are addresses, a perl that starts without PERL_HASH_SEED, or files that runs share.';
  return a.status === b.status
    ? `${causes}\nIf this difference is harmless, leave it out with --ignore REGEX.`
    : causes;
}
