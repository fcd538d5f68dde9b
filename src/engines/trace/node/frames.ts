// Finds the user's lines on the call stack, through source maps and inside bundles.
import { readFileSync } from 'node:fs';
import { findSourceMap } from 'node:module';
import { fileURLToPath } from 'node:url';

interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Frame extends Place {
  /** The source file that the code came from. In a bundle without a source map, that is not `file`. */
  readonly origin: string;
  readonly method: string | null;
}

const DEEPEST_STACK = 30;

/** Where the package calls an observer, in each of its builds. What comes before is the package's folder. */
const OBSERVER_FILE = /(?:hash[\\/]observer\.[jt]s|chunks[\\/]core\.js)$/;
/** esbuild and Rolldown start each module of a bundle with its path. */
const MODULE_MARK = /^\s*\/\/(?:#region)? (\S+\.[cm]?[jt]sx?)$/;
/** `at name (file:1:2)`, or `at file:1:2` */
const PRINTED_PLACE = /\((.+):(\d+):\d+\)$|at (?:async )?(.+):(\d+):\d+$/;
const WALKING_METHOD = /^(?:keys|values|entries|each|eachKey|count|toJSON|snapshot|\[Symbol\.iterator\])$/;

/** The calls that led to `callee`, innermost first. */
export function callsTo(callee: (...args: never[]) => unknown): NodeJS.CallSite[] {
  const { stackTraceLimit } = Error;
  const prepareStackTrace: unknown = Reflect.get(Error, 'prepareStackTrace');
  try {
    Error.stackTraceLimit = DEEPEST_STACK;
    Error.prepareStackTrace = (_, calls) => calls;
    const holder: { stack?: NodeJS.CallSite[] } = {};
    Error.captureStackTrace(holder, callee);
    return holder.stack ?? [];
  } finally {
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  }
}

export class FrameReader {
  private readonly linesByFile = new Map<string, string[]>();

  /** @param calls The first is the package's call of an observer. */
  outsidePackage(calls: readonly NodeJS.CallSite[]): Frame[] {
    const frames = calls.flatMap((call) => this.frameOf(call) ?? []);
    for (const path of ['file', 'origin'] as const) {
      const first = frames[0]?.[path] ?? '';
      if (!OBSERVER_FILE.test(first)) continue;
      const folder = first.replace(OBSERVER_FILE, '');
      return frames.filter((frame) => !frame[path].startsWith(folder));
    }
    // In a minified bundle only the names of methods are left to go by.
    const isWalking = ({ method }: Frame): boolean => WALKING_METHOD.test(method ?? '');
    const start = frames.findIndex(isWalking);
    return frames.slice(frames.findIndex((frame, index) => index > start && !isWalking(frame)));
  }

  private frameOf(call: NodeJS.CallSite): Frame | undefined {
    const [name, line, column] = [call.getFileName(), call.getLineNumber(), call.getColumnNumber()];
    if (!name || !line || !column || name.startsWith('node:')) return undefined;
    const method = call.getMethodName();
    const mapped = mappedByNode(name, line, column) ?? mappedByTestRunner(call);
    const place = mapped ?? { file: pathOf(name), line };
    return {
      ...place,
      origin: place.file === pathOf(name) ? this.originOf(place.file, place.line) : place.file,
      method,
    };
  }

  private originOf(file: string, line: number): string {
    const mark = this.linesOf(file)
      .slice(0, line)
      .findLast((text) => MODULE_MARK.test(text));
    return mark === undefined ? file : MODULE_MARK.exec(mark)![1];
  }

  private linesOf(file: string): string[] {
    if (!this.linesByFile.has(file)) {
      try {
        this.linesByFile.set(file, readFileSync(file, 'utf8').split(/\r?\n/));
      } catch {
        // Such as `[stdin]`.
        this.linesByFile.set(file, []);
      }
    }
    return this.linesByFile.get(file)!;
  }
}

function mappedByNode(name: string, line: number, column: number): Place | undefined {
  const entry = findSourceMap(name)?.findEntry(line - 1, column - 1);
  return entry && 'originalSource' in entry
    ? { file: pathOf(entry.originalSource), line: entry.originalLine + 1 }
    : undefined;
}

/** Jest and Vitest keep their source maps to themselves, and apply them only when a stack is printed. */
function mappedByTestRunner(call: NodeJS.CallSite): Place | undefined {
  const printed = PRINTED_PLACE.exec(String(Error.prepareStackTrace?.(new Error(), [call])));
  return printed ? { file: pathOf(printed[1] ?? printed[3]), line: Number(printed[2] ?? printed[4]) } : undefined;
}

const pathOf = (name: string): string => (name.startsWith('file:') ? fileURLToPath(name) : name);
