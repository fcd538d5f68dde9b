// A typed array is slow to create and large when empty, so small tables share one, as Node's Buffers do.
// No part of a block is handed out twice; the block goes when the last table in it does.

/** Zeroed integers, from `offset` on in `block`. */
export interface IntRange {
  readonly block: Int32Array;
  readonly offset: number;
}

const BLOCK_LENGTH = 2048;
const LONGEST_SHARED_RANGE = BLOCK_LENGTH / 8;

let block = new Int32Array(BLOCK_LENGTH);
let used = 0;

export function allocateInts(length: number): IntRange {
  if (length > LONGEST_SHARED_RANGE) return { block: new Int32Array(length), offset: 0 };
  if (used + length > BLOCK_LENGTH) {
    block = new Int32Array(BLOCK_LENGTH);
    used = 0;
  }
  used += length;
  return { block, offset: used - length };
}

export function copyInts(from: Int32Array, fromAt: number, to: Int32Array, toAt: number, length: number): void {
  // A native copy needs a view, which costs more to make than a short loop does to run.
  if (length > LONGEST_SHARED_RANGE) to.set(from.subarray(fromAt, fromAt + length), toAt);
  else for (let i = 0; i < length; i++) to[toAt + i] = from[fromAt + i];
}
