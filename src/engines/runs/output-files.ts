// --output: reads what each run wrote, and puts the files back as they were, so that every run starts alike.
import { type ChildProcess, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createReadStream, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

import { packageFile } from '../package-files';
import { Backup, bytesOf, type Entry, toBytePath } from './backup';
import { decode, type Output, OutputRecorder, type OutputStore } from './output';
import { fromHere, isInside, rootsOf } from './output-paths';
import { Rescue } from './rescue';
import { stateFolder } from './state-folder';

export class OutputFiles {
  private readonly backups: Backup[] = [];
  private readonly rescue: Rescue;
  private readonly guard: ChildProcess;
  private hasFailedToRestore = false;

  /** @param scratch A folder of this program's own, which must not be among the files. */
  constructor(paths: readonly string[], scratch: string) {
    // Not beside the files, where a run that clears its own folder would take the backup with it.
    const shelf = resolve(stateFolder() ?? tmpdir());
    try {
      for (const root of rootsOf(paths)) {
        const own = [shelf, scratch].map((folder) => realpathSync(folder)).find((folder) => isInside(folder, root));
        if (own !== undefined) throw new Error(`--output ${root} holds perlhash's own ${own}. Name a folder below it`);
        this.backups.push(backUp(root, shelf));
      }
    } catch (error) {
      for (const backup of this.backups) backup.discard();
      throw error;
    }
    this.rescue = new Rescue(this.backups, shelf);
    const args = [packageFile('dist/engines/runs/restore-after-crash.js'), ...this.backups.map(({ folder }) => folder)];
    this.guard = spawn(process.execPath, args, {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
      windowsHide: true,
    });
    this.guard.stdin!.on('error', () => {});
  }

  /** Where data has been kept that putting the files back would have lost. */
  get notes(): string[] {
    return this.rescue.notes;
  }

  /** Tells the guard which run to stop, should this process die. */
  noteRun(pid: number | undefined): void {
    this.guard.stdin!.write(`${pid ?? ''}\n`);
  }

  /** What the last run wrote. */
  async collect(store: OutputStore): Promise<Output[]> {
    const outputs: Output[] = [];
    for (const [path, entry] of this.backups.flatMap((backup) => backup.changes())) {
      const recorder = new OutputRecorder();
      if (entry?.kind !== 'file') recorder.add(Buffer.from(`${describe(entry)}\n`, 'latin1'));
      else for await (const chunk of createReadStream(bytesOf(path))) recorder.add(chunk as Buffer);
      outputs.push(store.add(fromHere(decode(bytesOf(path))), recorder));
    }
    return outputs;
  }

  restore(): void {
    this.noteRun(undefined);
    try {
      const movedIn = this.rescue.saveWhatMayBeUnique();
      for (const backup of this.backups) backup.restore(movedIn);
    } catch (cause) {
      this.hasFailedToRestore = true;
      const [reason, folders] = [(cause as Error).message, this.backups.map(({ folder }) => folder).join(' and ')];
      throw new Error(`Cannot put --output back as it was: ${reason}. A copy is in ${folders}`, { cause });
    }
  }

  /** The backups stay if the files could not be put back. */
  close(): void {
    if (!this.hasFailedToRestore) for (const backup of this.backups) backup.discard();
    this.rescue.close();
    this.guard.kill();
  }
}

function describe(entry: Entry | undefined): string {
  if (entry === undefined) return '(removed)';
  return entry.kind === 'link'
    ? `(a link to ${entry.target})`
    : `(${entry.kind === 'folder' ? 'a folder' : 'a special file'})`;
}

function backUp(root: string, shelf: string): Backup {
  const folder = join(shelf, `perlhash-backup-${createHash('sha256').update(root).digest('hex').slice(0, 16)}`);
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EEXIST') throw cause;
    throw new Error(
      `Another perlhash is using ${root}, or was cut off. Its copy from before is in ${folder}: take what you need, and remove that folder`,
      { cause },
    );
  }
  try {
    return Backup.make(toBytePath(root), folder);
  } catch (cause) {
    rmSync(folder, { recursive: true, force: true });
    throw new Error(`Cannot back up ${root}: ${(cause as Error).message}`, { cause });
  }
}
