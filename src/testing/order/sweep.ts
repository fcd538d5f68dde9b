// Which runs a check makes: the releases, the seeds and the modes.
import { findRelease } from '../../releases/find-release';
import { currentRuntime, hasBeenAmbient } from '../../runtime/ambient';
import type { PerlRuntimeOptions } from '../../runtime/options';
import { PerlRuntime } from '../../runtime/perl-runtime';
import type { PerturbKeys } from '../../runtime/seed';
import { checkCount, checkOptionNames } from '../arguments';
import type { Procedure } from '../observe/attempt';
import { environmentReplayLine, seedSequence } from '../seeds';
import { Coverage } from './coverage';
import { StoredSnapshots } from './stored-snapshots';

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
   * `PERL_PERTURB_KEYS`. Only under 0 does a seed replay in real perl. Under 1 and 2, even hashes that were built alike
   * differ in order.
   * @defaultValue 0 for the first half of the runs, and 2 for the rest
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
  readonly versions: readonly string[];
  readonly runsPerVersion: number;
  readonly coverage = new Coverage();
  readonly snapshots = new StoredSnapshots();

  /** The runtime that was ambient before the check. Each run keeps its key encoding and its handling of warnings. */
  private readonly outerRuntime = currentRuntime();
  private firstReplay: Replay | undefined;

  constructor(
    private readonly caller: string,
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

  get runs(): number {
    return this.runsPerVersion * this.versions.length;
  }

  /** The runs in mode 0 come first, for all releases, since real perl can replay a failure among them. */
  *[Symbol.iterator](): Generator<Replay, undefined> {
    const { options, runsPerVersion } = this;
    const { keyEncoding } = this.outerRuntime;
    const encoding = keyEncoding === 'characters' ? {} : { keyEncoding };
    const seeds = this.versions.map((version) => seedSequence(findRelease(version), options.sweep));
    const half = Math.ceil(runsPerVersion / 2);
    const shares: [mode: PerturbKeys, runs: number][] =
      options.perturbKeys === undefined
        ? [
            [0, half],
            [2, runsPerVersion - half],
          ]
        : [[options.perturbKeys, runsPerVersion]];

    for (const [mode, runs] of shares) {
      for (const [index, version] of this.versions.entries()) {
        // The runtime checks the mode, and knows which releases have none.
        const { perturbKeys } = new PerlRuntime({ version, perturbKeys: mode });
        for (let run = 0; run < runs; run++)
          yield { version, seed: seeds[index].next().value, perturbKeys, ...encoding };
      }
    }
  }

  /** A new runtime, as at the start of that run. */
  runtimeFor(replay: Replay): PerlRuntime {
    const { warn, warnIfEnabled } = this.outerRuntime;
    return new PerlRuntime({ ...replay, onWarning: warn, useWarnings: warnIfEnabled === warn });
  }

  /** Whether the runtime was given to its hashes by name, with a seed. Their order is then the same in any program. */
  isPinned(runtime: PerlRuntime): boolean {
    return runtime.hasChosenSeed && !hasBeenAmbient(runtime);
  }

  noteRun(replay: Replay): void {
    this.coverage.firstRunWalks.noteRun(replay === (this.firstReplay ??= replay));
  }

  /** To be called when all runs have passed. Throws if they saw only one order, where there could have been more. */
  *checkOrdersVaried(run: (replay: Replay) => Procedure<unknown>): Procedure<void> {
    const hasOneOrder = (version: string): boolean => findRelease(version).perturbation.step === 'none';
    if (this.versions.every(hasOneOrder)) return;
    const { runs } = this;
    // A call that only the first order leads to is made again under that seed. One that has filled a cache is not.
    if (runs > 1 && this.coverage.firstRunWalks.unrepeatedSite) yield* run(this.firstReplay!);
    const gap = this.coverage.gap(runs);
    if (gap !== undefined) throw new Error(`${this.caller} tried only one order, and so proved nothing: ${gap}`);
  }
}

/** The lines to paste, in TypeScript and in a shell. */
export function replayLines(replay: Replay): string[] {
  const fields = Object.entries(replay).map(([name, value]) =>
    typeof value === 'string' ? `${name}: '${value}'` : `${name}: ${value}`,
  );
  const lines = [`withRuntime(new PerlRuntime({ ${fields.join(', ')} }), fn)`, environmentReplayLine(replay)];
  if (replay.perturbKeys === 0) return lines;
  return [
    ...lines,
    'In this mode every hash affects the next, so the variables replay only a program that runs fn alone.',
  ];
}
