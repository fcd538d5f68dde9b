import type { VNode } from 'preact';

import { PERL_VERSIONS, type PerturbKeys } from '../..';
import { type Choice, withNewSeed } from '../session';

const MODES = ['0: off', '1: random', '2: deterministic'];

interface Props {
  readonly name: string;
  readonly choice: Choice;
  /** Whether there is a second run beside this one. */
  readonly compared: boolean;
  readonly onChoose: (choice: Choice) => void;
  readonly onCompare: () => void;
}

export function ChoiceForm({ name, choice, compared, onChoose, onCompare }: Props): VNode {
  return (
    <div class="choice">
      <label>
        <span>{compared ? name : 'Perl'}</span>
        <select
          aria-label={compared ? `${name}: Perl` : undefined}
          value={choice.version}
          onChange={({ currentTarget }) => onChoose({ ...choice, version: currentTarget.value })}
        >
          {PERL_VERSIONS.map((version) => (
            <option key={version}>{version}</option>
          ))}
        </select>
      </label>
      <label class="mode">
        <span>Perturbation</span>
        <select
          value={choice.perturbKeys}
          onChange={({ currentTarget }) =>
            onChoose({ ...choice, perturbKeys: currentTarget.selectedIndex as PerturbKeys })
          }
        >
          {MODES.map((label, mode) => (
            <option key={mode} value={mode}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <div class="seed">
        <label>
          <span>Seed</span>
          <input
            autocapitalize="off"
            autocomplete="off"
            spellcheck={false}
            value={choice.seed}
            onInput={({ currentTarget }) => onChoose({ ...choice, seed: currentTarget.value })}
          />
        </label>
        <button onClick={() => onChoose(withNewSeed(choice))}>New seed</button>
      </div>
      <button class="compare" onClick={onCompare}>
        {compared ? 'Remove' : 'Compare'}
      </button>
    </div>
  );
}
