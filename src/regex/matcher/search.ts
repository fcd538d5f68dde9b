// The backtracking matcher (`regmatch`). Its choices are a list on the heap, so a long subject needs no deep stack.
import { after } from '../positions';
import type { Node } from '../tree';
import { enterCall, leaveCall } from './calls';
import { close, isCaptured, open, restore, unwind } from './captures';
import { type Choice, Retry } from './choices';
import { beginEvenRepeat, beginRound, changeCount, leaveEvenRepeat, leaveLoop, loop } from './repeats';
import { matchFolded, matchReference, matchSimple } from './simple-steps';
import { State } from './state';
import { Op, type Step } from './steps';

/** One search of one text. A method that returns a step has moved `index`, and one that returns none has failed. */
export class Search extends State {
  /** The end of the match that begins at `start`, or -1. */
  matchAt(first: Step, start: number): number {
    unwind(this.captures, 0);
    this.kept = start;
    return this.run(first, start, -1);
  }

  run(first: Step, start: number, goal: number): number {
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
        return beginEvenRepeat(this, step);
      case Op.EnterLoop:
        this.round = { count: 0, start: -1, outer: this.round };
        return step.next;
      case Op.Loop:
        return loop(this, step);
      case Op.Atomic:
        return this.moveTo(this.run(step.body, index, -1), step);
      case Op.Look:
        return this.looks(step) ? step.next : undefined;
      case Op.Condition:
        this.failures.forget();
        return this.holds(step) ? step.next : step.otherwise;
      case Op.Call:
      case Op.Deferred:
        return enterCall(this, step);
      case Op.End:
        return this.call && leaveCall(this, this.call);
      default:
        return undefined;
    }
  }

  private moveTo(index: number, step: Step): Step | undefined {
    this.index = index;
    return index < 0 ? undefined : step.next;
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
        if (!changeCount(this, step, count)) return undefined;
        return leaveEvenRepeat(this, step, count + (step.isLazy ? 1 : -1), highestGroup);
      case Retry.LeaveLoop:
      case Retry.RestoreGroups:
        unwind(captures, highestGroup);
        if (saved) restore(captures, saved, step.group);
        return retry === Retry.LeaveLoop ? leaveLoop(this, step) : undefined;
      case Retry.AnotherRound:
        return this.round!.count < step.max ? beginRound(this, step, Retry.RestoreGroups) : undefined;
      case Retry.RestoreKeep:
        this.kept = count;
        return undefined;
      case Retry.NoteFailure:
        this.failures.add(step, this.index);
        return undefined;
    }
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
}
