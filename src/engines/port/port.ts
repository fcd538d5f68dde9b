// Translates a Perl script and its modules into TypeScript files.
import { basename, dirname, join, resolve } from 'node:path';

import type { Note } from '../../translate/notes';
import { compareInDetail } from '../compare/compare';
import { compareReport, type CompareReport, type Comparison } from '../compare/report';
import { checkOption, type RunOptions } from '../runs/options';
import { withRunnablePort } from './check';
import { releaseFor, translateFile, type TranslationOptions } from './translate-file';
import { writePort } from './write-port';

export interface PortOptions extends TranslationOptions, RunOptions {
  /** The Perl script or module. */
  readonly script: string;
  /** The file to write. By default `NAME.ts` beside the script. */
  readonly out?: string;
  /** Whether to overwrite files that have been edited. */
  readonly force?: boolean;
  /** Runs the script and the port with these arguments, and compares them. The options of `compare` apply. */
  readonly check?: readonly string[];
}

export interface PortReport {
  /** The files that were written, the main one first. */
  readonly files: readonly string[];
  /** The release of Perl that the port stands for. */
  readonly version: string;
  /** The gaps and doubts. Without any, all is translated. */
  readonly notes: readonly Note[];
  readonly check?: CompareReport;
}

export async function port(options: PortOptions): Promise<PortReport> {
  const { comparison, ...report } = await portInDetail(options);
  return comparison ? { ...report, check: compareReport(comparison) } : report;
}

/**
 * @internal Like `port`, but keeps the runs behind the check.
 * @param onWritten Is called before the check.
 */
export async function portInDetail(
  options: PortOptions,
  onWritten?: (report: PortReport) => void,
): Promise<PortReport & { comparison?: Comparison }> {
  const { script, check, include = [] } = options;
  checkOption('script', script, typeof script === 'string' && script !== '', 'the path of a Perl file');
  const out = options.out ?? `${script.replace(/\.(?:pl|pm|t|perl|cgi)$/i, '')}.ts`;
  checkOption('out', out, /[^/]\.[cm]?ts$/.test(out) && resolve(out) !== resolve(script), 'a path that ends in .ts');
  checkOption('check', check, check === undefined || Array.isArray(check), "the script's arguments, as an array");
  options.signal?.throwIfAborted();

  const version = releaseFor(options);
  const translation = translateFile(script, options, version, basename(out).replace(/\.\w+$/, ''));
  const files = translation
    .print()
    .map((file, position) => ({ ...file, path: position === 0 ? out : join(dirname(out), `${file.path}.ts`) }));
  writePort(files, options.force ?? false);
  const report = { files: files.map(({ path }) => path), version, notes: translation.notes };
  onWritten?.(report);
  if (check === undefined) return report;

  const perl = ['perl', ...include.map((folder) => `-I${folder}`), '--', script, ...check];
  const comparison = await withRunnablePort(translation, dirname(out), (path) =>
    compareInDetail({ ...options, perl, port: [process.execPath, path, ...check] }),
  );
  return { ...report, comparison };
}
