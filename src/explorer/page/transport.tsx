import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';

import { formatCount } from '../limits';
import { Icon, type IconName } from './icon';

/** Time to read a sentence. A long run plays faster, so that it ends within about a minute. */
const stepDurationMs = (count: number): number => Math.max(40, Math.min(1800, 60_000 / count));

const HAS_OWN_KEYS = 'input:not([type=range]), textarea, select, dialog, .scrolls';

interface Props {
  readonly step: number;
  readonly count: number;
  readonly onStep: (step: number) => void;
}

export function Transport({ step, count, onStep }: Props): VNode {
  const [playing, setPlaying] = useState(false);
  const last = Math.max(0, count - 1);

  function goTo(target: number): void {
    setPlaying(false);
    onStep(Math.max(0, Math.min(target, last)));
  }

  function togglePlay(): void {
    if (!playing && step === last) onStep(0);
    setPlaying(!playing);
  }

  useEffect(() => {
    if (step === last) setPlaying(false);
    if (!playing || step === last) return undefined;
    const timer = setTimeout(() => onStep(step + 1), stepDurationMs(count));
    return () => clearTimeout(timer);
  }, [playing, step, last]);

  useLayoutEffect(() => {
    const targets: Record<string, number | undefined> = {
      ArrowLeft: step - 1,
      ArrowRight: step + 1,
      Home: 0,
      End: last,
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const hasOwnKeys = (event.target as Element).closest(HAS_OWN_KEYS);
      if (hasOwnKeys || event.altKey || event.ctrlKey || event.metaKey) return;
      const target = targets[event.key];
      if (target !== undefined) goTo(target);
      else if (event.key.toLowerCase() === 'p') togglePlay();
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  // `aria-disabled` lets a button keep the focus at the end of the run.
  const jump = (icon: IconName, label: string, key: string, target: number): VNode => (
    <button
      class={`icon ${icon}`}
      aria-label={label}
      title={`${label} (${key})`}
      aria-disabled={target === step || target < 0 || target > last}
      onClick={() => goTo(target)}
    >
      <Icon name={icon} />
    </button>
  );
  const position = count === 0 ? 'No steps' : `Step ${formatCount(step + 1)} of ${formatCount(count)}`;

  return (
    <div class="transport" role="group" aria-label="Steps">
      <button class="icon" aria-label={playing ? 'Pause' : 'Play'} title="Play or pause (P)" onClick={togglePlay}>
        <Icon name={playing ? 'pause' : 'play'} />
      </button>
      {jump('first', 'First step', 'Home', 0)}
      {jump('back', 'Step back', '←', step - 1)}
      {jump('forward', 'Step forward', '→', step + 1)}
      {jump('last', 'Last step', 'End', last)}
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={position}
        min={0}
        max={last}
        value={step}
        onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
      />
      <span class="position">{position}</span>
    </div>
  );
}
