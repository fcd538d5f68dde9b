import { createReadStream, fstatSync, statSync } from 'node:fs';

import { Option } from 'commander';

import { decodeText } from './decode-text';

export interface TextOptions {
  /** The value of `--encoding`. */
  readonly encoding?: string | undefined;
  /** @defaultValue 128 MiB */
  readonly mostBytes?: number;
}

/** The file name that stands for standard input. */
export const STANDARD_INPUT = '-';

const MEBIBYTE = 2 ** 20;
const MOST_BYTES = 128 * MEBIBYTE;

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
};

export function encodingFlag(): Option {
  return new Option('--encoding <name>', "the input's encoding, such as windows-1252 (default: UTF-8 or UTF-16)");
}

/** What a message calls this input. */
export function inputName(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

/** The text of a file, or of standard input for `-`, however it was saved. Line ends stay as they are. */
export async function readText(file: string, { encoding, mostBytes = MOST_BYTES }: TextOptions = {}): Promise<string> {
  try {
    return decodeText(await readBytes(file, mostBytes), encoding);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${inputName(file)}: ${READ_FAILURES[code] ?? message}`, { cause });
  }
}

async function readBytes(file: string, mostBytes: number): Promise<Buffer> {
  const checkSize = (bytes: number): void => {
    if (bytes > mostBytes) throw new RangeError(`it is larger than the limit of ${mostBytes / MEBIBYTE} MiB`);
  };
  const isPiped = file === STANDARD_INPUT;
  const stats = isPiped ? fstatSync(0) : statSync(file);
  // Node gives a directory on standard input as an empty stream.
  if (stats.isDirectory()) throw new Error('it is a directory');
  checkSize(stats.size);

  // A pipe does not tell its size beforehand.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (isPiped ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
