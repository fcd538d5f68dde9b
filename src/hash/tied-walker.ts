import { type Scalar, toPerlString } from '../scalar/stringify';
import { isDefined } from '../scalar/truth';
import type { RestoreIterator } from './body';
import { callHandler, type Tie } from './tie-handler';

/** A key that a walk has returned, and the way there. */
interface Step {
  readonly key: string;
  readonly previous: Step | undefined;
}

/**
 * The iterator of a tied hash (`magic_nextpack`). A handler may keep a position of its own, which cannot be saved.
 * So a restored walk that the handler has left starts again at `FIRSTKEY`, and skips the keys that it has returned.
 */
export class TiedWalker {
  private position: Step | undefined = undefined;
  /** Where the handler's own walk stands. */
  private reached: Step | undefined = undefined;
  private skipped: Set<string> | undefined = undefined;

  constructor(private readonly tie: Tie<unknown>) {}

  get eiter(): string | undefined {
    return this.position?.key;
  }

  rewind(): void {
    this.position = undefined;
  }

  advance(): string | undefined {
    const { position, reached } = this;
    // Should the handler throw, there is no telling where it stands.
    this.reached = undefined;
    const goesOn = position !== undefined && position === reached;
    const skipped = goesOn ? this.skipped : position && keysUpTo(position);

    let key = goesOn ? this.keyAfter(position.key) : this.firstKey();
    while (key !== undefined && skipped?.has(key)) key = this.keyAfter(key);

    this.position = this.reached = key === undefined ? undefined : { key, previous: position };
    this.skipped = key === undefined ? undefined : skipped;
    return key;
  }

  /** One whole walk, which leaves the iterator idle. */
  allKeys(): string[] {
    this.position = this.reached = undefined;
    const keys: string[] = [];
    for (let key = this.firstKey(); key !== undefined; key = this.keyAfter(key)) keys.push(key);
    return keys;
  }

  save(): RestoreIterator {
    const { position } = this;
    return () => {
      this.position = position;
    };
  }

  private firstKey(): string | undefined {
    return keyOrEnd(callHandler(this.tie, 'FIRSTKEY'));
  }

  private keyAfter(key: string): string | undefined {
    return keyOrEnd(callHandler(this.tie, 'NEXTKEY', key));
  }
}

function keyOrEnd(answer: Scalar): string | undefined {
  return isDefined(answer) ? toPerlString(answer) : undefined;
}

function keysUpTo(last: Step): Set<string> {
  const keys = new Set<string>();
  for (let step: Step | undefined = last; step !== undefined; step = step.previous) keys.add(step.key);
  return keys;
}
