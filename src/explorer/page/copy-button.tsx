import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Props {
  readonly label: string;
  readonly note: string;
  /** Absent while there is nothing to copy. */
  readonly text: (() => string) | undefined;
}

/** Copies, and shows what it copied: to be read before it is run, and for browsers that withhold the clipboard. */
export function CopyButton({ label, note, text }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [copy, setCopy] = useState<{ text: string; status: string }>();
  useLayoutEffect(() => dialog.current?.showModal(), [copy]);

  async function copyText(content: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(content);
      setCopy({ text: content, status: 'Copied.' });
    } catch {
      setCopy({ text: content, status: 'The browser did not allow copying: select the text and copy it.' });
    }
  }

  return (
    <>
      <button disabled={!text} onClick={() => void copyText(text!())}>
        {label}
      </button>
      {copy && (
        <dialog ref={dialog} aria-label={label} onClose={() => setCopy(undefined)}>
          <p>
            <b>{copy.status}</b> {note}
          </p>
          <pre tabIndex={0}>{copy.text}</pre>
          <form method="dialog">
            <button autofocus>Close</button>
          </form>
        </dialog>
      )}
    </>
  );
}
