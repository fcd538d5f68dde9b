import { createHash } from 'node:crypto';

/** What a run wrote to one stream. */
export interface Output {
  /** Of all of it. */
  readonly digest: string;
  readonly bytes: number;
  /** As much of its start as is kept. */
  readonly start: Buffer;
}

const KEPT_BYTES = 256 * 1024;

/** Takes in any amount of output in bounded memory. */
export class OutputRecorder {
  private readonly hash = createHash('sha256');
  private readonly kept: Buffer[] = [];
  private bytes = 0;

  add(chunk: Buffer): void {
    this.hash.update(chunk);
    if (this.bytes < KEPT_BYTES) this.kept.push(chunk.subarray(0, KEPT_BYTES - this.bytes));
    this.bytes += chunk.length;
  }

  finish(): Output {
    return { digest: this.hash.digest('base64'), bytes: this.bytes, start: Buffer.concat(this.kept) };
  }
}
