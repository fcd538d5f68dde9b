/** Lets concurrent tests overlap as usual, but repeat one at a time, since a repeat clears every mock. */
export class Turns {
  private lastAlone: Promise<unknown> = Promise.resolve();
  private readonly overlapping = new Set<Promise<unknown>>();

  /** Runs `fn` beside any others that were passed to this method. */
  together<Result>(fn: () => Result | Promise<Result>): Promise<Result> {
    const result = this.lastAlone.then(fn);
    this.overlapping.add(result);
    return result.finally(() => this.overlapping.delete(result));
  }

  /** Runs `fn` after all that came before it have ended, and before any later one starts. */
  alone<Result>(fn: () => Result | Promise<Result>): Promise<Result> {
    const result = Promise.allSettled([this.lastAlone, ...this.overlapping]).then(fn);
    this.lastAlone = Promise.allSettled([result]);
    return result;
  }
}
