/** For the functions that take a block before their hash, which is easily got the wrong way round. */
export function checkBlock(block: unknown, caller: string): void {
  if (typeof block !== 'function') throw new TypeError(`${caller} takes its block first, and then the hash`);
}
