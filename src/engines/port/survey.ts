// What of a whole tree of Perl would translate. It writes nothing.
import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';

import type { Note } from '../../translate/notes';
import type { Control } from '../control';
import { releaseFor, translateFile, type TranslationOptions } from './translate-file';

export interface SurveyedFile {
  readonly path: string;
  readonly parsed: boolean;
  /** Why it could not be translated at all. */
  readonly error?: string;
  /** Its own gaps and doubts, and not those of its modules. */
  readonly gaps: readonly Pick<Note, 'line' | 'code' | 'severity' | 'message'>[];
}

export interface SurveyReport {
  readonly files: readonly SurveyedFile[];
}

function startsAsPerl(path: string): boolean {
  const [descriptor, start] = [openSync(path, 'r'), Buffer.alloc(100)];
  try {
    return /^#!.*perl/.test(start.toString('latin1', 0, readSync(descriptor, start)));
  } finally {
    closeSync(descriptor);
  }
}

function perlFilesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !name.startsWith('.') && name !== 'node_modules',
  );
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return perlFilesIn(path);
      return entry.isFile() &&
        (/\.(?:pl|pm|t)$/.test(entry.name) || (!/\.(?!cgi$)\w+$/.test(entry.name) && startsAsPerl(path)))
        ? [path]
        : [];
    });
}

function surveyFile(path: string, options: TranslationOptions, release: string): SurveyedFile {
  try {
    const { notes } = translateFile(path, options, release, basename(path), true);
    return {
      path,
      parsed: true,
      gaps: notes.map(({ line, code, severity, message }) => ({ line, code, severity, message })),
    };
  } catch (error) {
    return { path, parsed: false, error: (error as Error).message, gaps: [] };
  }
}

export async function survey(paths: readonly string[], options: TranslationOptions & Control): Promise<SurveyReport> {
  const folders = paths.filter((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats === undefined) throw new Error(`Cannot read ${path}: no such file or folder`);
    return stats.isDirectory();
  });
  const found = paths.flatMap((path) => (folders.includes(path) ? perlFilesIn(path) : [path]));
  if (found.length === 0) throw new Error(`There is no Perl file in ${paths.join(', ')}`);
  const include = [...(options.include ?? []), ...folders.flatMap((folder) => [join(folder, 'lib'), folder])];
  const release = releaseFor(options);
  const files: SurveyedFile[] = [];
  for (const path of found) {
    options.onProgress?.({ done: files.length, total: found.length, unit: 'files' });
    // Lets a signal in.
    await setImmediate();
    options.signal?.throwIfAborted();
    files.push(surveyFile(path, { include }, release));
  }
  return { files };
}
