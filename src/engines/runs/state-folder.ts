import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** A private folder for what has to outlast this process, unless the user has no home to write to. */
export function stateFolder(): string | undefined {
  try {
    const folder = join(process.env.XDG_STATE_HOME || join(homedir(), '.local/state'), 'perlhash');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return folder;
  } catch {
    return undefined;
  }
}
