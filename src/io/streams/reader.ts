import { constants } from 'node:buffer';

import type { Channel } from './channel';
import { decodableLength, decode, isRaw, type Layers } from './layers';
import { flushAll, flushFiles } from './writer';

/** As much as perl reads at a time. Lines are slices of a chunk, so one that is kept keeps no more than this alive. */
const CHUNK_BYTES = 8 * 1024;
const LARGE_CHUNK_BYTES = 1024 * 1024;

const HIGH_SURROGATES = /[\ud800-\udbff]/g;

/** Cuts what a channel gives into lines, records and characters. */
export class Reader {
  /** The chunk that was read last, decoded. */
  private text = '';
  /** Where in `text` the next read starts. */
  private position = 0;
  /** The bytes of `text`, followed by any that could not be decoded yet. */
  private bytes = '';
  private decodedBytes = 0;
  /** A terminal gives more input after a Ctrl-D, so asking again would wait for a second one. */
  private hasEnded = false;

  constructor(
    private readonly channel: Channel,
    private layers: Layers,
  ) {}

  /** The next line with its separator, which the last one may lack. */
  readLine(separator: string): string | undefined {
    const { text, position } = this;
    const found = text.indexOf(separator, position);
    if (found < 0) return this.readAcrossChunks(separator);
    return text.slice(position, (this.position = found + separator.length));
  }

  /** Any run of empty lines counts as one. */
  readParagraph(): string | undefined {
    this.skipNewlines();
    const paragraph = this.readLine('\n\n');
    this.skipNewlines();
    return paragraph;
  }

  readRest(): string {
    let rest = this.takeUpTo(this.text.length);
    while (this.readChunk(LARGE_CHUNK_BYTES)) rest = this.joined(rest, this.takeUpTo(this.text.length));
    return rest;
  }

  /** `count` characters, or fewer at the end. */
  readCharacters(count: number): string {
    let taken = '';
    for (let left = count; left > 0 && !this.isAtEnd();) {
      let piece = this.takeUpTo(Math.min(this.position + left, this.text.length));
      left -= piece.length;
      if (this.layers.encoding !== 'bytes') {
        // A character above U+FFFF is two of JavaScript's.
        if (piece.slice(-1).match(HIGH_SURROGATES))
          [piece, left] = [piece + this.takeUpTo(this.position + 1), left - 1];
        left += piece.match(HIGH_SURROGATES)?.length ?? 0;
      }
      taken = this.joined(taken, piece);
    }
    return taken;
  }

  isAtEnd(): boolean {
    return this.position === this.text.length && !this.readChunk();
  }

  /** Has `text` read again before the rest. */
  unread(text: string): void {
    this.bytes = text + this.unreadBytes();
    this.decodeChunk();
  }

  /** The bytes that have come from the channel, and have not been given out. */
  unreadBytes(): string {
    const { bytes, layers, position } = this;
    if (this.text.length === this.decodedBytes && layers.encoding === 'bytes') return bytes.slice(position);
    // Finds the shortest start of the chunk that decodes to as much as has been given out.
    let [low, high] = [0, this.decodedBytes];
    while (low < high) {
      const middle = (low + high) >> 1;
      const start = bytes.slice(0, middle);
      if (decode(start.slice(0, decodableLength(start, layers)), layers, false).length < position) low = middle + 1;
      else high = middle;
    }
    return bytes.slice(low);
  }

  setLayers(layers: Layers): void {
    this.bytes = this.unreadBytes();
    this.layers = layers;
    this.decodeChunk();
  }

  /** Forgets what was read ahead. */
  discard(): void {
    this.bytes = '';
    this.hasEnded = false;
    this.decodeChunk();
  }

  private takeUpTo(end: number): string {
    return this.text.slice(this.position, (this.position = end));
  }

  private readAcrossChunks(separator: string): string | undefined {
    let line = this.takeUpTo(this.text.length);
    let searched = line;
    while (this.readChunk()) {
      // The separator may have begun before this chunk.
      const overlap = searched.slice(Math.max(0, searched.length - separator.length + 1));
      searched = overlap + this.text;
      const start = searched.indexOf(separator);
      line = this.joined(line, this.takeUpTo(start < 0 ? this.text.length : start + separator.length - overlap.length));
      if (start >= 0) break;
    }
    return line || undefined;
  }

  private joined(start: string, more: string): string {
    if (start.length + more.length <= constants.MAX_STRING_LENGTH) return start + more;
    throw new RangeError(
      `A line of ${this.channel.path} is longer than JavaScript's longest string, ${constants.MAX_STRING_LENGTH} ` +
        'characters. Read it in parts, with another separator or with read()',
    );
  }

  private skipNewlines(): void {
    while (!this.isAtEnd() && this.text[this.position] === '\n') this.position++;
  }

  private readChunk(size = CHUNK_BYTES): boolean {
    const { channel } = this;
    do {
      // Whoever is to supply the input may be waiting for a prompt, or be a handle of this program.
      if (channel.isSequential) flushAll();
      else flushFiles();
      const more = this.hasEnded ? '' : channel.read(size);
      this.hasEnded = more === '' && channel.isSequential;
      this.bytes = this.bytes.slice(this.decodedBytes) + more;
      this.decodeChunk(more === '');
    } while (this.text === '' && this.bytes !== '');
    return this.text !== '';
  }

  private decodeChunk(isLast = false): void {
    const { bytes, layers } = this;
    this.decodedBytes = isLast ? bytes.length : decodableLength(bytes, layers);
    this.text = isRaw(layers) ? bytes : decode(bytes.slice(0, this.decodedBytes), layers);
    this.position = 0;
  }
}
