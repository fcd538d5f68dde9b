import { structuredPatch } from 'diff';

const CONTEXT_LINES = 3;

/** For `patch -p1` and `git apply`. The texts and the result have one character for each byte. */
export function unifiedDiff(path: string, before: string, after: string): string {
  const { hunks } = structuredPatch('', '', before, after, '', '', { context: CONTEXT_LINES });
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
  return [`--- ${quoted(`a/${path}`)}`, `+++ ${quoted(`b/${path}`)}`, ...lines, ''].join('\n');
}

/** As in C, which is how both programs read a name that has a space or an unusual byte. */
function quoted(path: string): string {
  const bytes = Buffer.from(path).toString('latin1');
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped === bytes && !bytes.includes(' ') ? bytes : `"${escaped}"`;
}
