import type { VNode } from 'preact';

import type { Line } from '../drawing/outline';
import { displayName } from '../narrating/wording';
import type { Locations } from '../running/locations';
import type { Container } from '../running/values';

interface Props {
  readonly lines: readonly Line[];
  readonly locations: Locations;
  readonly opened: Container | undefined;
  readonly onOpen: (container: Container) => void;
}

export function OutlineView({ lines, locations, opened, onOpen }: Props): VNode {
  return (
    <div class="outline" role="group" aria-label="Arrays and nested data, with keys sorted">
      {lines.map(({ depth, tokens }, index) => (
        <p key={index} style={{ marginLeft: `${2 * depth}ch` }}>
          {tokens.map(({ text, target, isCloser }, place) =>
            target ? (
              <button
                key={place}
                class="link"
                title={`Open ${displayName(target, locations)}`}
                aria-pressed={target === opened}
                onClick={() => onOpen(target)}
              >
                {text}
              </button>
            ) : isCloser ? (
              <b key={place}>{text}</b>
            ) : (
              text
            ),
          )}
        </p>
      ))}
    </div>
  );
}
