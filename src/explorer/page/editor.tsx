import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

import type { ScriptError } from '../parsing/script-error';
import type { Span } from '../parsing/syntax';

interface Props {
  readonly source: string;
  /** The current step. */
  readonly span: Span | undefined;
  readonly error: ScriptError | undefined;
  readonly onEdit: (source: string) => void;
}

/** Scrolls a long script, but neither the page nor the text under a typing reader. */
function revealCurrentLine(frame: HTMLElement): void {
  const line = frame.querySelector('.current')?.getBoundingClientRect();
  const { top, bottom, height } = frame.getBoundingClientRect();
  if (!line || frame.matches(':focus-within') || (line.top >= top && line.bottom <= bottom)) return;
  frame.scrollBy(0, line.top - top - height / 3);
}

/** A plain text area, over a copy of its text that carries the line numbers and the highlight. */
export function Editor({ source, span, error, onEdit }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => revealCurrentLine(frame.current!), [span]);

  let offset = 0;
  const lines = source.split('\n').map((line, index) => {
    const [start, end] = span ? [span.start - offset, span.end - offset].map((at) => Math.max(0, at)) : [0, 0];
    const isCurrent = span !== undefined && start <= line.length && end > 0;
    const isFirst = span !== undefined && span.start >= offset;
    offset += line.length + 1;
    return (
      <div key={index} class={index + 1 === error?.line ? 'wrong' : isCurrent && isFirst ? 'current' : undefined}>
        {line.slice(0, start)}
        {isCurrent && <mark>{line.slice(start, end)}</mark>}
        {line.slice(end)}
      </div>
    );
  });

  return (
    <>
      <div ref={frame} class="editor">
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
