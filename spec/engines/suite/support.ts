import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import type { FileReport, SuiteReport } from '../../../src/engines/suite/report';

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export const GUILTY_LINE = {
  file: 'lib/Link.pm',
  line: 8,
  source: "join '&', keys %$query;",
  walk: 'keys',
  addressKeys: false,
};

/** The report of a clean file, with `fields` changed. */
export function fileOf(path: string, fields: Partial<FileReport> = {}): FileReport {
  const clean = { verdict: 'same', outcome: 'clean', runs: 30, failures: 0, seconds: 1 } as const;
  return { path, ...clean, culprits: [], evidence: [], replay: null, warnings: [], ...fields };
}

export const guiltyFile = (path: string, fields: Partial<FileReport> = {}) =>
  fileOf(path, { verdict: 'order', outcome: 'order', runs: 10, failures: 4, culprits: [GUILTY_LINE], ...fields });

export const failingFile = (path: string, fields: Partial<FileReport> = {}) =>
  fileOf(path, { verdict: null, outcome: 'fails', failures: 30, ...fields });

export function suiteOf(...files: FileReport[]): SuiteReport {
  return { files, missableRate: null, stoppedBy: null, warnings: [] };
}
