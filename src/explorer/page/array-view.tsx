import type { VNode } from 'preact';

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
  return (
    <>
      <ol class="array">
        {Array.from(array.slice(0, ITEMS_SHOWN), (value, index) => (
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
      {array.length > ITEMS_SHOWN && <p class="note">And {formatCount(array.length - ITEMS_SHOWN)} more.</p>}
    </>
  );
}
