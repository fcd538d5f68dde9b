// What call stacks say about loops. Nothing announces that a loop has been left, so it has to be inferred.
import type { CallSite, CallStack, Frame } from '../observe/call-stack';

export const isSameLine = (a: CallSite, b: CallSite): boolean => a.line === b.line && a.file === b.file;

const isSamePlace = (a: CallSite, b: CallSite): boolean => a.column === b.column && isSameLine(a, b);

const comesBefore = (a: CallSite, b: CallSite): boolean => (a.line - b.line || a.column - b.column) < 0;

/** Whether these can be two turns of one loop: the same call, in the same invocation of its function. */
export function isSameCall(a: CallStack, b: CallStack): boolean {
  return a === b || (isSamePlace(a.frames[0], b.frames[0]) && frameOfLoop(a, b) === b.frames[0]);
}

/** Whether both calls are made by one invocation of one function. */
export function areSiblings(a: CallStack, b: CallStack): boolean {
  return frameOfLoop(a, b) === b.frames[0];
}

/**
 * Whether `call` can have been made from the body of a loop, as opposed to before it or after its function returned.
 * @param resumed The loop's next call of `each`.
 */
export function canBeInside(loop: CallStack, call: CallStack, resumed: CallStack = loop): boolean {
  const frame = frameOfLoop(loop, call);
  return frame ? !comesBefore(frame, loop.frames[0]) : canPause(resumed);
}

/** A generator or an asynchronous function lets other code run while it is in mid-loop. */
function canPause({ frames, generatorDepth }: CallStack): boolean {
  return generatorDepth < Infinity || frames.length === 1 || frames.some((frame) => frame.awaits);
}

/** The frame of `other` that belongs to the invocation in which `loop` runs. */
export function frameOfLoop(loop: CallStack, other: CallStack): Frame | undefined {
  const [{ file, functionId }] = loop.frames;
  return other.frames.find(
    (frame, depth) => frame.file === file && frame.functionId === functionId && callersAgree(loop, other, depth),
  );
}

/** Compares callers as far as both stacks know them. */
function callersAgree(loop: CallStack, other: CallStack, depth: number): boolean {
  const known = Math.min(loop.frames.length, loop.generatorDepth, other.frames.length - depth);
  for (let level = 1; level < known; level++) {
    const [mine, theirs] = [loop.frames[level], other.frames[depth + level]];
    if (mine.awaits !== theirs.awaits) return true;
    if (!isSamePlace(mine, theirs)) return false;
  }
  return true;
}
