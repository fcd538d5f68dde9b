import { special } from '../../builtins/program/special';
import { currentRuntime } from '../../runtime/ambient';
import { toPerlString } from '../../scalar/stringify';
import { FileError } from '../file-error';
import { argv } from '../process';
import { FileSequence } from './file-sequence';
import { defaultLayers } from './opening';

/** The handle behind `<>`. It reads the files in `argv()`, or standard input if there are none. */
export class ArgvHandle extends FileSequence {
  private isStarting = true;

  /** `eof()`: whether no file has any more lines. */
  eofAll(): boolean {
    this.noteRead();
    if (this.stream === undefined && !this.openNext()) return true;
    // The last file stays open, so that the next read finds the end, and does not start again.
    while (this.eof()) if (argv().length === 0 || !this.openNext()) return true;
    return false;
  }

  /** @internal `nextargv` */
  protected override openNext(): boolean {
    const paths = argv();
    if (this.isStarting && this.stream === undefined) {
      this.lineNumber = 0;
      if (paths.length === 0) paths.push('-');
    }
    this.release();
    this.isStarting = false;
    while (paths.length > 0) if (this.openArgument(toPerlString(paths.shift()))) return true;
    this.isStarting = true;
    return false;
  }

  /** Perl gives each name to `open`, so `'zcat a.gz |'` runs a command. `lines()` never does. */
  private openArgument(path: string): boolean {
    if (!this.throwsErrors) {
      this.path = path;
      if (this.open(path)) return true;
      currentRuntime().warn(`Can't open ${path}: ${toPerlString(special.errno)}`);
      return false;
    }
    try {
      this.openPath(path, defaultLayers.input);
      return true;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      // Perl opens a directory without complaint, and finds no lines in it.
      if (error.code !== 'EISDIR') currentRuntime().warn(error.message);
      return false;
    }
  }
}
