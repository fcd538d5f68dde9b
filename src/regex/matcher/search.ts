// The backtracking matcher (`regmatch`). Its choices are a list on the heap, so a long subject needs no deep stack.
import type { Flags } from '../flags';
import { after, before } from '../positions';
import type { Node } from '../tree';
import { type Captures, close, highestOf, isCaptured, noCaptures, open, restore, unset, unwind } from './captures';
import { type Call, type Choice, Failures, Retry, type Round } from './choices';
import type { Program } from './program';
import { matchFolded, matchReference, matchSimple } from './simple-steps';
import { Op, type Step } from './steps';

/** Gives the program for what a deferred function has returned. */
export type Resolve = (pattern: unknown, flags: Flags, isWide: boolean) => Program;

/** How many deferred patterns perl runs inside each other at one position. */
const MOST_CALLS_IN_PLACE = 10;

/** One search of one text. A method that returns a step has moved `index`, and one that returns none has failed. */
export class Search {
  captures: Captures;
  /** Where the match is said to begin, which `\K` moves. */
  kept = 0;
  private index = 0;
  private round: Round | undefined = undefined;
  private call: Call | undefined = undefined;
  private choice: Choice | undefined = undefined;
  private readonly failures: Failures;

  constructor(
    private readonly main: Program,
    private readonly text: string,
    private readonly earliestEnd: number,
    private readonly pos: number,
    private readonly resolve: Resolve,
  ) {
    this.captures = noCaptures(main.tree.groupCount);
    this.failures = new Failures(text.length);
  }

  /** The end of the match that begins at `start`, or -1. */
  matchAt(first: Step, start: number): number {
    unwind(this.captures, 0);
    this.kept = start;
    return this.run(first, start, -1);
  }

  /** Runs a pattern or a body to its first match, and drops the choices that are left. A lookbehind ends at `goal`. */
  private run(first: Step, start: number, goal: number): number {
    const { text, index, round, call, choice, captures } = this;
    this.choice = undefined;
    this.index = start;
    let step: Step | undefined = first;
    while (step !== undefined) {
      const { op }: Step = step;
      if (op === Op.EndBody || (op === Op.EndBehind && this.index === goal)) break;
      if (op === Op.End && this.call === undefined && this.index >= this.earliestEnd) break;
      step = this.advance(step, text) ?? this.backtrack();
    }
    const end = step === undefined ? -1 : this.index;
    if (end < 0) this.captures = captures;
    this.index = index;
    this.round = round;
    this.call = call;
    this.choice = choice;
    return end;
  }

  private advance(step: Step, text: string): Step | undefined {
    const { index } = this;
    switch (step.op) {
      case Op.Text:
        if (text.charCodeAt(index) !== step.text.charCodeAt(0)) return undefined;
        return this.moveTo(
          step.text.length === 1 || text.startsWith(step.text, index) ? index + step.text.length : -1,
          step,
        );
      case Op.FoldedText:
        return this.moveTo(matchFolded(step.text, step.folding, text, index), step);
      case Op.Set:
        return this.moveTo(step.members!.step(text, index), step);
      case Op.Simple:
        return this.moveTo(matchSimple(step, text, index, this.pos), step);
      case Op.Reference:
        this.failures.forget();
        return this.moveTo(matchReference(step, this.captures, text, index), step);
      case Op.Open:
        open(this.captures, step.group, index);
        return step.next;
      case Op.Close:
        close(this.captures, step.group, index);
        return step.next;
      case Op.Keep:
        this.addChoice(Retry.RestoreKeep, step, this.kept);
        this.kept = index;
        return step.next;
      case Op.Branch:
        this.addChoice(Retry.NextBranch, step);
        return step.body;
      case Op.Run:
      case Op.EvenRepeat:
        return this.beginEvenRepeat(step);
      case Op.EnterLoop:
        this.round = { count: 0, start: -1, outer: this.round };
        return step.next;
      case Op.Loop:
        return this.loop(step);
      case Op.Atomic:
        return this.moveTo(this.run(step.body, index, -1), step);
      case Op.Look:
        return this.looks(step) ? step.next : undefined;
      case Op.Condition:
        this.failures.forget();
        return this.holds(step) ? step.next : step.otherwise;
      case Op.Call:
      case Op.Deferred:
        return this.enterCall(step);
      case Op.End:
        return this.call && this.leaveCall(this.call);
      default:
        return undefined;
    }
  }

  private moveTo(index: number, step: Step): Step | undefined {
    this.index = index;
    return index < 0 ? undefined : step.next;
  }

  private addChoice(retry: Retry, step: Step, count = 0, saved?: Captures): void {
    const { index, captures, round, call, choice: earlier } = this;
    this.choice = {
      retry,
      step,
      index,
      count,
      captures,
      highestGroup: highestOf(captures),
      saved,
      round,
      call,
      earlier,
    };
  }

  /** Goes back to the latest choice that has something left to try. */
  private backtrack(): Step | undefined {
    for (let choice; (choice = this.choice);) {
      this.choice = choice.earlier;
      this.index = choice.index;
      this.captures = choice.captures;
      this.round = choice.round;
      this.call = choice.call;
      const next = this.retry(choice);
      if (next !== undefined) return next;
    }
    return undefined;
  }

  private retry({ retry, step, count, captures, highestGroup, saved }: Choice): Step | undefined {
    switch (retry) {
      case Retry.NextBranch:
        unwind(captures, highestGroup);
        return step.otherwise;
      case Retry.OtherCount:
        if (step.op === Op.EvenRepeat || step.group > 0) unwind(captures, highestGroup);
        return this.changeCount(step, count) ? this.leaveEvenRepeat(step, count + (step.isLazy ? 1 : -1)) : undefined;
      case Retry.LeaveLoop:
      case Retry.RestoreGroups:
        unwind(captures, highestGroup);
        if (saved) restore(captures, saved, step.group);
        return retry === Retry.LeaveLoop ? this.leaveLoop(step) : undefined;
      case Retry.AnotherRound:
        return this.round!.count < step.max ? this.beginRound(step, Retry.RestoreGroups) : undefined;
      case Retry.RestoreKeep:
        this.kept = count;
        return undefined;
      case Retry.NoteFailure:
        this.failures.add(step, this.index);
        return undefined;
    }
  }

  /** Matches the body of an even repeat once more. */
  private repeatOnce(step: Step): boolean {
    const end = step.op === Op.Run ? step.members!.step(this.text, this.index) : this.run(step.body, this.index, -1);
    if (end >= 0) this.index = end;
    return end >= 0;
  }

  private back(index: number, characters: number): number {
    if (!this.main.isWide) return index - characters;
    let earlier = index;
    for (let i = 0; i < characters; i++) earlier = before(this.text, earlier);
    return earlier;
  }

  private beginEvenRepeat(step: Step): Step | undefined {
    const most = step.isLazy ? step.min : step.max;
    let count = 0;
    while (count < most && this.repeatOnce(step)) count++;
    return count < step.min ? undefined : this.leaveEvenRepeat(step, count);
  }

  private changeCount(step: Step, count: number): boolean {
    if (step.isLazy) return count < step.max && this.repeatOnce(step);
    if (count > step.min) this.index = this.back(this.index, step.width);
    return count > step.min;
  }

  /** Goes on after the first count, from `firstCount`, that has the right character after it. */
  private leaveEvenRepeat(step: Step, firstCount: number): Step | undefined {
    let count = firstCount;
    while (step.nextCode >= 0 && this.text.charCodeAt(this.index) !== step.nextCode) {
      if (!this.changeCount(step, count)) return undefined;
      count += step.isLazy ? 1 : -1;
    }
    this.addChoice(Retry.OtherCount, step, count);
    if (step.group > 0) {
      if (count > 0) close(this.captures, step.group, this.index, this.back(this.index, step.width));
      else unset(this.captures, step.group);
    }
    return step.next;
  }

  private loop(step: Step): Step | undefined {
    const { count, start } = this.round!;
    if (count < step.min) return this.beginRound(step, Retry.RestoreGroups);
    // A round that has matched nothing is the last.
    if (start === this.index) return this.leaveLoop(step);
    if (step.isMemorable && this.call === undefined && this.failures.visit()) {
      if (this.failures.has(step, this.index)) return undefined;
      this.addChoice(Retry.NoteFailure, step);
    }
    if (!step.isLazy) return count < step.max ? this.beginRound(step, Retry.LeaveLoop) : this.leaveLoop(step);
    this.addChoice(Retry.AnotherRound, step);
    return this.leaveLoop(step);
  }

  private beginRound(step: Step, onFailure: Retry): Step {
    const { count, outer } = this.round!;
    this.addChoice(onFailure, step, 0, highestOf(this.captures) > step.group ? this.captures.slice() : undefined);
    this.round = { count: count + 1, start: this.index, outer };
    return step.body;
  }

  private leaveLoop(step: Step): Step {
    this.round = this.round!.outer;
    return step.next;
  }

  private looks({ node, body, min, max }: Step): boolean {
    const { isBehind, isNegated } = node as Node & { kind: 'look' };
    const { index } = this;
    if (!isBehind) return this.run(body, index, -1) >= 0 !== isNegated;
    // Perl tries the longest match first.
    const latest = this.back(index, min);
    for (
      let start = Math.max(0, this.back(index, Math.min(max, index)));
      start <= latest;
      start = after(this.text, start)
    ) {
      if (this.run(body, start, index) >= 0) return !isNegated;
    }
    return isNegated;
  }

  private holds(step: Step): boolean {
    const { test } = step.node as Node & { kind: 'condition' };
    if (test.kind === 'look') return this.looks(step.body);
    if (test.kind === 'captured') return test.groups.some((group) => isCaptured(this.captures, group));
    const caller = this.call?.step;
    return caller !== undefined && (!test.groups || (caller.op === Op.Call && caller.group === test.groups[0]));
  }

  private enterCall(step: Step): Step {
    const { node } = step;
    const { index: start, captures, round, call: outer } = this;
    this.checkProgress(step);
    let program = outer?.program ?? this.main;
    if (node.kind === 'deferred') program = this.resolve(node.supply(), node.flags, program.isWide);
    this.call = { step, start, program, captures, round, outer };
    this.captures = node.kind === 'deferred' ? noCaptures(program.tree.groupCount) : captures.slice();
    this.round = undefined;
    return program.entry(step.group);
  }

  private checkProgress({ op, group }: Step): void {
    let inPlace = 0;
    for (let call = this.call; call?.start === this.index; call = call.outer) {
      const isSame = call.step.op === Op.Call && call.step.group === group && call.program === this.call!.program;
      if (op === Op.Call && isSame) throw new Error('Infinite recursion in regex');
      if (op === Op.Deferred && ++inPlace > MOST_CALLS_IN_PLACE) {
        throw new Error('EVAL without pos change exceeded limit in regex');
      }
    }
  }

  /** What a call has captured is lost when it returns. */
  private leaveCall({ step, captures, round, outer }: Call): Step {
    this.captures = captures.slice();
    this.round = round;
    this.call = outer;
    return step.next;
  }
}
