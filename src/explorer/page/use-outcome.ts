import { useMemo } from 'preact/hooks';

import type { PerlRuntime } from '../..';
import type { ScriptError } from '../parsing/script-error';
import type { Run } from '../running/run';
import { runCapture } from '../running/run-capture';
import { runScript } from '../running/run-script';
import { type CaptureFile, type Choice, runtimeOf } from '../session';

export interface Result {
  readonly runtime: PerlRuntime;
  /** While the script does not parse, that of the last one that did, so that the picture holds still. */
  readonly run: Run;
  readonly syntaxError: ScriptError | undefined;
}

/** A `problem` is one with the choice or the file itself, such as a seed that is not a number. */
export type Outcome =
  { readonly result: Result; readonly problem?: never } | { readonly result?: never; readonly problem: string };

/** @param opening Changes when the source is no edit of the one before, whose picture must then go. */
export function useOutcome(source: string, choice: Choice | undefined, opening: number): Outcome | undefined {
  const lastParsed = useMemo(() => ({ current: '' }), [opening, choice === undefined]);
  return useMemo(() => {
    if (!choice) return undefined;
    let runtime: PerlRuntime;
    try {
      runtime = runtimeOf(choice);
    } catch (error) {
      if (error instanceof RangeError) return { problem: `${error.message}.` };
      throw error;
    }
    const run = runScript(source, runtime);
    if (!run.program) {
      return { result: { runtime, run: runScript(lastParsed.current, runtime), syntaxError: run.error } };
    }
    lastParsed.current = source;
    return { result: { runtime, run, syntaxError: undefined } };
  }, [source, choice, lastParsed]);
}

export function useCaptureOutcome(capture: CaptureFile | undefined): Outcome | undefined {
  return useMemo(() => {
    if (!capture) return undefined;
    try {
      return { result: { ...runCapture(capture.bytes), syntaxError: undefined } };
    } catch (error) {
      return { problem: `${capture.name}: ${(error as Error).message}.` };
    }
  }, [capture?.bytes]);
}
