import { die } from '../../builtins/program/errors';
import { special } from '../../builtins/program/special';
import { formatValues } from '../../builtins/sprintf';
import { isWide } from '../../builtins/text';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { failWithCode } from '../errno';
import type { Stream } from '../streams/stream';
import { ending, flushAll, type Writer } from '../streams/writer';
import { toWhole } from './base-handle';
import { ReadingHandle } from './reading-handle';

const STANDARD_ERROR = 2;

export abstract class WritingHandle extends ReadingHandle {
  private flushesAtOnce = false;

  /** `$|`: whether each call writes at once. On for standard error and a terminal. */
  get autoflush(): boolean {
    return this.flushesAtOnce;
  }

  set autoflush(value: boolean) {
    this.flushesAtOnce = value;
    if (value && this.stream?.writer) this.flush();
  }

  /** `print $fh @values` */
  print(...values: unknown[]): boolean {
    return this.write('print', values, special.outputRecordSeparator);
  }

  /** `say $fh @values` */
  say(...values: unknown[]): boolean {
    return this.write('say', values, '\n');
  }

  /** `printf $fh $format, @values` */
  printf(format: Scalar, ...values: unknown[]): boolean {
    return this.printFormatted(format, values);
  }

  /** `print`, for a list of any length. */
  printList(list: readonly unknown[]): boolean {
    return this.write('print', list, special.outputRecordSeparator);
  }

  /** `say`, for a list of any length. */
  sayList(list: readonly unknown[]): boolean {
    return this.write('say', list, '\n');
  }

  /** `printf`, for a list of any length that starts with the format. */
  printfList(list: readonly unknown[]): boolean {
    return this.printFormatted(list[0], list.slice(1));
  }

  /** `syswrite $fh, $text, $length, $offset`: how many bytes it has written, or `undefined` after an error. */
  syswrite(text: Scalar, length: Scalar = Infinity, offset: Scalar = 0): number | undefined {
    const stream = this.startWriting('syswrite');
    if (stream === undefined) return undefined;
    const all = toPerlString(text);
    const start = toWhole(offset) < 0 ? all.length + toWhole(offset) : toWhole(offset);
    if (stream.layers.encoding !== 'bytes') die("syswrite() isn't allowed on :utf8 handles");
    if (isWide(all)) die('Wide character in syswrite');
    if (toWhole(length) < 0) die('Negative length');
    if (start < 0 || start > all.length) die('Offset outside string');
    const bytes = all.slice(start, start + toWhole(length));
    stream.writer!.writeThrough(bytes);
    return this.hasWritten(stream.writer!) ? bytes.length : undefined;
  }

  /** `$fh->flush`. Call it before `node:fs` or `node:child_process` uses the same file. */
  flush(): boolean {
    const writer = this.stream?.writer;
    writer?.flush();
    return writer ? this.hasWritten(writer) : failWithCode('EINVAL');
  }

  /** @internal Prints one text, without `$,` and `$\`. */
  printText(text: string, operation: string = 'print'): boolean {
    const stream = this.startWriting(operation);
    stream?.write(text, operation);
    return stream !== undefined && this.finishWriting(stream.writer!);
  }

  /** @internal */
  printFormatted(format: unknown, values: readonly unknown[]): boolean {
    return this.printText(formatValues('printf', toPerlString(format), values), 'printf');
  }

  private write(operation: string, values: readonly unknown[], end: Scalar): boolean {
    const stream = this.startWriting(operation);
    if (stream === undefined) return false;
    const between = special.outputFieldSeparator;
    for (let i = 0; i < values.length; i++) {
      if (i > 0 && isDefined(between)) stream.write(toPerlString(between), operation);
      stream.write(toPerlString(values[i]), operation);
    }
    if (isDefined(end)) stream.write(toPerlString(end), operation);
    return this.finishWriting(stream.writer!);
  }

  private startWriting(operation: string): Stream | undefined {
    const { stream } = this;
    if (stream?.writer === undefined || stream.isClosed) {
      if (this.throwsErrors) throw new Error(`${operation}() on closed filehandle ${this.name}`);
      this.refuse(operation);
      return undefined;
    }
    if (stream.reader !== undefined) stream.giveBackInput();
    if (this.standardNumber === STANDARD_ERROR) flushAll();
    return stream;
  }

  /** Once the program is ending nothing is buffered, since no flush may follow. */
  private finishWriting(writer: Writer): boolean {
    if (this.flushesAtOnce || ending.hasBegun) writer.flush();
    return writer.failure === undefined || this.hasWritten(writer);
  }

  private hasWritten(writer: Writer): boolean {
    const failure = writer.takeFailure();
    return failure === undefined || this.fail((this.writeFailure = failure));
  }
}
