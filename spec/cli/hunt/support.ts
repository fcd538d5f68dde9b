import { join } from 'node:path';

import { perlhash, temporaryFolder } from '../../support/cli';

/** Sets `$first` to `a` or `b`, by the seed. */
export const FIRST_KEY = 'my ($first) = keys %{{ a => 1, b => 2 }};';

/** Ways to hunt that keep their backups and scripts to themselves. */
export function hunting() {
  const folder = temporaryFolder();
  const home = { XDG_STATE_HOME: join(folder, 'state') };
  // hunt watches its working folder, so that must be one in which no other test writes.
  const cwd = temporaryFolder();

  const hunt = (flags: string | string[], command: string[], run: Parameters<typeof perlhash>[1] = {}) => {
    const words = Array.isArray(flags) ? flags : flags.split(' ');
    return perlhash(['hunt', ...words, '--', ...command], { cwd, ...run, env: { ...home, ...run.env } });
  };
  const huntPerl = (flags: string, code: string, ...args: string[]) =>
    hunt(`--no-trace ${flags}`, ['perl', '-e', code, ...args]);
  const huntJson = (flags: string, code: string, ...args: string[]) => {
    const { status, stdout, stderr } = huntPerl(`--json ${flags}`, code, ...args);
    if (stdout === '') throw new Error(stderr);
    return { status, ...JSON.parse(stdout) };
  };
  return { folder, home, hunt, huntPerl, huntJson };
}
