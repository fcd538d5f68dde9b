// Finds the standard input for the runs. Each reads it from its start, so what is piped in is saved to a file first.
import { appendFileSync, createReadStream, fstatSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';

export interface Input {
  readonly file?: string;
  /** Says that a pipe was left unread. */
  readonly note?: string;
}

const MOST_BYTES = 2 ** 30;

/** CI systems and editors leave a pipe open that nothing will ever write to. */
const IDLE_SECONDS = 2;
/** A pipe that has given something is likelier to give more. */
const PAUSE_SECONDS = 5;

/** @param flag The value of `--input`. */
export async function prepareInput(flag: string | undefined, folder: string, signal: AbortSignal): Promise<Input> {
  const file = join(folder, 'input');
  if (flag === undefined) {
    // A terminal, or /dev/null.
    if (fstatSync(0).isCharacterDevice()) return {};
    return save(process.stdin, file, signal, !fstatSync(0).isFile());
  }
  if (flag === '-' || flag === '/dev/stdin') return save(process.stdin, file, signal, false);

  const stats = statSync(flag, { throwIfNoEntry: false });
  if (stats?.isFile() || flag === '/dev/null') return { file: flag };
  if (stats?.isFIFO()) return save(createReadStream(flag), file, signal, false);
  throw new Error(`Cannot read ${flag}: --input takes a file, which every run reads from its start, or - for a pipe`);
}

function save(source: Readable, file: string, signal: AbortSignal, mayBeIdle: boolean): Promise<Input> {
  writeFileSync(file, '');
  let bytes = 0;
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Input>((resolve, reject) => {
    const giveUpAfter = (seconds: number, what: string): void => {
      clearTimeout(timer);
      const note = `Standard input was open but silent for ${seconds} seconds, so the runs went on ${what}. To wait for its end, pass --input -.`;
      if (mayBeIdle) timer = setTimeout(() => resolve({ file, note }), 1000 * seconds);
    };
    giveUpAfter(IDLE_SECONDS, 'without it');
    signal.addEventListener('abort', () => resolve({}));
    source.on('error', reject).on('end', () => resolve(bytes === 0 ? {} : { file }));
    source.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      try {
        if (bytes > MOST_BYTES) throw new Error('Standard input is over 1 GiB. Save it, and pass --input FILE');
        appendFileSync(file, chunk);
        giveUpAfter(PAUSE_SECONDS, `with its first ${bytes} bytes`);
      } catch (error) {
        source.destroy(error as Error);
      }
    });
  }).finally(() => {
    clearTimeout(timer);
    source.destroy();
  });
}
