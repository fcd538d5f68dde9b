import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { PERL_VERSION } from '../perl/run-perl';
import { ROOT, temporaryFolder } from '../support/cli';

const PRELUDE = `
const { PerlRuntime, setRuntime } = require('perlhash');
const { argv, decode_utf8, encode_utf8, env, lines, open, print, printf, say, STDERR, STDIN, STDOUT } =
  require('perlhash/io');
`;

/** Both take the program's arguments. The second first takes its whole environment, as in `A=1 B=2 --`. */
const SHELL_FUNCTIONS = `
run() { $PROGRAM "$@"; }
run_with_only() {
  local variables=() words=($PROGRAM)
  while [ "$1" != -- ]; do variables+=("$1"); shift; done; shift
  env -i "\${variables[@]}" "$(command -v $words)" "\${words[@]:1}" "$@"
}
`;

/** Runs programs on the built package in a folder of their own. All their output is read as bytes. */
export function programRunner(engine = process.execPath) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/perlhash'));

  /** @param shell A bash command, which starts the program with one of `SHELL_FUNCTIONS`. */
  function inShell(command: string, shell: string) {
    const script = `set -o pipefail; ${SHELL_FUNCTIONS} ${shell}`;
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
