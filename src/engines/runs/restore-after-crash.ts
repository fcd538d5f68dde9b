// A process of its own, which puts the --output files back if perlhash dies without doing so, as under `kill -9`.
// Its arguments are the backups. Its input has a line for each change of the running process, and ends when perlhash does.
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

import { Backup } from './backup';
import { signalGroup } from './process-group';
import { Rescue } from './rescue';

/** For a killed process to finish the write that it is in. */
const DYING_MILLISECONDS = 100;

async function restoreAtEndOfInput(folders: readonly string[]): Promise<void> {
  const runningPid = Number((await text(process.stdin)).split('\n').at(-2));
  if (runningPid > 0) {
    signalGroup(runningPid, 'SIGKILL');
    await sleep(DYING_MILLISECONDS);
  }
  const backups = folders.flatMap((folder) => Backup.open(folder) ?? []);
  const movedIn = new Rescue(backups, dirname(folders[0])).saveWhatMayBeUnique();
  for (const backup of backups) {
    backup.restore(movedIn);
    backup.discard();
  }
}

void restoreAtEndOfInput(process.argv.slice(2));
