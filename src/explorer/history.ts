import type { HashInspection, PerlRuntime } from '..';
import type { Journal, Value } from './events';
import { type Program, spell, type Variable } from './language/syntax';
import { Replay } from './replay';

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

/** Finds the details of a step by running the script again: far cheaper than inspecting every hash at every step. */
export class History {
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
