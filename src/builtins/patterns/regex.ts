import { keepSupplier } from '../../regex/deferred';
import { PerlPattern, readJavaScript, readPerl } from '../../regex/pattern';
import { isPattern } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';

/**
 * `qr/$source/flags`: a `RegExp` that finds what Perl finds. It keeps no position, and is remembered, so the call may
 * stand in a loop. A `source` that is a pattern already is returned as it is.
 * @param flags Perl's `i`, `m`, `s`, `x`, `xx`, `n`, `a` and `aa`, and `u` for decoded text.
 * @throws SyntaxError with perl's message for a bad pattern, or naming what is not supported, such as code.
 */
export function regex(source: Scalar, flags: string = ''): RegExp {
  if (typeof source === 'string') return readPerl(source, flags);
  return source instanceof RegExp || isPattern(source) ? source : readPerl(toPerlString(source), flags);
}

/**
 * `qr/.../`, written as a literal: `regex` of its source and flags. So `$` matches before a line's final `\n`, `.` matches
 * `\r`, and `\s` leaves UTF-8 bytes alone. What only JavaScript has, such as `\u0041` and the `g` flag, works too.
 */
export function qr(pattern: RegExp): RegExp {
  if (pattern instanceof PerlPattern) return pattern.global || pattern.sticky ? pattern.copy() : pattern;
  if (typeof pattern?.source !== 'string') throw new TypeError('qr takes a regular expression, such as /^(\\S+)$/');
  const { flags } = pattern;
  const known = readJavaScript(pattern.source, flags);
  // These two kinds keep their position in `lastIndex`, so callers cannot share one.
  return flags !== '' && (pattern.global || pattern.sticky) ? known.copy() : known;
}

/** `(??{ ... })`: text for the source of `regex`, which matches the pattern that `supply` returns when it is reached. */
export function deferred(supply: () => Scalar): string {
  if (typeof supply !== 'function') throw new TypeError('deferred takes a function that returns a pattern');
  return `(??{#${keepSupplier(supply)}})`;
}
