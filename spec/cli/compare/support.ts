import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

import { CLI, ROOT } from '../../support/cli';
import { workshop } from '../trace/support';

const IMPORTS = `const { flatten, hashAt, increment, isTrue, lexicalHash, PerlHash, PerlRuntime, setRuntime, sort } = require('perlhash');`;

/** A project that has the package installed, with a script and its port. */
export function portingProject() {
  const { folder, write } = workshop();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/perlhash'));

  function compare(args: string[], options: { input?: string; env?: Record<string, string> } = {}) {
    const env = { ...process.env, ...options.env };
    return spawnSync(process.execPath, [CLI, 'compare', ...args], { ...options, env, cwd: folder, encoding: 'utf8' });
  }

  /** Both texts start on the first line of their files. */
  function comparePair(perl: string, port: string, flags: string[] = [], options = {}) {
    write('script.pl', perl);
    write('port.js', `${IMPORTS} ${port}`);
    return compare(['--runs', '2', ...flags, '--', 'perl', 'script.pl', '--vs', process.execPath, 'port.js'], options);
  }

  return { folder, write, compare, comparePair };
}
