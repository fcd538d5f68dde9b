// A suite's report for a person: each guilty line once with the files that reach it, and then the other files by kind.
import { stripVTControlCharacters } from 'node:util';

import { groupBy } from '../../engines/hunt/groups';
import { type FileOutcome, type FileReport, isClean, type SuiteReport } from '../../engines/suite/report';
import type { Culprit } from '../../engines/trace/search';
import { counted } from '../../engines/wording';
import { printable } from '../../scalar/quote';
import { describeCulprit, quoteLine } from './guilty-lines';
import { paint, paragraphs, warningLines } from './parts';

const SHOWN_NAMES = 8;

/** In the order of the report. */
const TITLES: Readonly<Record<FileOutcome, string>> = {
  order: 'Failing by hash order',
  output: 'Passing, with output that depends on hash order',
  flaky: 'Flaky for another reason',
  fails: 'Always failing',
  'timed out': 'Timed out',
  unfinished: 'Unfinished',
  skipped: 'Skipped',
  reordered: 'Passing, with lines that only come in another order',
  clean: 'Clean',
};

const STOPS = { budget: 'The budget ran out. ', interruption: 'Interrupted. ' } as const;

const dependsOnOrder = ({ outcome }: FileReport): boolean => outcome === 'order' || outcome === 'output';

export function suiteLines(report: SuiteReport): string[] {
  const { files, warnings } = report;
  const fresh = files.filter(({ known }) => !known);
  const blamed = fresh.flatMap((file) => file.culprits.map((culprit) => ({ file, culprit })));
  const byLine = groupBy(blamed, ({ culprit }) => `${culprit.line} ${culprit.file}`);
  const unblamed = fresh.filter(({ culprits }) => culprits.length === 0);
  const known = files.filter((file) => file.known);
  return paragraphs(
    [paint.bold(headline(report))],
    ...byLine
      .sort((a, b) => b.length - a.length)
      .map((group) => [
        ...describeCulprit({ ...group[0].culprit, caller: undefined }).map((line) => line.slice(2)),
        ...group.flatMap(({ file, culprit }) => fileLines(file, culprit)),
      ]),
    ...(['order', 'output', 'flaky', 'fails'] as const).map((outcome) => inFull(unblamed, outcome)),
    [
      ...(['timed out', 'unfinished', 'skipped', 'reordered'] as const).flatMap((kind) => byName(unblamed, kind)),
      ...(known.length > 0 ? [`Known from the baseline: ${names(known)}`] : []),
      ...cleanLines(report),
    ],
    warningLines([
      ...warnings,
      ...files
        .filter((file) => isClean(file) || file.outcome === 'unfinished')
        .flatMap(({ path, warnings }) => warnings.map((warning) => `${path}: ${warning}`)),
    ]),
  );
}

function headline({ files, stoppedBy }: SuiteReport): string {
  const stop = stoppedBy === null ? '' : STOPS[stoppedBy];
  const all = counted(files.length, 'test file');
  const [guilty, clean] = [files.filter(dependsOnOrder).length, files.filter(isClean).length];
  if (guilty > 0) return `${stop}Hash order matters in ${guilty} of ${all}.`;
  const skipped = files.filter(({ outcome }) => outcome === 'skipped').length;
  if (clean === files.length) return `${stop}No difference in ${all}.`;
  if (clean > 0 && clean + skipped === files.length) {
    return `${stop}No difference in ${counted(clean, 'test file')}, and ${skipped} skipped.`;
  }
  return `${stop}Nothing was traced to hash order, but ${files.length - clean} of ${all} cannot be called clean.`;
}

/** A file's name, and what became of it. */
export function summaryOf({ path, failingLine, outcome, runs, failures }: FileReport): string {
  const often = `${failures} of ${counted(runs, 'run')}`;
  const summary = {
    order: `fails by hash order, in ${often}`,
    output: 'passes, but its output depends on hash order',
    flaky: failures > 0 ? `fails by chance, in ${often}` : 'passes, but its output varies under one seed',
    fails: `fails in ${often}`,
    'timed out': 'timed out. Raise --timeout',
    unfinished: `is unfinished, after ${counted(runs, 'run')}`,
    skipped: 'skips all its tests',
    reordered: `passes in ${counted(runs, 'run')}, with its lines in changing order`,
    clean: `passes in ${counted(runs, 'run')}`,
  }[outcome];
  return `${printable(path)}${failingLine === undefined ? '' : `:${failingLine}`} ${summary}`;
}

function fileLines(file: FileReport, culprit?: Culprit): string[] {
  const { path, evidence, warnings, replay, culprits } = file;
  // A file with several guilty lines stands under each, and says the rest once.
  const isFirstMention = culprit === culprits.at(0);
  const details = [
    ...(culprit?.caller && culprit.file !== path ? [`called from ${quoteLine(culprit.caller)}`] : []),
    ...(culprit === undefined ? evidence.slice(0, file.failures > 0 ? 1 : undefined) : []),
    ...(isFirstMention ? warnings.map(printable) : []),
    ...(isFirstMention && replay !== null ? [printable(replay)] : []),
  ];
  return [`  ${summaryOf(file)}`, ...details.map((line) => `    ${line}`)];
}

function inFull(files: readonly FileReport[], outcome: FileOutcome): string[] {
  const some = files.filter((file) => file.outcome === outcome);
  return some.length === 0 ? [] : [paint.bold(`${TITLES[outcome]}:`), ...some.flatMap((file) => fileLines(file))];
}

function byName(files: readonly FileReport[], outcome: FileOutcome): string[] {
  const some = files.filter((file) => file.outcome === outcome);
  return some.length === 0 ? [] : [`${TITLES[outcome]}: ${names(some)}`];
}

function names(files: readonly FileReport[]): string {
  const more = files.length > SHOWN_NAMES ? ` and ${files.length - SHOWN_NAMES} more` : '';
  const shown = files.slice(0, SHOWN_NAMES).map(({ path }) => printable(path));
  return `${shown.join(', ')}${more}`;
}

function cleanLines({ files, missableRate }: SuiteReport): string[] {
  if (missableRate === null) return [];
  const clean = files.filter(isClean);
  const runs = clean.map((file) => file.runs).sort((a, b) => a - b);
  const each = `${runs[0] === runs.at(-1) ? '' : 'at least '}${counted(runs[0], 'run')} each`;
  return [
    `${TITLES.clean}: ${counted(clean.length, 'file')}, in ${each}. ` +
      `A failure in under ${Math.ceil(100 * missableRate)}% of runs could have been missed.`,
  ];
}

/** All that is known of one file, without colours. */
export function fileDetails({ culprits, evidence, warnings, replay }: FileReport): string[] {
  const lines = paragraphs(
    culprits.flatMap(describeCulprit).map((line) => stripVTControlCharacters(line).slice(2)),
    evidence,
    warnings,
    replay === null ? [] : [`To replay: ${replay}`],
  );
  return lines.map(printable);
}
