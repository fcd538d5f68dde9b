import type { Flags } from '../flags';
import { before } from '../positions';
import { type Captures, highestOf, noCaptures } from './captures';
import { type Call, type Choice, Failures, type Retry, type Round } from './choices';
import type { Program } from './program';
import type { Step } from './steps';

/** Gives the program for what a deferred function has returned. */
export type Resolve = (pattern: unknown, flags: Flags, isWide: boolean) => Program;

/** Where one search of one text stands. */
export abstract class State {
  captures: Captures;
  /** Where the match is said to begin, which `\K` moves. */
  kept = 0;
  index = 0;
  round: Round | undefined = undefined;
  call: Call | undefined = undefined;
  protected choice: Choice | undefined = undefined;
  readonly failures: Failures;

  constructor(
    readonly main: Program,
    readonly text: string,
    protected readonly earliestEnd: number,
    protected readonly pos: number,
    readonly resolve: Resolve,
  ) {
    this.captures = noCaptures(main.tree.groupCount);
    this.failures = new Failures(text.length);
  }

  /** Runs a pattern or a body to its first match, drops the choices that are left, and returns the end or -1. A lookbehind must end at `goal`. */
  abstract run(first: Step, start: number, goal: number): number;

  addChoice(
    retry: Retry,
    step: Step,
    count = 0,
    saved?: Captures,
    highestGroup: number = highestOf(this.captures),
  ): void {
    const { index, captures, round, call, choice: earlier } = this;
    this.choice = {
      retry,
      step,
      index,
      count,
      captures,
      highestGroup,
      saved,
      round,
      call,
      earlier,
    };
  }

  /** The index that is some characters before another. */
  back(index: number, characters: number): number {
    if (!this.main.isWide) return index - characters;
    let earlier = index;
    for (let i = 0; i < characters; i++) earlier = before(this.text, earlier);
    return earlier;
  }
}
