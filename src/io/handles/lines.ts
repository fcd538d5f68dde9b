// `lines` and `open`, whose handles throw a `FileError` where Perl's return false.
import type { Layer } from '../encoding';
import { RAW, withLayers } from '../streams/layers';
import { FileHandle } from './file-handle';
import { FileSequence } from './file-sequence';
import { openForLines, openStream, readMode } from './opening';
import { ARGV } from './standard';
import { type InputHandle, type OutputHandle, throwing } from './throwing';

class ListedFiles extends FileSequence {
  /** @param endsWithLoop Whether leaving a loop early closes the file. */
  constructor(
    private readonly paths: string[],
    private readonly endsWithLoop: boolean,
  ) {
    super();
  }

  protected override openNext(): boolean {
    this.release();
    if (this.paths.length === 0) return false;
    this.openPath(this.paths.shift()!);
    return true;
  }

  protected override leaveLoop(): void {
    if (this.endsWithLoop) this.release();
  }
}

/**
 * The lines of these files, as bytes and with their ends. `-` is standard input. A file is opened when its turn comes,
 * and a `FileError` is thrown if it cannot be.
 *
 * Without a path this is `<>`: one handle on the files in `argv()`, or on standard input if there are none. As in perl,
 * it warns of a file that it cannot open, and goes on to the next.
 */
export function lines(...paths: string[]): InputHandle {
  return paths.length === 0 ? ARGV : throwing(new ListedFiles(paths, true));
}

/**
 * `open my $fh, $mode, $path or die`
 * @throws FileError, whose `reason` is `$!`.
 */
export function open(mode: `<${Layer | ''}`, path: string): InputHandle;
export function open(mode: `${'>' | '>>'}${Layer | ''}`, path: string): OutputHandle;
export function open(mode: string, path: string): InputHandle | OutputHandle {
  const [, direction, layer = ''] = /^(<|>>?)\s*(:.*)?$/.exec(mode) ?? [];
  if (direction === undefined) {
    throw new RangeError(
      `open takes a mode such as '<', '>', '>>' or '<:utf8', and then a path; got ${JSON.stringify(mode)}`,
    );
  }
  if (typeof path !== 'string') throw new TypeError(`A path must be a string; got ${typeof path}`);
  if (direction !== '<')
    return throwing(new FileHandle(path)).attach(openStream(readMode(mode, [path]), () => undefined));

  const layers = withLayers(RAW, layer);
  const input = new ListedFiles([], false).attach(openForLines(path).setLayers(layers));
  input.path = path;
  return throwing(input);
}
