// What `compare` prints for a person: the verdict, a diff, the first walk that differs, and its mend.
import type { Cause } from '../../engines/compare/cause';
import { Clues } from '../../engines/compare/clues';
import { diffFromParting } from '../../engines/compare/parting';
import type { Comparison } from '../../engines/compare/report';
import type { Pair } from '../../engines/compare/verdict';
import { diffLines, excerpt } from '../../engines/runs/diff';
import type { Difference } from '../../engines/runs/differences';
import { type Outcome, type Result, TIMED_OUT } from '../../engines/runs/result';
import type { CalledLine } from '../../engines/trace/source-lines';
import { counted } from '../../engines/wording';
import { printable } from '../../scalar/quote';
import { environmentReplayLine } from '../../testing/seeds';
import { drawTables } from './draw-tables';
import { quoteCalledLine, quoteLine } from './guilty-lines';
import { describeCompared, describeNoise, paint, paintDiff, paragraphs } from './parts';

const SHOWN_ERROR_LINES = 6;
const SHOWN_SAMPLES = 3;

const statusOf = ({ outcomes }: Result): string => outcomes[0].status;

export function compareLines(report: Comparison): string[] {
  return paragraphs(...{ same, different, flaky }[report.verdict](report));
}

/** The first of `compareLines`, as far as the search for the cause cannot change them. */
export function compareLinesBeforeSearch(report: Comparison): string[] {
  return report.verdict === 'different' ? paragraphs(...howTheyDiffer(report)) : [];
}

function same({ pairs, shown, version, dependsOnSeed, noise, notes }: Comparison): string[][] {
  const [outcome] = shown.perl.outcomes;
  const failed = `Both sides failed, so perhaps little was tried.${outcome.stderr.lines.length > 0 ? ' The script said:' : ''}`;
  return [
    [
      paint.bold(`The port agrees with Perl ${version} under ${counted(pairs.length, 'seed')}.`),
      describeCompared(outcome),
      ...describeNoise(noise),
      dependsOnSeed.perl
        ? 'The output depends on the seed, and the port had the same order under each.'
        : `${pairs.length > 1 ? 'The output did not depend on the seed' : 'One seed cannot show whether the output depends on it'}, so this proves little about hash order.`,
    ],
    pairs.some(({ perl }) => statusOf(perl) === 'exit 0') ? [] : [failed, ...errorLines(outcome)],
    notes.map(printable),
  ];
}

function different(report: Comparison): string[][] {
  const { shown, version, diagnosis } = report;
  return [
    ...howTheyDiffer(report),
    ...(diagnosis?.cause ? describeCause(diagnosis.cause) : [diagnosis?.clearsHashOrder ? notHashOrder(report) : []]),
    report.notes.map(printable),
    ['To replay it, put this before either command:', replayLine(shown, version)],
  ];
}

function howTheyDiffer({ pairs, shown, version, unlikeNoise }: Comparison): string[][] {
  const [perl, port] = [shown.perl.outcomes[0], shown.port.outcomes[0]];
  const differing = pairs.filter(({ agrees }) => !agrees).length;
  const failing = port.status === 'exit 0' ? { name: 'script', outcome: perl } : { name: 'port', outcome: port };
  const errors = perl.status === port.status ? [] : errorLines(failing.outcome);
  return [
    [
      paint.bold(`The port differs from Perl ${version} under ${differing} of ${counted(pairs.length, 'seed')}.`),
      paint.red(`--- Perl: ${perl.status}`),
      paint.green(`+++ port: ${port.status}`),
      ...(unlikeNoise ? describeUnlikeNoise(unlikeNoise) : paintDiff(diffFromParting(shown.perl, shown.port))),
    ],
    errors.length > 0 ? [`The ${failing.name} said:`, ...errors] : [],
  ];
}

function describeUnlikeNoise({ place, left, right }: Difference): string[] {
  const samples = (values: readonly string[]): string =>
    excerpt([...new Set(values)].slice(0, SHOWN_SAMPLES).join(', '));
  return [
    `A word at ${printable(place.output)}:${place.line} varies from run to run, but not alike on both sides:`,
    paint.red(`- ${samples(left)}`),
    paint.green(`+ ${samples(right)}`),
    'If that is harmless, leave it out with --ignore REGEX.',
  ];
}

function flaky({ shown: { perl, seed }, version, notes }: Comparison): string[][] {
  const [first, ...others] = perl.outcomes;
  const diffs = others.map((other) => paintDiff(diffLines([first], [other])));
  return [
    [
      paint.bold(`The script differs from itself under one seed of Perl ${version}, so no port can agree with it.`),
      ...(diffs.find((lines) => lines.length > 0) ?? [
        `It ended with ${[...new Set(perl.outcomes.map(({ status }) => status))].join(', or ')}.`,
      ]),
    ],
    [
      'Look for random numbers, or keys that are addresses: `perlhash hunt` names the line of those.',
      'If the difference is harmless, leave it out with --ignore REGEX.',
    ],
    notes.map(printable),
    ['To replay it, put this before the command:', replayLine({ seed }, version)],
  ];
}

function errorLines({ stderr }: Outcome): string[] {
  const lines = stderr.lines.map((line) => line.trimEnd()).filter((line) => line !== '');
  // Node puts the source of the line that threw before the error.
  const start = Math.max(
    0,
    lines.findIndex((line) => /^\w*Error\b/.test(line)),
  );
  return lines.slice(start, start + SHOWN_ERROR_LINES).map((line) => `  ${excerpt(line)}`);
}

function describeCause({ perl, port, tables, cause, origin, mend, isUnproved }: Cause): string[][] {
  const labelled = (label: string, place: CalledLine): string[] =>
    quoteCalledLine(place).map((line, index) => `  ${index === 0 ? label : ' '.repeat(label.length)}  ${line}`);
  return [
    [paint.bold('The first walk that differs:'), ...labelled('Perl', perl), ...(port ? labelled('port', port) : [])],
    tables ? drawTables(tables) : [],
    [
      `${paint.bold(isUnproved ? 'Possible cause:' : 'Cause:')} ${cause}`,
      ...(origin ? [`  ${quoteLine(origin)}`] : []),
      `${paint.bold('Mend:')} ${mend}`,
      ...(isUnproved ? ['Nothing ties this to the first line that differs, so that may have another cause.'] : []),
    ],
  ];
}

function notHashOrder({ shown, dependsOnSeed }: Comparison): string[] {
  if (statusOf(shown.port) === TIMED_OUT) {
    return ['Every walk that the port got to agrees. Look for an endless loop, or raise --timeout.'];
  }
  if (statusOf(shown.port) !== statusOf(shown.perl)) {
    return [
      'Every walk that both sides got to agrees, so hash order is not the cause. Look at why the status differs.',
    ];
  }
  if (dependsOnSeed.port && !dependsOnSeed.perl) {
    return ["Every walk agrees, but only the port's output depends on the seed. Look for a `sort` that it lacks."];
  }
  if (dependsOnSeed.perl && !dependsOnSeed.port) {
    return [
      "Every walk agrees, but only the script's output depends on the seed. Look for a `sort`, an object or a `Map` that loses the order.",
    ];
  }
  return [
    'Every walk that this line depends on agrees, so hash order is not the cause.',
    ...whereElse(new Clues(shown)),
  ];
}

function whereElse(clues: Clues): string[] {
  if (clues.javaScriptWord !== undefined) {
    return [
      `Perl never prints \`${clues.javaScriptWord}\` for a value. Print with perlhash/io, or through \`toPerlString\`.`,
    ];
  }
  if (clues.isSameLinesReordered) {
    return [
      'The lines are the same, in another order. Look at sorting: `sort`, `cmp`, and `reverse`, which also turns ties round.',
    ];
  }
  if (clues.isOnlyFormat) {
    return ['Only the spacing or the digits shown differ there. Look at formatting: `sprintf`, `toPerlString`.'];
  }
  return [
    'Look at formatting (`sprintf`, `toPerlString`), at sorting (`sort`, `cmp`), and at the values themselves.',
    'If a count is off, look for autovivification in a hash that is counted but never walked.',
  ];
}

function replayLine({ seed }: Pick<Pair, 'seed'>, version: string): string {
  return environmentReplayLine({ seed, perturbKeys: 0, version });
}
