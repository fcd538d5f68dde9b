// Tells from a run whether it failed, and at which line of a test.
import { isAbsolute, relative } from 'node:path';

import { isInside } from '../runs/output-paths';
import type { Outcome } from '../runs/result';

const FAILED_ASSERTION = /^not ok\b(?!.*#\s*TODO)/i;
/** As Test::More and Test2 word it, as Test.pm does, and as `die` does. */
const PLACES = [
  /^\s*#\s+Failed test\b(?:.*\n\s*#)*?.*?\bat (.+) line (\d+)\.$/m,
  /^# (?:Failed test \d+ in|Test \d+ got: .*\()\s*(.+) at line (\d+)/m,
  /^(?!\s*#).* at (.+) line (\d+)(?:, <.*> \w+ \d+)?\.\n?$(?![^])/m,
];

/** Such as `exit 1`. A test that prints its own results may exit with 0 after a `not ok`. */
export function failureOf({ status, stdout }: Outcome): string | undefined {
  if (status !== 'exit 0') return status;
  return stdout.lines.some((line) => FAILED_ASSERTION.test(line)) ? 'not ok' : undefined;
}

/** Such as `t/link.t:12`, with a path inside `folder` made relative. */
export function failedLine({ stdout, stderr }: Outcome, folder: string): string | undefined {
  const texts = [stderr, stdout].map(({ lines }) => lines.join(''));
  const [match] = PLACES.flatMap((place) => texts.map((text) => place.exec(text))).filter((found) => found !== null);
  if (match === undefined) return undefined;
  const [, file, line] = match;
  return `${isAbsolute(file) && isInside(file, folder) ? relative(folder, file) : file}:${line}`;
}
