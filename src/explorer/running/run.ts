import type { ScriptError } from '../parsing/script-error';
import type { Program, Span } from '../parsing/syntax';
import type { Scene } from './scene';

/** `sentence` and `scene` are worked out when read. Read `scene` only for the steps that you show. */
export interface Step {
  /** Absent if there is no script, as in the walk of a capture. */
  readonly span: Span | undefined;
  /** The statement as it was typed, or the head of a loop. */
  readonly code: string;
  /** What this step printed. */
  readonly output: string;
  /** Perl's warnings about hashes, and those of `warn`, without " at FILE line N.". */
  readonly warnings: readonly string[];
  /** What happened, with keys escaped so that it is safe in a terminal. */
  readonly sentence: string;
  readonly scene: Scene;
}

export interface Run {
  /** Absent if there is no script, or it did not parse. */
  readonly program: Program | undefined;
  /** All that were completed. */
  readonly steps: readonly Step[];
  /** Why the script did not parse, or stopped early. */
  readonly error: ScriptError | undefined;
  /** The error is the script's own `die`. */
  readonly hasDied?: boolean;
}
