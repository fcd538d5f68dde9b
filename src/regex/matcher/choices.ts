// What the matcher can go back to. Rounds and calls never change once made, so going back to a choice is taking up its fields.
import type { Captures } from './captures';
import type { Program } from './program';
import type { Step } from './steps';

/** A loop under way. */
export interface Round {
  /** How many rounds have begun. */
  readonly count: number;
  /** Where the last of them began. */
  readonly start: number;
  readonly outer: Round | undefined;
}

/** A call of a group or of a deferred pattern, with what its caller goes on with. */
export interface Call {
  readonly step: Step;
  readonly start: number;
  readonly program: Program;
  readonly captures: Captures;
  readonly round: Round | undefined;
  readonly outer: Call | undefined;
}

/** What to do on coming back to a choice. */
export enum Retry {
  NextBranch,
  /** Give an even repeat one round fewer, or if it is lazy, one more. */
  OtherCount,
  LeaveLoop,
  AnotherRound,
  /** These three only undo or note something, and go further back. */
  RestoreGroups,
  RestoreKeep,
  NoteFailure,
}

export interface Choice {
  readonly retry: Retry;
  readonly step: Step;
  readonly index: number;
  /** The rounds of an even repeat so far, or where `\K` had left the start of the match. */
  readonly count: number;
  readonly captures: Captures;
  readonly highestGroup: number;
  /** A copy of the captures, if unsetting those above `highestGroup` would not bring them back. */
  readonly saved: Captures | undefined;
  readonly round: Round | undefined;
  readonly call: Call | undefined;
  readonly earlier: Choice | undefined;
}

/** Perl's "super-linear cache": where loops have failed. It starts once a search has done more than linear work. */
export class Failures {
  private visits = 0;
  private tables: Map<Step, Uint8Array> | undefined;

  constructor(private readonly textLength: number) {}

  /** Counts a visit to a loop, and returns whether failures are being noted. */
  visit(): boolean {
    if (this.tables === undefined && ++this.visits > this.textLength) this.tables = new Map();
    return this.tables !== undefined;
  }

  has(loop: Step, index: number): boolean {
    return this.tables?.get(loop)?.[index] === 1;
  }

  add(loop: Step, index: number): void {
    if (this.tables === undefined) return;
    if (!this.tables.has(loop)) this.tables.set(loop, new Uint8Array(this.textLength + 1));
    this.tables.get(loop)![index] = 1;
  }

  /** After a step that depends on what is captured, the same place may fail once and match later. */
  forget(): void {
    this.visits = 0;
    this.tables = undefined;
  }
}
