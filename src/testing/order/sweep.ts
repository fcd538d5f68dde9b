// The runs that a check makes.
import { findRelease } from '../../releases/find-release';
import { currentRuntime } from '../../runtime/ambient';
import type { PerlRuntimeOptions } from '../../runtime/options';
import { PerlRuntime } from '../../runtime/perl-runtime';
import type { PerturbKeys } from '../../runtime/seed';
import { checkCount, checkOptionNames } from '../arguments';
import { environmentReplayLine, seedSequence } from '../seeds';

export interface SweepOptions {
  /**
   * How many seeds to try on each release.
   * @defaultValue 100
   */
  readonly runs?: number | undefined;
  /**
   * The releases to try, such as `['5.24', '5.36']` or `PERL_VERSIONS`.
   * @defaultValue that of the ambient runtime
   */
  readonly versions?: readonly string[] | undefined;
  /**
   * `PERL_PERTURB_KEYS`. Only under 0 does a seed replay in real perl. Under 1 and 2, even hashes with the same keys
   * differ in order.
   * @defaultValue 0
   */
  readonly perturbKeys?: PerturbKeys | undefined;
  /**
   * Names the sequence of seeds. Another name gives other seeds.
   * @defaultValue 0
   */
  readonly sweep?: string | number | undefined;
}

/** What replays one run: pass it to `new PerlRuntime`. */
export interface Replay extends PerlRuntimeOptions {
  readonly version: string;
  readonly seed: string;
  readonly perturbKeys: PerturbKeys;
}

export class Sweep implements Iterable<Replay> {
  /** The runtime that was ambient before the check. Each run keeps its key encoding and its handler of warnings. */
  readonly outerRuntime = currentRuntime();
  readonly versions: readonly string[];
  readonly runsPerVersion: number;

  private readonly pastRuntimes = new WeakSet([this.outerRuntime]);

  constructor(
    caller: string,
    private readonly options: SweepOptions,
    fewestRuns: number,
  ) {
    checkOptionNames(caller, options, ['runs', 'versions', 'perturbKeys', 'sweep']);
    const { runs = 100, versions = [this.outerRuntime.version] } = options;
    if (!Array.isArray(versions) || versions.length === 0) {
      throw new TypeError("versions must be an array of one release or more, such as ['5.24', '5.36']");
    }
    this.versions = [...new Set(versions.map((version: string) => findRelease(version).version))];
    checkCount('runs', runs, Math.ceil(fewestRuns / this.versions.length));
    this.runsPerVersion = runs;
  }

  *[Symbol.iterator](): Iterator<Replay> {
    const { keyEncoding } = this.outerRuntime;
    const encoding = keyEncoding === 'characters' ? {} : { keyEncoding };
    for (const version of this.versions) {
      // The runtime checks the mode, and knows which releases have none.
      const { release, perturbKeys } = new PerlRuntime({ version, perturbKeys: this.options.perturbKeys ?? 0 });
      const seeds = seedSequence(release, this.options.sweep);
      for (let run = 0; run < this.runsPerVersion; run++) {
        yield { version, seed: seeds.next().value, perturbKeys, ...encoding };
      }
    }
  }

  /** A new runtime, as at the start of that run. */
  start(replay: Replay): PerlRuntime {
    return new PerlRuntime({ ...replay, onWarning: this.outerRuntime.warn });
  }

  end(runtime: PerlRuntime): void {
    this.pastRuntimes.add(runtime);
  }

  /** Whether a hash of this runtime was made before the present run: outside the check, or in a run that has ended. */
  isPast(runtime: PerlRuntime): boolean {
    return this.pastRuntimes.has(runtime);
  }
}

/** The lines to paste, in TypeScript and in a shell. */
export function replayLines(replay: Replay): string[] {
  const fields = Object.entries(replay).map(([name, value]) =>
    typeof value === 'string' ? `${name}: '${value}'` : `${name}: ${value}`,
  );
  return [`withRuntime(new PerlRuntime({ ${fields.join(', ')} }), fn)`, environmentReplayLine(replay)];
}
