// Loading this file takes charge of the process's output. That cannot wait for the first `print`: by then Node may be
// holding earlier `console.log` lines for a slow pipe, which `print` would overtake and `process.exit` would drop.
import { flushAll, flushAtExit, flushOrReport, OutputHandle } from './output-handle';

type WriteCallback = (error?: Error | null) => void;

/** Standard output: buffered, unless it is a terminal. */
export const STDOUT: OutputHandle = new OutputHandle(1, 'STDOUT');
/** Standard error: not buffered. */
export const STDERR: OutputHandle = new OutputHandle(2, 'STDERR');

STDOUT.autoflush = process.stdout.isTTY === true;
STDERR.autoflush = true;
process.on('exit', flushAtExit);
// Deno emits no `exit` after a throw.
process.on('uncaughtExceptionMonitor', flushOrReport);
keepInOrder(process.stdout, STDOUT);
keepInOrder(process.stderr, STDERR);
if (process.versions.bun || process.versions.deno) keepConsoleInOrder();

/** `print @values` */
export function print(...values: unknown[]): void {
  STDOUT.print(...values);
}

/** `say @values` */
export function say(...values: unknown[]): void {
  STDOUT.say(...values);
}

/** `printf $format, @values` */
export function printf(format: string, ...values: unknown[]): void {
  STDOUT.printf(format, ...values);
}

/** Makes a stream of Node's write at once, after all that was printed before. */
function keepInOrder(stream: NodeJS.WriteStream & { fd?: number }, handle: OutputHandle): void {
  const ownWrite = stream.write.bind(stream) as (...args: unknown[]) => boolean;
  // A terminal's stream writes at once as it is, and a worker's has no descriptor.
  const writesItself = stream.isTTY || stream.fd === undefined;

  stream.write = (chunk: string | Uint8Array, second?: BufferEncoding | WriteCallback, third?: WriteCallback) => {
    flushAll();
    if (writesItself) return ownWrite(chunk, second, third);
    const [encoding, callback] = typeof second === 'function' ? [undefined, second] : [second, third];
    handle.writeThrough(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk);
    if (callback) process.nextTick(callback, null);
    return true;
  };

  // `end` writes its last chunk without a call of `write`.
  const ownEnd = stream.end.bind(stream) as (...args: unknown[]) => typeof stream;
  stream.end = (...args: unknown[]) => {
    flushAll();
    return ownEnd(...args);
  };
}

/** The `console` of Bun and Deno does not write through `process.stdout`. */
function keepConsoleInOrder(): void {
  const methods = console as unknown as Record<string, unknown>;
  for (const [name, method] of Object.entries(methods)) {
    if (typeof method !== 'function' || name === 'Console') continue;
    methods[name] = (...args: unknown[]): unknown => {
      flushAll();
      return Reflect.apply(method, console, args) as unknown;
    };
  }
}
