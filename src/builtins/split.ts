import { toPerlNumber } from '../scalar/numify';
import { asWritten } from '../scalar/patterns';
import { toPerlString } from '../scalar/stringify';
import { remember } from './remember';
import { isWide } from './text';
import { translate } from './translate-pattern';

/**
 * Adds the fields before the first `mostCuts` separators to `fields`, and returns where the rest of the text starts.
 */
type Cutter = (text: string, fields: string[], mostCuts: number) => number;

interface Separator {
  readonly flags: string;
  readonly inBytes: Cutter;
  readonly inWideText: Cutter;
}

/** A pattern that matches only one text, such as `, `, `\t` or `\|`. */
const FIXED_TEXT = /^(?:[^\\^$.|?*+()[\]{}]|\\[^\w]|\\[tn])+$/;

const WHITE_SPACE = /\p{White_Space}/u;
const TAB = 0x09;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
// These two are white space only in wide text. In bytes they may be part of a character's UTF-8.
const NEXT_LINE = 0x85;
const NO_BREAK_SPACE = 0xa0;

const separators = /* @__PURE__ */ new Map<string, Separator>();

/**
 * `split $pattern, $text, $limit` (`pp_split`).
 * @param pattern `' '` splits on runs of white space, and skips any at the start. Any other string is a regular
 * expression, as in perl. It matches as `qr` makes it match. Its captures become fields, `undefined` if they took no part.
 * @param limit The most fields to make. With 0, empty fields at the end are dropped. A negative one keeps them.
 */
export function split(pattern: RegExp | string, text: unknown, limit: number = 0): string[] {
  const whole = toPerlString(text);
  const mostFields = Math.trunc(toPerlNumber(limit)) || 0;
  const fields: string[] = [];
  const rest = cutterFor(pattern, whole)(whole, fields, mostFields > 0 ? mostFields - 1 : Infinity);

  if (rest < whole.length || (mostFields !== 0 && fields.length > 0)) fields.push(whole.slice(rest));
  else while (fields.length > 0 && !fields[fields.length - 1]) fields.pop();
  return fields;
}

function cutterFor(given: RegExp | string, text: string): Cutter {
  if (given === ' ') return cutAtSpaces;
  const pattern = typeof given === 'string' ? given : asWritten(given);
  const source = typeof pattern === 'string' ? pattern : pattern?.source;
  if (typeof source !== 'string') throw new TypeError("split takes the pattern first, such as /,/ or ' '");

  const flags = typeof pattern === 'string' ? '' : pattern.flags;
  let separator = separators.get(source);
  if (separator?.flags !== flags) separator = remember(separators, source, compile(source, flags));
  return separator.inBytes === separator.inWideText || !isWide(text) ? separator.inBytes : separator.inWideText;
}

function compile(source: string, flags: string): Separator {
  if (source === '' || source === '(?:)') return { flags, inBytes: cutIntoCharacters, inWideText: cutIntoCharacters };
  if (FIXED_TEXT.test(source) && !flags.includes('i')) {
    const unescape = (_: string, letter: string): string => ({ t: '\t', n: '\n' })[letter] ?? letter;
    const cutter = fixedTextCutter(source.replace(/\\(.)/gs, unescape));
    return { flags, inBytes: cutter, inWideText: cutter };
  }
  // Perl takes /^/ for /^/m, since it would be of no use otherwise.
  const ownFlags = source === '^' ? 'm' : flags.replace(/[gy]/g, '');
  const inBytes = patternCutter(translate(source, ownFlags));
  if (ownFlags.includes('u')) return { flags, inBytes, inWideText: inBytes };
  let inWideText: Cutter | undefined;
  return {
    flags,
    inBytes,
    inWideText: (...args) => (inWideText ??= patternCutter(translate(source, `${ownFlags}u`)))(...args),
  };
}

function cutIntoCharacters(text: string, fields: string[], mostCuts: number): number {
  let start = 0;
  while (start < text.length && fields.length < mostCuts) {
    const character = text.codePointAt(start)! > 0xffff ? text.slice(start, start + 2) : text[start];
    fields.push(character);
    start += character.length;
  }
  return start;
}

function fixedTextCutter(separator: string): Cutter {
  return (text, fields, mostCuts) => {
    let start = 0;
    for (let end; fields.length < mostCuts && (end = text.indexOf(separator, start)) >= 0;) {
      fields.push(text.slice(start, end));
      start = end + separator.length;
    }
    return start;
  };
}

function patternCutter({ source, flags }: RegExp): Cutter {
  const anywhere = new RegExp(source, `${flags}g`);
  // JavaScript backtracks out of an optional group that matches nothing, so this finds a longer match if there is one.
  const longerHere = new RegExp(`(?:${source})?`, `${flags}y`);

  function matchFrom(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(text);
  }

  /** A separator must end after the start of its field, so that `split //` gets ahead. */
  function nextSeparator(text: string, start: number): RegExpExecArray | null {
    const first = matchFrom(anywhere, text, start);
    if (first === null || anywhere.lastIndex > start) return first;
    const longer = matchFrom(longerHere, text, start)!;
    return longer[0] ? longer : matchFrom(anywhere, text, start + (text.codePointAt(start)! > 0xffff ? 2 : 1));
  }

  return (text, fields, mostCuts) => {
    let start = 0;
    for (let cuts = 0, match; cuts < mostCuts && start < text.length && (match = nextSeparator(text, start)); cuts++) {
      fields.push(text.slice(start, match.index));
      for (let group = 1; group < match.length; group++) fields.push(match[group]);
      start = match.index + match[0].length;
    }
    return start;
  };
}

function cutAtSpaces(text: string, fields: string[], mostCuts: number): number {
  let isWideText: boolean | undefined;
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > SPACE) {
      const mayBeSpace = code > 0xff || code === NEXT_LINE || code === NO_BREAK_SPACE;
      if (!(mayBeSpace && (isWideText ??= isWide(text)) && WHITE_SPACE.test(text[i]))) continue;
    } else if (code !== SPACE && (code < TAB || code > CARRIAGE_RETURN)) {
      continue;
    }
    if (i > start) {
      if (fields.length >= mostCuts) break;
      fields[fields.length] = text.slice(start, i);
    }
    start = i + 1;
  }
  return start;
}
