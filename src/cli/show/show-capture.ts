import type { PerlHash } from '../../hash/perl-hash';
import { fromCapture, type FromCaptureOptions } from '../../testing/capture';
import { MOST_CAPTURE_BYTES } from '../../testing/capture/parse';
import { printLines, printPieces } from '../output';
import { inputName, readText, type TextOptions } from '../read-text';
import { drawingOf, heading } from './draw-hash';

type CaptureFlags = Pick<FromCaptureOptions, 'keyEncoding'> & Pick<TextOptions, 'encoding'>;

export async function showCapture(file: string, flags: CaptureFlags): Promise<void> {
  const hash = await readCapture(file, flags);
  const order = Array.from(hash, ([key]) => key);
  const state = hash.inspect();
  // Perl code cannot read the key of a lazily deleted entry, so no capture has it.
  const known = state.lazyDelete ? { ...state, eiter: undefined } : state;
  printLines([heading(hash.runtime), '']);
  await printPieces(drawingOf(known, order));
}

async function readCapture(file: string, { encoding, keyEncoding }: CaptureFlags): Promise<PerlHash> {
  const text = await readText(file, { encoding, mostBytes: MOST_CAPTURE_BYTES });
  try {
    return fromCapture(text, { keyEncoding });
  } catch (cause) {
    throw new Error(`${inputName(file)}: ${(cause as Error).message}`, { cause });
  }
}
