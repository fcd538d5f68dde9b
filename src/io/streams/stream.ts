import { currentRuntime } from '../../runtime/ambient';
import { encode_utf8 } from '../encoding';
import { FileError } from '../file-error';
import type { Channel } from './channel';
import { encode, isRaw, type Layers, RAW } from './layers';
import { Reader } from './reader';
import { Writer } from './writer';

export type Access = 'read' | 'write' | 'both';

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

/** To give input back for a child takes a read from the file's start, and a loop may start one for each line. */
const FARTHEST_GIVING_BACK = 1024 * 1024;

/** What STDIN, STDOUT and STDERR are open on now. Children get these, and so do the names `-` and `&1`. */
export const standardStreams: (Stream | undefined)[] = [];

/** The streams that have a descriptor, by the number that `fileno` gives. */
export const streamsByNumber = /* @__PURE__ */ new Map<number, Stream>();

/** `PerlIO`: a channel with its buffers and layers. */
export class Stream {
  readonly reader: Reader | undefined;
  readonly writer: Writer | undefined;
  layers: Layers = RAW;
  isClosed = false;

  private translates = false;

  /** @param number What `fileno` gives, if that is not the channel's descriptor. */
  constructor(
    readonly channel: Channel,
    access: Access,
    readonly number: number = channel.descriptor,
  ) {
    this.reader = access === 'write' ? undefined : new Reader(channel, RAW);
    this.writer = access === 'read' ? undefined : new Writer(channel);
    channel.users++;
    if (number >= 0 && !streamsByNumber.has(number)) streamsByNumber.set(number, this);
  }

  setLayers(layers: Layers): this {
    this.layers = layers;
    this.translates = !isRaw(layers);
    this.reader?.setLayers(layers);
    return this;
  }

  /** As in perl, a wide character makes its own value UTF-8, and leaves the other values of a `print` alone. */
  write(text: string, operation: string): void {
    const bytes = this.translates ? encode(text, this.layers) : text;
    if (this.writer!.append(bytes)) return;
    currentRuntime().warn(`Wide character in ${operation}`);
    this.writer!.append(encode_utf8(bytes));
  }

  /** Puts the channel where the program takes it to be: what was written goes out, and what was read ahead goes back. */
  settle(): void {
    this.writer?.flush();
    this.giveBackInput();
  }

  giveBackInput(): void {
    if (this.reader?.unreadBytes() && !this.channel.isSequential) this.seek(0, SEEK_CUR);
  }

  /** The descriptor for a child. As in perl, what was read ahead from a file goes back first. */
  lend(): number {
    if (this.reader && !this.channel.isSequential && this.tell() <= FARTHEST_GIVING_BACK) this.giveBackInput();
    return this.channel.lend();
  }

  tell(): number {
    return this.channel.tell() - (this.reader?.unreadBytes().length ?? 0) + (this.writer?.length ?? 0);
  }

  seek(offset: number, whence: number): void {
    const { channel } = this;
    this.writer?.flush();
    const start =
      whence === SEEK_SET ? 0 : whence === SEEK_CUR ? this.tell() : whence === SEEK_END ? channel.size() : NaN;
    if (!(start + offset >= 0))
      throw new FileError('seek in', channel.path, channel.isSequential ? 'ESPIPE' : 'EINVAL');
    channel.seek(start + offset);
    this.reader?.discard();
  }

  /** @returns For the last stream on a pipe to or from a command, its `$?`. */
  close(): number | undefined {
    if (this.isClosed) return undefined;
    this.isClosed = true;
    // Perl has usually written before a command that reads nothing has ended. A port is slower to start one.
    this.writer?.flush(this.channel.descriptor > 2);
    if (streamsByNumber.get(this.number) === this) streamsByNumber.delete(this.number);
    return --this.channel.users === 0 ? this.channel.close() : undefined;
  }
}
