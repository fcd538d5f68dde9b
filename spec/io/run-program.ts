import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { PERL_VERSION } from '../perl/run-perl';
import { ROOT, temporaryFolder } from '../support/cli';

const PRELUDE = `
const { PerlRuntime, setRuntime } = require(${JSON.stringify(join(ROOT, 'dist/index.js'))});
const { chomp, lc, split } = require(${JSON.stringify(join(ROOT, 'dist/builtins/index.js'))});
const { argv, decode_utf8, encode_utf8, env, lines, open, print, printf, say, STDERR, STDIN, STDOUT } =
  require(${JSON.stringify(join(ROOT, 'dist/io/index.js'))});
`;

/** Runs programs on the built package in a folder of their own. All their output is read as bytes. */
export function programRunner(engine = process.execPath) {
  const folder = temporaryFolder();

  /** @param shell A bash command, in which `run` starts the program. */
  function inShell(command: string, shell: string) {
    const script = `set -o pipefail; run() { ${command} "$@"; }; ${shell}`;
    const { status, stdout, stderr } = spawnSync('bash', ['-c', script], {
      cwd: folder,
      env: { ...process.env, PERLHASH_VERSION: PERL_VERSION, PROGRAM: command },
      encoding: 'latin1',
      maxBuffer: 2 ** 28,
      timeout: 100_000,
    });
    return { status, stdout, stderr };
  }

  return {
    write: (name: string, bytes: string) => writeFileSync(join(folder, name), bytes, 'latin1'),

    port(code: string, shell = 'run') {
      writeFileSync(join(folder, 'port.cjs'), PRELUDE + code);
      return inShell(`${engine} port.cjs`, shell);
    },

    /** Its messages lose their " at FILE line N.". */
    perl(code: string, shell = 'run') {
      writeFileSync(join(folder, 'script.pl'), `use warnings; use feature 'say'; ${code}`);
      const result = inShell('perl script.pl', shell);
      return { ...result, stderr: result.stderr.replace(/ at script\.pl line .*/g, '') };
    },
  };
}
