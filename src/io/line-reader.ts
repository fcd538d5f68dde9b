import { closeSync } from 'node:fs';

import { flushAll } from './output-handle';
import { readSome } from './system';

/** Small, because V8 enlarges its young heap by how much survives a collection, and the current chunk always does. */
const CHUNK_BYTES = 8 * 1024;

/** V8 copies a slice of a string that is shorter than this. A longer one keeps the whole string alive. */
const SHORTEST_SHARED_SLICE = 13;

/** Cuts one open file into lines of bytes. */
export class LineReader {
  private readonly buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  /** What the buffer holds, as a string, which is quicker to search. */
  private chunk = '';
  private position = 0;
  private hasEnded = false;

  constructor(
    private readonly descriptor: number,
    readonly path: string,
  ) {}

  /** The next line with its `\n`, which the last one may lack. */
  readLine(): string | undefined {
    const end = this.chunk.indexOf('\n', this.position);
    return end < 0 ? this.readAcrossChunks() : this.takeUpTo(end + 1);
  }

  isAtEnd(): boolean {
    return this.position === this.chunk.length && !this.readChunk();
  }

  /** Standard input stays open, as others may read it. */
  close(): void {
    if (this.descriptor !== 0) closeSync(this.descriptor);
  }

  /** Each line is a copy. Otherwise a key cut from one line in a thousand would hold the whole input in memory. */
  private takeUpTo(end: number): string {
    const start = this.position;
    this.position = end;
    return end - start < SHORTEST_SHARED_SLICE
      ? this.chunk.slice(start, end)
      : this.buffer.toString('latin1', start, end);
  }

  private readAcrossChunks(): string | undefined {
    const parts = [this.takeUpTo(this.chunk.length)];
    while (this.readChunk()) {
      const end = this.chunk.indexOf('\n');
      parts.push(end < 0 ? this.chunk : this.takeUpTo(end + 1));
      if (end >= 0) break;
    }
    return parts.join('') || undefined;
  }

  private readChunk(): boolean {
    // A terminal gives more input after a Ctrl-D, so asking again would wait for a second one.
    if (this.hasEnded) return false;
    // The read may wait, and whoever is to supply the input may be waiting for a prompt.
    flushAll();
    this.chunk = this.buffer.toString('latin1', 0, readSome(this.descriptor, this.path, this.buffer));
    this.position = 0;
    this.hasEnded = this.chunk === '';
    return !this.hasEnded;
  }
}
