import {
  type BigIntStats,
  closeSync,
  constants,
  ftruncateSync,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  writeSync,
} from 'node:fs';

import { attempt } from '../errno';
import { FileError } from '../file-error';
import { blockingCall, describeDescriptor } from '../system';

/** An open file as the system sees it: a position, and no buffer. A handle and its duplicates share one. */
export interface Channel {
  readonly path: string;
  /** -1 for a file in memory. */
  readonly descriptor: number;
  /** How many streams have it open. */
  users: number;
  /** Whether it is a pipe, a terminal or the like, where a read may wait and there is no position to set. */
  readonly isSequential: boolean;
  /** Up to `most` bytes, and `''` at the end. */
  read(most: number): string;
  write(bytes: string | Uint8Array): void;
  tell(): number;
  seek(position: number): void;
  size(): number;
  truncate(length: number): void;
  /** The descriptor to give a child, which goes on from this position and may move it. */
  lend(): number;
  /** @returns For a pipe to or from a command, its `$?`. */
  close(): number | undefined;
}

const LAST_STANDARD_DESCRIPTOR = 2;
const SKIP_BYTES = 64 * 1024;

/** All reads go through one buffer, as each is made a string at once. */
let readBuffer = /* @__PURE__ */ Buffer.alloc(0);

export class DescriptorChannel implements Channel {
  users = 0;

  private position = 0;
  /** Node has no `lseek`. So the system's own position serves until the first `seek`, and `position` after it. */
  private hasMoved = false;
  /** Whether another process may have moved the system's position since it was last asked for. */
  private mayHaveDrifted: boolean;
  private readonly firstDescriptor: number;
  private stats: BigIntStats | undefined;

  constructor(
    public descriptor: number,
    readonly path: string,
    private readonly appends = false,
  ) {
    this.firstDescriptor = descriptor;
    this.mayHaveDrifted = descriptor <= LAST_STANDARD_DESCRIPTOR;
    if (appends) this.position = this.size();
  }

  get isSequential(): boolean {
    this.stats ??= describeDescriptor(this.descriptor);
    return !(this.stats.isFile() || this.stats.isBlockDevice() || this.path === '/dev/null');
  }

  read(most: number): string {
    if (readBuffer.length < most) readBuffer = Buffer.allocUnsafeSlow(most);
    const from = this.hasMoved ? this.position : null;
    const count = blockingCall('read', this.path, () => readSync(this.descriptor, readBuffer, 0, most, from));
    this.position += count;
    return readBuffer.toString('latin1', 0, count);
  }

  write(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? Buffer.from(data, 'latin1') : data;
    for (let written = 0; written < bytes.length;) {
      const at = this.hasMoved && !this.appends ? this.position : null;
      const count = blockingCall('write', this.path, () =>
        writeSync(this.descriptor, bytes, written, bytes.length - written, at),
      );
      written += count;
      this.position += count;
    }
    if (this.appends && this.hasMoved) this.position = this.size();
  }

  tell(): number {
    if (this.mayHaveDrifted && !this.isSequential) this.position = systemPosition(this.descriptor) ?? this.position;
    this.mayHaveDrifted = false;
    return this.position;
  }

  seek(position: number): void {
    if (this.isSequential) throw new FileError('seek in', this.path, 'ESPIPE');
    this.mayHaveDrifted = false;
    this.position = position;
    this.hasMoved = true;
  }

  size(): number {
    return Number(describeDescriptor(this.descriptor).size);
  }

  truncate(length: number): void {
    ftruncateSync(this.descriptor, length);
  }

  lend(): number {
    if (this.hasMoved && !this.appends && process.platform === 'linux') attempt(() => this.openAtPosition());
    this.mayHaveDrifted = !this.hasMoved;
    return this.descriptor;
  }

  /** The standard descriptors stay open, since Node would take the next file that gets their number for them. */
  close(): number | undefined {
    if (this.firstDescriptor > LAST_STANDARD_DESCRIPTOR) closeSync(this.firstDescriptor);
    if (this.descriptor !== this.firstDescriptor) closeSync(this.descriptor);
    return undefined;
  }

  /** The only way to move the system's position back is to open the file again, and read up to there. */
  private openAtPosition(): void {
    const link = `/proc/self/fd/${this.descriptor}`;
    // The permissions of that link tell how the file is open.
    const fresh = openSync(link, lstatSync(link).mode & constants.S_IWUSR ? 'r+' : 'r');
    if (this.descriptor !== this.firstDescriptor) closeSync(this.descriptor);
    const wanted = this.position;
    [this.descriptor, this.position, this.hasMoved] = [fresh, 0, false];
    while (this.position < wanted && this.read(Math.min(wanted - this.position, SKIP_BYTES)) !== '');
  }
}

/** Only Linux tells it. */
function systemPosition(descriptor: number): number | undefined {
  const facts = process.platform === 'linux' ? attempt(() => readFileSync(`/proc/self/fdinfo/${descriptor}`)) : '';
  const digits = /^pos:\s*(\d+)/.exec(String(facts))?.[1];
  return digits === undefined ? undefined : Number(digits);
}
