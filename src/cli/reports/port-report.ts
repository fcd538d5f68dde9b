// What `perlhash port` prints.
import type { PortReport } from '../../engines/port/port';
import type { SurveyedFile, SurveyReport } from '../../engines/port/survey';
import { counted } from '../../engines/wording';
import { printable, shellWord } from '../../scalar/quote';
import type { Note } from '../../translate/notes';

const LONGEST_QUOTE = 100;
const MOST_BLOCKERS = 15;

function noteLines({ path, line, source, severity, code, message, advice }: Note): string[] {
  const quoted = source.length > LONGEST_QUOTE ? `${source.slice(0, LONGEST_QUOTE)}...` : source;
  return [`${path}:${line}: ${quoted.replaceAll('\t', ' ')}`, `  ${severity} ${code}: ${message} ${advice}`].map(
    printable,
  );
}

export function portLines({ files: [main, ...modules], version, notes }: PortReport): string[] {
  const count = (severity: string): number => notes.filter((note) => note.severity === severity).length;
  const marks = [
    ...(count('gap') > 0 ? [`${counted(count('gap'), 'gap')}, where the port throws`] : []),
    ...(count('doubt') > 0 ? [`${counted(count('doubt'), 'doubt')}, where it may differ from perl`] : []),
  ];
  const written = `Wrote ${printable(main)}${modules.length > 0 ? ` and ${counted(modules.length, 'module')} beside it` : ''}`;
  return [
    ...notes.flatMap(noteLines),
    ...(notes.length > 0 ? [''] : []),
    marks.length > 0 ? `${written}, with ${marks.join(', and ')}.` : `${written}. All is translated.`,
    `It stands for Perl ${version}, unless PERLHASH_VERSION names another. To run it: npx tsx ${shellWord(main)}`,
  ];
}

/** What stands in the way of most files, and of how many it is all that does. */
function blockerLines(files: readonly SurveyedFile[]): string[] {
  const blockers = new Map<string, { files: number; alone: number }>();
  for (const { gaps } of files) {
    const own = new Set(
      gaps.map(({ code, message }) =>
        /^(?:builtin|unknown-module)$/.test(code)
          ? `${code}: ${/^The \w+ ([\w:]+)/.exec(message)?.[1] ?? message}`
          : code,
      ),
    );
    for (const name of own) {
      const { files: count = 0, alone = 0 } = blockers.get(name) ?? {};
      blockers.set(name, { files: count + 1, alone: alone + Number(own.size === 1) });
    }
  }
  const rows = [...blockers].sort(([, a], [, b]) => b.files - a.files).slice(0, MOST_BLOCKERS);
  if (rows.length === 0) return [];
  return [
    '',
    'files  alone  gap or doubt',
    ...rows.map(
      ([name, { files: count, alone }]) =>
        `${String(count).padStart(5)}  ${String(alone).padStart(5)}  ${printable(name)}`,
    ),
  ];
}

export function surveyLines({ files }: SurveyReport): string[] {
  const unread = files.filter(({ parsed }) => !parsed);
  const whole = files.filter(({ parsed, gaps }) => parsed && gaps.length === 0);
  const marked = files.length - unread.length - whole.length;
  return [
    ...unread.map(({ error }) => printable(error ?? '')),
    `Of ${counted(files.length, 'file')}, ${whole.length} would translate whole, ${marked} with gaps or doubts, and ${unread.length} not at all.`,
    ...blockerLines(files),
    ...(marked > 0 ? ['', '"alone" counts the files that have no other. --json lists each with its line.'] : []),
  ];
}
