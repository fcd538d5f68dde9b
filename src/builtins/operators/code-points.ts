// Perl counts a character above U+FFFF once, and JavaScript twice.

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

// A loop over one long text must not scan it at every step.
let lastText = '';
let lastStarts: number[] | undefined;

/** Where each character starts, and then the text's length. `undefined` if every character is one unit. */
export function characterStarts(text: string): number[] | undefined {
  if (text !== lastText) {
    lastStarts = SURROGATE_PAIR.test(text) ? findStarts(text) : undefined;
  }
  // An equal string takes the place of the old one too, so that the next comparison is of two addresses.
  lastText = text;
  return lastStarts;
}

function findStarts(text: string): number[] {
  const starts: number[] = [];
  for (let unit = 0; unit < text.length; unit += text.codePointAt(unit)! > 0xffff ? 2 : 1) starts.push(unit);
  starts.push(text.length);
  return starts;
}

/** The number of the character that starts at `unit`, or -1 for -1. */
export function characterAt(starts: readonly number[], unit: number): number {
  if (unit < 0) return -1;
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (starts[middle] < unit) low = middle + 1;
    else high = middle;
  }
  return low;
}
