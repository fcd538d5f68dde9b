// One run of the function that `checkOrderIndependent` checks.
import { withRuntime } from '../../runtime/ambient';
import { PerlRuntime } from '../../runtime/perl-runtime';
import { attempt, messageOf, type Outcome, type Procedure } from '../observe/attempt';
import { type Body, intercepting, type Interceptor } from '../observe/intercept';
import { borrowOrder, type OrderedCall } from './borrow-order';
import { type Imprint, imprintOf, quote } from './imprint';
import type { Replay, Sweep } from './sweep';

export interface Trial {
  readonly replay: Replay;
  readonly outcome: Outcome;
  readonly imprint: Imprint;
}

/** The calls that are to get the order of another run. */
interface Mixture {
  readonly from: Replay;
  readonly borrows: (call: OrderedCall, body: Body) => boolean;
}

export type Subject = (runtime: PerlRuntime) => unknown;

export function* runTrial(fn: Subject, sweep: Sweep, replay: Replay, mixture?: Mixture): Procedure<Trial> {
  const runtime = sweep.start(replay);
  const isOlder = (body: Body): boolean => sweep.isPast(body.runtime);

  // A hash from before this run keeps its runtime, so it has to borrow the order of this run.
  const ownOrder = borrowOrder({ lender: silent(replay), covers: isOlder, borrows: () => true });
  const otherOrder: Interceptor = mixture
    ? borrowOrder({
        lender: silent(mixture.from),
        covers: (body) => body.runtime === runtime || isOlder(body),
        borrows: mixture.borrows,
      })
    : {};
  const ordered = <Result>(call: () => Result): Result =>
    withRuntime(runtime, () => intercepting(ownOrder, () => intercepting(otherOrder, call)));

  const outcome = yield* attempt(() => ordered(() => fn(runtime)));
  // A generator that is returned does its work only now.
  const imprint = outcome.threw
    ? { label: `throws ${quote(messageOf(outcome.error))}` }
    : ordered(() => imprintOf(outcome.value));
  sweep.end(runtime);
  return { replay, outcome, imprint };
}

function silent(replay: Replay): PerlRuntime {
  return new PerlRuntime({ ...replay, onWarning: () => {} });
}
