// Perl's named sets of characters, each as the contents of a JavaScript class under the `u` flag.
import type { Rules } from '../flags';
import type { NamedClass } from '../tree';

const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';
const BLANK = '\\t\\p{Zs}';
const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';

const MEMBERS = {
  alnum: ['A-Za-z0-9', '\\p{Alphabetic}\\p{Nd}'],
  alpha: ['A-Za-z', '\\p{Alphabetic}'],
  ascii: ['\\0-\\x7f', '\\0-\\x7f'],
  blank: [' \\t', BLANK],
  cntrl: ['\\0-\\x1f\\x7f', '\\p{Cc}'],
  digit: ['0-9', '\\p{Nd}'],
  graph: ['!-~', VISIBLE],
  lower: ['a-z', '\\p{Lowercase}'],
  print: [' -~', `${VISIBLE}\\p{Zs}`],
  punct: ['!-/:-@[-`{-~', '\\p{P}$+<=>\\^`|~'],
  space: [' \\t-\\r', '\\p{White_Space}'],
  upper: ['A-Z', '\\p{Uppercase}'],
  word: ['A-Za-z0-9_', '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}'],
  xdigit: ['0-9A-Fa-f', '\\p{Hex_Digit}'],
} as const;

const CASED = ['A-Za-z', '\\p{Cased}'] as const;

export type PosixName = keyof typeof MEMBERS;

export function isPosixName(name: string): name is PosixName {
  return Object.hasOwn(MEMBERS, name);
}

/** `[:name:]`. Under `/i`, `upper` and `lower` both stand for all that has a case. */
export function posixClass(name: PosixName, rules: Rules, isCaseless: boolean, isNegated: boolean): NamedClass {
  const [ascii, unicode] = isCaseless && (name === 'upper' || name === 'lower') ? CASED : MEMBERS[name];
  return { inBytes: rules === 'u' ? unicode : ascii, inWideText: rules.startsWith('a') ? ascii : unicode, isNegated };
}

/** A class that is the same under all rules. */
export function fixedClass(members: string, isNegated: boolean): NamedClass {
  return { inBytes: members, inWideText: members, isNegated };
}

/** `\d`, `\s`, `\w`, `\h`, `\v` and their opposites, by the letter. */
export function escapedClass(letter: string, rules: Rules): NamedClass | undefined {
  const isNegated = letter < 'a';
  switch (letter) {
    case 'd':
    case 'D':
      return posixClass('digit', rules, false, isNegated);
    case 's':
    case 'S':
      return posixClass('space', rules, false, isNegated);
    case 'w':
    case 'W':
      return posixClass('word', rules, false, isNegated);
    case 'h':
    case 'H':
      return fixedClass(BLANK, isNegated);
    case 'v':
    case 'V':
      return fixedClass(VERTICAL, isNegated);
    default:
      return undefined;
  }
}
