// A `FileHandle` is built in four steps: opening and closing here, then reading, writing, and directories.
import { findGlob, Glob } from '../../builtins/program/packages';
import { special } from '../../builtins/program/special';
import type { Alias } from '../../idioms/aliases';
import { currentRuntime } from '../../runtime/ambient';
import { toPerlNumber } from '../../scalar/numify';
import { builtInKind } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { codeOf, failWithCode, setErrno } from '../errno';
import { FileError } from '../file-error';
import { withLayers } from '../streams/layers';
import { standardStreams, type Stream } from '../streams/stream';
import { type OpenRequest, openStream, openWithFlags, readMode, readSpec } from './opening';

declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

const STANDARD_ERROR = 2;

/** The handles that were opened under a bareword, which `open` may name in a string, as in `'>&LOG'`. */
const byBareword = /* @__PURE__ */ new Map<string, BaseHandle>();

/** A whole number, as C takes it. */
export const toWhole = (value: Scalar): number => Math.trunc(toPerlNumber(value)) || 0;

export abstract class BaseHandle {
  /** `$.`: how many lines have been read. */
  lineNumber = 0;

  /** @internal */
  stream: Stream | undefined = undefined;
  /** @internal 0, 1 or 2 for STDIN, STDOUT and STDERR. */
  standardNumber: number | undefined = undefined;
  /** @internal Whether it throws a `FileError` where perl's returns false, as the handles of `open` and `lines` do. */
  throwsErrors = false;

  /** @internal Whether anything has been read since it was opened. */
  protected hasGivenLine = false;
  /** @internal A write has failed, so `close` will. */
  protected writeFailure: FileError | undefined = undefined;
  /** Whether the stream is a standard handle's, as after `open $fh, '-'`. */
  private isBorrowing = false;
  private wasOpened = false;

  /** @param name What messages call it. */
  constructor(readonly name: string = '$fh') {}

  /** What `ref` calls it. */
  get [Symbol.toStringTag](): string {
    return 'GLOB';
  }

  /** `open $fh, $spec` and `open $fh, $mode, $target, @moreWords` */
  open(...args: [spec: Scalar] | [mode: Scalar, target: Scalar, moreWords?: readonly Scalar[]]): boolean {
    return this.openAs(args.length === 1 ? readSpec(args[0]) : readMode(args[0], [args[1], ...(args[2] ?? [])]));
  }

  /** `sysopen $fh, $path, $flags, $permissions` */
  sysopen(path: Scalar, flags: Scalar, permissions: Scalar = 0o666): boolean {
    return this.reopen(() => openWithFlags(toPerlString(path), toWhole(flags), toWhole(permissions)));
  }

  /** `close $fh`. For a pipe, it waits for the command and sets `$?`. */
  close(): boolean {
    const { stream } = this;
    this.lineNumber = 0;
    if (stream === undefined) return failWithCode('EBADF');
    const status = this.release();
    const failure = stream.writer?.takeFailure() ?? (this.throwsErrors ? undefined : this.writeFailure);
    if (status !== undefined) special.childStatus = status;
    if (failure) return this.fail(failure);
    if (status) setErrno(0);
    return !status;
  }

  /** Closes it at the end of the block that has declared it with `using`. As in perl, that leaves `$?` alone. */
  [Symbol.dispose](): void {
    if (this.throwsErrors) this.close();
    else this.release();
  }

  /** `binmode $fh, $layer` */
  binmode(layer: Scalar = ':raw'): boolean {
    return this.withStream((stream) => stream.setLayers(withLayers(stream.layers, toPerlString(layer)))) !== undefined;
  }

  /** `fileno $fh` */
  fileno(): number | undefined {
    return this.stream && (this.standardNumber ?? this.stream.number);
  }

  /** `truncate $fh, $length` */
  truncate(length: Scalar): boolean {
    return this.changeStream((stream) => {
      stream.settle();
      if (toWhole(length) < 0) throw new FileError('truncate', stream.channel.path, 'EINVAL');
      stream.channel.truncate(toWhole(length));
    });
  }

  /** @internal */
  attach(stream: Stream, isBorrowed = false): this {
    this.stream = stream;
    this.isBorrowing = isBorrowed;
    this.wasOpened = true;
    this.hasGivenLine = false;
    this.writeFailure = undefined;
    if (this.standardNumber !== undefined) standardStreams[this.standardNumber] = stream;
    if (!this.throwsErrors && /^\w/.test(this.name)) byBareword.set(this.name, this);
    return this;
  }

  /** @internal Lets go of the stream, and gives the `$?` of a pipe. */
  protected release(): number | undefined {
    const { stream } = this;
    this.stream = undefined;
    if (this.standardNumber !== undefined) standardStreams[this.standardNumber] = undefined;
    return this.isBorrowing ? undefined : stream?.close();
  }

  /** @internal */
  protected openAs(request: OpenRequest): boolean {
    if (request.standard === undefined) return this.reopen(() => openStream(request, streamOf));
    const standard = standardStreams[request.standard];
    if (standard === undefined) return failWithCode('EBADF');
    if (standard === this.stream) return true;
    this.release();
    this.attach(standard, true);
    return true;
  }

  /** @internal Sets `$!` for an error of the system, and throws any other. */
  protected fail(error: unknown): false {
    failWithCode(codeOf(error));
    if (this.throwsErrors) throw error;
    return false;
  }

  /** @internal */
  protected withStream<Result>(use: (stream: Stream) => Result): Result | undefined {
    try {
      if (this.stream) return use(this.stream);
      failWithCode('EBADF');
    } catch (error) {
      failWithCode(codeOf(error));
    }
    return undefined;
  }

  /** @internal */
  protected changeStream(change: (stream: Stream) => void): boolean {
    return this.withStream((stream) => (change(stream), true)) ?? false;
  }

  /** @internal `report_evil_fh` and `report_wrongway_fh` */
  protected refuse(operation: string): false {
    const { name, stream } = this;
    currentRuntime().warnIfEnabled(
      stream
        ? `Filehandle ${name} opened only for ${stream.reader ? 'input' : 'output'}`
        : `${operation}() on ${this.wasOpened ? 'closed' : 'unopened'} filehandle ${name}`,
    );
    return failWithCode('EBADF');
  }

  /** A standard handle that is open keeps its layers, and stays as it is if the new file cannot be opened. */
  private reopen(openNew: () => Stream): boolean {
    const old = (this.standardNumber ?? Infinity) <= STANDARD_ERROR ? this.stream : undefined;
    if (old) old.writer?.flush();
    else this.release();
    this.wasOpened = true;
    try {
      const stream = openNew();
      if (old && stream.channel.descriptor < 0) return failWithCode('EBADF');
      this.release();
      this.attach(old ? stream.setLayers(old.layers) : stream);
      return true;
    } catch (error) {
      if (codeOf(error) === 'EMFILE') currentRuntime().warn((error as Error).message);
      return failWithCode(codeOf(error));
    }
  }
}

/** What a value refers to, if it is a reference to a scalar that holds a handle or a glob. */
export function withoutReference(value: Scalar): Scalar {
  return builtInKind(value) === 'SCALAR' ? (value as Alias<Scalar>).value : value;
}

function streamOf(source: Scalar): Stream | undefined {
  const value = withoutReference(source);
  if (value instanceof BaseHandle) return value.stream;
  if (!isDefined(value)) return undefined;
  const glob = value instanceof Glob ? value : findGlob(toPerlString(value));
  return ((glob?.handle as BaseHandle | undefined) ?? byBareword.get(toPerlString(value)))?.stream;
}
