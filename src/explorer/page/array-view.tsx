import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

import { valueLabel } from '../drawing/style';
import { formatCount } from '../limits';
import { type Container, isReference, type Value } from '../running/values';

const ITEMS_SHOWN = 100;
const LONGEST_LABEL = 40;

interface Props {
  readonly array: readonly Value[];
  readonly onOpen: (container: Container) => void;
}

export function ArrayView({ array, onOpen }: Props): VNode {
  const [shown, setShown] = useState(ITEMS_SHOWN);
  return (
    <>
      <ol class="array">
        {Array.from(array.slice(0, shown), (value, index) => (
          <li key={index}>
            <small>[{index}]</small>
            {isReference(value) ? (
              <button class="link" onClick={() => onOpen(value)}>
                {valueLabel(value)}
              </button>
            ) : (
              <span>{valueLabel(value, LONGEST_LABEL)}</span>
            )}
          </li>
        ))}
      </ol>
      {array.length === 0 && <p class="note">An empty array.</p>}
      {array.length > ITEMS_SHOWN && (
        <button onClick={() => setShown(array.length > shown ? shown * 2 : ITEMS_SHOWN)}>
          {array.length > shown ? `Show more of ${formatCount(array.length)}` : 'Show fewer'}
        </button>
      )}
    </>
  );
}
