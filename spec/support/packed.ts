// The package as a user has it, and the engines and test runners to try it in.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { ROOT, temporaryFolder } from './cli';
import { describeWhen } from './requirements';

const TOOLCHAINS = join(ROOT, 'spec/toolchains/node_modules');

/** The path of a command of spec/toolchains, such as `bun`, `deno`, `vitest` or `tsx`. */
export const toolchain = (name: string): string => join(TOOLCHAINS, '.bin', name);

/** `describe`, for tests that need spec/toolchains. */
export function describeWithToolchains(name: string, tests: () => void): void {
  describeWhen(existsSync(TOOLCHAINS), 'npm ci --prefix spec/toolchains', name, tests);
}

export interface Project {
  readonly folder: string;
  /** Writes a file, and returns its path. */
  write(name: string, text: string): string;
  /** Runs a command in the project's folder. */
  run(
    command: string,
    args: string[],
    env?: Record<string, string>,
  ): { status: number | null; stdout: string; stderr: string };
}

/**
 * A project that has what `npm pack` makes of the present dist/ in its node_modules, from before the first test of this
 * file or `describe` until after the last. No registry is asked.
 * @param packages Other packages that it is to have, from spec/toolchains or from our own node_modules.
 */
export function projectWithPackage(packages: string[] = []): Project {
  const base = realpathSync(temporaryFolder());
  const folder = join(base, 'my project (1)');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');

  beforeAll(() => {
    const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const installed = join(folder, 'node_modules/perlhash');
    mkdirSync(installed, { recursive: true });
    execFileSync('tar', ['-xzf', pack(manifest, join(base, 'source')), '--strip-components=1'], { cwd: installed });

    for (const name of new Set([...Object.keys(manifest.dependencies), ...packages])) {
      const homes = packages.includes(name) ? [TOOLCHAINS] : [];
      const home = homes.find((home) => existsSync(join(home, name))) ?? join(ROOT, 'node_modules');
      mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
      symlinkSync(join(home, name), join(folder, 'node_modules', name));
    }
  });

  return {
    folder,
    write(name, text) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    },
    run(command, args, env) {
      const quiet = { NO_COLOR: '1', DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(base, 'deno') };
      const options = { cwd: folder, env: { ...process.env, ...quiet, ...env }, timeout: 100_000 };
      const { status, stdout, stderr } = spawnSync(command, args, { ...options, encoding: 'utf8' });
      return { status, stdout, stderr };
    },
  };
}

/** Packs a copy that has no scripts, since `prepare` would rebuild the dist/ that other tests are using. */
function pack(manifest: { files: string[] }, copy: string): string {
  for (const top of new Set(manifest.files.map((pattern) => pattern.replace(/^!/, '').split('/')[0]))) {
    if (existsSync(join(ROOT, top))) cpSync(join(ROOT, top), join(copy, top), { recursive: true });
  }
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return join(copy, execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' }).trim());
}
