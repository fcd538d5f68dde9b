// Users' keys, spelled so that they stay text in a terminal, a Perl program or a shell command.

/** Control and format characters, lone surrogates, and every space but the plain one. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|[^\P{Zs} ]/gu;

const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const PIECE_LENGTH = 65_536;

function perlEscape(character: string): string {
  return NAMED_ESCAPES[character] ?? `\\x{${character.codePointAt(0)!.toString(16)}}`;
}

/** `text` with Perl's escapes for whatever a terminal would obey or hide. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, perlEscape);
}

/** A key for a picture or a sentence: bare where that is unambiguous, and otherwise in double quotes. */
export function displayKey(key: string): string {
  return isBareKey(key) ? key : `"${insideQuotes(key)}"`;
}

/** `displayKey` in pieces, for a key that may be too long for one string once it is escaped. */
export function* displayKeyPieces(key: string): Generator<string, void, void> {
  if (key.length <= PIECE_LENGTH || isBareKey(key)) return yield displayKey(key);
  yield '"';
  for (const piece of piecesOf(key)) yield insideQuotes(piece);
  yield '"';
}

/** It looks for an offender, since matching a whole key of megabytes would overflow the stack. */
function isBareKey(key: string): boolean {
  return key !== '' && !/[^\p{L}\p{N}_.-]/u.test(key);
}

function insideQuotes(text: string): string {
  return printable(text.replace(/["\\]/g, '\\$&'));
}

/** `text` cut up between characters, so that each piece can be escaped by itself. */
export function* piecesOf(text: string): Generator<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    if (text.codePointAt(end - 1)! > 0xffff) end++;
    yield text.slice(start, end);
  }
}

/** `JSON.stringify`, with JSON's escapes also for whatever else a terminal would obey or hide. */
export function printableJson(value: unknown, indent?: number): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  // A line feed that is left stands between values.
  const escape = (character: string): string => (character === '\n' ? character : character.replace(/./gs, escapeUnit));
  return JSON.stringify(value, undefined, indent).replace(UNPRINTABLE, escape);
}

/** A Perl string literal for `text`. It is printable ASCII without `'`, so it also fits in a shell's single quotes. */
export function perlLiteral(text: string): string {
  return `"${text.replace(/["\\$@]/g, '\\$&').replace(/[^ -~]|'/gu, perlEscape)}"`;
}

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
