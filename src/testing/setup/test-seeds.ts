import type { PerlRuntime } from '../../runtime/perl-runtime';
import { type Replay, Sweep, type SweepOptions } from '../order/sweep';

/** The seeds of one test. A test that chooses a seed for itself expects that seed's order, and so keeps it. */
export class TestSeeds extends Sweep {
  constructor(options: SweepOptions) {
    super('perlhash/testing/setup', options, 1);
  }

  /** Its seed was drawn for the test, and so does not count as chosen. */
  override runtimeFor(replay: Replay): PerlRuntime {
    return Object.assign(super.runtimeFor(replay), { hasChosenSeed: false });
  }

  override isPinned(runtime: PerlRuntime): boolean {
    return runtime.hasChosenSeed;
  }
}
