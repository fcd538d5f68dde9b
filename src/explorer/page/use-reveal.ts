import { useEffect, useRef } from 'preact/hooks';

/** Where the script stands above the picture, and not beside it. The styles have the same width. */
const NARROW = '(width < 56em)';

const boxOf = (selector: string): DOMRect | undefined => document.querySelector(selector)?.getBoundingClientRect();

/** Scrolls as little as will show the table that the step worked on. The first table keeps the words above it in view. */
function revealPicture(): void {
  const [words, controls, output] = ['.narration', '.transport', '.output'].map(boxOf);
  const isReadingOutput = output !== undefined && output.top < innerHeight / 2;
  if (!words || !controls || isReadingOutput || !matchMedia(NARROW).matches) return;

  const pane = document.querySelector('.pane')!;
  const table = pane.querySelector('.hash[data-visited=true]') ?? pane.querySelector('.hash');
  const box = table?.getBoundingClientRect() ?? words;
  const { top } = table?.previousElementSibling ? box : words;
  scrollBy(0, Math.min(top, Math.max(0, box.bottom - controls.top)));

  // In a table that is taller than the screen, the step's key matters most.
  const key = table?.querySelector<HTMLElement>('.picture')?.dataset.stepKey;
  const entry = [...(table?.querySelectorAll<SVGElement>('.entry') ?? [])].find(({ dataset }) => dataset.key === key);
  entry?.scrollIntoView({ block: 'nearest' });
}

/** Gives a function that has the picture brought on screen, once the next step is drawn. Typing must not scroll. */
export function useReveal(): () => void {
  const isWanted = useRef(false);
  useEffect(() => {
    if (isWanted.current) revealPicture();
    isWanted.current = false;
  });
  return () => (isWanted.current = true);
}
