// What `--patch` adds to the report of a hunt.
import type { Patch } from '../../engines/patch/patch';
import { printable, shellWord } from '../../scalar/quote';
import { paint } from './parts';

const MOST_LINES_SHOWN = 24;

export function patchLines(patch: Patch, file: string): string[] {
  if ('reason' in patch) return [`${paint.bold('No patch.')} ${printable(patch.reason)}`];
  const lines = Buffer.from(patch.diff, 'latin1').toString().split(/\r?\n/);
  const changed = lines.filter((line) => /^[-+]/.test(line) && !/^(?:--- "?a|\+\+\+ "?b)\//.test(line));
  const shown = changed.slice(0, MOST_LINES_SHOWN).map((line) => {
    const text = printable(line.replaceAll('\t', '    '));
    return line.startsWith('-') ? paint.red(text) : paint.green(text);
  });
  return [
    `${paint.bold('The patch:')} on a patched copy, all ${patch.runs} runs agree and pass.`,
    ...shown,
    ...(changed.length > shown.length ? ['And so on.'] : []),
    'To apply it, run:',
    `patch -p1 < ${shellWord(file)}`,
  ];
}

export function patchJson(patch: Patch, file: string): { file: string | null; runs: number; reason: string | null } {
  return 'reason' in patch ? { file: null, runs: 0, reason: patch.reason } : { file, runs: patch.runs, reason: null };
}
