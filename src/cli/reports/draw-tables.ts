// The buckets in which two tables differ, side by side.
import { keyText, type Table } from '../../engines/compare/close-ups';
import type { BySide } from '../../engines/compare/sides';
import { displayKey } from '../../scalar/quote';
import { paint } from './parts';

const MOST_ROWS = 6;
const MOST_COLUMNS = 48;

export function drawTables({ perl, port }: BySide<Table>): string[] {
  const [left, right] = [chainsOf(perl), chainsOf(port)];
  const draw = (chain: readonly string[] = []): string => chain.map((key) => displayKey(keyText(key))).join(' -> ');
  // In the order of Perl's walk, so that the first row is where the two orders part.
  const differing = [...new Set([...left.keys(), ...right.keys()])].filter((bucket) => {
    const [ours = [], theirs = []] = [left.get(bucket), right.get(bucket)];
    return ours.length !== theirs.length || ours.some((key, index) => keyText(key) !== keyText(theirs[index]));
  });
  if (differing.length === 0) return [];

  const cell = (table: Table, bucket: number, chain: string): string =>
    bucket < table.bucketCount ? shortened(chain) : '(no such bucket)';
  const rows = [
    ['bucket', `Perl, ${perl.bucketCount} buckets`, `port, ${port.bucketCount} buckets`],
    ...firstRows(differing, right, left).map((bucket) => [
      `[${bucket}]`,
      cell(perl, bucket, draw(left.get(bucket))),
      cell(port, bucket, draw(right.get(bucket))),
    ]),
  ];
  const [first, second] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  const [heading, ...lines] = rows.map(([bucket, ours, theirs]) =>
    `  ${bucket.padStart(first)}  ${ours.padEnd(second)}  ${theirs}`.trimEnd(),
  );
  const more = differing.length - lines.length;
  return [paint.bold(heading), ...lines, ...(more > 0 ? [`  and ${more} more that differ`] : [])];
}

type Chains = ReadonlyMap<number, readonly string[]>;

/** Each of Perl's buckets, and with it the bucket in which the port has that chain's first key. */
function firstRows(differing: readonly number[], port: Chains, perl: Chains): number[] {
  const rows = differing.slice(0, MOST_ROWS).flatMap((bucket) => {
    const head = perl.get(bucket)?.map(keyText)[0];
    const inPort = differing.find((other) => port.get(other)?.some((key) => keyText(key) === head));
    return inPort === undefined ? [bucket] : [bucket, inPort];
  });
  return [...new Set(rows)].slice(0, MOST_ROWS).sort((a, b) => a - b);
}

/** A walk goes down each chain from its head. */
function chainsOf({ keys, buckets }: Table): Chains {
  const chains = new Map<number, string[]>();
  for (const [index, bucket] of buckets.entries()) {
    if (chains.has(bucket)) chains.get(bucket)!.push(keys[index]);
    else chains.set(bucket, [keys[index]]);
  }
  return chains;
}

function shortened(text: string): string {
  const characters = [...text.slice(0, 2 * MOST_COLUMNS + 1)];
  return characters.length > MOST_COLUMNS ? `${characters.slice(0, MOST_COLUMNS - 3).join('')}...` : text;
}
