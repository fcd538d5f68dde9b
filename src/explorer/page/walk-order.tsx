import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

import { formatCount } from '../limits';
import { keyLabel } from '../picture/style';
import type { HashState } from '../run-script';

const KEYS_SHOWN = 40;
const LONGEST_LABEL = 40;

interface Props {
  readonly state: HashState;
  readonly selectedKey: string | undefined;
  readonly onSelect: (key: string) => void;
}

export function WalkOrder({ state: { entries, inspection }, selectedKey, onSelect }: Props): VNode {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <div class="order">
      <h3 class="caption">Order of the walk</h3>
      {entries.length === 0 && <span class="note">no keys</span>}
      <ol>
        {(showsAll ? entries : entries.slice(0, KEYS_SHOWN)).map(([key]) => (
          <li key={key}>
            <button
              aria-pressed={key === selectedKey}
              aria-current={key === inspection.eiter && !inspection.lazyDelete}
              onClick={() => onSelect(key)}
            >
              {keyLabel(key, LONGEST_LABEL)}
            </button>
          </li>
        ))}
      </ol>
      {entries.length > KEYS_SHOWN && (
        <button onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${formatCount(entries.length)}`}
        </button>
      )}
    </div>
  );
}
