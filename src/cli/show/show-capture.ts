import { printLines } from '../output';
import { readCapture, type ReadCaptureOptions } from '../read-capture';
import { drawHash, heading } from './draw-hash';

export async function showCapture(file: string, { encoding, keyEncoding }: ReadCaptureOptions): Promise<void> {
  const hash = await readCapture(file, { encoding, keyEncoding });
  const order = Array.from(hash, ([key]) => key);
  const state = hash.inspect();
  // Perl code cannot read the key of a lazily deleted entry, so no capture has it.
  const known = state.lazyDelete ? { ...state, eiter: undefined } : state;
  printLines([heading(hash.runtime), '', ...drawHash(known, order)]);
}
