import { asWritten, copyPattern } from '../scalar/patterns';
import { remember } from './remember';
import { translate } from './translate-pattern';

const translations = /* @__PURE__ */ new Map<string, { flags: string; translated: RegExp }>();

/**
 * `qr/.../`: a copy of `pattern` that matches what perl's does. So `$` matches before a line's final `\n`, `.` matches
 * `\r`, `\s` leaves UTF-8 bytes alone, and `[[:alpha:]]` is a letter. For decoded text, give the pattern the `u` flag,
 * which makes `\w`, `\d` and `\b` take in all of Unicode.
 * @throws SyntaxError for an escape that JavaScript has nothing for, such as `\K`.
 */
export function qr(pattern: RegExp): RegExp {
  if (typeof pattern?.source !== 'string') throw new TypeError('qr takes a regular expression, such as /^(\\S+)$/');
  const written = asWritten(pattern);
  const { source, flags } = written;
  let known = translations.get(source);
  if (known?.flags !== flags) {
    known = remember(translations, source, { flags, translated: copyPattern(translate(source, flags), written) });
  }
  // These two kinds keep their position in `lastIndex`, so callers cannot share one.
  return pattern.global || pattern.sticky ? copyPattern(known.translated) : known.translated;
}
