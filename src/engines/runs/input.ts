// Finds the standard input for the runs. Each reads it from its start, so what is piped in is saved to a file first.
import { appendFileSync, constants, openSync, statSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import type { Readable } from 'node:stream';

import { afterSecondsAwake } from './awake-timer';

export interface PipedInput {
  readonly stream: Readable;
  /** Whether the runs go on without its end, if it stays silent. */
  readonly mayBeIdle: boolean;
}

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

export async function prepareInput(
  { input, pipedInput }: { readonly input?: string; readonly pipedInput?: PipedInput },
  folder: string,
  signal: AbortSignal,
): Promise<Input> {
  const file = join(folder, 'input');
  if (pipedInput !== undefined) return save(pipedInput.stream, file, signal, pipedInput.mayBeIdle);
  if (input === undefined) return {};

  const stats = statSync(input, { throwIfNoEntry: false });
  if (stats?.isFile() || input === '/dev/null') return { file: input };
  if (stats?.isFIFO()) return save(openFifo(input), file, signal, false);
  throw new Error(`Cannot read ${input}: --input takes a file, which every run reads from its start, or - for a pipe`);
}

/** A plain read would wait for a writer in a thread that nothing can stop, and keep this process alive. */
function openFifo(path: string): Readable {
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

function save(source: Readable, file: string, signal: AbortSignal, mayBeIdle: boolean): Promise<Input> {
  writeFileSync(file, '');
  let bytes = 0;
  let cancelTimer = (): void => {};
  return new Promise<Input>((resolve, reject) => {
    const giveUpAfter = (seconds: number, what: string): void => {
      cancelTimer();
      const note = `Standard input was open but silent for ${seconds} seconds, so the runs went on ${what}. To wait for its end, pass --input -.`;
      if (mayBeIdle) cancelTimer = afterSecondsAwake(seconds, () => resolve({ file, note }));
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
    cancelTimer();
    source.destroy();
  });
}
