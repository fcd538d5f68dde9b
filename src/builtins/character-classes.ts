// Perl's named sets of characters, each as the contents of a JavaScript character class.

export type CharacterClasses = Readonly<Partial<Record<string, string>>>;

/** JavaScript's `\s` also takes the byte 0xA0, which is the second half of `à` in UTF-8. */
const SPACE_BYTES = ' \\t-\\r';

export const IN_BYTES: CharacterClasses = {
  '\\s': SPACE_BYTES,
  '\\S': '\\0-\\x08\\x0e-\\x1f!-\\uffff',
  '\\d': '\\d',
  '\\D': '\\D',
  '\\w': '\\w',
  '\\W': '\\W',
  '\\h': ' \\t\\xa0',
  '\\v': '\\n-\\r\\x85',
  '[:alnum:]': 'A-Za-z0-9',
  '[:alpha:]': 'A-Za-z',
  '[:ascii:]': '\\0-\\x7f',
  '[:blank:]': ' \\t',
  '[:cntrl:]': '\\0-\\x1f\\x7f',
  '[:digit:]': '\\d',
  '[:graph:]': '!-~',
  '[:lower:]': 'a-z',
  '[:print:]': ' -~',
  '[:punct:]': '!-/:-@[-`{-~',
  '[:space:]': SPACE_BYTES,
  '[:upper:]': 'A-Z',
  '[:word:]': '\\w',
  '[:xdigit:]': '0-9A-Fa-f',
};

/** JavaScript's `\w` and `\d` know only ASCII, even with the `u` flag. */
const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

export const IN_TEXT: CharacterClasses = {
  '\\s': '\\p{White_Space}',
  '\\S': '\\P{White_Space}',
  '\\d': '\\p{Nd}',
  '\\D': '\\P{Nd}',
  '\\w': WORD,
  '\\h': '\\t\\p{Zs}',
  '\\v': '\\n-\\r\\x85\\u2028\\u2029',
  '[:alnum:]': '\\p{Alphabetic}\\p{Nd}',
  '[:alpha:]': '\\p{Alphabetic}',
  '[:ascii:]': '\\0-\\x7f',
  '[:blank:]': '\\t\\p{Zs}',
  '[:cntrl:]': '\\p{Cc}',
  '[:digit:]': '\\p{Nd}',
  '[:graph:]': VISIBLE,
  '[:lower:]': '\\p{Lowercase}',
  '[:print:]': `${VISIBLE}\\p{Zs}`,
  '[:punct:]': '\\p{P}$+<=>^`|~',
  '[:space:]': '\\p{White_Space}',
  '[:upper:]': '\\p{Uppercase}',
  '[:word:]': WORD,
  '[:xdigit:]': '\\p{Hex_Digit}',
};

/** For `\W` or `[:^alpha:]`, the characters that it leaves out. */
export function leftOutBy(name: string, classes: CharacterClasses): string | undefined {
  const opposite = name.toLowerCase().replace('[:^', '[:');
  return opposite === name ? undefined : classes[opposite];
}
