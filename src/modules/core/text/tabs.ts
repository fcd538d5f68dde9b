// Columns and tabs. A combining mark takes no column.
import { modulo } from '../../../builtins/operators/numbers';

export function widthOf(text: string): number {
  return text.match(/\P{M}/gu)?.length ?? 0;
}

export function expandTabs(text: string, tabstop: number): string {
  if (!text.includes('\t')) return text;
  return text.replace(/([^\t\n]*)(\t|\n|$)/g, (whole, before: string, end: string) =>
    end === '\t' ? before + ' '.repeat(tabstop - modulo(widthOf(before), tabstop)) : whole,
  );
}

/** Two or more spaces before a tab stop become a tab. */
export function restoreTabs(text: string, tabstop: number): string {
  const toNextStop = new RegExp(`(?:[^\\p{M}\\n]\\p{M}*){${tabstop}}`, 'gu');
  return expandTabs(text, tabstop).replace(toNextStop, (columns) => columns.replace(/ {2,}$/, '\t'));
}
