// Finds out which of the user's lines is calling.

/** A place in the user's source. */
export interface CallSite {
  /** A path or a URL, as a stack trace gives it. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Frame extends CallSite {
  readonly functionName: string;
  /** The same for all frames of one function, within its file. */
  readonly functionId: string;
  /** The frame is not on the machine's stack: it awaits the one above it. */
  readonly awaits: boolean;
}

export interface CallStack {
  /** The user's frames, innermost first. Never empty. */
  readonly frames: readonly Frame[];
  /** How many of them lie within the innermost generator, which anyone may resume. `Infinity` outside one. */
  readonly generatorDepth: number;
}

/** The part of V8's `Error` that other engines lack, and ignore. */
interface StackTraceApi {
  stackTraceLimit: number;
  prepareStackTrace: ((error: Error, frames: NativeFrame[]) => unknown) | undefined;
}

interface NativeFrame {
  getEnclosingLineNumber?(): number | null;
  getEnclosingColumnNumber?(): number | null;
  getFileName(): string | null | undefined;
  getPosition(): number;
  isAsync(): boolean;
}

const DEEPEST_STACK = 100;

const UNKNOWN_FRAME: Frame = { file: '<unknown>', line: 0, column: 0, functionName: '', functionId: '', awaits: false };

/** V8 with and without a name, then Firefox and Safari. */
const FRAME_FORMATS = [
  /^\s+at (?:async )?(?<name>.*?) \((?:eval at .*, )?(?<file>.+):(?<line>\d+):(?<column>\d+)\)$/,
  /^\s+at (?:async )?(?<file>.+):(?<line>\d+):(?<column>\d+)$/,
  /^(?<awaits>async\*)?(?<name>[^@]*)@(?<file>.+):(?<line>\d+):(?<column>\d+)$/,
];
const GENERATOR_RESUMPTION = /\.next \(<anonymous>\)$/;

const THIS_FILE = /testing[\\/](observe[\\/]call-stack|index)\.[jt]s(\?.*)?$/;
const DEPENDENCY = /[\\/]node_modules[\\/]/;

/** In a bundle all code shares one file, and only its name gives a frame of this package away. */
const BUNDLED_NAME = /^_?(PerlHash|PlainBody)\d*\./;

/** Reads call stacks. Calls that the user's code made in the same way give the same object. */
export class StackReader {
  private readonly byFingerprint = new Map<string, CallStack>();
  private readonly byContent = new Map<string, CallStack>();

  read(): CallStack {
    let nativeFrames: NativeFrame[] = [];
    const fingerprint = stackText((_error, frames) => {
      nativeFrames = frames;
      return frames.reduce((text, frame) => `${text}${frame.getFileName()}:${frame.getPosition()} `, '');
    });
    // A test runner applies source maps to every trace that is printed, which is too slow to do for each call.
    if (!this.byFingerprint.has(fingerprint)) {
      this.byFingerprint.set(fingerprint, this.shared(parseStack(stackText(), nativeFrames)));
    }
    return this.byFingerprint.get(fingerprint)!;
  }

  private shared(stack: CallStack): CallStack {
    const content = JSON.stringify(stack);
    if (!this.byContent.has(content)) this.byContent.set(content, stack);
    return this.byContent.get(content)!;
  }
}

/** Where the user's code made the call. */
export function siteOf({ frames: [{ file, line, column }] }: CallStack): CallSite {
  return { file, line, column };
}

/** The form that terminals and editors turn into a link. */
export function formatSite({ file, line, column }: CallSite): string {
  return `${file}:${line}:${column}`;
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

/**
 * @param text A stack trace that was taken in this file.
 * @param nativeFrames The same from V8, as Jest's traces do not say which frames await.
 */
function parseStack(text: string, nativeFrames: readonly NativeFrame[]): CallStack {
  const lines = text.split('\n');
  const parsed = lines.map((line, index) => parseFrame(line, nativeFrames[index - 1]));
  const isOurs = packageFilter(parsed.filter((frame) => frame !== undefined));
  const foreign = parsed.map((frame) =>
    frame && !isOurs(frame) && !frame.file.startsWith('node:') ? frame : undefined,
  );

  // A call that comes through a dependency is still the user's, unless there is no other code to blame.
  const own = foreign.map((frame) => (frame && !DEPENDENCY.test(frame.file) ? frame : undefined));
  const chosen = own.some(Boolean) ? own : foreign;
  const frames: Frame[] = [];
  let generatorDepth = Infinity;
  for (const [index, frame] of chosen.entries()) {
    if (frame) frames.push(frame);
    else if (frames.length > 0 && GENERATOR_RESUMPTION.test(lines[index])) {
      generatorDepth = Math.min(generatorDepth, frames.length);
    }
  }
  return { frames: frames.length > 0 ? frames : [UNKNOWN_FRAME], generatorDepth };
}

function parseFrame(text: string, native: NativeFrame | undefined): Frame | undefined {
  const groups = FRAME_FORMATS.map((format) => format.exec(text)?.groups).find(Boolean);
  if (!groups) return undefined;
  const { file, line, column, name = '' } = groups;
  const awaits = native?.isAsync() ?? groups.awaits !== undefined;
  const functionId = startOfFunction(native) ?? name;
  return { file, line: Number(line), column: Number(column), functionName: name, functionId, awaits };
}

/** Names will not do in V8: a source map may name an anonymous function anew at each of its calls. */
function startOfFunction(native: NativeFrame | undefined): string | undefined {
  const line = native?.getEnclosingLineNumber?.();
  return line ? `${line}:${native?.getEnclosingColumnNumber?.()}` : undefined;
}

/** The first frame is in this file, which tells where the package is installed. */
function packageFilter(frames: readonly Frame[]): (frame: Frame) => boolean {
  const thisFile = frames[0]?.file ?? '';
  if (THIS_FILE.test(thisFile)) {
    const folder = thisFile.replace(THIS_FILE, '');
    return ({ file }) => file.startsWith(folder);
  }
  const entry = frames.findIndex(({ functionName }) => BUNDLED_NAME.test(functionName));
  const caller = frames.findIndex(({ functionName }, index) => index > entry && !BUNDLED_NAME.test(functionName));
  return (frame) => frames.indexOf(frame) < caller;
}
