import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { FOLDER_VARIABLE, PLAN_FILE } from '../../../src/engines/trace/protocol';
import { findCulprits } from '../../../src/engines/trace/search';
import { fullWidthSeeds, spawnPerl } from '../../perl/run-perl';
import { temporaryFolder } from '../../support/cli';
import { describeWhen } from '../../support/requirements';

/** `describe`, for tests that need perl to compile the tracer, and these modules. */
export function describeWithTracer(name: string, modules: string[], tests: () => void): void {
  const probe = 'chdir File::Spec->tmpdir; exit !ExtUtils::CBuilder->new(quiet => 1)->have_compiler';
  const { status } = spawnPerl([...['ExtUtils::CBuilder', ...modules].map((module) => `-m${module}`), '-e', probe]);
  describeWhen(status === 0, ['perl', 'a C compiler', ...modules].join(', '), name, tests);
}

/** A temporary folder to write programs in, and run them from. */
export function workshop() {
  const folder = temporaryFolder();

  function write(name: string, text: string): string {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  }

  function run([program, ...args]: readonly string[], seed: string, added: Record<string, string> = {}, mode = 0) {
    const env = { ...process.env, ...added, PERL_HASH_SEED: seed, PERL_PERTURB_KEYS: String(mode) };
    const { status, signal, stdout, stderr } = spawnSync(program, args, { cwd: folder, env, encoding: 'latin1' });
    return { status: status ?? signal, stdout: stdout.replace(/\d+ wallclock.*/, ''), stderr };
  }

  const subject = (command: string[], mode = 0) => ({
    command,
    folder,
    jobs: 1,
    run: async (seed: string, added: Record<string, string>) => JSON.stringify(run(command, seed, added, mode)),
    agree: async (a: string, b: string) => a === b,
    plainlyDiffer: ([a]: readonly string[], [b]: readonly string[]) => a !== b,
    failureOf: () => undefined,
  });

  const search = (command: string[], { mode = 0, seeds = fullWidthSeeds(8) } = {}) =>
    findCulprits(subject(command, mode), seeds);

  /** For a program that gives one result for each seed and plan, and shows its fault under four seeds. No run is made twice. */
  function quickSearch(command: string[]) {
    const [real, seeds] = [subject(command), fullWidthSeeds(4)];
    const results = new Map<string, Promise<string>>();
    const run = (seed: string, added: Record<string, string>) => {
      const tracerFolder = added[FOLDER_VARIABLE];
      const standIn = seeds.includes(seed) ? seed : seeds[0];
      // The folder gains a file when the tracer has been compiled.
      const key = [standIn, readFileSync(join(tracerFolder, PLAN_FILE)), readdirSync(tracerFolder)].join();
      if (!results.has(key)) results.set(key, real.run(standIn, added));
      return results.get(key)!;
    };
    return findCulprits({ ...real, run }, seeds);
  }

  return { folder, write, run, subject, search, quickSearch };
}

/** The numbers of the lines that end in the comment `mark`, or have it before another. */
export function linesMarked(text: string, mark: string): number[] {
  const isMarked = (line: string) => line.endsWith(` ${mark}`) || line.includes(` ${mark} //`);
  return text.split('\n').flatMap((line, index) => (isMarked(line) ? [index + 1] : []));
}
