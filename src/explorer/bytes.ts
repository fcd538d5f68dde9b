// Between text and Perl's strings of bytes, which have one character for each.

export function toUtf8(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
}

/** Whether `text` has a character that cannot be a byte. */
export function isWide(text: string): boolean {
  return /[^\0-\xff]/.test(text);
}
