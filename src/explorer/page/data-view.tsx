import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';

import type { PerlRuntime } from '../..';
import { toUtf8 } from '../bytes';
import { chooseViews } from '../drawing/choose-views';
import { outlineOf } from '../drawing/outline';
import { displayName } from '../narrating/wording';
import type { Scene } from '../running/scene';
import { type Container, isHash } from '../running/values';
import { ArrayView } from './array-view';
import { HashView } from './hash-view';
import { OutlineView } from './outline-view';

interface Props {
  readonly scene: Scene;
  readonly runtime: PerlRuntime;
  readonly selectedKey: string | undefined;
  readonly onSelect: (key: string) => void;
}

/** A table for each hash variable, one for the reference that is opened, and an outline of all nested data. */
export function DataView({ scene, runtime, selectedKey: named, onSelect }: Props): VNode {
  // The reader's choice lasts until the step changes.
  const [choice, setChoice] = useState<{ scene: Scene; container: Container }>();
  const chosen = choice?.scene === scene ? choice.container : undefined;
  const { shown, opened } = useMemo(() => chooseViews(scene, chosen), [scene, chosen]);
  const states = useMemo(
    () => shown.map((container) => (isHash(container) ? scene.stateOf(container) : undefined)),
    [shown],
  );
  const outline = useMemo(
    () => outlineOf(scene, (hash) => shown.includes(hash) && hash !== opened[0]),
    [scene.locations],
  );
  const onOpen = (container: Container): void => setChoice({ scene, container });

  // The button that opened a view may have gone with the view that it was in.
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!chosen || document.activeElement !== document.body) return;
    frame.current!.querySelectorAll<HTMLElement>('.hash')[shown.indexOf(chosen)]?.focus();
  }, [choice]);

  const holders = (key: string): boolean[] => shown.map((container) => isHash(container) && container.exists(key));
  // Older links name a key by its characters, even where the script has its bytes.
  const selectedKey = named && ([named, toUtf8(named)].find((key) => holders(key).includes(true)) ?? named);
  const holdsSelection = selectedKey === undefined ? [] : holders(selectedKey);
  const visited = scene.visits.findLast((container) => shown.includes(container));

  return (
    <div ref={frame} class="data">
      <div class="hashes">
        {shown.map((container, index) => {
          const name = displayName(container, scene.locations);
          const state = states[index];
          const isOpened = container === opened[0];
          return (
            <div
              key={name}
              class={isOpened ? 'hash opened' : 'hash'}
              role="group"
              aria-label={name}
              tabIndex={-1}
              data-visited={container === visited}
            >
              <h2>{name}</h2>
              {state ? (
                <HashView
                  state={state}
                  runtime={runtime}
                  selectedKey={
                    holdsSelection[index] || (index === 0 && !holdsSelection.includes(true)) ? selectedKey : undefined
                  }
                  opened={new Set(opened)}
                  onSelect={onSelect}
                  onOpen={onOpen}
                />
              ) : (
                Array.isArray(container) && <ArrayView array={container} onOpen={onOpen} />
              )}
            </div>
          );
        })}
      </div>
      {outline.length > 0 && (
        <OutlineView lines={outline} locations={scene.locations} opened={opened[0]} onOpen={onOpen} />
      )}
    </div>
  );
}
