// Prints the seconds that `hunt --each` takes on a clean suite with one job, and those of the same runs in a shell loop.
// The tests do next to nothing, so the hunt's own cost weighs as much as it can.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FILES = 4;
const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'perlhash-bench-'));

/** Bash's `time` counts the CPU time of every process below it. */
function timed(script, ...args) {
  const words = ['-ec', `TIMEFORMAT='%R %U %S'; time { ${script}; }`, 'bash', ...args];
  const { status, stdout, stderr } = spawnSync('bash', words, { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${stdout}${stderr}`);
  const [elapsed, user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { stdout, seconds: { elapsed, cpu: user + system } };
}

try {
  mkdirSync(join(folder, 't'));
  for (let file = 0; file < FILES; file++) {
    writeFileSync(join(folder, `t/${file}.t`), 'use Test::More; is $_, $_ for 1 .. 20; done_testing;\n');
  }
  const hunt = timed('"$1" "$2" hunt --each t --jobs 1 --json', process.execPath, CLI);
  const paths = JSON.parse(hunt.stdout).files.flatMap(({ path, runs }) => Array(runs).fill(path));
  const loop = timed('for path; do prove -l -v "$path"; done', ...paths);
  console.log(JSON.stringify({ runs: paths.length, hunt: hunt.seconds, loop: loop.seconds }));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
