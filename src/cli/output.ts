import { printable } from '../scalar/quote';

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

/** One line on standard error, whatever the message holds. */
export function printNote(message: string): void {
  process.stderr.write(`perlhash: ${printable(message)}\n`);
}
