// The parts of a regular expression that JavaScript accepts as Perl writes them, but matches differently.
import { type CharacterClasses, IN_BYTES, IN_TEXT, leftOutBy } from './character-classes';

/** An escape, a whole character class, a repeat count, or a character that may mean something else in JavaScript. */
const TOKEN =
  /\\(?:[pPux]\{.*?\}|0[0-7]{0,2}|[1-3][0-7]{2}|c.|.)|\[(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|\{\d+,?\d*\}|[.^${}\]]/gs;

/** In a character class: a named set with any hyphens beside it, which make no range, or else an escape. */
const MEMBER = /(-?)(\\[sdwhv]|\[:\^?\w+:\])(-?)|\\(?:[pux]\{.*?\}|[0-7]{1,3}|c.|.)/gis;

/** The end of the text. Unlike `$`, it keeps its meaning inside a larger pattern with the `m` flag. */
const END = '(?![^])';

/** A `RegExp` that matches what perl's pattern does: in bytes or, with the `u` flag, in decoded text. */
export function translate(source: string, flags: string): RegExp {
  if (flags.includes('v')) throw new SyntaxError(`Perl has no v flag, as in /${source}/${flags}. Use u`);
  const classes = flags.includes('u') ? IN_TEXT : IN_BYTES;
  const meanings = meaningsUnder(flags);
  const translated = source.replace(TOKEN, (token) => {
    if (token.startsWith('[')) return translateClass(token, classes);
    const members = classes[token];
    const leftOut = leftOutBy(token, classes);
    if (leftOut !== undefined) return `[^${leftOut}]`;
    if (members !== undefined) return `[${members}]`;
    return meanings[token] ?? (token.startsWith('\\') ? translateEscape(token, classes) : token);
  });
  return new RegExp(translated, flags.replace('m', ''));
}

function meaningsUnder(flags: string): Partial<Record<string, string>> {
  const multiline = flags.includes('m');
  const beforeFinalNewline = `(?=\\n?${END})`;
  const word = `[${IN_TEXT['\\w']}]`;
  const wordEdge = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  return {
    // Not a bare `^`, which `split` would take for the start of every line.
    '\\A': '(?:^)',
    '\\z': END,
    '\\Z': beforeFinalNewline,
    '.': flags.includes('s') ? '.' : '[^\\n]',
    '^': multiline ? '(?:^|(?<=\\n)(?=[^]))' : '^',
    $: multiline ? '(?![^\\n])' : beforeFinalNewline,
    // Under the `u` flag, JavaScript also refuses a bare bracket.
    ...(flags.includes('u') && {
      '\\b': `(?:${wordEdge})`,
      '\\B': `(?!${wordEdge})`,
      '{': '\\{',
      '}': '\\}',
      ']': '\\]',
    }),
  };
}

function translateClass(characterClass: string, classes: CharacterClasses): string {
  const isNegated = characterClass.startsWith('[^');
  const opposites: string[] = [];
  const members = characterClass
    .slice(isNegated ? 2 : 1, -1)
    .replace(MEMBER, (escape: string, before?: string, name?: string, after?: string) => {
      if (name === undefined) return translateEscape(escape, classes);
      if (classes[name] === undefined) opposites.push(`[^${leftOutBy(name, classes) ?? refuse(name)}]`);
      return (before ? '\\-' : '') + (classes[name] ?? '') + (after ? '\\-' : '');
    })
    .replace(/^\^/, '\\^');
  if (opposites.length === 0) return `[${isNegated ? '^' : ''}${members}]`;
  // A class cannot hold the opposite of another, so `[^\W_]` becomes "any character, unless it is `\W` or `_`".
  return `(?:(?${isNegated ? '!' : '='}[${members}]|${opposites.join('|')})[^])`;
}

/** An escape for one character, a back reference or a Unicode property. */
function translateEscape(escape: string, classes: CharacterClasses): string {
  const isText = classes === IN_TEXT;
  if (/^\\(?:0|\d\d)/.test(escape)) return byCode(parseInt(escape.slice(1), 8), isText)!;
  if (escape === '\\e') return '\\x1b';
  if (escape === '\\a') return '\\x07';
  if (/^\\x\{[\da-f]+\}$/i.test(escape)) return byCode(parseInt(escape.slice(3), 16), isText) ?? needsUnicode(escape);
  if (/^\\(?:[pP]|u\{)/.test(escape)) return isText ? escape : needsUnicode(escape);
  // JavaScript would take any other letter, such as the K of `\K`, for itself.
  if (/^\\[A-Za-z]/.test(escape)) return /^\\(?:[bBfknrtux]|c[A-Za-z])$/.test(escape) ? escape : refuse(escape);
  // The `u` flag allows no needless escape, such as `\@`.
  return isText && /^\\[^\d\ud800-\udfff]/.test(escape) ? byCode(escape.charCodeAt(1), true)! : escape;
}

function byCode(code: number, isText: boolean): string | undefined {
  if (isText) return `\\u{${code.toString(16)}}`;
  return code <= 0xffff ? `\\u${code.toString(16).padStart(4, '0')}` : undefined;
}

function needsUnicode(escape: string): never {
  throw new SyntaxError(`${escape} is for decoded text, so its pattern needs the u flag`);
}

function refuse(part: string): never {
  throw new SyntaxError(
    `JavaScript's patterns have no ${part}. "Regular expressions" in docs/porting.md says what to write`,
  );
}
