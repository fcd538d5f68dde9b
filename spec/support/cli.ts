import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** The built command. `npm test` builds it first. */
export const CLI = join(ROOT, 'dist/cli/main.js');

export function perlhash(
  args: string[],
  run: { input?: string | Buffer; env?: Record<string, string>; cwd?: string } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: run.cwd ?? ROOT,
    env: { ...process.env, ...run.env },
    input: run.input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** A folder that is removed after the tests of this file or `describe`. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'perlhash-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes `folder` the working folder for the tests of this file or `describe`. The engines watch it for new files. */
export function workIn(folder: string): void {
  beforeAll(() => process.chdir(folder));
  afterAll(() => process.chdir(ROOT));
}
