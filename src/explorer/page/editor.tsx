import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';

import type { ScriptError } from '../parsing/script-error';
import type { Span } from '../parsing/syntax';

interface Props {
  readonly source: string;
  /** The current step. */
  readonly span: Span | undefined;
  readonly error: ScriptError | undefined;
  readonly note: string | undefined;
  readonly onEdit: (source: string) => void;
}

/** Half a statement is an error too, and the text must not move under a reader who is typing. */
const TYPING_PAUSE_MS = 1200;

/** Scrolls a long script to a line, but not the page. */
function reveal(frame: HTMLElement, selector: string): Element | null {
  const line = frame.querySelector(selector);
  if (!line) return null;
  const [inner, outer] = [line.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) frame.scrollBy(0, inner.top - outer.top - outer.height / 3);
  return line;
}

/** A plain text area, over a copy of its text that carries the line numbers and the highlight. */
export function Editor({ source, span, error, note, onEdit }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const isTyping = (): boolean => frame.current!.matches(':focus-within');
  useLayoutEffect(() => {
    if (!isTyping()) reveal(frame.current!, '.current');
  }, [span]);
  useEffect(() => {
    if (!error) return undefined;
    const revealError = (): void => reveal(frame.current!, '.wrong')?.scrollIntoView({ block: 'nearest' });
    const timer = setTimeout(revealError, isTyping() ? TYPING_PAUSE_MS : 0);
    return () => clearTimeout(timer);
  }, [source, error?.line]);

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
        {note && <p class="note">{note}</p>}
      </div>
    </>
  );
}
