import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';

import { DataView } from './data-view';
import { Narration } from './narration';
import type { Outcome, Result } from './use-outcome';

interface StepProps {
  readonly step: number;
  readonly selectedKey: string | undefined;
  readonly onSelect: (key: string) => void;
}

interface Props extends StepProps {
  readonly name: string;
  /** Absent for a capture, whose perl cannot be chosen. */
  readonly form: VNode | undefined;
  readonly outcome: Outcome;
}

/** The script on one perl, or a capture. */
export function Pane(props: Props): VNode {
  const { result, problem } = props.outcome;
  const runtime = result?.runtime;
  return (
    <section class="pane" aria-label={props.name}>
      {props.form ??
        (runtime && (
          <p class="choice note">
            Captured from Perl {runtime.version}, in perturbation mode {runtime.perturbKeys}.
          </p>
        ))}
      {result ? (
        <StepView {...props} result={result} />
      ) : (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </section>
  );
}

function StepView({ result, step, selectedKey, onSelect }: StepProps & { readonly result: Result }): VNode {
  const { run, runtime, syntaxError } = result;
  const index = Math.min(step, run.steps.length - 1);
  const current = run.steps.at(index);
  const scene = useMemo(() => current?.scene, [current]);
  if (!current || !scene) {
    if (syntaxError ?? run.error) return <p class="narration">Nothing has run, as the script has an error.</p>;
    return (
      <p class="narration">
        Nothing has run yet. Type a statement, such as <code>{'my %h = (a => 1, b => 2);'}</code>
      </p>
    );
  }

  const note = syntaxError
    ? 'This is the last script that could be read.'
    : index < step
      ? 'This run has ended.'
      : undefined;
  return (
    <>
      <Narration step={current} scene={scene} note={note} />
      <DataView scene={scene} runtime={runtime} selectedKey={selectedKey} onSelect={onSelect} />
    </>
  );
}
