// Node gives a child sockets for its output, and Linux cannot open a socket as /dev/stdout. A named pipe it can.
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';

export interface Pipe {
  /** For the child. Close it once the child has started. */
  readonly writingEnd: number;
  readonly reader: Socket;
}

const PIPES_MADE_AT_ONCE = 64;

export class Pipes {
  private unused: string[] = [];
  private areAvailable = process.platform === 'linux';

  constructor(private readonly folder: string) {}

  /** A new pipe, or nothing where Node's own kind has to do. */
  open(): Pipe | undefined {
    if (this.areAvailable && this.unused.length === 0) this.makeMore();
    const path = this.unused.pop();
    if (path === undefined) return undefined;
    const readingEnd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      return { writingEnd: openSync(path, 'w'), reader: new Socket({ fd: readingEnd, writable: false }) };
    } catch (error) {
      closeSync(readingEnd);
      throw error;
    } finally {
      rmSync(path);
    }
  }

  private makeMore(): void {
    const paths = Array.from({ length: PIPES_MADE_AT_ONCE }, (_, index) => join(this.folder, `pipe-${index}`));
    try {
      execFileSync('mkfifo', paths, { stdio: 'ignore', env: { PATH: `${process.env.PATH}:/usr/bin:/bin` } });
      this.unused = paths;
    } catch {
      this.areAvailable = false;
    }
  }
}
