import { die } from '../../builtins/program/errors';
import { special } from '../../builtins/program/special';
import { isAscii } from '../../builtins/text';
import type { Alias } from '../../idioms/aliases';
import { currentRuntime } from '../../runtime/ambient';
import { builtInKind } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { bytesOf, decode_utf8, isUtf8Bytes } from '../encoding';
import type { Reader } from '../streams/reader';
import { SEEK_CUR, SEEK_END, type Stream } from '../streams/stream';
import { flushAll } from '../streams/writer';
import { BaseHandle, toWhole } from './base-handle';

const ENCODED_TWICE =
  "perlhash/io reads bytes, and keyEncoding: 'utf8-bytes' would encode them again, so that non-ASCII keys " +
  "come out in another order than perl's. Remove that option";

/** One `sysread` may give less than it is asked for. */
const LARGEST_SYSREAD = 16 * 1024 * 1024;

/** `PL_last_in_gv` */
export const reading: { last: ReadingHandle | undefined } = { last: undefined };

export abstract class ReadingHandle extends BaseHandle implements Iterable<string> {
  /** @internal Whether the library reads it for a purpose of its own, which must leave `$.` alone. */
  isPrivate = false;

  private ownSeparator: string | undefined = undefined;
  private hasCheckedKeyEncoding = false;

  /** `<$fh>`: the next line, as `$/` ends it, or `undefined` at the end. */
  readline(): string | undefined {
    return this.nextLine(true);
  }

  /** `<$fh>` in list context. */
  readlines(): string[] {
    const lines: string[] = [];
    for (let line; (line = this.nextLine(false)) !== undefined;) lines.push(line);
    return lines;
  }

  // A generator would take twice as long for each line.
  [Symbol.iterator](): Iterator<string, undefined> {
    return {
      next: () => {
        const value = this.nextLine(true);
        return { value, done: value === undefined } as IteratorResult<string, undefined>;
      },
      return: () => {
        this.leaveLoop();
        return { value: undefined, done: true };
      },
    };
  }

  /** `$/ = $separator`, for this handle alone: the bytes that end a line. With `''`, a line is a paragraph. */
  separatedBy(separator: string): this {
    if (typeof separator !== 'string') {
      throw new TypeError("The separator must be a string. For `undef $/`, join all the lines: [...handle].join('')");
    }
    this.ownSeparator = bytesOf(separator);
    return this;
  }

  /** `eof $fh` */
  eof(): boolean {
    this.noteRead();
    return this.stream?.reader === undefined || (this.withReader('eof', (reader) => reader.isAtEnd()) ?? true);
  }

  /** `getc $fh` */
  getc(): string | undefined {
    return this.withReader('getc', (reader) => reader.readCharacters(1)) || undefined;
  }

  /** `read $fh, $target, $length, $offset`: how many characters it has read, or `undefined` after an error. */
  read(target: Alias<Scalar>, length: Scalar, offset: Scalar = 0): number | undefined {
    return this.readInto('read', target, length, offset, (stream, count) => stream.reader!.readCharacters(count));
  }

  /** `sysread $fh, $target, $length, $offset` */
  sysread(target: Alias<Scalar>, length: Scalar, offset: Scalar = 0): number | undefined {
    return this.readInto('sysread', target, length, offset, ({ channel, layers }, count) => {
      if (layers.encoding !== 'bytes') die("sysread() isn't allowed on :utf8 handles");
      flushAll();
      return channel.read(Math.min(count, LARGEST_SYSREAD));
    });
  }

  /** `seek $fh, $offset, $whence` */
  seek(offset: Scalar, whence: Scalar): boolean {
    this.noteRead();
    return this.changeStream((stream) => stream.seek(toWhole(offset), toWhole(whence)));
  }

  /** `sysseek $fh, $offset, $whence`: the new position, of which 0 is `'0 but true'`. */
  sysseek(offset: Scalar, whence: Scalar): Scalar {
    return this.withStream((stream) => {
      const from = toWhole(whence);
      const start = from === SEEK_CUR ? stream.channel.tell() : from === SEEK_END ? stream.channel.size() : 0;
      stream.seek(start + toWhole(offset), from > SEEK_END ? from : 0);
      return stream.tell() || '0 but true';
    });
  }

  /** `tell $fh`, which is -1 after an error. */
  tell(): number {
    this.noteRead();
    return this.withStream((stream) => stream.tell()) ?? -1;
  }

  /** @internal All that is left, whatever `$/` is. */
  readRest(): string | undefined {
    return this.withReader('readline', (reader) => reader.readRest());
  }

  /** @internal Opens the next file of a handle that has several. */
  protected openNext(): boolean {
    if (this.stream?.reader === undefined) this.refuse('readline');
    return false;
  }

  /** @internal */
  protected leaveLoop(): void {}

  /** @internal */
  protected noteRead(): void {
    if (reading.last !== this && !this.isPrivate) reading.last = this;
  }

  /** `do_readline` */
  private nextLine(isScalar: boolean): string | undefined {
    this.noteRead();
    let line: string | undefined;
    do {
      const reader = this.stream?.reader;
      if (reader === undefined) continue;
      const separator = this.ownSeparator ?? special.inputSeparator;
      try {
        line = separator === '\n' ? reader.readLine('\n') : this.readRecord(reader, separator, isScalar);
      } catch (error) {
        this.fail(error);
      }
    } while (line === undefined && this.openNext());
    if (line === undefined) return undefined;

    this.lineNumber++;
    this.hasGivenLine = true;
    if (!this.hasCheckedKeyEncoding) this.checkKeyEncoding(line);
    return line;
  }

  private readRecord(reader: Reader, separator: Scalar, isScalar: boolean): string | undefined {
    // An empty file is one empty record, to a read of the whole file into a scalar.
    if (!isDefined(separator)) return reader.readRest() || (isScalar && !this.hasGivenLine ? '' : undefined);
    if (typeof separator === 'object' && builtInKind(separator) === 'SCALAR') {
      const length = toWhole((separator as Alias<Scalar>).value);
      if (length <= 0) die(`Setting $/ to a reference to ${length < 0 ? 'a negative integer' : 'zero'} is forbidden`);
      return reader.readCharacters(length) || undefined;
    }
    const end = toPerlString(separator);
    if (end === '') return reader.readParagraph();
    const isForText = this.ownSeparator !== undefined && this.stream!.layers.encoding !== 'bytes' && isUtf8Bytes(end);
    return reader.readLine(isForText ? decode_utf8(end) : end);
  }

  private withReader<Result>(operation: string, use: (reader: Reader) => Result): Result | undefined {
    const reader = this.stream?.reader;
    try {
      if (reader) return use(reader);
      this.refuse(operation);
    } catch (error) {
      this.fail(error);
    }
    return undefined;
  }

  private readInto(
    operation: string,
    target: Alias<Scalar>,
    length: Scalar,
    offset: Scalar,
    read: (stream: Stream, count: number) => string,
  ): number | undefined {
    if (toWhole(length) < 0) die('Negative length');
    const old = toPerlString((target.value ??= ''));
    const start = toWhole(offset) < 0 ? old.length + toWhole(offset) : toWhole(offset);
    if (start < 0) die('Offset outside string');
    const text = this.withReader(operation, () => read(this.stream!, toWhole(length)));
    if (text === undefined) return undefined;
    target.value = start === 0 ? text : old.slice(0, start).padEnd(start, '\0') + text;
    return this.stream!.layers.encoding === 'bytes' ? text.length : [...text].length;
  }

  private checkKeyEncoding(line: string): void {
    const runtime = currentRuntime();
    const encodesKeys = runtime.keyEncoding === 'utf8-bytes';
    if (encodesKeys && (isAscii(line) || this.stream?.layers.encoding !== 'bytes')) return;
    this.hasCheckedKeyEncoding = true;
    if (encodesKeys) runtime.warn(ENCODED_TWICE);
  }
}
