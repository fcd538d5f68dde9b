// A suite's findings as the workflow commands with which GitHub Actions annotates lines.
import { isAbsolute, relative, sep } from 'node:path';

import { groupBy } from '../../engines/hunt/groups';
import { type FileReport, isNewFinding, type SuiteReport } from '../../engines/suite/report';
import { printable } from '../../scalar/quote';
import { fileDetails, summaryOf } from './suite-report';

interface Mention {
  readonly file: FileReport;
  /** From the repository's root. */
  readonly path: string | undefined;
  readonly line?: number;
}

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/**
 * Actions obeys a line of the log that starts with `::`, or that holds `##[`. The last character of each is replaced by
 * an escape that also holds in JSON, where neither can stand outside a string.
 */
export const withoutCommands = (text: string): string =>
  text.replace(/^(\s*:):/gm, '$1\\u003a').replaceAll('##[', '##\\u005b');

/** One for each guilty line, and one for each other file that fails the hunt. */
export function annotations({ files }: SuiteReport, repository: string): string[] {
  const mentions = files.filter(isNewFinding).flatMap((file) => mentionsOf(file, repository));
  return groupBy(mentions, ({ path, line }) => `${line} ${path}`).map((group) => {
    const [{ path, line, file }] = group;
    const title = file.verdict === 'order' || file.culprits.length > 0 ? 'Hash order matters' : 'perlhash hunt';
    const place = path === undefined ? '' : `file=${escapeProperty(printable(path))},${line ? `line=${line},` : ''}`;
    const summaries = new Set(group.map(({ file }) => `${summaryOf(file)}.`));
    return `::error ${place}title=${title}::${escapeData([...summaries, '', ...fileDetails(file)].join('\n').trim())}`;
  });
}

function mentionsOf(file: FileReport, repository: string): Mention[] {
  const inRepository = (path: string): string | undefined => {
    const fromRoot = relative(repository, path);
    return fromRoot.startsWith(`..${sep}`) || isAbsolute(fromRoot) ? undefined : fromRoot.replaceAll(sep, '/');
  };
  const wholeFile: Mention = { file, path: inRepository(file.path), line: file.failingLine };
  if (file.culprits.length === 0) return [wholeFile];
  // A line in an installed module or in an `eval` cannot be annotated, but the line that called it can.
  return file.culprits.map((culprit) => {
    const place = [culprit, culprit.caller].find((some) => some?.source !== undefined && inRepository(some.file));
    return place === undefined ? wholeFile : { file, path: inRepository(place.file), line: place.line };
  });
}
