import type { PerlRuntime } from '../..';
import { emptyJournal, type Journal } from './events';
import { Interpreter } from './interpreter';
import type { Program, Span } from '../parsing/syntax';
import { Machine } from './machine';

/** A run that can be taken to any later step. Runs are deterministic, so a new one is the way back. */
export class Replay {
  readonly machine: Machine;
  /** How many steps are done. */
  position = 0;

  private readonly interpreter: Interpreter;
  private readonly execution: Iterator<void>;

  constructor(program: Program, model: PerlRuntime) {
    this.machine = new Machine(model, program.pragmas);
    this.interpreter = new Interpreter(this.machine);
    this.execution = this.interpreter.run(program.statements);
  }

  get span(): Span {
    return this.interpreter.span;
  }

  /** Does one step. False if there was none left. */
  advance(): boolean {
    if (this.execution.next().done) return false;
    this.position++;
    return true;
  }

  advanceTo(position: number): this {
    while (this.position < position && this.advance());
    return this;
  }

  advanceWithJournal(): Journal {
    const journal = (this.machine.journal = emptyJournal());
    this.advance();
    this.machine.journal = undefined;
    return journal;
  }
}
