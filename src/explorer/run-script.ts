import type { PerlRuntime } from '..';
import { type HashState, History } from './history';
import { parse } from './language/parse';
import { placeOf, ScriptError } from './language/script-error';
import type { Program, Span } from './language/syntax';
import { formatCount, LIMITS } from './limits';
import { Halt } from './machine';
import { narrate } from './narrate';

export type { HashState };

/** `sentence` and `hashes` are worked out when read. Read `hashes` only for the steps that you show. */
export interface Step {
  readonly span: Span;
  readonly line: number;
  /** The statement as it was typed, or the head of a loop. */
  readonly code: string;
  /** What this step printed. */
  readonly output: string;
  /** Perl's warnings about hashes, without " at FILE line N.". */
  readonly warnings: readonly string[];
  /** What happened, with keys escaped so that it is safe in a terminal. */
  readonly sentence: string;
  readonly hashes: readonly HashState[];
}

export interface Run {
  /** Absent if the script did not parse. */
  readonly program: Program | undefined;
  /** All that were completed. */
  readonly steps: readonly Step[];
  readonly output: string;
  /** Why the script did not parse, or stopped early. */
  readonly error: ScriptError | undefined;
}

/**
 * Runs a script in the explorer's subset of Perl. It never throws for a bad script.
 * @param runtime The release, seed and rand bits to start from. The script runs in a twin of it.
 */
export function runScript(source: string, runtime: PerlRuntime): Run {
  let program: Program;
  try {
    program = parse(source);
  } catch (error) {
    if (error instanceof ScriptError) return { program: undefined, steps: [], output: '', error };
    throw error;
  }

  const history = new History(program, runtime);
  const replay = history.start();
  const { printed, warnings } = replay.machine;
  const steps: Step[] = [];
  let error: ScriptError | undefined;
  try {
    while (replay.advance()) {
      if (steps.length === LIMITS.steps) {
        throw new Halt(
          `Stopped after ${formatCount(LIMITS.steps)} steps. If this loop is endless, end it with "last".`,
        );
      }
      steps.push(new RecordedStep(history, steps.length, replay.span, printed.splice(0).join(''), warnings.splice(0)));
    }
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
    error = new ScriptError(halt.message, source, replay.span.start);
  }
  return { program, steps, output: steps.map(({ output }) => output).join(''), error };
}

class RecordedStep implements Step {
  constructor(
    private readonly history: History,
    private readonly index: number,
    readonly span: Span,
    readonly output: string,
    readonly warnings: readonly string[],
  ) {}

  get line(): number {
    return placeOf(this.history.program.source, this.span.start).line;
  }

  get code(): string {
    return this.history.program.source.slice(this.span.start, this.span.end);
  }

  get sentence(): string {
    return narrate(this.history.journalOf(this.index), this.history.runtime);
  }

  get hashes(): HashState[] {
    return this.history.statesAfter(this.index);
  }
}
