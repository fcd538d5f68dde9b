import { type Scalar, toPerlString } from '../../scalar/stringify';
import { RAW, withLayers } from '../streams/layers';
import { standardStreams } from '../streams/stream';
import { FileHandle } from './file-handle';
import { openForLines } from './opening';

/** A handle that reads several files in turn. */
export abstract class FileSequence extends FileHandle {
  /** `$ARGV`: the file that is being read, or was read last. */
  path: string | undefined = undefined;

  private layersForAll = '';

  /** `eof $fh`: whether the current file has no more lines. */
  override eof(): boolean {
    if (this.stream === undefined && this.throwsErrors) this.openNext();
    return super.eof();
  }

  /** The layer also holds for the files that follow. */
  override binmode(layer: Scalar = ':raw'): boolean {
    // A bad layer is refused even while no file is open.
    withLayers(RAW, toPerlString(layer));
    if (this.throwsErrors) this.layersForAll += toPerlString(layer);
    return super.binmode(layer);
  }

  /** @internal `-` is standard input. */
  protected openPath(path: string, layers = ''): void {
    const standard = path === '-' ? standardStreams[0] : undefined;
    const stream = standard ?? openForLines(path);
    const names = (standard ? '' : layers) + this.layersForAll;
    this.attach(names ? stream.setLayers(withLayers(stream.layers, names)) : stream, stream === standard);
    this.path = path;
  }
}
