import { h, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

import type { PerlRuntime } from '../..';
import { BUCKETS_SHOWN, drawHash } from '../drawing/draw-hash';
import { type Palette, PAPER_PALETTE } from '../drawing/style';
import type { Shape } from '../drawing/svg';
import type { HashState } from '../running/scene';
import { type Container, isReference } from '../running/values';
import { KeyDetails } from './key-details';
import { Overview } from './overview';
import { useFirstBucket } from './use-first-bucket';
import { useWidth } from './use-width';
import { WalkOrder } from './walk-order';

const THEME = Object.fromEntries(Object.keys(PAPER_PALETTE).map((name) => [name, `var(--${name})`])) as Palette;

/** The room that the details of a key need beside the chains. */
const DETAILS_WIDTH = 410;

interface Props {
  readonly state: HashState;
  readonly runtime: PerlRuntime;
  readonly selectedKey: string | undefined;
  readonly opened: ReadonlySet<Container>;
  readonly onSelect: (key: string) => void;
  readonly onOpen: (container: Container) => void;
}

function toVNode(node: Shape | string): VNode | string {
  if (typeof node === 'string') return node;
  return h(node.tag, { ...node.attributes, key: node.identity }, node.children.map(toVNode));
}

/** The key whose way to its bucket is shown unasked, where there is room: the step's, or any of a hash just filled. */
function keyOfInterest({ touchedKey, previous, entries }: HashState): string | undefined {
  return touchedKey ?? (previous?.keys === 0 ? entries[0]?.[0] : undefined);
}

export function HashView({ state, runtime, selectedKey, opened, onSelect, onOpen }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const [firstBucket, turnTo] = useFirstBucket(state, runtime, selectedKey);
  const picture =
    room > 0 ? drawHash(state, { width: room, palette: THEME, firstBucket, selectedKey, opened }) : undefined;

  const detailsFitBeside = picture !== undefined && picture.spareWidth >= DETAILS_WIDTH;
  const detailedKey = selectedKey ?? (detailsFitBeside ? keyOfInterest(state) : undefined);
  const details = detailedKey !== undefined && <KeyDetails state={state} runtime={runtime} hashKey={detailedKey} />;

  // Below a tall picture the details would be out of sight. Several hashes may show them, but only one may scroll.
  const wasSelectedHere = useRef(false);
  useLayoutEffect(() => {
    if (wasSelectedHere.current && selectedKey !== undefined) {
      frame.current?.parentElement?.querySelector('.key-details')?.scrollIntoView({ block: 'nearest' });
    }
    wasSelectedHere.current = false;
  }, [selectedKey]);

  function select(key: string): void {
    wasSelectedHere.current = true;
    onSelect(key);
  }

  function onClick(event: MouseEvent): void {
    const target = event.target as Element;
    const json = target.closest<SVGElement>('[data-key]')?.dataset.key;
    if (json === undefined) return;
    const key = JSON.parse(json) as string;
    const value = state.entries.find(([other]) => other === key)?.[1];
    if (isReference(value) && target.closest('.value')) onOpen(value);
    else select(key);
  }

  return (
    <>
      {state.inspection.max >= BUCKETS_SHOWN && (
        <Overview chains={state.inspection.chains} firstBucket={firstBucket} onTurn={turnTo} />
      )}
      <div ref={frame} class="picture" data-step-key={JSON.stringify(state.touchedKey)} onClick={onClick}>
        {picture && toVNode(picture.svg)}
        {detailsFitBeside && details}
      </div>
      {!detailsFitBeside && details}
      <WalkOrder state={state} selectedKey={selectedKey} onSelect={select} onOpen={onOpen} />
    </>
  );
}
