import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** Pictures are drawn in sixteenths of an em, so that they grow with the text. */
const UNITS_PER_EM = 16;

/** The width of an element, in the units of a picture. */
export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => {
      const em = parseFloat(getComputedStyle(element.current!).fontSize);
      setWidth(Math.floor((element.current!.clientWidth * UNITS_PER_EM) / em));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element]);
  return width;
}
