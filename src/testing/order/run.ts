// One run of a checked function under one seed. A hash that the run makes has the run's runtime, and so its order.
// Any other hash is given a simulated order for this seed, unless its seed was fixed on purpose.
import {
  currentObservers,
  type HashObserver,
  type ObservedHash,
  observing,
  type Order,
  orderOf,
  type Walk,
} from '../../hash/observer';
import { withRuntime } from '../../runtime/ambient';
import { PerlRuntime } from '../../runtime/perl-runtime';
import type { Outcome, Procedure } from '../observe/attempt';
import { attemptObserved } from '../observe/attempt-observed';
import { SimulatedHash } from './simulated-hash';
import type { Replay, Sweep } from './sweep';

export type CheckedFunction = (runtime: PerlRuntime) => unknown;

export const SIMULATION_NOTE =
  "A hash did not have the run's runtime, so its order was simulated, and the seeds may not replay. " +
  'Make it inside the function, and call setRuntime and withRuntime only outside.';

export interface RunOptions {
  /** Whether a hash from outside the run gets a simulated order, or keeps its own. */
  readonly simulates: boolean;
  /** Whether the walk that is about to begin is to be sorted instead. */
  readonly sorts?: ((call: Exclude<Walk, 'inspect'>, simulated: boolean) => boolean) | undefined;
}

export class Run implements HashObserver {
  /** Whether any walk has had a simulated order. */
  hasSimulated = false;

  private readonly runtime: PerlRuntime;
  /** Simulating with the run's own runtime would draw from its rand bits, and the run would not replay. */
  private simulator: PerlRuntime | undefined;
  private readonly simulations = new WeakMap<ObservedHash, SimulatedHash>();
  /** The hashes from outside on which this run has begun an `each` loop, with the key that it has reached. */
  private readonly loops = new Map<ObservedHash, string | undefined>();

  constructor(
    private readonly sweep: Sweep,
    readonly replay: Replay,
    private readonly options: RunOptions,
  ) {
    this.runtime = sweep.runtimeFor(replay);
  }

  *attempt(fn: CheckedFunction): Procedure<Outcome> {
    const { runtime } = this;
    this.sweep.noteRun(this.replay);
    const outcome = yield* this.sweep.snapshots.during(
      () => withRuntime(runtime, () => fn(runtime)),
      (call) => attemptObserved(this, call),
    );
    this.rewindUnfinished();
    return outcome;
  }

  /** Does what is left of the run after the function has ended, such as the work of a generator that it returned. */
  resume<Result>(fn: () => Result): Result {
    const result = observing(this, () => withRuntime(this.runtime, fn));
    this.rewindUnfinished();
    return result;
  }

  walk(hash: ObservedHash, call: Walk): Order | undefined {
    // A sweep within this one decides about its own walks.
    if (currentObservers().find((observer) => observer instanceof Run) !== this) return undefined;

    const simulated = hash.runtime !== this.runtime && this.options.simulates && !this.sweep.isPinned(hash.runtime);
    const varies = simulated || hash.runtime === this.runtime;
    if (showsOrder(hash, call)) this.noteWalk(hash, varies);
    if (simulated && call === 'each') this.loops.set(hash, undefined);

    if (varies && call !== 'inspect' && this.options.sorts?.(call, simulated)) {
      return { ...orderOf(hash.peekKeys().sort()), scalar: hash.size };
    }
    return simulated && call !== 'scalar' ? this.simulationOf(hash).orderFor(call) : undefined;
  }

  walkElsewhere(hash: ObservedHash, call: Walk): void {
    if (!showsOrder(hash, call)) return;
    if (hash.runtime === this.runtime) this.noteWalk(hash, true);
    else this.sweep.coverage.noteWalkElsewhere(this.replay);
  }

  insert(hash: ObservedHash, key: string): void {
    this.simulations.get(hash)?.insert(key);
  }

  step(hash: ObservedHash, key: string | undefined): void {
    if (this.loops.has(hash)) this.loops.set(hash, key);
  }

  private noteWalk(hash: ObservedHash, varies: boolean): void {
    const { coverage } = this.sweep;
    coverage.noteWalk(varies);
    if (!this.sweep.isPinned(hash.runtime)) coverage.firstRunWalks.noteWalk();
  }

  private simulationOf(hash: ObservedHash): SimulatedHash {
    this.hasSimulated = true;
    this.simulator ??= new PerlRuntime({ ...this.replay, onWarning: () => {} });
    if (!this.simulations.has(hash)) this.simulations.set(hash, new SimulatedHash(hash, this.simulator));
    return this.simulations.get(hash)!;
  }

  /** A loop that was left early must not make the next run start midway. */
  private rewindUnfinished(): void {
    for (const [hash, key] of this.loops) if (key !== undefined && hash.eiter === key) hash.rewind();
    this.loops.clear();
  }
}

/** Where `scalar` counts the used buckets, an `inspect` follows. */
export function showsOrder(hash: ObservedHash, call: Walk): boolean {
  return hash.size > 1 && call !== 'scalar';
}
