// Gives each place that walks a hash an id that is the same in every run, and reports it when it is first reached.
import { createHash } from 'node:crypto';

import { fingerprintOf, isDependency, nativeFrames } from '../../../testing/observe/stack-frames';
import { escapeText } from '../protocol';
import { type Frame, FrameReader } from './frames';
import type { TraceFile } from './trace-file';

export interface SiteIds {
  readonly id: string;
  readonly callId: string;
}

const DEEPEST_STACK = 30;
/** Recursion can make any number of different stacks. */
const MOST_REMEMBERED_STACKS = 10_000;

const isUsers = ({ origin }: Frame): boolean => !isDependency(origin);

/** A number, as the Perl tracer reads the same plan. */
const idOf = (text: string): string => String(createHash('sha256').update(text).digest().readBigUInt64BE());

export class Sites {
  private readonly frames = new FrameReader();
  private readonly byStack = new Map<string, SiteIds>();
  private readonly reported = new Set<string>();

  constructor(private readonly trace: TraceFile) {}

  /** @param listener The function of the observer that the package has called. */
  here(kind: string, listener: (...args: never[]) => unknown): SiteIds {
    const calls = nativeFrames(DEEPEST_STACK, listener);
    const stack = `${kind} ${fingerprintOf(calls)}`;
    let ids = this.byStack.get(stack);
    if (ids === undefined) {
      if (this.byStack.size === MOST_REMEMBERED_STACKS) this.byStack.clear();
      ids = this.report(kind, this.frames.outsidePackage(calls));
      this.byStack.set(stack, ids);
    }
    return ids;
  }

  private report(kind: string, [frame, ...callers]: readonly (Frame | undefined)[]): SiteIds {
    const caller = callers.find((other) => isUsers(other!));
    const [place, callerPlace] = [frame, caller].map((one) => [escapeText(one?.file ?? ''), one?.line ?? 0]);
    const id = idOf([kind, place].join());
    const callId = idOf([id, callerPlace].join());
    if (!this.reported.has(callId)) {
      this.reported.add(callId);
      const isInUsersFile = frame !== undefined && isUsers(frame);
      this.trace.write('site', id, callId, kind, '', 0, Number(isInUsersFile), ...place, '', ...callerPlace);
    }
    return { id, callId };
  }
}
