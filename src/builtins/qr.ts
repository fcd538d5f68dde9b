// The parts of a regular expression that JavaScript accepts as Perl writes them, but matches differently.
import { remember } from './remember';

/** The contents of a character class for `\s`, and of one for `\S`. */
type Spaces = readonly [spaces: string, others: string];

/** JavaScript's `\s` also takes the byte 0xA0, which is the second half of `à` in UTF-8. */
const SPACES_IN_BYTES: Spaces = [' \\t-\\r', '\\0-\\x08\\x0e-\\x1f!-\\uffff'];
const SPACES_IN_WIDE_TEXT: Spaces = [
  ' \\t-\\r\\x85\\xa0\\u1680\\u2028\\u2029\\u202f\\u205f\\u3000\\u2000-\\u200a',
  '\\0-\\x08\\x0e-\\x1f!-\\x84\\x86-\\x9f\\xa1-\\u167f\\u1681-\\u1fff\\u200b-\\u2027\\u202a-\\u202e\\u2030-\\u205e' +
    '\\u2060-\\u2fff\\u3001-\\uffff',
];
const SPACES_WITH_UNICODE_FLAG: Spaces = ['\\p{White_Space}', '\\P{White_Space}'];

/** The end of the text. Unlike `$`, it keeps its meaning when `split` translates what `qr` has translated already. */
const END = '(?![^])';
const BEFORE_FINAL_NEWLINE = `(?=\\n?${END})`;

/** An escape, a whole character class, or one of `.`, `^` and `$`. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|[.^$]/gs;

const translations = /* @__PURE__ */ new Map<string, { flags: string; translated: RegExp }>();

/**
 * `qr/.../`: a copy of `pattern` in which `\s`, `\S`, `.`, `^`, `$`, `\A`, `\z` and `\Z` match what perl's do. So `$`
 * matches before a line's final `\n`, `.` matches `\r`, and `\s` leaves UTF-8 bytes alone. For decoded text, give the
 * pattern the `u` flag.
 */
export function qr(pattern: RegExp): RegExp {
  if (typeof pattern?.source !== 'string') throw new TypeError('qr takes a regular expression, such as /^(\\S+)$/');
  const { source, flags } = pattern;
  let known = translations.get(source);
  if (known?.flags !== flags) {
    known = remember(translations, source, { flags, translated: translate(source, flags, false) });
  }
  // These two kinds keep their position in `lastIndex`, so callers cannot share one.
  return pattern.global || pattern.sticky ? new RegExp(known.translated) : known.translated;
}

/** @param forWideText Whether the text to be matched has a character above U+00FF. */
export function translate(source: string, flags: string, forWideText: boolean): RegExp {
  const withoutUnicodeFlag = forWideText ? SPACES_IN_WIDE_TEXT : SPACES_IN_BYTES;
  const [spaces, others] = /[uv]/.test(flags) ? SPACES_WITH_UNICODE_FLAG : withoutUnicodeFlag;
  const multiline = flags.includes('m');
  const meanings: Partial<Record<string, string>> = {
    '\\s': `[${spaces}]`,
    '\\S': `[^${spaces}]`,
    // Not a bare `^`, which `split` would take for the start of every line.
    '\\A': '(?:^)',
    '\\z': END,
    '\\Z': BEFORE_FINAL_NEWLINE,
    '.': flags.includes('s') ? '.' : '[^\\n]',
    '^': multiline ? '(?:^|(?<=\\n)(?=[^]))' : '^',
    $: multiline ? '(?![^\\n])' : BEFORE_FINAL_NEWLINE,
  };

  const translateClass = (characterClass: string): string =>
    characterClass.replace(/(-?)\\([sS])|\\./gs, (escape: string, hyphen?: string, letter?: string) => {
      if (letter === undefined) return escape;
      // The hyphen in `[+-\s]` is a character, and must not start a range.
      return (hyphen ? '\\-' : '') + (letter === 's' ? spaces : others);
    });

  const translated = source.replace(TOKEN, (token) => meanings[token] ?? translateClass(token));
  return new RegExp(translated, flags.replace('m', ''));
}
