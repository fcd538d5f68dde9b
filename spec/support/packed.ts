// The package as a user has it, and the engines and test runners to try it in.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { ROOT, temporaryFolder } from './cli';
import { describeWhen } from './requirements';

const TOOLCHAINS = join(ROOT, 'spec/toolchains/node_modules');

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** The path of a command that `npm ci` installs, such as `tsc` or `tsx`. */
export const tool = (name: string): string => join(ROOT, 'node_modules/.bin', name);

/** The path of a command of spec/toolchains: `bun`, `deno` or `vitest`. */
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

  beforeAll(async () => {
    const installed = join(folder, 'node_modules/perlhash');
    mkdirSync(installed, { recursive: true });
    execFileSync('tar', ['-xzf', await packedTarball(), '--strip-components=1'], { cwd: installed });

    for (const name of new Set([...Object.keys(MANIFEST.dependencies), ...packages])) {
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

/** The environment for npm, which may have to reach a registry. */
export const NPM_ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: process.env.SPEC_NPM_CERTIFICATES };

/** The path of what `npm pack` makes of the present dist/. The first test to ask packs it, and the others wait. */
export async function packedTarball(): Promise<string> {
  const shared = process.env.SPEC_SHARED_FOLDER!;
  const [copy, tarball] = [join(shared, 'to-pack'), join(shared, 'perlhash.tgz')];
  if (mkdirSync(copy, { recursive: true }) !== undefined) renameSync(pack(copy), tarball);
  while (!existsSync(tarball)) await sleep(50);
  return tarball;
}

/** Packs a copy without the script `prepare`, which would rebuild the dist/ that other tests are using. */
function pack(copy: string): string {
  for (const top of MANIFEST.files) cpSync(join(ROOT, top), join(copy, top), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...MANIFEST, scripts: {} }));
  return join(copy, execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' }).trim());
}
