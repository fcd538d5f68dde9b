import type { Span } from '../../../language/parse/syntax';

/** Puts `text` in place of a span of the source. */
export interface Edit extends Span {
  readonly text: string;
}

/** The edits that give one walk a fixed order. */
export interface Mend {
  readonly kind: 'sort' | 'tie-break' | 'values' | 'pairs' | 'each' | 'switch';
  readonly edits: readonly Edit[];
}

/** Its message says why no patch is offered, in whole sentences. */
export class NoPatch extends Error {}

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

export function overlap(a: Mend, b: Mend): boolean {
  return a.edits.some((x) => b.edits.some((y) => x.start < y.end && y.start < x.end));
}

/** No two of the mends may overlap. */
export function applyMends(source: string, mends: readonly Mend[]): string {
  const edits = mends.flatMap((mend) => mend.edits).sort((a, b) => a.start - b.start || a.end - b.end);
  let result = '';
  let done = 0;
  for (const { start, end, text } of edits) {
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}
