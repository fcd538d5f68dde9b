import type { VNode } from 'preact';

import type { Span } from '../language/syntax';
import type { ScriptError } from '../run-script';

interface Props {
  readonly source: string;
  /** The current step. */
  readonly span: Span | undefined;
  readonly error: ScriptError | undefined;
  readonly onEdit: (source: string) => void;
}

/** A plain text area, over a copy of its text that carries the line numbers and the highlight. */
export function Editor({ source, span, error, onEdit }: Props): VNode {
  let offset = 0;
  const lines = source.split('\n').map((line, index) => {
    const [start, end] = span ? [span.start - offset, span.end - offset].map((at) => Math.max(0, at)) : [0, 0];
    const isCurrent = span !== undefined && start <= line.length && end > 0;
    offset += line.length + 1;
    return (
      <div key={index} class={index + 1 === error?.line ? 'wrong' : isCurrent ? 'current' : undefined}>
        {line.slice(0, start)}
        {isCurrent && <mark>{line.slice(start, end)}</mark>}
        {line.slice(end)}
      </div>
    );
  });

  return (
    <>
      <div class="editor">
        <div class="lines" aria-hidden="true">
          {lines}
        </div>
        <textarea
          aria-label="Perl script"
          aria-invalid={error !== undefined}
          aria-describedby="script-problem"
          autocapitalize="off"
          autocomplete="off"
          spellcheck={false}
          value={source}
          onInput={({ currentTarget }) => onEdit(currentTarget.value)}
        />
      </div>
      <div id="script-problem" role="status">
        {error && <p class="problem">{error.message}</p>}
      </div>
    </>
  );
}
