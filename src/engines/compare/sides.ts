// Runs the Perl script or its port, each under the same release, seed and variables.
import { basename } from 'node:path';

import { findRelease } from '../../releases/find-release';
import { seedSequence } from '../../testing/seeds';
import type { Result } from '../runs/result';
import type { Runner } from '../runs/runner';
import { type Environment, Tracer } from '../trace/tracer';
import { describePerl } from '../verify/real-perl';

export type Side = 'perl' | 'port';
export type BySide<T> = Readonly<Record<Side, T>>;
export type Commands = BySide<readonly string[]>;

export const otherSide = (side: Side): Side => (side === 'perl' ? 'port' : 'perl');

export class Sides {
  private constructor(
    readonly commands: Commands,
    readonly runner: Runner,
    /** The release of the script's perl. It has a patch level only where that changes the order. */
    readonly version: string,
  ) {}

  static async of(commands: Commands, runner: Runner): Promise<Sides> {
    if (isPerl(commands.port[0]) && !isPerl(commands.perl[0])) {
      throw new Error('The Perl command goes before --vs, and the port after it');
    }
    return new Sides(commands, runner, findRelease(await versionOfPerl(commands.perl, runner)).version);
  }

  /** As wide as this release reads them. */
  seeds(count: number, sweep: string | undefined): string[] {
    const seeds = seedSequence(findRelease(this.version), sweep);
    return Array.from({ length: count }, () => seeds.next().value);
  }

  run(side: Side, seed: string, added: Environment = {}): Promise<Result> {
    // Perl gets the port's variable too, since a script may walk %ENV.
    const environment = { PERLHASH_VERSION: this.version, ...added };
    return this.runner.run({ command: this.commands[side], seed, mode: 0, environment });
  }
}

const isPerl = (program: string): boolean => /^perl[\d.]*(?:\.exe)?$/.test(basename(program));

async function versionOfPerl(command: readonly string[], runner: Runner): Promise<string> {
  const [program] = command;
  if (isPerl(program)) return describePerl(program).version;

  // Only a run tells which perl is behind a shebang line or a shell script.
  const seed = runner.seeds().next().value;
  const tracer = new Tracer(command, runner.folder);
  const perls = await tracer.perlsStartedBy((environment) => runner.run({ command, seed, mode: 0, environment }));
  if (perls.length > 0) return perls.at(-1)!.version;
  runner.notes.push(
    'The command before --vs started no perl, or one under taint (-T). The release is that of the `perl` on the PATH.',
  );
  return describePerl('perl').version;
}
