// The loops of `split`: one for any pattern, and quicker ones for the common kinds.
import { asSet, type ByteTable, bytesOf, printSet } from '../../regex/characters/sets';
import { type PerlPattern, readPerl } from '../../regex/pattern';
import { after, isWideText } from '../../regex/positions';
import { endOf } from './engines';

/** Adds the fields before the first `mostCuts` separators to `fields`, and returns where the rest of the text starts. */
type Cut = (text: string, fields: string[], mostCuts: number) => number;

export interface Cutter {
  readonly cut: Cut;
  /** A quicker way to all the fields, where there is no limit. It gives `undefined` for a text that it does not suit. */
  readonly allFields?: (text: string) => string[] | undefined;
}

const WHITE_SPACE = /\p{White_Space}/u;
/** A plain line is printable ASCII, but for a final newline. */
const NOT_A_PLAIN_LINE = /[^ -~](?<!\n$)/;
const TAB = 0x09;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
// These two are white space only in text. In bytes they may be part of a character's UTF-8.
const NEXT_LINE = 0x85;
const NO_BREAK_SPACE = 0xa0;

export function cutterOf(pattern: PerlPattern): Cutter {
  const { root } = pattern.compiled.tree;
  if (root.kind === 'sequence' && root.items.length === 0) return { cut: intoCharacters };
  if (root.kind === 'literal' && !root.caseless) return { cut: atText(root.text) };
  // Perl takes /^/ for /^/m, since it would be of no use otherwise.
  if (root.kind === 'anchor' && root.isCaret) return { cut: atPattern(readPerl('^', 'm')) };

  const general = atPattern(pattern);
  const isRun = root.kind === 'repeat' && root.min === 1 && root.max === Infinity && !root.isLazy;
  const set = asSet(isRun ? root.body : root);
  if (set === undefined) return { cut: general };
  const inBytes = atBytes(bytesOf(set, false), isRun);
  const separator = new RegExp(printSet(set, false) + (isRun ? '+' : ''));
  return {
    cut: (text, fields, mostCuts) => (isWideText(text) ? general : inBytes)(text, fields, mostCuts),
    allFields: (text) => (isWideText(text) ? undefined : text.split(separator)),
  };
}

function intoCharacters(text: string, fields: string[], mostCuts: number): number {
  let start = 0;
  while (start < text.length && fields.length < mostCuts) {
    const end = after(text, start);
    fields.push(text.slice(start, end));
    start = end;
  }
  return start;
}

function atText(separator: string): Cut {
  return (text, fields, mostCuts) => {
    let start = 0;
    for (let end; fields.length < mostCuts && (end = text.indexOf(separator, start)) >= 0;) {
      fields.push(text.slice(start, end));
      start = end + separator.length;
    }
    return start;
  };
}

/** For one byte of a set, such as `[,;]`, or a run of them, such as `\s+`. */
function atBytes(separators: ByteTable, isRun: boolean): Cut {
  return (text, fields, mostCuts) => {
    let start = 0;
    for (let i = 0; i < text.length; i++) {
      if (separators[text.charCodeAt(i)] === 0) continue;
      if (!isRun || i > start || i === 0) {
        if (fields.length >= mostCuts) break;
        fields[fields.length] = text.slice(start, i);
      }
      start = i + 1;
    }
    return start;
  };
}

function atPattern(pattern: PerlPattern): Cut {
  return (text, fields, mostCuts) => {
    const engine = pattern.engineFor(text);
    let start = 0;
    for (let cuts = 0; cuts < mostCuts && start < text.length; cuts++) {
      // A separator must end after the start of its field, so that an empty one gets ahead.
      const match = engine.find(text, start, true, 0);
      if (match === null) break;
      fields.push(text.slice(start, match.index));
      for (let group = 1; group < match.length; group++) fields.push(match[group]);
      start = endOf(match);
    }
    return start;
  };
}

/** For `' '`. */
export function spaceCutter(isDecoded: boolean): Cutter {
  const field = isDecoded ? /[^ \t-\r\x85\xa0]+/g : /[^ \t-\r]+/g;
  const general = atSpaces(isDecoded);
  return {
    cut: (text, fields, mostCuts) => (NOT_A_PLAIN_LINE.test(text) ? general : atBlanks)(text, fields, mostCuts),
    allFields: (text) => (NOT_A_PLAIN_LINE.test(text) && !isWideText(text) ? (text.match(field) ?? []) : undefined),
  };
}

/** `atSpaces` for a plain line, in which `indexOf` can find the ends of the fields. */
function atBlanks(line: string, fields: string[], mostCuts: number): number {
  const length = line.endsWith('\n') ? line.length - 1 : line.length;
  for (let start = 0; ;) {
    while (start < length && line.charCodeAt(start) === SPACE) start++;
    if (start >= length) return line.length;
    if (fields.length >= mostCuts) return start;
    const blank = line.indexOf(' ', start);
    const end = blank < 0 ? length : blank;
    if (end === line.length) return start;
    fields[fields.length] = line.slice(start, end);
    start = end + 1;
  }
}

function atSpaces(isDecoded: boolean): Cut {
  return (text, fields, mostCuts) => {
    let isText: boolean | undefined = isDecoded || undefined;
    let start = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > SPACE) {
        const mayBeSpace = code > 0xff || code === NEXT_LINE || code === NO_BREAK_SPACE;
        if (!(mayBeSpace && (isText ??= isWideText(text)) && WHITE_SPACE.test(text[i]))) continue;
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
  };
}
