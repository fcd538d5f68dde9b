import { h, type VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';

import type { PerlRuntime } from '../..';
import { bucketOf } from '../chains';
import { BUCKETS_SHOWN, drawHash } from '../picture/draw-hash';
import { addedKey } from '../picture/rows';
import { type Palette, PAPER_PALETTE } from '../picture/style';
import type { Shape } from '../picture/svg';
import type { HashState } from '../run-script';
import { KeyDetails } from './key-details';
import { Overview } from './overview';
import { UNITS_PER_REM, useWidth } from './use-width';
import { WalkOrder } from './walk-order';

const THEME = Object.fromEntries(Object.keys(PAPER_PALETTE).map((name) => [name, `var(--${name})`])) as Palette;

/** The room that the details of a key need beside the chains. */
const DETAILS_WIDTH = 420;

interface Props {
  readonly state: HashState;
  readonly runtime: PerlRuntime;
  readonly selectedKey: string | undefined;
  readonly onSelect: (key: string) => void;
}

function toVNode(node: Shape | string): VNode | string {
  if (typeof node === 'string') return node;
  return h(node.tag, { ...node.attributes, key: node.identity }, node.children.map(toVNode));
}

/** The first bucket in view: where the reader turned to, or else where the selected or the step's key is. */
function useFirstBucket({ state, runtime, selectedKey }: Props): [number, (bucket: number) => void] {
  const { inspection, touchedKey } = state;
  const followed = useMemo(() => {
    const selected = selectedKey === undefined ? -1 : bucketOf(inspection, selectedKey);
    if (selected !== -1) return { bucket: selected };
    if (touchedKey === undefined)
      return {
        bucket: Math.max(
          0,
          inspection.chains.findIndex((chain) => chain.length > 0),
        ),
      };
    const touched = bucketOf(inspection, touchedKey);
    return { bucket: touched === -1 ? runtime.hashValue(touchedKey) & inspection.max : touched };
  }, [state, selectedKey]);
  const [turned, setTurned] = useState<{ bucket: number; from: typeof followed }>();
  const { bucket } = turned?.from === followed ? turned : followed;
  return [bucket - (bucket % BUCKETS_SHOWN), (to) => setTurned({ bucket: to & inspection.max, from: followed })];
}

export function HashView(props: Props): VNode {
  const { state, runtime, selectedKey, onSelect } = props;
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const [firstBucket, turnTo] = useFirstBucket(props);
  const picture =
    room > 0 ? drawHash(state, runtime, { width: room, palette: THEME, firstBucket, selectedKey }) : undefined;
  const scrolls = picture?.fits === false;

  const detailsFitBeside = picture !== undefined && picture.spareWidth >= DETAILS_WIDTH;
  const detailedKey = selectedKey ?? (detailsFitBeside ? addedKey(state) : undefined);
  const details = detailedKey !== undefined && <KeyDetails state={state} runtime={runtime} hashKey={detailedKey} />;

  function selectEntry({ target }: MouseEvent): void {
    const key = (target as Element).closest<SVGElement>('[data-key]')?.dataset.key;
    if (key !== undefined) onSelect(JSON.parse(key) as string);
  }

  return (
    <div class="hash" role="group" aria-label={state.name}>
      <h2>{state.name}</h2>
      {state.inspection.max >= BUCKETS_SHOWN && (
        <Overview chains={state.inspection.chains} firstBucket={firstBucket} onTurn={turnTo} />
      )}
      <div
        ref={frame}
        class={scrolls ? 'picture scrolls' : 'picture'}
        tabIndex={scrolls ? 0 : undefined}
        onClick={selectEntry}
      >
        {picture && (
          <div style={{ width: scrolls ? `${picture.width / UNITS_PER_REM}rem` : '100%' }}>{toVNode(picture.svg)}</div>
        )}
        {detailsFitBeside && details}
      </div>
      <WalkOrder state={state} selectedKey={selectedKey} onSelect={onSelect} />
      {!detailsFitBeside && details}
    </div>
  );
}
