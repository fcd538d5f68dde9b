// Reads the frames of the call stack, and tells the user's from this package's. The checks build on it in
// call-stack.ts, which also runs in a browser, and the tracer of Node programs in engines/trace/node/frames.ts.

/** A place in the user's source. */
export interface CallSite {
  /** A path or a URL, as a stack trace gives it. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A frame as V8 and Bun hand it over, before any source map is applied. */
export interface NativeFrame {
  getFileName(): string | null | undefined;
  getMethodName(): string | null;
  /** Bun lacks it. Elsewhere it is much cheaper than a line and a column. */
  getPosition?(): number;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  isAsync(): boolean;
}

/** One line of a printed stack trace. */
export interface PrintedFrame extends CallSite {
  readonly name: string;
  /** Firefox's mark of a function that awaits the one above it. */
  readonly awaits: boolean;
}

type AnyFunction = (...args: never[]) => unknown;

/** The part of `Error` that Node, Deno, Bun and Chromium have, and that other engines ignore. */
interface StackTraceApi {
  stackTraceLimit: number;
  prepareStackTrace: ((error: Error, frames: NativeFrame[]) => unknown) | undefined;
  captureStackTrace(error: Error, callee: AnyFunction): void;
}

const api = Error as unknown as StackTraceApi;

/** V8 with and without a name, then Firefox and Safari. */
const FRAME_FORMATS = [
  /^\s+at (?:async )?(?<name>.*?) \((?:eval at .*, )?(?<file>.+):(?<line>\d+):(?<column>\d+)\)$/,
  /^\s+at (?:async )?(?<file>.+):(?<line>\d+):(?<column>\d+)$/,
  /^(?<awaits>async\*)?(?<name>[^@]*)@(?<file>.+):(?<line>\d+):(?<column>\d+)$/,
];

/** The file that calls observers: in the CommonJS build, the ES modules or the source. What comes before is ours. */
const OBSERVER_FILE = /(?<=dist[\\/])chunks[\\/]core\.js(\?.*)?$|hash[\\/]observer\.[jt]s(\?.*)?$/;

export const isEngineFile = (file: string): boolean => /^(node:|ext:|bun:|native$|unknown$)/.test(file);

export const isDependency = (file: string): boolean => /(?:^|[\\/])node_modules[\\/]/.test(file);

/**
 * The stack as the engine has it, innermost first. Empty in Firefox and Safari.
 * @param callee Its frame, and those above it, are left out.
 */
export function nativeFrames(depth: number, callee?: AnyFunction): NativeFrame[] {
  let frames: NativeFrame[] = [];
  stackTrace(depth, (_error, given) => ((frames = given), ''), callee);
  return frames;
}

/** A stack trace with any source maps applied: a heading, and a line for each frame of `nativeFrames`. */
export function printedLines(depth: number): string[] {
  return stackTrace(depth).split('\n');
}

/** Equal for two stacks that hold the same calls. It is far cheaper than a printed trace. */
export function fingerprintOf(frames: readonly NativeFrame[]): string {
  return frames.reduce((text, frame) => `${text}${frame.getFileName()}:${positionOf(frame)} `, '');
}

export function parseFrame(text: string): PrintedFrame | undefined {
  const groups = FRAME_FORMATS.map((format) => format.exec(text)?.groups).find(Boolean);
  if (!groups) return undefined;
  const { file, line, column, name = '', awaits } = groups;
  return { file, line: Number(line), column: Number(column), name, awaits: awaits !== undefined };
}

/** Jest and Vitest keep their source maps to themselves, and apply them only when a stack is printed. */
export function printedByTestRunner(frame: NativeFrame): PrintedFrame | undefined {
  return parseFrame(String(api.prepareStackTrace?.(new Error(), [frame])).split('\n')[1] ?? '');
}

/** The frames that led to an observer, without this package's. Undefined if the paths do not show which are ours. */
export function outsidePackage<Frame>(frames: readonly Frame[], pathOf: (frame: Frame) => string): Frame[] | undefined {
  const observer = frames.findIndex((frame) => OBSERVER_FILE.test(pathOf(frame)));
  if (observer === -1) return undefined;
  const folder = pathOf(frames[observer]).replace(OBSERVER_FILE, '');
  return frames.slice(observer).filter((frame) => !pathOf(frame).startsWith(folder));
}

function positionOf(frame: NativeFrame): number | string {
  return frame.getPosition?.() ?? `${frame.getLineNumber()}:${frame.getColumnNumber()}`;
}

function stackTrace(depth: number, format?: StackTraceApi['prepareStackTrace'], callee?: AnyFunction): string {
  const { stackTraceLimit, prepareStackTrace } = api;
  api.stackTraceLimit = depth;
  if (format) api.prepareStackTrace = format;
  try {
    const error = callee ? ({} as Error) : new Error();
    if (callee) api.captureStackTrace(error, callee);
    return error.stack ?? '';
  } finally {
    api.stackTraceLimit = stackTraceLimit;
    if (format) api.prepareStackTrace = prepareStackTrace;
  }
}
