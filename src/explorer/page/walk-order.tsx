import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

import { formatCount } from '../limits';
import { keyLabel } from '../drawing/style';
import { quoted } from '../narrating/wording';
import type { HashState } from '../running/scene';
import { type Container, isReference } from '../running/values';

const KEYS_SHOWN = 40;
/** A capture may have millions. */
const MOST_KEYS = 5_000;
const LONGEST_LABEL = 40;

interface Props {
  readonly state: HashState;
  readonly selectedKey: string | undefined;
  readonly onSelect: (key: string) => void;
  readonly onOpen: (container: Container) => void;
}

export function WalkOrder({ state: { entries, inspection }, selectedKey, onSelect, onOpen }: Props): VNode {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <div class="order">
      <h3 class="caption">Order</h3>
      {entries.length === 0 && <span class="note">no keys</span>}
      <ol>
        {entries.slice(0, showsAll ? MOST_KEYS : KEYS_SHOWN).map(([key, value]) => (
          <li key={key}>
            <button
              aria-pressed={key === selectedKey}
              aria-current={key === inspection.eiter && !inspection.lazyDelete}
              onClick={() => onSelect(key)}
            >
              {keyLabel(key, LONGEST_LABEL)}
            </button>
            {isReference(value) && (
              <button class="follow" aria-label={`Open the value of ${quoted(key)}`} onClick={() => onOpen(value)} />
            )}
          </li>
        ))}
      </ol>
      {entries.length > KEYS_SHOWN && (
        <button onClick={() => setShowsAll(!showsAll)}>
          {showsAll
            ? 'Show fewer'
            : `Show ${entries.length > MOST_KEYS ? 'the first' : 'all'} ${formatCount(Math.min(entries.length, MOST_KEYS))}`}
        </button>
      )}
    </div>
  );
}
