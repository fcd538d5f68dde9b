import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';

import { valueLabel } from '../drawing/style';
import { shortened } from '../narrating/wording';
import type { Step } from '../running/run';
import type { Scene } from '../running/scene';
import { isReference } from '../running/values';

const LONGEST_CODE = 90;
const LONGEST_WARNING = 200;
const SCALARS_SHOWN = 4;
const WARNINGS_SHOWN = 3;

/** A scalar variable, and not the start of an element. */
const SCALAR = /\$\w+\b(?![[{])/g;

interface Props {
  readonly step: Step;
  readonly scene: Scene;
  readonly note: string | undefined;
}

/** The statement of a step, the scalars that it names, and what it did. */
export function Narration({ step, scene: { variables }, note }: Props): VNode {
  const sentence = useMemo(() => step.sentence, [step]);
  const scalars = [...new Set(step.code.match(SCALAR))]
    .filter((name) => variables.has(name) && !isReference(variables.get(name)))
    .slice(0, SCALARS_SHOWN);
  return (
    <div class="narration" aria-live="polite">
      <p class="statement">
        <code>{shortened(step.code.replace(/\s+/g, ' '), LONGEST_CODE)}</code>
        {scalars.map((name) => (
          <code key={name} class="scalar">
            {name} is {valueLabel(variables.get(name))}
          </code>
        ))}
      </p>
      <p class="sentence">{sentence}</p>
      {[...new Set(step.warnings)].slice(0, WARNINGS_SHOWN).map((warning) => (
        <p key={warning} class="problem">
          Perl warns: {shortened(warning, LONGEST_WARNING)}.
        </p>
      ))}
      {note && <p class="note">{note}</p>}
    </div>
  );
}
