import { h, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

import type { PerlRuntime } from '../..';
import { BUCKETS_SHOWN, drawHash } from '../picture/draw-hash';
import { addedKey } from '../picture/rows';
import { type Palette, PAPER_PALETTE } from '../picture/style';
import type { Shape } from '../picture/svg';
import type { HashState } from '../run-script';
import { KeyDetails } from './key-details';
import { Overview } from './overview';
import { useFirstBucket } from './use-first-bucket';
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

export function HashView({ state, runtime, selectedKey, onSelect }: Props): VNode {
  const view = useRef<HTMLDivElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const [firstBucket, turnTo] = useFirstBucket(state, runtime, selectedKey);
  const picture =
    room > 0 ? drawHash(state, runtime, { width: room, palette: THEME, firstBucket, selectedKey }) : undefined;
  const scrolls = picture?.fits === false;

  const detailsFitBeside = picture !== undefined && picture.spareWidth >= DETAILS_WIDTH;
  const detailedKey = selectedKey ?? (detailsFitBeside ? addedKey(state) : undefined);
  const details = detailedKey !== undefined && <KeyDetails state={state} runtime={runtime} hashKey={detailedKey} />;

  // Below a tall picture the details would be out of sight. Every hash shows them, but only one may scroll the page.
  const wasSelectedHere = useRef(false);
  useLayoutEffect(() => {
    if (wasSelectedHere.current && selectedKey !== undefined) {
      view.current?.querySelector('.key-details')?.scrollIntoView({ block: 'nearest' });
    }
    wasSelectedHere.current = false;
  }, [selectedKey]);

  function select(key: string): void {
    wasSelectedHere.current = true;
    onSelect(key);
  }

  function selectEntry({ target }: MouseEvent): void {
    const key = (target as Element).closest<SVGElement>('[data-key]')?.dataset.key;
    if (key !== undefined) select(JSON.parse(key) as string);
  }

  return (
    <div ref={view} class="hash" role="group" aria-label={state.name}>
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
      {!detailsFitBeside && details}
      <WalkOrder state={state} selectedKey={selectedKey} onSelect={select} />
    </div>
  );
}
