import { readFileSync } from 'node:fs';

import { PerlHash } from 'perlhash';
import type { CallSite } from 'perlhash/testing';

export const letters = (keys = 'abcdef') => new PerlHash([...keys].map((key, index) => [key, index + 1] as const));

/** The text of the line that a report points to. */
export const sourceAt = ({ file, line }: CallSite): string => readFileSync(file, 'utf8').split('\n')[line - 1];

/** The word in the comment on that line, such as `culprit`. */
export const markAt = (site: CallSite): string => /\/[/*] (\w+)/.exec(sourceAt(site))?.[1] ?? sourceAt(site);

export function thrownBy<Thrown>(type: abstract new (...args: never[]) => Thrown, fn: () => unknown): Thrown {
  try {
    fn();
  } catch (error) {
    if (error instanceof type) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}

export const tick = () => new Promise((resolve) => setImmediate(resolve));

/** For programs that insert in mid-loop, which perl warns of in modes 1 and 2. */
export function silenceWarnings(): void {
  beforeAll(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));
}
