import type { HashInspection, PerlRuntime } from '..';
import type { Journal, Value } from './events';
import { parse } from './language/parse';
import { placeOf, ScriptError } from './language/script-error';
import { type Program, type Span, spell, type Variable } from './language/syntax';
import { formatCount, LIMITS } from './limits';
import { Halt } from './machine';
import { narrate } from './narrate';
import { Replay } from './replay';

export { ScriptError };

/** A hash as a step leaves it. */
export interface HashState {
  /** With its sigil, as in `%h`. */
  readonly name: string;
  readonly inspection: HashInspection;
  /** The hash before the step, if it existed. */
  readonly previous: HashInspection | undefined;
  /** The pairs in the order that `keys` would give if it came next. */
  readonly entries: readonly (readonly [key: string, value: Value])[];
  /** The mask of that walk. It is known even when perl has yet to draw it, and absent only before 5.18. */
  readonly walkMask: number | undefined;
  /** What `scalar %h` would give. */
  readonly scalar: string | number;
  /** While LAZYDEL is set, the key that `each` would return next. */
  readonly afterDeleted: string | undefined;
  /** The one key that the step stored, looked up or reached, if any. */
  readonly touchedKey: string | undefined;
}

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

/** Finds the details of a step by running the script again: far cheaper than inspecting every hash at every step. */
class History {
  /** Stays at the start, so that later use of the caller's runtime changes nothing. */
  readonly runtime: PerlRuntime;
  private cursor: Replay;

  constructor(
    readonly program: Program,
    model: PerlRuntime,
  ) {
    this.runtime = new Replay(program, model).machine.runtime;
    this.cursor = this.start();
  }

  start(): Replay {
    return new Replay(this.program, this.runtime);
  }

  journalOf(index: number): Journal {
    if (this.cursor.position > index) this.cursor = this.start();
    return this.cursor.advanceTo(index).advanceWithJournal();
  }

  statesAfter(index: number): HashState[] {
    const { events } = this.journalOf(index);
    return [...this.cursor.machine.hashes.keys()].map((variable) => {
      const touched = events.findLast((event) => event.hash === variable && 'key' in event);
      return { ...this.observe(variable, index), touchedKey: touched && 'key' in touched ? touched.key : undefined };
    });
  }

  /** Asking for the order can draw from the rand bits, so each hash is observed in a run of its own. */
  private observe(variable: Variable, index: number): Omit<HashState, 'touchedKey'> {
    const replay = this.start().advanceTo(index);
    const previous = replay.machine.hashes.get(variable)?.inspect();
    const hash = replay.advanceTo(index + 1).machine.hash(variable);
    const inspection = hash.inspect();
    const afterDeleted = inspection.lazyDelete ? hash.eachKey() : undefined;
    const entries = hash.entries();
    return {
      name: spell(variable),
      inspection,
      previous,
      afterDeleted,
      entries,
      walkMask: hash.inspect().mask,
      scalar: hash.scalar(),
    };
  }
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
