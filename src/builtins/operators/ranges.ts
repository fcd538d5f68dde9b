// `..` and `...`: a range in list context, and a flip-flop in scalar context.
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { incremented, looksLikeNumber } from './numbers';

function numbersBetween(from: number, to: number): number[] {
  if (from < -(2 ** 63) || to >= 2 ** 63) throw new Error('Range iterator outside integer range');
  const first = Math.trunc(from) || 0;
  const count = (Math.trunc(to) || 0) - first + 1;
  if (count >= 2 ** 32) throw new Error('Out of memory during list extend');
  const numbers = new Array<number>(Math.max(count, 0));
  for (let i = 0; i < count; i++) numbers[i] = first + i;
  return numbers;
}

/** `RANGE_IS_NUMERIC` */
function isNumericRange(from: Scalar, to: Scalar): boolean {
  if ([from, to].some((end) => isDefined(end) && typeof end !== 'string')) return true;
  const startsAtNumber = typeof from === 'string' ? looksLikeNumber(from) && !/^0./s.test(from) : isDefined(to);
  return startsAtNumber && (!isDefined(to) || looksLikeNumber(to));
}

/** `$from .. $to`, for numbers. */
export const range = /* @__PURE__ */ Object.assign((from: number, to: number): number[] => numbersBetween(from, to), {
  /** For any scalars: `'a' .. 'zz'` and `'01' .. '12'` count as `++` does. */
  any(from: Scalar, to: Scalar): (string | number)[] {
    if (isNumericRange(from, to)) return numbersBetween(toPerlNumber(from), toPerlNumber(to));
    const last = toPerlString(to);
    const items: string[] = [];
    let item: string | number = toPerlString(from);
    for (; typeof item === 'string' && item.length <= last.length; item = incremented(item)) {
      items.push(item);
      if (item === last) break;
    }
    return items;
  },
});

/** The state of one `..` or `...` in scalar context. It gives `''` while off, and then 1, 2, and a last such as `'3E0'`. */
export interface FlipFlop {
  /** `left .. right`, which may end where it starts. */
  test(left: () => boolean, right: () => boolean): string | number;
  /** `left ... right`, which first tries `right` the next time. */
  testLazily(left: () => boolean, right: () => boolean): string | number;
}

export function flipFlop(): FlipFlop {
  let count = 0;

  function advance(right: () => boolean): string | number {
    const current = ++count;
    if (!right()) return current;
    count = 0;
    return `${current}E0`;
  }

  return {
    test: (left, right) => (count > 0 || left() ? advance(right) : ''),
    testLazily: (left, right) => (count > 0 ? advance(right) : left() ? ++count : ''),
  };
}
