import type { VNode } from 'preact';

import { counted, shortened } from '../narrating/wording';
import { placeOf } from '../parsing/script-error';
import type { Step } from '../running/run';

const WARNINGS_SHOWN = 5;
const LONGEST_WARNING = 200;

interface Props {
  /** Absent for a capture. */
  readonly source: string | undefined;
  readonly steps: readonly Step[];
}

/** Each warning of these steps once, with the line that first gave it. */
export function Warnings({ source, steps }: Props): VNode {
  const firstSteps = new Map<string, Step>();
  for (const step of steps)
    for (const warning of step.warnings) if (!firstSteps.has(warning)) firstSteps.set(warning, step);
  const untold = firstSteps.size - WARNINGS_SHOWN;
  return (
    <div class="warnings">
      {[...firstSteps].slice(0, WARNINGS_SHOWN).map(([warning, { span }]) => (
        <p key={warning} class="problem">
          Perl warns{source && span && ` at line ${placeOf(source, span.start).line}`}:{' '}
          {shortened(warning, LONGEST_WARNING)}.
        </p>
      ))}
      {untold > 0 && <p class="note">And {counted(untold, 'more warning')}, each told at its step.</p>}
    </div>
  );
}
