import { PerlHash, PerlRuntime, type PerlRuntimeOptions } from 'perlhash';

import { fullWidthSeeds } from '../perl/run-perl';

export const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

/** `(a => 'A', ..., z => 'Z')`. In its 32 buckets some keys share a chain. */
export function alphabet(options: PerlRuntimeOptions = {}): PerlHash<string> {
  const runtime = new PerlRuntime({ seed: fullWidthSeeds(1)[0], perturbKeys: 0, ...options });
  return new PerlHash(
    LETTERS.map((letter) => [letter, letter.toUpperCase()]),
    { runtime },
  );
}

/** What `step` returns until it reports the end. Throws rather than loop for ever. */
export function drain<Item>(step: () => Item | undefined, body: (item: Item) => unknown = () => {}): Item[] {
  const items: Item[] = [];
  for (let item; (item = step()) !== undefined; body(item)) {
    if (items.push(item) > 1000) throw new Error('The loop does not end');
  }
  return items;
}
