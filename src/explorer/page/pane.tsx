import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';

import type { Choice } from '../session';
import { shortened } from '../wording';
import { ChoiceForm } from './choice-form';
import { HashView } from './hash-view';
import type { Outcome, Result } from './use-outcome';

const LONGEST_CODE = 90;

interface SceneProps {
  readonly step: number;
  readonly selectedKey: string | undefined;
  readonly onSelect: (key: string) => void;
}

interface Props extends SceneProps {
  readonly name: string;
  readonly choice: Choice;
  readonly outcome: Outcome;
  readonly compared: boolean;
  readonly onChoose: (choice: Choice) => void;
  readonly onCompare: () => void;
}

/** The script on one perl. */
export function Pane(props: Props): VNode {
  const { result, problem } = props.outcome;
  return (
    <section class="pane" aria-label={props.name}>
      <ChoiceForm {...props} />
      {result ? (
        <Scene {...props} result={result} />
      ) : (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </section>
  );
}

function Scene({ result, step, selectedKey, onSelect }: SceneProps & { readonly result: Result }): VNode {
  const { run, runtime, syntaxError } = result;
  const index = Math.min(step, run.steps.length - 1);
  const current = run.steps.at(index);
  const { sentence, hashes } = useMemo(() => ({ sentence: current?.sentence, hashes: current?.hashes }), [current]);
  if (!current) {
    return (
      <p class="narration">
        Nothing has run yet. Type a statement, such as <code>{'my %h = (a => 1, b => 2);'}</code>
      </p>
    );
  }

  return (
    <>
      <div class="narration" aria-live="polite">
        <code>{shortened(current.code.replace(/\s+/g, ' '), LONGEST_CODE)}</code>
        <p class="sentence">{sentence}</p>
        {[...new Set(current.warnings)].map((warning) => (
          <p key={warning} class="problem">
            Perl warns: {warning}.
          </p>
        ))}
        {syntaxError && <p class="note">This is the last script that could be read.</p>}
        {index < step && <p class="note">This run has ended.</p>}
      </div>
      <div class="hashes">
        {hashes?.map((state) => (
          <HashView key={state.name} state={state} runtime={runtime} selectedKey={selectedKey} onSelect={onSelect} />
        ))}
      </div>
    </>
  );
}
