// `(?i)` and `(?^x-s:...)` (`parse_lparen_question_flags`)
import { type Flags, NO_FLAGS, type Rules } from '../flags';
import type { Reader } from './reader';

function addRules(reader: Reader, earlier: Rules | undefined, letter: 'a' | 'd' | 'u'): Rules {
  if (earlier === undefined) return letter;
  if (earlier === 'a' && letter === 'a') return 'aa';
  if (earlier[0] === 'a') reader.fail('Regexp modifier "a" may appear a maximum of twice');
  if (earlier === letter) reader.fail(`Regexp modifier "${letter}" may not appear twice`);
  return reader.fail(`Regexp modifiers "${earlier}" and "${letter}" are mutually exclusive`);
}

/** Reads the letters after `(?`, up to the `:` or `)`, and returns the flags that then hold. */
export function readInlineFlags(reader: Reader): Flags {
  const start = reader.position - 1;
  const isReset = reader.eat('^');
  let flags = isReset ? NO_FLAGS : reader.flags;
  let isOn = true;
  let xCount = 0;
  let rules: Rules | undefined;
  while (!reader.peek(/[:)]/y)) {
    const letter = reader.next() || reader.fail('Sequence (?... not terminated');
    if ('imsn'.includes(letter)) {
      flags = { ...flags, [letter]: isOn };
    } else if (letter === 'x') {
      flags = { ...flags, x: isOn ? Math.min(++xCount, 2) : 0 };
    } else if (letter === '-' && isOn && !isReset) {
      isOn = false;
    } else if (letter === 'a' || letter === 'u' || letter === 'l' || (letter === 'd' && !isReset)) {
      if (!isOn) reader.fail(`Regexp modifier "${letter}" may not appear after the "-"`);
      if (letter === 'l') reader.refuse('Matching by the rules of a locale, (?l),');
      rules = addRules(reader, rules, letter);
      flags = { ...flags, rules };
    } else if (!'pogc'.includes(letter)) {
      reader.fail(`Sequence (${reader.source.slice(start, reader.position)}...) not recognized`);
    }
  }
  return flags;
}
