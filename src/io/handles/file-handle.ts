import { opendirSync } from 'node:fs';

import { type Scalar, toPerlString } from '../../scalar/stringify';
import { attempt, failWithCode } from '../errno';
import { systemPath } from '../system';
import { WritingHandle } from './writing-handle';

/** The names in a directory, as bytes and in the system's order, without `.` and `..`. */
export function namesIn(path: Scalar): string[] {
  const directory = opendirSync(systemPath(path), { encoding: 'buffer' as BufferEncoding, bufferSize: 256 });
  try {
    const names: string[] = [];
    for (let entry; (entry = directory.readSync());) names.push((entry.name as unknown as Buffer).toString('latin1'));
    return names;
  } finally {
    directory.closeSync();
  }
}

/** A Perl file handle or directory handle. What fails returns `false` or `undefined`, and sets `special.errno`. */
export class FileHandle extends WritingHandle {
  /** @internal */
  directory: { readonly path: string; readonly names: string[]; position: number } | undefined = undefined;

  /** `opendir $dh, $path`. Node hides where the system has `.` and `..`, so they come first. */
  opendir(path: Scalar): boolean {
    const names = attempt(() => namesIn(path));
    this.directory = names && { path: toPerlString(path), names: ['.', '..', ...names], position: 0 };
    return names !== undefined;
  }

  /** `readdir $dh`: the next name. */
  readdir(): string | undefined {
    const { directory } = this;
    if (directory === undefined) failWithCode('EBADF');
    return directory?.names[directory.position++];
  }

  /** `readdir $dh` in list context: the names that are left. */
  readdirAll(): string[] {
    const names: string[] = [];
    for (let name; (name = this.readdir()) !== undefined;) names.push(name);
    return names;
  }

  /** `rewinddir $dh` */
  rewinddir(): boolean {
    return this.directory ? this.opendir(this.directory.path) : failWithCode('EBADF');
  }

  /** `closedir $dh` */
  closedir(): boolean {
    if (this.directory === undefined) return failWithCode('EBADF');
    this.directory = undefined;
    return true;
  }
}
