// Keeps `console.log` and `process.stdout.write` in their places among `print`s. That cannot wait for the first `print`:
// by then Node may be holding earlier lines for a slow pipe, which `print` would overtake and `process.exit` would drop.
import { describeDescriptor } from '../system';
import { flushAll, type Writer } from './writer';

type WriteCallback = (error?: Error | null) => void;
type NodeStream = NodeJS.WriteStream & { fd?: number; _handle?: { setBlocking?(isOn: boolean): void } };

const isNode = !process.versions.bun && !process.versions.deno;

export function keepInOrder(name: 'stdout' | 'stderr', writer: Writer): { isTerminal: boolean } {
  const { descriptor } = writer.channel;
  const property = Object.getOwnPropertyDescriptor(process, name);
  if (!isNode && name === 'stdout') keepConsoleInOrder();
  if (!isNode || !property?.get || !isPipe(descriptor) || hasStreamOn(descriptor)) {
    return { isTerminal: takeOver(process[name], writer).isTTY === true };
  }
  // Node makes a pipe non-blocking as it makes its stream, also for the other programs that write to it.
  Object.defineProperty(process, name, {
    ...property,
    get() {
      Object.defineProperty(process, name, property);
      return takeOver(process[name], writer);
    },
  });
  return { isTerminal: false };
}

function isPipe(descriptor: number): boolean {
  const stats = describeDescriptor(descriptor);
  return stats.isFIFO() || stats.isSocket();
}

/** Whether Node has made its stream for this pipe already, in which case `console` may hold it. */
function hasStreamOn(descriptor: number): boolean {
  const handles = (process as { _getActiveHandles?(): { fd?: number }[] })._getActiveHandles?.();
  return handles?.some(({ fd }) => fd === descriptor) ?? true;
}

/** Makes a stream of Node's write at once, after all that was printed before. */
function takeOver(stream: NodeStream, writer: Writer): NodeStream {
  const ownWrite = stream.write.bind(stream) as (...args: unknown[]) => boolean;
  // A terminal's stream writes at once as it is, and a worker's has no descriptor.
  const writesItself = stream.isTTY || stream.fd === undefined;
  if (!writesItself) stream._handle?.setBlocking?.(true);

  stream.write = (chunk: string | Uint8Array, second?: BufferEncoding | WriteCallback, third?: WriteCallback) => {
    flushAll();
    if (writesItself) return ownWrite(chunk, second, third);
    const [encoding, callback] = typeof second === 'function' ? [undefined, second] : [second, third];
    writer.writeThrough(typeof chunk === 'string' ? Buffer.from(chunk, encoding ?? defaultEncodingOf(stream)) : chunk);
    if (callback) process.nextTick(callback, writer.failure ?? null);
    return true;
  };

  // `end` writes its last chunk without a call of `write`.
  const ownEnd = stream.end.bind(stream) as (...args: unknown[]) => typeof stream;
  stream.end = (...args: unknown[]) => {
    flushAll();
    return ownEnd(...args);
  };
  return stream;
}

/** What `setDefaultEncoding` has set, for which Node has no getter. */
function defaultEncodingOf(stream: object): BufferEncoding | undefined {
  return (stream as { _writableState?: { defaultEncoding?: BufferEncoding } })._writableState?.defaultEncoding;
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
