// What one run of a test says, in TAP (the `ok 1` and `not ok 2` lines of Perl's tests) or in prove's summary of it.
import { createHash } from 'node:crypto';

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
const FAILING_TEST = /^not ok\b(?!.*(?<!\\)#\s*(?:TODO|SKIP))/i;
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

export function readRun({ status, stdout, stderr }: Outcome, compare: RunSettings['compare']): TestRun {
  const printed = stdout.lines;
  const compared = { status: [], stdout: [stdout], all: [stdout, stderr] }[compare];
  if (!printed.some((line) => PLAN_OR_SUMMARY.test(line))) {
    // This is no test, so the order of its lines may be the very result.
    const whole = digest(compared.map((output) => output.digest));
    const hasFailed = status !== 'exit 0';
    return { status, hasFailed, isSkipped: false, inOrder: whole, inAnyOrder: whole, complaints: whole };
  }

  const hasFailed = status !== 'exit 0' || printed.some((line) => FAILING_TEST.test(line));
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
  /** The first line of the test file that those name, as in `Failed test at t/link.t line 11`. */
  readonly failingLine?: number;
}

export function failureOf({ stdout, stderr }: Outcome, path: string): Failure {
  const complaints = stderr.lines.filter((line) => line.trim() !== '');
  const lines = [...stdout.lines.filter((line) => FAILING_TEST.test(line)).slice(0, 1), ...complaints];
  // What comes before the first failing test may be a harmless warning.
  const start = complaints.findIndex((line) => /^\s*#\s+Failed test/.test(line));
  const numbers = complaints
    .slice(Math.max(start, 0))
    .map((line) => /^\d+/.exec(line.split(`at ${path} line `).at(1) ?? '')?.[0]);
  const number = numbers.find((digits) => digits !== undefined);
  return {
    evidence: lines.slice(0, SHOWN_LINES).map((line) => excerpt(line.trimEnd())),
    failingLine: number === undefined ? undefined : Number(number),
  };
}
