import { closeSync } from 'node:fs';

import { formatValues } from '../builtins/sprintf';
import { isWide } from '../builtins/text';
import { currentRuntime } from '../runtime/ambient';
import { toPerlString } from '../scalar/stringify';
import { encode_utf8, isUtf8Layer, type Layer } from './encoding';
import { FileError } from './file-error';
import { writeAll } from './system';

const BUFFER_BYTES = 32 * 1024;

/** From this length on, Buffer's own copy makes up for the cost of calling it. */
const NATIVE_COPY_LENGTH = 32;

/** What a shell reports for a perl that SIGPIPE has ended. Node ignores that signal. */
const CLOSED_PIPE_STATUS = 141;

const STANDARD_ERROR = 2;

/** The handles that hold output. */
const unflushed = /* @__PURE__ */ new Set<OutputHandle>();
let isFlushScheduled = false;
let isExiting = false;

/** A file, standard output or standard error, open for writing. */
export class OutputHandle {
  /** `$|`: whether each call writes at once. On for standard error and a terminal. */
  autoflush = false;

  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private length = 0;
  private encodes = false;
  private isClosed = false;

  /** @internal */
  constructor(
    private readonly descriptor: number,
    private readonly path: string,
  ) {}

  /** `print $fh @values` */
  print(...values: unknown[]): void {
    this.write('print', values);
  }

  /** `say $fh @values` */
  say(...values: unknown[]): void {
    this.write('say', values);
  }

  /** `printf $fh $format, @values` */
  printf(format: string, ...values: unknown[]): void {
    this.write('printf', [formatValues('printf', format, values)]);
  }

  /** `binmode $fh, $layer` */
  binmode(layer: Layer = ':raw'): this {
    this.encodes = isUtf8Layer(layer);
    return this;
  }

  /** `$fh->flush`. Call it before another process, or `node:fs`, uses the same file. */
  flush(): void {
    if (!unflushed.delete(this)) return;
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    this.writeThrough(bytes);
  }

  /** `close $fh`. A handle that is never closed loses nothing. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    try {
      this.flush();
    } finally {
      if (this.descriptor > STANDARD_ERROR) closeSync(this.descriptor);
    }
  }

  /** @internal */
  writeThrough(bytes: Uint8Array): void {
    try {
      writeAll(this.descriptor, this.path, bytes);
    } catch (error) {
      // A pipe that Node has made for a child is a socket, and may report a reset instead.
      if (!(error instanceof FileError && ['EPIPE', 'ECONNRESET'].includes(error.code))) throw error;
      // If the process is exiting already, this call of `exit` runs no listeners.
      flushOrReport();
      process.exit(CLOSED_PIPE_STATUS);
    }
  }

  private write(operation: 'print' | 'say' | 'printf', values: readonly unknown[]): void {
    if (this.isClosed) throw new Error(`${operation}() on closed filehandle ${this.path}`);
    if (this.descriptor === STANDARD_ERROR) flushAll();
    for (const value of values) {
      const text = toPerlString(value);
      if (this.append(this.encodes ? encode_utf8(text) : text)) continue;
      // As in perl, a wide character makes its own value UTF-8, and leaves the other values alone.
      currentRuntime().warn(`Wide character in ${operation}`);
      this.append(encode_utf8(text));
    }
    if (operation === 'say') this.append('\n');

    if (this.autoflush || isExiting) this.flush();
    else if (!isFlushScheduled) flushWhenIdle();
  }

  /** @returns false, with nothing added, if `bytes` has a character that is not a byte. */
  private append(bytes: string): boolean {
    if (this.length + bytes.length > BUFFER_BYTES) this.flush();
    const { buffer, length } = this;
    if (bytes.length < NATIVE_COPY_LENGTH) {
      for (let i = 0; i < bytes.length; i++) {
        const code = bytes.charCodeAt(i);
        if (code > 0xff) return false;
        buffer[length + i] = code;
      }
    } else if (isWide(bytes)) {
      return false;
    } else if (bytes.length > BUFFER_BYTES) {
      this.writeThrough(Buffer.from(bytes, 'latin1'));
      return true;
    } else {
      buffer.write(bytes, length, 'latin1');
    }
    if (length === 0) unflushed.add(this);
    this.length += bytes.length;
    return true;
  }
}

/** Writes what the handles hold, starting with the one that has waited longest. */
export function flushAll(): void {
  for (const handle of unflushed) handle.flush();
}

/** So that a program which goes on to wait for a timer or a socket shows its output meanwhile. */
function flushWhenIdle(): void {
  isFlushScheduled = true;
  setImmediate(() => {
    isFlushScheduled = false;
    flushOrReport();
  });
}

/** From here on nothing is buffered, since a later listener for `exit` may still print. */
export function flushAtExit(): void {
  isExiting = true;
  flushOrReport();
}

/** `flushAll` for when no caller could catch an error. */
export function flushOrReport(): void {
  for (const handle of unflushed) {
    try {
      handle.flush();
    } catch (error) {
      process.exitCode ||= 1;
      writeAll(STANDARD_ERROR, 'STDERR', Buffer.from(`${(error as Error).message}\n`));
    }
  }
}
