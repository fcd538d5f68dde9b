// Repeats. Each function that returns a step has moved the index, and one that returns none has failed.
import { close, highestOf, unset, unwind } from './captures';
import { Retry } from './choices';
import type { State } from './state';
import { Op, type Step } from './steps';

/** Matches the body of an even repeat once more. */
function repeatOnce(state: State, step: Step): boolean {
  const end = step.op === Op.Run ? step.members!.step(state.text, state.index) : state.run(step.body, state.index, -1);
  if (end >= 0) state.index = end;
  return end >= 0;
}

export function beginEvenRepeat(state: State, step: Step): Step | undefined {
  const most = step.isLazy ? step.min : step.max;
  const highestGroup = highestOf(state.captures);
  let count = 0;
  if (step.op === Op.Run && !state.main.isWide) {
    count = step.members!.countBytes(state.text, state.index, most);
    state.index += count;
  } else {
    while (count < most && repeatOnce(state, step)) count++;
  }
  return count < step.min ? undefined : leaveEvenRepeat(state, step, count, highestGroup);
}

export function changeCount(state: State, step: Step, count: number): boolean {
  if (step.isLazy) return count < step.max && repeatOnce(state, step);
  if (count > step.min) state.index = state.back(state.index, step.width);
  return count > step.min;
}

/**
 * Goes on after the first count, from `firstCount`, that has the right character after it.
 * @param highestGroup The highest that had closed before the repeat. Each failure unsets those above it.
 */
export function leaveEvenRepeat(state: State, step: Step, firstCount: number, highestGroup: number): Step | undefined {
  let count = firstCount;
  while (step.nextCode >= 0 && state.text.charCodeAt(state.index) !== step.nextCode) {
    if (step.op === Op.EvenRepeat) unwind(state.captures, highestGroup);
    if (!changeCount(state, step, count)) return undefined;
    count += step.isLazy ? 1 : -1;
  }
  const isLastCount = count === (step.isLazy ? step.max : step.min);
  if (!isLastCount || step.op === Op.EvenRepeat || step.group > 0)
    state.addChoice(Retry.OtherCount, step, count, undefined, highestGroup);
  if (step.group > 0) {
    if (count > 0) close(state.captures, step.group, state.index, state.back(state.index, step.width));
    else unset(state.captures, step.group);
  }
  return step.next;
}

export function loop(state: State, step: Step): Step | undefined {
  const { count, start } = state.round!;
  if (count < step.min) return beginRound(state, step, Retry.RestoreGroups);
  // A round that has matched nothing is the last.
  if (start === state.index) return leaveLoop(state, step);
  if (step.isMemorable && state.call === undefined && state.failures.visit()) {
    if (state.failures.has(step, state.index)) return undefined;
    state.addChoice(Retry.NoteFailure, step);
  }
  if (!step.isLazy) return count < step.max ? beginRound(state, step, Retry.LeaveLoop) : leaveLoop(state, step);
  state.addChoice(Retry.AnotherRound, step);
  return leaveLoop(state, step);
}

export function beginRound(state: State, step: Step, onFailure: Retry): Step {
  const { count, outer } = state.round!;
  state.addChoice(onFailure, step, 0, highestOf(state.captures) > step.group ? state.captures.slice() : undefined);
  state.round = { count: count + 1, start: state.index, outer };
  return step.body;
}

export function leaveLoop(state: State, step: Step): Step {
  state.round = state.round!.outer;
  return step.next;
}
