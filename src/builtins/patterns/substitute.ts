// `s///` (`pp_subst`)
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { endOf, engineOf, matchAfter } from './engines';

/** Text that is put in as it is, or a function of the match, as for `$1` or `/e`. */
type Replacement = string | ((match: RegExpExecArray) => Scalar);

interface Outcome {
  readonly text: string;
  readonly last: RegExpExecArray;
  readonly count: number;
}

function replaceMatches(value: Scalar, pattern: RegExp, replacement: Replacement, flags?: 'g'): Outcome | undefined {
  const subject = toPerlString(value);
  const engine = engineOf(pattern, subject);
  let last = engine.find(subject, 0, false, 0);
  if (last === null) return undefined;
  let text = '';
  for (let count = 1, copied = 0; ; count++) {
    text +=
      subject.slice(copied, last.index) +
      toPerlString(typeof replacement === 'function' ? replacement(last) : replacement);
    copied = endOf(last);
    const next: RegExpExecArray | null = flags === 'g' ? matchAfter(last, engine) : null;
    if (next === null) return { text: text + subject.slice(copied), last, count };
    last = next;
  }
}

/** `$value =~ s/.../.../r`: the new text, or `value` itself if nothing matches. */
export function substitute<T extends Scalar>(
  value: T,
  pattern: RegExp,
  replacement: Replacement,
  flags?: 'g',
): T | string {
  return replaceMatches(value, pattern, replacement, flags)?.text ?? value;
}

/**
 * `$value =~ s/.../.../`, where its result or `$1` is used. It gives the new text to `store`, if anything matches.
 * @returns The last match, with the `count` of all.
 */
export function substituteIn(
  value: Scalar,
  pattern: RegExp,
  replacement: Replacement,
  store: (text: string) => unknown,
  flags?: 'g',
): (RegExpExecArray & { count: number }) | null {
  const outcome = replaceMatches(value, pattern, replacement, flags);
  if (outcome === undefined) return null;
  store(outcome.text);
  const last = outcome.last as RegExpExecArray & { count: number };
  last.count = outcome.count;
  return last;
}
