// How the iterators of the two sides came to stand at other keys.
import { displayKey } from '../../scalar/quote';
import type { Bytes } from '../trace/protocol';
import type { CalledLine } from '../trace/source-lines';
import type { Explanation } from './cause';
import { keyText, type Step } from './close-ups';
import type { BySide, Side } from './sides';
import type { Restart, Resumption } from './walk-log';

const MENDS: BySide<string> = {
  perl: 'Reset it in the port too, with `count()`, `keys()`, `values()` or `entries()`. `size` and `[...h]` do not.',
  port: 'The script does not reset it there. Use `size` or `[...h]`, which leave the iterator alone.',
};

const keyOrEnd = (key: Bytes | undefined): string => (key === undefined ? 'the end' : displayKey(keyText(key)));

/**
 * @param side The one that started again.
 * @param next What the other side's `each` returned at that point.
 */
export function explainRestart(side: Side, restart: Restart, next: Step, reset: CalledLine | undefined): Explanation {
  const [starter, other] = side === 'perl' ? ['Perl', 'the port'] : ['the port', 'Perl'];
  return {
    kind: 'iterator',
    cause:
      `The iterator was reset on one side only. After ${restart.steps} of the keys, ${starter} starts again with ` +
      `${keyOrEnd(restart.key)}, while ${other} goes on to ${keyOrEnd(next.key)}.${reset ? ' The reset is here:' : ''}`,
    origin: reset,
    mend: MENDS[side],
  };
}

export function explainResumption({ steps, key }: Resumption): Explanation {
  return {
    kind: 'iterator',
    cause:
      `The iterator was reset on one side only. The script left a loop of \`each\` after ${steps} of the keys, and here ` +
      `goes on to ${keyOrEnd(key)}, while the port starts again from the first.`,
    mend: 'Port every `each` on this hash as `each()` or `eachKey()`, which keep their place when a loop is left.',
  };
}

/** @param start Where the port's loop began. */
export function explainListAsLoop(start: CalledLine | undefined): Explanation {
  return {
    kind: 'iterator',
    cause:
      "The iterator was reset on one side only. The script's list starts from the first key, while the port goes on " +
      'with a loop of `each` that it had left:',
    origin: start,
    mend: 'Port `keys`, `values` and `%h` as `keys()`, `values()` and `entries()`. Only `each` keeps its place.',
  };
}
