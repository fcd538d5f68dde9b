// How evenly the keys are spread.
import type { PerlHash } from '../../hash/perl-hash';
import { controlsOf } from '../../hash/xs';
import { bucket_info } from './buckets';

/** A hash without keys has only the first three. */
export type BucketStats = [
  keys: number,
  buckets: number,
  used: number,
  score?: number,
  utilization?: number,
  collisionRate?: number,
  meanLength?: number,
  lengthDeviation?: number,
  ...chainsByLength: number[],
];

const WIDEST_BAR = 64;

/** A chart's summary bar has one digit for each row, so it gives up at this many. */
const TOO_MANY_ROWS = 10;

/** `bucket_info` with statistics. The score is the cost of finding every key, relative to a random spread. */
export function bucket_stats(hash: PerlHash<unknown>): BucketStats {
  controlsOf(hash, 'bucket_stats');
  const [keys, buckets, used, ...chainsByLength] = bucket_info(hash);
  if (keys === 0) return [keys, buckets, used];

  const overChains = (term: (length: number) => number): number =>
    chainsByLength.reduce((sum, chains, length) => (length === 0 ? sum : sum + chains * term(length)), 0);
  const probes = overChains((length) => (length * (length + 1)) / 2);
  const probesIfRandom = (keys / (2 * buckets)) * (keys + 2 * buckets - 1);
  const mean = overChains((length) => length) / used;
  const deviation = Math.sqrt(overChains((length) => (length - mean) ** 2) / used);
  const score = probes / probesIfRandom;
  return [keys, buckets, used, score, used / buckets, (keys - used) / keys, mean, deviation, ...chainsByLength];
}

/** `bucket_stats` as a report, with charts of the chains' lengths and of the keys' positions in them. */
export function bucket_stats_formatted(hash: PerlHash<unknown>): string {
  controlsOf(hash, 'bucket_stats_formatted');
  const [keys, buckets, used, score = 0, utilization = 0, collisionRate = 0, mean = 0, deviation = 0, ...byLength] =
    bucket_stats(hash);
  const verdict = score <= 1.05 ? 'Good' : score < 1.2 ? 'Poor' : 'Bad';
  const summary =
    `Keys: ${keys} Buckets: ${used}/${buckets} Quality-Score: ${fixed(score, 2)} (${verdict})\n` +
    `Utilized Buckets: ${percent(utilization)} Optimal: ${percent(keys / buckets)} ` +
    `Keys In Collision: ${percent(collisionRate)}\n` +
    `Chain Length - mean: ${fixed(mean, 2)} stddev: ${fixed(deviation, 2)}\n`;
  if (keys === 0) return summary;

  // Every chain of at least that length has a key in that position.
  const byPosition = byLength.map((_, position) => byLength.slice(position).reduce((sum, chains) => sum + chains));
  return summary + chart('Buckets', buckets, 'Len', byLength, 0) + chart('Keys', keys, 'Pos', byPosition, 1);
}

function chart(title: string, total: number, label: string, counts: readonly number[], firstRow: number): string {
  const width = Math.min(total, WIDEST_BAR);
  const bar = (mark: string, count: number): string => mark.repeat(Number(fixed(count * (width / total), 0)));
  const line = (heading: string, count: number, bars: string): string =>
    `${heading.padEnd(15)} ${String(count).padStart(6)} [${bars}]\n`;

  const rows = [...counts.entries()].slice(firstRow);
  const overview =
    counts.length < TOO_MANY_ROWS ? rows.map(([row, count]) => bar(String(row), count)).join('') : '-'.repeat(width);
  const lines = rows.map(([row, count]) =>
    line(`${label} ${String(row).padStart(3)} ${percent(count / total).padStart(7)}`, count, bar('#', count)),
  );
  return line(title, total, overview) + lines.join('');
}

function percent(fraction: number): string {
  return `${fixed(fraction * 100, 2)}%`;
}

/** C's `%.Nf`, which rounds an exact tie to the even digit where `toFixed` rounds it up. */
function fixed(value: number, decimals: number): string {
  const exact = value.toFixed(100);
  const cut = exact.indexOf('.') + 1 + decimals;
  const truncated = exact.slice(0, cut).replace(/\.$/, '');
  return /^50*$/.test(exact.slice(cut)) && /[02468]$/.test(truncated) ? truncated : value.toFixed(decimals);
}
