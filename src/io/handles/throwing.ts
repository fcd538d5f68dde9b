// Handles as a program that is written by hand wants them: what fails throws, and `binmode` can be chained.
import type { Layer } from '../encoding';
import type { FileHandle } from './file-handle';

/** A file, or several in turn, open for reading. A loop over it gives the lines that are left, with their ends. */
export interface InputHandle extends Iterable<string> {
  /** `$.`: how many lines have been read. */
  lineNumber: number;
  /** `$ARGV`: the file that is being read, or was read last. */
  path: string | undefined;
  /** `<$fh>`: the next line, or `undefined` at the end. */
  readline(): string | undefined;
  /** `eof $fh`: whether the current file has no more lines. */
  eof(): boolean;
  /** `binmode $fh, $layer` */
  binmode(layer?: Layer): this;
  /** `$/ = $separator`, for this handle: the bytes that end a line. With `''`, a line is a paragraph. */
  separatedBy(separator: string): this;
  /** `close $fh`: leaves the current file, and resets `lineNumber`. Reading to the end closes a file too. */
  close(): void;
  [Symbol.iterator](): Iterator<string, undefined>;
  [Symbol.dispose](): void;
}

/** A file, standard output or standard error, open for writing. */
export interface OutputHandle {
  /** `$|`: whether each call writes at once. On for standard error and a terminal. */
  autoflush: boolean;
  /** `print $fh @values` */
  print(...values: unknown[]): void;
  /** `say $fh @values` */
  say(...values: unknown[]): void;
  /** `printf $fh $format, @values` */
  printf(format: string, ...values: unknown[]): void;
  /** `binmode $fh, $layer` */
  binmode(layer?: Layer): this;
  /** `$fh->flush`. Call it before `node:fs` or `node:child_process` uses the same file. */
  flush(): void;
  /** `close $fh`. A handle that is never closed loses nothing. */
  close(): void;
  [Symbol.dispose](): void;
}

/** A `FileHandle` whose `binmode` gives the handle, for as long as it throws errors. */
export type Throwing<Handle> = { binmode(layer?: Layer): Throwing<Handle> } & Handle;

export function throwing<Handle extends FileHandle>(handle: Handle): Throwing<Handle> {
  const binmode = handle.binmode.bind(handle);
  handle.throwsErrors = true;
  return Object.assign(handle, {
    binmode(layer?: Layer) {
      const isSet = binmode(layer);
      return handle.throwsErrors ? handle : isSet;
    },
  }) as Throwing<Handle>;
}
