// What one run of a test says, in TAP (the `ok 1` and `not ok 2` lines of Perl's tests) or in prove's summary of it.
import { createHash } from 'node:crypto';

import { failedLine, failureOf } from '../patch/failed-test';
import { excerpt } from '../runs/diff';
import type { RunSettings } from '../runs/options';
import type { Outcome } from '../runs/result';

export interface TestRun {
  readonly status: string;
  readonly hasFailed: boolean;
  /** Set if it passed without testing anything. */
  readonly isSkipped: boolean;
  /** A digest of the output, less the tests' numbers. */
  readonly inOrder: string;
  /** The same, but equal for two runs of a test whose lines only come in another order. */
  readonly inAnyOrder: string;
  /** The same again, less the lines of passing tests and the notes between them. */
  readonly complaints: string;
}

const PLAN_OR_SUMMARY = /^(?:1\.\.\d+(?:\s*#.*)?|Result: (?:PASS|FAIL|NOTESTS))\s*$/;
const NO_TESTS = /^(?:1\.\.0\b|Result: NOTESTS)/;
const SKIPPED_TEST = /(?<!\\)#\s*SKIP/i;
const PASSING_TEST_OR_NOTE = /^\s*(?:ok\b|#)/;

/** In a test's own line, and in the lists of prove's summary. */
const TEST_NUMBERS = /(?<=^\s*(?:not )?ok) \d+|^ {2}(?:Failed tests?|TODO passed): .*|^ {16}\d[-\d, ]*$/gm;

/** What a loop over `keys` in a test moves about, to no harm. */
export const HARMLESS_TEXT: readonly RegExp[] = [/^\s*ok \d.*|^\s*# Subtest: .*|^\s+1\.\.\d+$/, TEST_NUMBERS];

const SHOWN_LINES = 8;

const digest = (parts: unknown): string => createHash('sha256').update(JSON.stringify(parts)).digest('base64');
const withoutNumbers = (lines: readonly string[]): string[] =>
  lines.map((line) => line.replace(TEST_NUMBERS, '')).filter((line) => line.trim() !== '');

export function readRun(outcome: Outcome, compare: RunSettings['compare']): TestRun {
  const { status, stdout, stderr } = outcome;
  const hasFailed = failureOf(outcome) !== undefined;
  const printed = stdout.lines;
  const compared = { status: [], stdout: [stdout], all: [stdout, stderr] }[compare];
  if (!printed.some((line) => PLAN_OR_SUMMARY.test(line))) {
    // This is no test, so the order of its lines may be the very result.
    const whole = digest(compared.map((output) => output.digest));
    return { status, hasFailed, isSkipped: false, inOrder: whole, inAnyOrder: whole, complaints: whole };
  }

  const [out, err] = [printed, stderr.lines].map(withoutNumbers);
  const complaints = [out.filter((line) => !PASSING_TEST_OR_NOTE.test(line)), err];
  return {
    status,
    hasFailed,
    isSkipped: !hasFailed && testsNothing(printed),
    inOrder: digest([out, err]),
    inAnyOrder: digest([out.toSorted(), err.toSorted()]),
    complaints: digest(compared.map(({ rest }, stream) => [complaints[stream].toSorted(), rest])),
  };
}

function testsNothing(lines: readonly string[]): boolean {
  const tests = lines.filter((line) => /^(?:not )?ok \d/.test(line));
  return tests.length > 0 ? tests.every((line) => SKIPPED_TEST.test(line)) : lines.some((line) => NO_TESTS.test(line));
}

export interface Failure {
  /** The first lines that say why, safe for a terminal. */
  readonly evidence: readonly string[];
  /** The line of the test file at which it failed, if it says so. */
  readonly failingLine?: number;
}

export function describeFailure(outcome: Outcome, path: string): Failure {
  const firstFailing = outcome.stdout.lines.filter((line) => /^not ok\b(?!.*# TODO)/.test(line)).slice(0, 1);
  const lines = [...firstFailing, ...outcome.stderr.lines].filter((line) => line.trim() !== '');
  const place = failedLine(outcome, process.cwd());
  return {
    evidence: lines.slice(0, SHOWN_LINES).map((line) => excerpt(line.trimEnd())),
    failingLine: place?.startsWith(`${path}:`) ? Number(place.slice(path.length + 1)) : undefined,
  };
}
