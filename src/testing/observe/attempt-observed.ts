// How a check runs the user's function: under an observer of its own, which sees that task and no other.
import { type HashObserver, observersSeeAllTasks, observing } from '../../hash/observer';
import { attempt, type Outcome, type Procedure } from './attempt';

/** The functions that have been called and have not ended. */
let unfinished = 0;
/** Those of them that are on the call stack, and so enclose the present call. */
let enclosing = 0;

/** `attempt`, under `observer`. */
export function* attemptObserved(observer: HashObserver, fn: () => unknown): Procedure<Outcome> {
  if (unfinished > enclosing && observersSeeAllTasks()) {
    throw new Error(
      'Two checks overlap, and without AsyncLocalStorage, as in a browser, their tasks cannot be told apart. ' +
        'Await each check before the next, and start a nested one before the first await',
    );
  }
  unfinished++;
  const outcome = yield* attempt(() => {
    enclosing++;
    try {
      return observing(observer, fn);
    } finally {
      enclosing--;
    }
  });
  unfinished--;
  return outcome;
}
