// Blocking calls on file descriptors, as C has them. Node's streams would lose output at `process.exit`.
import { existsSync, openSync, readSync, writeSync } from 'node:fs';

import { isWide } from '../builtins/text';
import { decode_utf8, isUtf8Bytes } from './encoding';
import { FileError } from './file-error';

const SHORTEST_WAIT_MS = 0.05;
const LONGEST_WAIT_MS = 20;

export function openFile(path: string, flags: 'r' | 'w' | 'a'): number {
  if (typeof path !== 'string') throw new TypeError(`A path must be a string; got ${typeof path}`);
  if (path.includes('\0')) throw new FileError('open', path, 'ENOENT');
  return blockingCall('open', path, () => openSync(systemPath(path), flags));
}

/** Waits for input, and returns how many bytes have come: 0 at the end. */
export function readSome(descriptor: number, path: string, buffer: Buffer): number {
  return blockingCall('read', path, () => readSync(descriptor, buffer, 0, buffer.length, null));
}

export function writeAll(descriptor: number, path: string, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    written += blockingCall('write', path, () => writeSync(descriptor, bytes, written, bytes.length - written));
  }
}

/** A pipe or terminal is non-blocking once any process that shares it has made it so, as Node's streams do. */
function blockingCall(action: string, path: string, call: () => number): number {
  for (let wait = SHORTEST_WAIT_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return call();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF' && action === 'read') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw code ? new FileError(action, path, code) : error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

/** A path is bytes if it comes from `argv()` or a line of input, and text if it comes from a literal or from Node. */
function systemPath(path: string): string | Buffer {
  if (isUtf8Bytes(path)) return decode_utf8(path);
  const bytes = Buffer.from(path, 'latin1');
  return !isWide(path) && existsSync(bytes) ? bytes : path;
}
