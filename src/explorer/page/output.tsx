import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

import { asPerlCommand } from '../copying/perl/as-perl';
import { asTypeScript } from '../copying/typescript/as-typescript';
import { printsAnything } from '../copying/closing-print';
import { LIMITS } from '../limits';
import { CopyButton } from './copy-button';
import type { Result } from './use-outcome';

interface Props {
  readonly title: string;
  readonly result: Result;
  readonly step: number;
  /** The walk of a capture has no script to copy. */
  readonly hasScript: boolean;
}

/** What the script has printed so far, and the ways to run it elsewhere. */
export function Output({ title, result, step, hasScript }: Props): VNode {
  const { run, runtime, syntaxError } = result;
  const box = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => box.current?.scrollTo(0, box.current.scrollHeight), [run, step]);

  const earlier = run.steps
    .slice(Math.max(0, step - LIMITS.steps), step)
    .map(({ output }) => output)
    .join('');
  const latest = run.steps.at(step)?.output || undefined;
  // A script that the explorer had to stop may never end elsewhere.
  const program = (syntaxError ?? run.error) ? undefined : run.program;
  const prints =
    program && !printsAnything(program)
      ? "each hash's keys in the same order, as the script prints nothing itself"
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
              note={`With the perlhash package, this prints ${prints}.`}
              text={program && (() => asTypeScript(program, runtime))}
            />
          </>
        )}
      </div>
      <pre ref={box} class="scrolls" tabIndex={0}>
        {earlier || undefined}
        {latest && <b>{latest}</b>}
      </pre>
    </div>
  );
}
