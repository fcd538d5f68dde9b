import { printable, printableJson } from '../scalar/quote';

const CHARACTERS_PER_WRITE = 65_536;

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

/** For output that may be too long for one string. It waits for a slow reader, so that memory stays flat. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<unknown> => new Promise((resolve) => process.stdout.write(text, resolve));
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHARACTERS_PER_WRITE) continue;
    await write(pending);
    pending = '';
  }
  await write(pending);
}

/** JSON that is safe to show in a terminal, on one line unless `indent` is given. */
export function printJson(value: unknown, indent?: number): void {
  printLines([printableJson(value, indent)]);
}

/** One line on standard error, whatever the message holds. */
export function printNote(message: string): void {
  process.stderr.write(`perlhash: ${printable(message)}\n`);
}
