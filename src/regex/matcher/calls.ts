// `(?1)` and `(??{ ... })` (`GOSUB`, `EVAL`). The matcher can backtrack into a call that has returned.
import { noCaptures } from './captures';
import type { Call } from './choices';
import type { State } from './state';
import { Op, type Step } from './steps';

/** How many deferred patterns perl runs inside each other at one position. */
const MOST_CALLS_IN_PLACE = 10;

export function enterCall(state: State, step: Step): Step {
  const { node } = step;
  const { index: start, captures, round, call: outer } = state;
  checkProgress(state, step);
  let program = outer?.program ?? state.main;
  if (node.kind === 'deferred') program = state.resolve(node.supply(), node.flags, program.isWide);
  state.call = { step, start, program, captures, round, outer };
  state.captures = node.kind === 'deferred' ? noCaptures(program.tree.groupCount) : captures.slice();
  state.round = undefined;
  return program.entry(step.group);
}

function checkProgress(state: State, { op, group }: Step): void {
  let inPlace = 0;
  for (let call = state.call; call?.start === state.index; call = call.outer) {
    const isSame = call.step.op === Op.Call && call.step.group === group && call.program === state.call!.program;
    if (op === Op.Call && isSame) throw new Error('Infinite recursion in regex');
    if (op === Op.Deferred && ++inPlace > MOST_CALLS_IN_PLACE) {
      throw new Error('EVAL without pos change exceeded limit in regex');
    }
  }
}

/** What a call has captured is lost when it returns. */
export function leaveCall(state: State, { step, captures, round, outer }: Call): Step {
  state.captures = captures.slice();
  state.round = round;
  state.call = outer;
  return step.next;
}
