import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';

import { formatCount } from '../limits';
import { BUCKETS_SHOWN } from '../drawing/draw-hash';
import { Icon } from './icon';

/** A capture may have millions of buckets. Then a bar stands for several. */
const MOST_BARS = 4096;

interface Props {
  readonly chains: readonly (readonly string[])[];
  readonly firstBucket: number;
  readonly onTurn: (bucket: number) => void;
}

function barsOf(chains: Props['chains']): { bars: string; longest: number; height: number } {
  const width = Math.max(1, chains.length / MOST_BARS);
  const lengths = new Array<number>(chains.length / width).fill(0);
  for (const [bucket, { length }] of chains.entries()) {
    const bar = Math.floor(bucket / width);
    lengths[bar] = Math.max(lengths[bar], length);
  }
  const longest = Math.max(...lengths);
  const height = Math.max(longest, 2);
  const bars = lengths.map((length, bar) =>
    length === 0 ? '' : `M${bar * width} ${height}v-${length}h${width}v${length}z`,
  );
  return { bars: bars.join(''), longest, height };
}

/** All buckets of a large hash, each a bar as tall as its chain, with a frame round those in view. */
export function Overview({ chains, firstBucket, onTurn }: Props): VNode {
  const { bars, longest, height } = useMemo(() => barsOf(chains), [chains]);

  function turnToPointer({ clientX, currentTarget }: MouseEvent): void {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    onTurn(Math.floor(((clientX - left) / width) * chains.length));
  }

  return (
    <div class="overview">
      <button class="icon" aria-label="Earlier buckets" onClick={() => onTurn(firstBucket - BUCKETS_SHOWN)}>
        <Icon name="back" />
      </button>
      <svg
        viewBox={`0 0 ${chains.length} ${height}`}
        preserveAspectRatio="none"
        aria-hidden="true"
        onClick={turnToPointer}
      >
        <path d={bars} />
        <rect x={firstBucket} width={BUCKETS_SHOWN} height={height} />
      </svg>
      <button class="icon" aria-label="Later buckets" onClick={() => onTurn(firstBucket + BUCKETS_SHOWN)}>
        <Icon name="forward" />
      </button>
      <p class="note">
        Buckets {firstBucket} to {firstBucket + BUCKETS_SHOWN - 1} of {formatCount(chains.length)}. Longest chain:{' '}
        {longest}.
      </p>
    </div>
  );
}
