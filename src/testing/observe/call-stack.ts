// Finds out which of the user's lines is calling a hash. It is for use within an observer (see hash/observer.ts),
// whose own frames, and those of this package, it leaves out.
import { PerlHash } from '../../hash/perl-hash';
import { PlainBody } from '../../hash/plain-body';

/** A place in the user's source. */
export interface CallSite {
  /** A path or a URL, as a stack trace gives it. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface CallStack {
  /** The user's call, and then its callers. Never empty. */
  readonly sites: readonly CallSite[];
  /** All the calls that are under way, innermost first, down to the generator or the task that they belong to. */
  readonly running: readonly string[];
  /** The calls that resumed that generator, or that await that task. */
  readonly waiting: readonly string[];
}

interface Frame extends CallSite {
  readonly name: string;
  /** How many generators, and functions that are awaited, stand above it. */
  readonly pauses: number;
}

/** The part of `Error` that Node, Deno, Bun and Chromium have, and that other engines ignore. */
interface StackTraceApi {
  stackTraceLimit: number;
  prepareStackTrace: ((error: Error, frames: NativeFrame[]) => unknown) | undefined;
}

interface NativeFrame {
  getFileName(): string | null | undefined;
  /** Bun lacks it. Elsewhere it is much cheaper than a line and a column. */
  getPosition?(): number;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  isAsync(): boolean;
}

const DEEPEST_STACK = 100;

const UNKNOWN_SITE: CallSite = { file: '<unknown>', line: 0, column: 0 };

/** V8 with and without a name, then Firefox and Safari. */
const FRAME_FORMATS = [
  /^\s+at (?:async )?(?<name>.*?) \((?:eval at .*, )?(?<file>.+):(?<line>\d+):(?<column>\d+)\)$/,
  /^\s+at (?:async )?(?<file>.+):(?<line>\d+):(?<column>\d+)$/,
  /^(?<awaits>async\*)?(?<name>[^@]*)@(?<file>.+):(?<line>\d+):(?<column>\d+)$/,
];
const GENERATOR_RESUMPTION = /\.next \(<anonymous>\)$/;
const ENGINE_FILE = /^(node:|ext:|bun:|native$|unknown$)/;
const DEPENDENCY = /[\\/]node_modules[\\/]/;

/** The file that calls observers: in the CommonJS build, the ES modules or the source. What comes before is ours. */
const OBSERVER_FILE = /(?<=dist[\\/])chunks[\\/]core\.js(\?.*)?$|hash[\\/]observer\.[jt]s(\?.*)?$/;

/** Where the user's code made the call that is being observed. */
export function callSite(): CallSite {
  return new StackReader().read().sites[0];
}

/** Reads call stacks, and is quick to know one that it has read before. */
export class StackReader {
  reads = 0;

  private readonly known = new Map<string, CallStack>();

  read(): CallStack {
    this.reads++;
    let nativeFrames: NativeFrame[] = [];
    const fingerprint = stackText((_error, frames) => {
      nativeFrames = frames;
      return frames.reduce((text, frame) => `${text}${frame.getFileName()}:${positionOf(frame)} `, '');
    });
    // A test runner applies source maps to every trace that is printed, which is too slow to do for each call.
    if (!this.known.has(fingerprint)) this.known.set(fingerprint, describe(parse(stackText(), nativeFrames)));
    return this.known.get(fingerprint)!;
  }
}

export const startsWith = (list: readonly string[], start: readonly string[]): boolean =>
  start.every((item, index) => item === list[index]);

/** Whether `later` can be the call `earlier`, made again. After an `await`, its callers are off the stack. */
export const repeats = (earlier: CallStack, later: CallStack): boolean => startsWith(earlier.running, later.running);

export const isSameCall = (a: CallStack, b: CallStack): boolean => repeats(a, b) || repeats(b, a);

/** The form that terminals and editors turn into a link. */
export function formatSite({ file, line, column }: CallSite): string {
  return `${file}:${line}:${column}`;
}

function positionOf(frame: NativeFrame): number | string {
  return frame.getPosition?.() ?? `${frame.getLineNumber()}:${frame.getColumnNumber()}`;
}

function stackText(format?: StackTraceApi['prepareStackTrace']): string {
  const api = Error as unknown as StackTraceApi;
  const { stackTraceLimit, prepareStackTrace } = api;
  api.stackTraceLimit = DEEPEST_STACK;
  if (format) api.prepareStackTrace = format;
  try {
    return new Error().stack ?? '';
  } finally {
    api.stackTraceLimit = stackTraceLimit;
    if (format) api.prepareStackTrace = prepareStackTrace;
  }
}

/** @param nativeFrames The same trace from the engine, as Jest's text does not say which frames await. */
function parse(trace: string, nativeFrames: readonly NativeFrame[]): Frame[] {
  let pauses = 0;
  return trace.split('\n').flatMap((text, index): Frame[] => {
    const groups = FRAME_FORMATS.map((format) => format.exec(text)?.groups).find(Boolean);
    if (nativeFrames[index - 1]?.isAsync() || groups?.awaits || GENERATOR_RESUMPTION.test(text)) pauses++;
    if (!groups || ENGINE_FILE.test(groups.file)) return [];
    const { file, line, column, name = '' } = groups;
    return [{ file, line: Number(line), column: Number(column), name, pauses }];
  });
}

function describe(frames: readonly Frame[]): CallStack {
  const foreign = outsideThisPackage(frames);
  // A call that comes through a dependency is still the user's, unless there is no other code to blame.
  const own = foreign.filter(({ file }) => !DEPENDENCY.test(file));
  const sites = (own.length > 0 ? own : foreign).map(({ file, line, column }) => ({ file, line, column }));
  // Where the user's frames cannot be picked out, the whole stack still tells one call from another.
  const calls = foreign.length > 0 ? foreign : frames;
  return {
    sites: sites.length > 0 ? sites : [UNKNOWN_SITE],
    running: calls.filter(({ pauses }) => pauses === calls[0].pauses).map(formatSite),
    waiting: calls.filter(({ pauses }) => pauses > calls[0].pauses).map(formatSite),
  };
}

function outsideThisPackage(frames: readonly Frame[]): Frame[] {
  const observer = frames.findIndex(({ file }) => OBSERVER_FILE.test(file));
  if (observer !== -1) {
    const folder = frames[observer].file.replace(OBSERVER_FILE, '');
    return frames.slice(observer).filter(({ file }) => !file.startsWith(folder));
  }
  // In a bundle all code shares one file. Only the names of a hash's methods, which minifiers keep, give ours away.
  const isMethod = frames.map(({ name }) => name.replace(/^[^.[]*\.|^get /, '')).map(isHashMethod);
  // An observer has methods of these two names as well.
  const first = frames.findIndex(({ name }, index) => isMethod[index] && !/\b(walk|insert)$/.test(name));
  const caller = isMethod.indexOf(false, first);
  return first === -1 || caller === -1 ? [] : frames.slice(caller);
}

function isHashMethod(name: string): boolean {
  return name.startsWith('[') || [PerlHash, PlainBody].some(({ prototype }) => Object.hasOwn(prototype, name));
}
