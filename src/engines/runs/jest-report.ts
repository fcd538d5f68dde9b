// Jest lists its files as they finish, and prints a time only for what was slow. Neither comes from a hash.
import { stripVTControlCharacters } from 'node:util';

import type { Noise } from './noise';
import { OutputRecorder } from './output';
import type { Outcome } from './result';

const LAST_LINE = 'Ran all test suites';
const TOTALS = /^Test Suites: .*\d+ total$/;
const SUMMARY_OF_FAILURES = /^Summary of all failing tests$/;
const FILE_HEADING = /^ ?(?:PASS|FAIL) /;
const TEST_LINE = /^ +[✓✕] /;

/** If the output is Jest's report, that report with its files sorted and without its timings. */
export function withJestReportSettled(recorder: OutputRecorder): OutputRecorder {
  // Joining the chunks of a long output is slow. The end of one may cut Jest's last line, but not both of its halves.
  if (!recorder.start.some((chunk) => chunk.includes('Ran all') || chunk.includes('suites'))) return recorder;
  const bytes = Buffer.concat(recorder.start);
  if (bytes.length < recorder.bytes || !bytes.includes(LAST_LINE)) return recorder;
  const text = bytes.toString();
  const lines = stripVTControlCharacters(text).split('\n');
  if (!lines.some((line) => TOTALS.test(line)) || !bytes.equals(Buffer.from(text))) return recorder;

  const settled = new OutputRecorder();
  settled.add(Buffer.from(withFilesSorted(lines.map(withoutTiming)).join('\n')));
  return settled;
}

/** What `withJestReportSettled` left out, for the report. */
export function jestNoise({ compared }: Outcome): Noise[] {
  return compared.flatMap(({ name, lines }) => {
    if (!lines.some((line) => line.startsWith(LAST_LINE))) return [];
    const line = lines.findIndex((text) => TOTALS.test(text.trimEnd())) + 1;
    return line === 0 ? [] : [{ kind: "Jest's timing and order of files", output: name, line, isGuess: false }];
  });
}

function withoutTiming(line: string): string {
  if (/^Time: +\d/.test(line)) return 'Time:';
  return FILE_HEADING.test(line) || TEST_LINE.test(line) ? line.replace(/ \([\d.]+ m?s\)$/, '') : line;
}

function withFilesSorted(lines: readonly string[]): string[] {
  const parts: string[] = [];
  let files: string[][] = [];
  for (const line of lines) {
    if (FILE_HEADING.test(line)) files.push([]);
    if (files.length > 0 && (TOTALS.test(line) || SUMMARY_OF_FAILURES.test(line))) {
      // The blank line before the totals follows whichever file came last.
      parts.push(...files.map((file) => file.join('\n').trimEnd()).sort(), '');
      files = [];
    }
    (files.at(-1) ?? parts).push(line);
  }
  return parts.concat(files.flat());
}
