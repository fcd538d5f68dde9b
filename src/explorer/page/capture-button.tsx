import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

import { MOST_CAPTURE_BYTES } from '../../testing/capture/parse';
import type { CaptureFile } from '../session';

async function read(file: File): Promise<CaptureFile> {
  // One byte more than the limit is enough for the file to be refused. A folder cannot be read, and counts as empty.
  const start = file.slice(0, MOST_CAPTURE_BYTES + 1);
  const bytes = new Uint8Array(await start.arrayBuffer().catch(() => new ArrayBuffer(0)));
  return { name: file.name, bytes, isShared: false };
}

/** Opens a file that the reader chooses, or drops anywhere on the page. */
export function CaptureButton({ onCapture }: { readonly onCapture: (capture: CaptureFile) => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [isDragging, setDragging] = useState(false);
  const open = (files: FileList | null | undefined): void => void (files?.[0] && read(files[0]).then(onCapture));

  useLayoutEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // Only on leaving the window does the pointer enter no other element.
      setDragging(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') open(event.dataTransfer.files);
    };
    const types = ['dragover', 'dragleave', 'drop'] as const;
    for (const type of types) addEventListener(type, onDrag);
    return () => types.forEach((type) => removeEventListener(type, onDrag));
  }, []);

  return (
    <>
      <button
        title="Open a file that PerlHash::Capture wrote, or drop it on the page"
        onClick={() => input.current!.click()}
      >
        Open capture
      </button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          open(currentTarget.files);
          currentTarget.value = '';
        }}
      />
      {isDragging && <p class="drop-hint">Drop a capture to step through it. It stays in this browser.</p>}
    </>
  );
}
