// Text from the script must stay text: no character of it may end a string or a comment, or hide from a reader.

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function escapeCharacter(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  if (character in SHORT_ESCAPES) return SHORT_ESCAPES[character];
  return hex.length <= 2 ? `\\x${hex.padStart(2, '0')}` : `\\u{${hex}}`;
}

/** A character below U+0100 may be one byte of UTF-8, and would mislead as a letter. The rest cannot be seen. */
const NEEDS_ESCAPE = /(?! )[\\\x7f-\xff\p{C}\p{Z}]/gu;

const NEEDS_ESCAPE_IN_TEXT = /(?! )[\\\p{C}\p{Z}]/gu;

export function stringLiteral(value: string, isText: boolean = false): string {
  const quote = value.split("'").length > value.split('"').length ? '"' : "'";
  return (
    quote +
    value.replace(isText ? NEEDS_ESCAPE_IN_TEXT : NEEDS_ESCAPE, escapeCharacter).replaceAll(quote, `\\${quote}`) +
    quote
  );
}

/** @param keepsLines For a here-document, whose line ends stay as they are. */
export function templateText(text: string, keepsLines: boolean): string {
  const escaped = text.replace(NEEDS_ESCAPE, (character) =>
    keepsLines && character === '\n' ? character : escapeCharacter(character),
  );
  return escaped.replace(/`|\$\{/g, '\\$&');
}

/** Whether `String.raw` can hold the text as it is. */
export function fitsRawTemplate(text: string): boolean {
  return !/[^\t\n -~]|`|\$\{|(?<!\\)(?:\\\\)*\\$/.test(text);
}

/** One line of a comment. A directive to the compiler is spelled so that it is none. */
export function commentText(text: string): string {
  return text
    .replace(/(?![ \t])[\p{C}\p{Z}]/gu, ' ')
    .replace(/@(?=ts-|jsx)/g, '@ ')
    .replace(/^(?=[/#@])/, ' ')
    .trimEnd();
}

export function propertyName(key: string): string {
  if (key === '__proto__') return "['__proto__']";
  return /^[a-zA-Z_]\w*$/.test(key) ? key : stringLiteral(key);
}
