// Prints figures as Markdown, ready for docs/performance.md.
import colors from 'picocolors';

export const RELEASES = ['5.24', '5.36'];

export const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

export const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);

/** The median, and of several values the lowest and highest. */
export function withSpread(values, digits = 2) {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map((x) => x.toFixed(digits));
  return values.length === 1 ? middle : `${middle} (${low}-${high})`;
}

export function heading(text) {
  console.log(`\n${colors.bold(`## ${text}`)}\n`);
}

export function table(header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  for (const row of [header, widths.map((width) => '-'.repeat(width)), ...rows]) {
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
  console.log();
}

/** A cell of a table. A median above `atMost` is bold, and fails the run. */
export function againstTarget(values, atMost, digits) {
  if (median(values) <= atMost) return withSpread(values, digits);
  process.exitCode = 1;
  return withSpread(values, digits).replace(/^\S+/, '**$&**');
}

/** Holds the median of `values` against a target. A miss fails the run. */
export function target(measure, values, { atMost = Infinity, atLeast = -Infinity }) {
  const met = median(values) <= atMost && median(values) >= atLeast;
  const bound = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  console.log(`- ${met ? colors.green('met') : colors.red('MISSED')}: ${measure}: ${withSpread(values)}, ${bound}`);
  if (!met) process.exitCode = 1;
}
