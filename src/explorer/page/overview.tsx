import type { VNode } from 'preact';

import { formatCount } from '../limits';
import { BUCKETS_SHOWN } from '../picture/draw-hash';
import { Icon } from './icon';

interface Props {
  readonly chains: readonly (readonly string[])[];
  readonly firstBucket: number;
  readonly onTurn: (bucket: number) => void;
}

/** All buckets of a large hash, each a bar as tall as its chain, with a frame round those in view. */
export function Overview({ chains, firstBucket, onTurn }: Props): VNode {
  const longest = chains.reduce((most, { length }) => Math.max(most, length), 0);
  const height = Math.max(longest, 2);
  const bars = chains.map(({ length }, bucket) => (length === 0 ? '' : `M${bucket} ${height}v-${length}h1v${length}z`));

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
        <path d={bars.join('')} />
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
