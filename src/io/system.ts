// Blocking calls of the system, as C has them. Node's streams would lose output at `process.exit`.
import { type BigIntStats, existsSync, fstatSync, openSync } from 'node:fs';

import { isAscii, isWide } from '../builtins/text';
import { type Scalar, toPerlString } from '../scalar/stringify';
import { decode_utf8, isUtf8Bytes } from './encoding';
import { codeOf } from './errno';
import { FileError } from './file-error';

const SHORTEST_WAIT_MS = 0.05;
const LONGEST_WAIT_MS = 20;

export function openFile(path: string, flags: number, permissions = 0o666): number {
  return blockingCall('open', path, () => openSync(systemPath(path), flags, permissions));
}

/** A pipe or terminal is non-blocking once any process that shares it has made it so, as Node's streams do. */
export function blockingCall(action: string, path: string, call: () => number): number {
  for (let wait = SHORTEST_WAIT_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return call();
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if ((error as NodeJS.ErrnoException).code === 'EOF' && action === 'read') return 0;
      const code = codeOf(error);
      if (code !== 'EAGAIN' && code !== 'EINTR') throw new FileError(action, path, code);
      pause(wait);
    }
  }
}

/** After a plain `fstatSync` of a pipe, Node's next `require` resolves no links, and may load this package twice. */
export function describeDescriptor(descriptor: number): BigIntStats {
  return fstatSync(descriptor, { bigint: true });
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A path is bytes if it comes from `argv()` or a line of input, and text if it comes from a literal or from Node. */
export function systemPath(value: Scalar): string | Buffer {
  const path = toPerlString(value).replace(/\0$/, '');
  if (path.includes('\0')) throw new FileError('open', path, 'ENOENT');
  if (isUtf8Bytes(path)) return decode_utf8(path);
  if (isWide(path)) return path;
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const exists = (bytes: string): boolean => existsSync(Buffer.from(bytes, 'latin1'));
  return exists(path) || (!isAscii(folder) && exists(folder)) ? Buffer.from(path, 'latin1') : path;
}
