import type { Scene } from '../running/scene';
import { type Container, isHash } from '../running/values';

const VARIABLES_SHOWN = 6;

export interface Views {
  /** The hashes that variables name or refer to, with the opened container after the one that it lies in. */
  readonly shown: readonly Container[];
  /** The one other hash or array that is drawn in full, and those that it lies in, innermost first. */
  readonly opened: readonly Container[];
}

/** @param chosen What the reader opened. By default it is what the step worked on, or else the first nested one. */
export function chooseViews({ locations, visits }: Scene, chosen: Container | undefined): Views {
  const all = locations.all();
  const isNested = (container: Container): boolean => locations.of(container)?.parent !== undefined;
  const outermost = all.filter((container) => isHash(container) && !isNested(container)).slice(0, VARIABLES_SHOWN);
  const mayOpen = (container: Container): boolean =>
    !outermost.includes(container) &&
    (isNested(container) || (isHash(container) && locations.of(container) !== undefined));
  const extra = chosen && !outermost.includes(chosen) ? chosen : (visits.findLast(mayOpen) ?? all.find(isNested));
  if (!extra) return { shown: outermost, opened: [] };

  const opened = [extra];
  for (let parent; (parent = locations.of(opened[opened.length - 1])?.parent);) opened.push(parent);
  const after = outermost.indexOf(opened[opened.length - 1]);
  return { shown: outermost.toSpliced(after === -1 ? outermost.length : after + 1, 0, extra), opened };
}
