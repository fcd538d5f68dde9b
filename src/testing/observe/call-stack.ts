// Finds out which of the user's lines is calling a hash. It is for use within an observer (see hash/observer.ts),
// whose own frames, and those of this package, it leaves out.
import { PerlHash } from '../../hash/perl-hash';
import { PlainBody } from '../../hash/plain-body';
import {
  type CallSite,
  fingerprintOf,
  isDependency,
  isEngineFile,
  type NativeFrame,
  nativeFrames,
  outsidePackage,
  parseFrame,
  printedLines,
} from './stack-frames';

export type { CallSite };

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

const DEEPEST_STACK = 100;

const UNKNOWN_SITE: CallSite = { file: '<unknown>', line: 0, column: 0 };

const GENERATOR_RESUMPTION = /\.next \(<anonymous>\)$/;

const MOST_DESCRIBED = 2000;
/** A test runner applies source maps to every trace that is printed. That is slow, so all readers share the results. */
const described = new Map<string, CallStack>();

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
    const native = nativeFrames(DEEPEST_STACK);
    // Firefox and Safari give only the text.
    const fingerprint = fingerprintOf(native) || printedLines(DEEPEST_STACK).join();
    if (!this.known.has(fingerprint)) {
      const key = linesAndColumnsOf(native) || fingerprint;
      if (described.size >= MOST_DESCRIBED) described.clear();
      if (!described.has(key)) described.set(key, describe(parse(printedLines(DEEPEST_STACK), native)));
      this.known.set(fingerprint, described.get(key)!);
    }
    return this.known.get(fingerprint)!;
  }
}

/** Slower than a fingerprint, but it also holds when other code is later evaluated under the same file name. */
function linesAndColumnsOf(frames: readonly NativeFrame[]): string {
  return frames
    .map((frame) => `${frame.getFileName()}:${frame.getLineNumber()}:${frame.getColumnNumber()}:${frame.isAsync()}`)
    .join();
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

/** @param native The same trace from the engine, as Jest's text does not say which frames await. */
function parse(lines: readonly string[], native: readonly NativeFrame[]): Frame[] {
  let pauses = 0;
  return lines.flatMap((text, index): Frame[] => {
    const frame = parseFrame(text);
    if (native[index - 1]?.isAsync() || frame?.awaits || GENERATOR_RESUMPTION.test(text)) pauses++;
    return frame && !isEngineFile(frame.file) ? [{ ...frame, pauses }] : [];
  });
}

function describe(frames: readonly Frame[]): CallStack {
  const foreign = outsidePackage(frames, ({ file }) => file) ?? callersOfHashMethod(frames);
  // A call that comes through a dependency is still the user's, unless there is no other code to blame.
  const own = foreign.filter(({ file }) => !isDependency(file));
  const sites = (own.length > 0 ? own : foreign).map(({ file, line, column }) => ({ file, line, column }));
  // Where the user's frames cannot be picked out, the whole stack still tells one call from another.
  const calls = foreign.length > 0 ? foreign : frames;
  return {
    sites: sites.length > 0 ? sites : [UNKNOWN_SITE],
    running: calls.filter(({ pauses }) => pauses === calls[0].pauses).map(formatSite),
    waiting: calls.filter(({ pauses }) => pauses > calls[0].pauses).map(formatSite),
  };
}

/** In a bundle all code shares one file. Only the names of a hash's methods, which minifiers keep, give ours away. */
function callersOfHashMethod(frames: readonly Frame[]): Frame[] {
  const isMethod = frames.map(({ name }) => name.replace(/^[^.[]*\.|^get /, '')).map(isHashMethod);
  // An observer has methods of these two names as well.
  const first = frames.findIndex(({ name }, index) => isMethod[index] && !/\b(walk|insert)$/.test(name));
  const caller = isMethod.indexOf(false, first);
  return first === -1 || caller === -1 ? [] : frames.slice(caller);
}

function isHashMethod(name: string): boolean {
  return name.startsWith('[') || [PerlHash, PlainBody].some(({ prototype }) => Object.hasOwn(prototype, name));
}
