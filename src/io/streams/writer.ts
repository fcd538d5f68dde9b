import { writeSync } from 'node:fs';

import { signalHandlers } from '../../builtins/program/errors';
import { isWide } from '../../builtins/text';
import { FileError } from '../file-error';
import type { Channel } from './channel';

const BUFFER_BYTES = 32 * 1024;

/** What a shell reports for a perl that SIGPIPE has ended. Node ignores that signal. */
const CLOSED_PIPE_STATUS = 141;

/** A pipe that Node has made for a child is a socket, and may report a reset instead. */
const CLOSED_PIPE_CODES = ['EPIPE', 'ECONNRESET'];

const STANDARD_ERROR = 2;

/** How the program is ending. A signal or an `exec` ends it abruptly: without its `END` blocks. */
export const ending = { hasBegun: false, isAbrupt: false };

/** The writers that hold output, starting with the one that has waited longest. */
const unflushed = /* @__PURE__ */ new Set<Writer>();
/** The writers that have a failure of which the program has not been told. */
const failed = /* @__PURE__ */ new Set<Writer>();
let isFlushScheduled = false;

/**
 * Gathers bytes for a channel. A write may happen on behalf of another handle or of `console.log`, so it throws
 * nothing. Its failure is kept for this writer's own handle, and is reported at exit if that never asks.
 */
export class Writer {
  failure: FileError | undefined = undefined;

  /** V8 joins the pieces only when they are written, which is quicker than copying each into a Buffer. */
  private held = '';

  constructor(readonly channel: Channel) {}

  /** How many bytes it holds. */
  get length(): number {
    return this.held.length;
  }

  /** @returns false, with nothing added, if `bytes` has a character that is not a byte. */
  append(bytes: string): boolean {
    if (isWide(bytes)) return false;
    if (this.held.length > 0 && this.held.length + bytes.length <= BUFFER_BYTES) this.held += bytes;
    else if (bytes.length > 0) this.startOver(bytes);
    return true;
  }

  flush(survivesClosedPipe = false): void {
    if (!unflushed.delete(this)) return;
    const bytes = this.held;
    this.held = '';
    this.writeThrough(bytes, survivesClosedPipe);
  }

  writeThrough(bytes: string | Uint8Array, survivesClosedPipe = false): void {
    try {
      this.channel.write(bytes);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (CLOSED_PIPE_CODES.includes(error.code) && !survivesClosedPipe) raiseSigpipe();
      this.failure = error;
      failed.add(this);
    }
  }

  /** The failure that has not been told yet, if any. */
  takeFailure(): FileError | undefined {
    const { failure } = this;
    this.failure = undefined;
    failed.delete(this);
    return failure;
  }

  private startOver(bytes: string): void {
    this.flush();
    // A file in memory has no buffer, as its variable may be read at any time.
    if (this.channel.descriptor < 0 || bytes.length > BUFFER_BYTES) return this.writeThrough(bytes);
    this.held = bytes;
    this.awaitFlush();
  }

  /** So that a program which goes on to wait for a timer or a socket shows its output meanwhile. */
  private awaitFlush(): void {
    unflushed.add(this);
    if (isFlushScheduled) return;
    isFlushScheduled = true;
    setImmediate(() => {
      isFlushScheduled = false;
      flushAll();
    });
  }
}

function raiseSigpipe(): void {
  if (signalHandlers().get('PIPE') === 'IGNORE') return;
  ending.isAbrupt = true;
  // If the process is exiting already, this call of `exit` runs no listeners.
  flushOrReport();
  process.exit(CLOSED_PIPE_STATUS);
}

export function flushAll(): void {
  for (const writer of unflushed) writer.flush();
}

/** Where perl would have closed a forgotten handle, a port still has it open. So this comes before a look at a file. */
export function flushFiles(): void {
  for (const writer of unflushed) {
    if (writer.channel.descriptor > STANDARD_ERROR && !writer.channel.isSequential) writer.flush();
  }
}

/** `flushAll` for when no caller is left to be told of a failure. */
export function flushOrReport(): void {
  flushAll();
  for (const writer of failed) {
    const { message } = writer.takeFailure()!;
    process.exitCode ||= 1;
    if (writer.channel.descriptor !== STANDARD_ERROR) writeSync(STANDARD_ERROR, `${message}\n`);
  }
}
