import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

import { asPerlCommand } from '../copying/as-perl';
import { asTypeScript } from '../copying/as-typescript';
import { printsAnything } from '../copying/closing-print';
import { LIMITS } from '../limits';
import { counted } from '../narrating/wording';
import { CopyButton } from './copy-button';
import type { Result } from './use-outcome';
import { Warnings } from './warnings';

interface Props {
  readonly title: string;
  readonly result: Result;
  readonly step: number;
  /** The walk of a capture has no script to copy. */
  readonly hasScript: boolean;
}

function obstacleToCopying({ run, syntaxError }: Result): string | undefined {
  if (syntaxError) return 'There is nothing to copy until the error is mended.';
  return run.error && !run.hasDied ? 'There is nothing to copy until the script runs to its end.' : undefined;
}

/** What the script has printed so far, and the ways to run it elsewhere. */
export function Output({ title, result, step, hasScript }: Props): VNode {
  const { run, runtime } = result;
  const box = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => box.current?.scrollTo(0, box.current.scrollHeight), [run, step]);

  const skipped = Math.max(0, step - LIMITS.steps);
  const earlier = run.steps
    .slice(skipped, step)
    .map(({ output }) => output)
    .join('');
  const latest = run.steps.at(step)?.output || undefined;
  const obstacle = obstacleToCopying(result);
  const program = obstacle === undefined ? run.program : undefined;
  const prints = run.hasDied
    ? 'the same, and then dies as well'
    : program && !printsAnything(program)
      ? 'the keys of its hashes in the same order, as the script prints nothing itself'
      : 'the same';
  const perlNote =
    runtime.perturbKeys === 0
      ? `In a shell, on Perl ${runtime.version}, this prints ${prints}.`
      : "With perturbation on, a real perl's own hashes draw from the same rand bits, so its order will differ. Turn perturbation off for an exact match.";

  return (
    <div class="output" role="group" aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        {hasScript && (
          <>
            <CopyButton
              label="Copy as Perl"
              note={perlNote}
              text={program && (() => asPerlCommand(program, runtime))}
            />
            <CopyButton
              label="Copy as TypeScript"
              note={`With the perlhash package, and run as its comment says, this prints ${prints}.`}
              text={program && (() => asTypeScript(program, runtime))}
            />
          </>
        )}
      </div>
      {hasScript && obstacle && <p class="note">{obstacle}</p>}
      {skipped > 0 && <p class="note">This leaves out what the first {counted(skipped, 'step')} printed.</p>}
      <pre ref={box} class="scrolls" tabIndex={0}>
        {earlier || undefined}
        {latest && <b>{latest}</b>}
      </pre>
      <Warnings source={run.program?.source} steps={run.steps.slice(skipped, step + 1)} />
    </div>
  );
}
