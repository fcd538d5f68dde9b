import { lastAtMost } from '../lines';

/**
 * Text that knows where each of its characters stands in the source. Perl reads a string twice: once to find its end
 * and drop the backslash of `\"`, and then what is left, to interpolate. What is left is an excerpt.
 */
export interface Excerpt {
  readonly text: string;
  offsetAt(index: number): number;
}

/** From the first index up to, but without, the second. */
export type Stretch = readonly [number, number];

/** Joins stretches of a text, of which there is at least one. */
export function excerptOf(whole: Excerpt, stretches: readonly Stretch[]): Excerpt {
  const starts: number[] = [];
  let text = '';
  for (const [from, to] of stretches) {
    starts.push(text.length);
    text += whole.text.slice(from, to);
  }
  return {
    text,
    offsetAt(index) {
      const stretch = lastAtMost(starts, index);
      return whole.offsetAt(stretches[stretch][0] + index - starts[stretch]);
    },
  };
}

/** A file as perl sees it, in strings and here-documents too: without a byte order mark, and with CRLF as LF. */
export function excerptOfFile(source: string): Excerpt {
  const stretches: Stretch[] = [];
  let from = source.startsWith('\xef\xbb\xbf') ? 3 : 0;
  for (let at = source.indexOf('\r\n'); at >= 0; at = source.indexOf('\r\n', from)) {
    stretches.push([from, at]);
    from = at + 1;
  }
  stretches.push([from, source.length]);
  return excerptOf({ text: source, offsetAt: (index) => index }, stretches);
}
