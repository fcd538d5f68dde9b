import type { PerlHash } from '../hash/perl-hash';
import { fromCapture, type FromCaptureOptions } from '../testing/capture';
import { MOST_CAPTURE_BYTES } from '../testing/capture/parse';
import { inputName, readText, type TextOptions } from './read-text';

export type ReadCaptureOptions = FromCaptureOptions & Pick<TextOptions, 'encoding'>;

/** The hash that was captured in a file, or in standard input for `-`. */
export async function readCapture(file: string, { encoding, ...options }: ReadCaptureOptions = {}): Promise<PerlHash> {
  const text = await readText(file, { encoding, mostBytes: MOST_CAPTURE_BYTES });
  try {
    return fromCapture(text, options);
  } catch (cause) {
    throw new Error(`${inputName(file)}: ${(cause as Error).message}`, { cause });
  }
}
