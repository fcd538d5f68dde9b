import type { PerlRuntime } from '../..';
import { formatCount, LIMITS } from '../limits';
import { parse } from '../parsing/parse';
import { ScriptError } from '../parsing/script-error';
import type { Program, Span } from '../parsing/syntax';
import { History } from './history';
import type { Run, Step } from './run';
import type { Scene } from './scene';
import { Death, Halt } from './values';

export interface ScriptRun extends Run {
  readonly output: string;
  /** The data when the script has ended or stopped. Absent if it stopped before its first step. */
  readonly lastScene: () => Scene | undefined;
}

/**
 * Runs a script in the explorer's subset of Perl. It never throws for a bad script.
 * @param runtime The release, seed and rand bits to start from. The script runs in a twin of it.
 */
export function runScript(source: string, runtime: PerlRuntime): ScriptRun {
  let program: Program;
  try {
    program = parse(source);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    return { program: undefined, steps: [], output: '', error, lastScene: () => undefined };
  }

  const history = new History(program, runtime);
  const replay = history.start();
  const { printed, warnings } = replay.machine;
  const steps: RecordedStep[] = [];
  // As a terminal would show the bytes. One character may take several steps.
  const terminal = new TextDecoder('utf-8', { ignoreBOM: true });
  const shown = (bytes: string): string =>
    bytes &&
    terminal.decode(
      Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
      { stream: true },
    );
  let error: ScriptError | undefined;
  let hasDied = false;
  try {
    while (replay.advance()) {
      if (steps.length === LIMITS.steps) {
        throw new Halt(
          `Stopped after ${formatCount(LIMITS.steps)} steps; if this loop is endless, end it with "last".`,
        );
      }
      const output = shown(printed.splice(0).join(''));
      steps.push(new RecordedStep(history, steps.length, replay.span, output, warnings.splice(0)));
    }
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
    error = new ScriptError(halt.message, source, replay.span.start);
    hasDied = halt instanceof Death;
  }
  // What a step printed before it stopped the run, and the bytes of an unfinished character.
  if (steps.length > 0) steps[steps.length - 1].output += shown(printed.join('')) + terminal.decode();
  const lastScene = (): Scene | undefined => (error ? steps.at(-1)?.scene : history.sceneAfter(steps.length));
  return { program, steps, output: steps.map(({ output }) => output).join(''), error, hasDied, lastScene };
}

class RecordedStep implements Step {
  constructor(
    private readonly history: History,
    private readonly index: number,
    readonly span: Span,
    public output: string,
    readonly warnings: readonly string[],
  ) {}

  get code(): string {
    return this.history.program.source.slice(this.span.start, this.span.end);
  }

  get sentence(): string {
    return this.history.sentenceOf(this.index);
  }

  get scene(): Scene {
    return this.history.sceneAfter(this.index);
  }
}
