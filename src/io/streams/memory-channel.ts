import { isWide } from '../../builtins/text';
import type { Alias } from '../../idioms/aliases';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { FileError } from '../file-error';
import type { Channel } from './channel';

/** `PerlIO::scalar`: a file whose contents are a variable's. */
export class MemoryChannel implements Channel {
  readonly path = 'a file in memory';
  readonly descriptor = -1;
  readonly isSequential = false;
  users = 0;

  private position: number;

  constructor(
    private readonly variable: Alias<Scalar>,
    private readonly appends = false,
  ) {
    if (isWide(this.contents)) throw new FileError('open', this.path, 'EINVAL');
    this.position = appends ? this.size() : 0;
  }

  private get contents(): string {
    return toPerlString(this.variable.value);
  }

  read(most: number): string {
    const bytes = this.contents.slice(this.position, this.position + most);
    this.position += bytes.length;
    return bytes;
  }

  write(data: string | Uint8Array): void {
    if (data.length === 0) return;
    const bytes = typeof data === 'string' ? data : Buffer.from(data).toString('latin1');
    const old = this.contents;
    const start = this.appends ? old.length : this.position;
    this.position = start + bytes.length;
    this.variable.value =
      start === old.length ? old + bytes : old.slice(0, start).padEnd(start, '\0') + bytes + old.slice(this.position);
  }

  tell(): number {
    return this.position;
  }

  seek(position: number): void {
    this.position = position;
  }

  size(): number {
    return this.contents.length;
  }

  truncate(): void {
    throw new FileError('truncate', this.path, 'EBADF');
  }

  lend(): number {
    return this.descriptor;
  }

  close(): undefined {
    return undefined;
  }
}
