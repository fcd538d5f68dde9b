// Finds the user's lines on the call stack, through source maps and inside bundles.
import { readFileSync } from 'node:fs';
import { findSourceMap } from 'node:module';
import { fileURLToPath } from 'node:url';

import {
  type CallSite,
  isEngineFile,
  type NativeFrame,
  outsidePackage,
  printedByTestRunner,
} from '../../../testing/observe/stack-frames';

type SourceLine = Pick<CallSite, 'file' | 'line'>;

export interface Frame extends SourceLine {
  /** The source file that the code came from. In a bundle without a source map, that is not `file`. */
  readonly origin: string;
  readonly method: string | null;
}

/** esbuild and Rolldown start each module of a bundle with its path. */
const MODULE_MARK = /^\s*\/\/(?:#region)? (\S+\.[cm]?[jt]sx?)$/;
const WALKING_METHOD = /^(?:keys|values|entries|each|eachKey|count|toJSON|snapshot|\[Symbol\.iterator\])$/;

export class FrameReader {
  private readonly linesByFile = new Map<string, string[]>();

  /** @param calls The first is the package's call of an observer. */
  outsidePackage(calls: readonly NativeFrame[]): Frame[] {
    const frames = calls.flatMap((call) => this.frameOf(call) ?? []);
    const outside = outsidePackage(frames, ({ file }) => file) ?? outsidePackage(frames, ({ origin }) => origin);
    if (outside) return outside;
    // In a minified bundle only the names of methods are left to go by.
    const isWalking = ({ method }: Frame): boolean => WALKING_METHOD.test(method ?? '');
    const start = frames.findIndex(isWalking);
    return frames.slice(frames.findIndex((frame, index) => index > start && !isWalking(frame)));
  }

  private frameOf(call: NativeFrame): Frame | undefined {
    const [name, line, column] = [call.getFileName(), call.getLineNumber(), call.getColumnNumber()];
    if (!name || !line || !column || isEngineFile(name)) return undefined;
    const method = call.getMethodName();
    const source = mappedByNode(name, line, column) ?? printedByTestRunner(call) ?? { file: name, line };
    const file = pathOf(source.file);
    return { file, line: source.line, origin: file === pathOf(name) ? this.originOf(file, source.line) : file, method };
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

function mappedByNode(name: string, line: number, column: number): SourceLine | undefined {
  const entry = findSourceMap(name)?.findEntry(line - 1, column - 1);
  return entry && 'originalSource' in entry ? { file: entry.originalSource, line: entry.originalLine + 1 } : undefined;
}

const pathOf = (name: string): string => (name.startsWith('file:') ? fileURLToPath(name) : name);
