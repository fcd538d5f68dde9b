import { closeSync } from 'node:fs';

import { flushAll } from './output-handle';
import { readSome } from './system';

const BUFFER_BYTES = 64 * 1024;

/** Small, because V8 enlarges its young heap by how much survives a collection, and the current chunk always does. */
const CHUNK_BYTES = 4 * 1024;

/** V8 copies a slice of a string that is shorter than this. A longer one keeps the whole string alive. */
const SHORTEST_SHARED_SLICE = 13;

/** Cuts one open file into lines of bytes. */
export class LineReader {
  /** Whether the file has the `:utf8` layer. It is kept here so that `binmode STDIN` holds for `<>` too. */
  hasUtf8Layer = false;

  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private bufferedBytes = 0;
  /** A part of the buffer from `chunkStart` on, as a string, which is quicker to search. */
  private chunk = '';
  private chunkStart = 0;
  /** Where in the chunk the next line starts. */
  private position = 0;
  private hasEnded = false;

  constructor(
    private readonly descriptor: number,
    readonly path: string,
  ) {}

  /** The next line with its separator, which the last one may lack. An empty separator reads a paragraph. */
  readLine(separator: string): string | undefined {
    if (separator === '') return this.readParagraph();
    const start = this.chunk.indexOf(separator, this.position);
    return start < 0 ? this.readAcrossChunks(separator) : this.takeUpTo(start + separator.length);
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
      : this.buffer.toString('latin1', this.chunkStart + start, this.chunkStart + end);
  }

  private readAcrossChunks(separator: string): string | undefined {
    const parts = [this.takeUpTo(this.chunk.length)];
    let searched = parts[0];
    while (this.readChunk()) {
      // The separator may have begun before this chunk.
      const overlap = searched.slice(Math.max(0, searched.length - separator.length + 1));
      searched = overlap + this.chunk;
      const start = searched.indexOf(separator);
      parts.push(this.takeUpTo(start < 0 ? this.chunk.length : start + separator.length - overlap.length));
      if (start >= 0) break;
    }
    return parts.join('') || undefined;
  }

  /** Any run of empty lines counts as one. */
  private readParagraph(): string | undefined {
    this.skipNewlines();
    const paragraph = this.readLine('\n\n');
    this.skipNewlines();
    return paragraph;
  }

  private skipNewlines(): void {
    while (!this.isAtEnd() && this.chunk[this.position] === '\n') this.position++;
  }

  private readChunk(): boolean {
    this.chunkStart += this.chunk.length;
    this.chunk = '';
    this.position = 0;
    // A terminal gives more input after a Ctrl-D, so asking again would wait for a second one.
    if (this.chunkStart === this.bufferedBytes && !this.hasEnded) this.fillBuffer();
    this.chunk = this.buffer.toString(
      'latin1',
      this.chunkStart,
      Math.min(this.chunkStart + CHUNK_BYTES, this.bufferedBytes),
    );
    return this.chunk !== '';
  }

  private fillBuffer(): void {
    // The read may wait, and whoever is to supply the input may be waiting for a prompt.
    flushAll();
    this.bufferedBytes = readSome(this.descriptor, this.path, this.buffer);
    this.chunkStart = 0;
    this.hasEnded = this.bufferedBytes === 0;
  }
}
