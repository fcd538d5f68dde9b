import { isAscii, isWide } from '../builtins/text';
import { currentRuntime } from '../runtime/ambient';
import { decode_utf8, encode_utf8, isUtf8Layer, type Layer } from './encoding';
import type { LineReader } from './line-reader';

const ENCODED_TWICE =
  "perlhash/io reads bytes, and keyEncoding: 'utf8-bytes' would encode them again, so that non-ASCII keys " +
  "come out in another order than perl's. Remove that option";

/** A file, or several in turn, open for reading. A loop over it gives the lines that are left, with their ends. */
export class InputHandle implements Iterable<string> {
  /** `$.`: how many lines have been read. */
  lineNumber = 0;
  /** `$ARGV`: the file that is being read, or was read last. */
  path: string | undefined;

  private lineEnd = '\n';
  private decodes = false;
  private hasCheckedKeyEncoding = false;

  /**
   * @internal
   * @param file The first file, if it is open already.
   * @param openNext Gives the next file, or `undefined` after the last.
   * @param endsWithLoop Whether leaving a loop early closes the handle.
   */
  constructor(
    private file: LineReader | undefined,
    private readonly openNext: () => LineReader | undefined = () => undefined,
    private readonly endsWithLoop = false,
  ) {
    this.path = file?.path;
  }

  /** `<$fh>`: the next line, or `undefined` at the end. */
  readline(): string | undefined {
    const line = this.file?.readLine(this.lineEnd) ?? this.readFromNextFile();
    if (line === undefined) return undefined;
    this.lineNumber++;
    if (this.file?.hasUtf8Layer) return decode_utf8(line);
    if (!this.hasCheckedKeyEncoding) this.checkKeyEncoding(line);
    return line;
  }

  /** `eof $fh`: whether the current file has no more lines. */
  eof(): boolean {
    return (this.file ?? this.startNextFile())?.isAtEnd() ?? true;
  }

  /** `binmode $fh, $layer` */
  binmode(layer: Layer = ':raw'): this {
    this.decodes = isUtf8Layer(layer);
    if (this.file) this.file.hasUtf8Layer = this.decodes;
    return this;
  }

  /** `$/ = $separator`, for this handle: the bytes that end a line. With `''`, a line is a paragraph. */
  separatedBy(separator: string): this {
    if (typeof separator !== 'string') {
      throw new TypeError("The separator must be a string. For `undef $/`, join all the lines: [...handle].join('')");
    }
    this.lineEnd = isWide(separator) ? encode_utf8(separator) : separator;
    return this;
  }

  /** `close $fh`: leaves the current file, and resets `lineNumber`. Reading to the end closes a file too. */
  close(): void {
    this.closeFile();
    this.lineNumber = 0;
  }

  // A generator would take twice as long for each line.
  [Symbol.iterator](): Iterator<string, undefined> {
    return {
      next: () => {
        const value = this.readline();
        return { value, done: value === undefined } as IteratorResult<string, undefined>;
      },
      return: () => {
        if (this.endsWithLoop) this.closeFile();
        return { value: undefined, done: true };
      },
    };
  }

  private readFromNextFile(): string | undefined {
    let line: string | undefined;
    while (line === undefined && this.startNextFile()) line = this.file?.readLine(this.lineEnd);
    return line;
  }

  private startNextFile(): LineReader | undefined {
    this.closeFile();
    this.file = this.openNext();
    if (this.file && this.decodes) this.file.hasUtf8Layer = true;
    this.path = this.file?.path ?? this.path;
    return this.file;
  }

  private closeFile(): void {
    this.file?.close();
    this.file = undefined;
  }

  private checkKeyEncoding(line: string): void {
    const runtime = currentRuntime();
    const encodesKeys = runtime.keyEncoding === 'utf8-bytes';
    if (encodesKeys && isAscii(line)) return;
    this.hasCheckedKeyEncoding = true;
    if (encodesKeys) runtime.warn(ENCODED_TWICE);
  }
}
