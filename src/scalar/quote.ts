// Users' keys, spelled so that they stay text in a terminal, a Perl program or a shell command.

/** Control and format characters, lone surrogates, and every space but the plain one. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|[^\P{Zs} ]/gu;

const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function perlEscape(character: string): string {
  return NAMED_ESCAPES[character] ?? `\\x{${character.codePointAt(0)!.toString(16)}}`;
}

/** `text` with Perl's escapes for whatever a terminal would obey or hide. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, perlEscape);
}

/** A key for a picture or a sentence: bare where that is unambiguous, and otherwise in double quotes. */
export function displayKey(key: string): string {
  return /^[\p{L}\p{N}_.-]+$/u.test(key) ? key : `"${printable(key.replace(/["\\]/g, '\\$&'))}"`;
}

/** A Perl string literal for `text`. It is printable ASCII without `'`, so it also fits in a shell's single quotes. */
export function perlLiteral(text: string): string {
  return `"${text.replace(/["\\$@]/g, '\\$&').replace(/[^ -~]|'/gu, perlEscape)}"`;
}

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
