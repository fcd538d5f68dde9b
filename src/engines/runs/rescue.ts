// Putting the --output files back undoes what a run did there, but not what it did elsewhere. After
// `rename "inbox/a", "done/a"` the only copy of that data is among the files to undo, so it is first copied away.
import { constants, copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { counted } from '../wording';
import { type Backup, type BytePath, bytesOf, toBytePath } from './backup';
import { fromHere } from './output-paths';
import { digestOf } from './page-store';

interface Copy {
  readonly original: BytePath;
  readonly path: BytePath;
}

export class Rescue {
  private folder: string | undefined;
  private runs = 0;
  private readonly copies = new Set<Copy>();
  /** Of files that are older than the backups, by their path and their inode or digest. */
  private readonly copiesOfOldFiles = new Map<string, Copy>();
  /** Of the other files of the first run, which may have copied its input and then removed it. */
  private readonly copiesFromFirstRun = new Map<BytePath, Copy>();
  private filesOfFirstRun = 0;

  /** @param shelf Where to make a folder for the copies. */
  constructor(
    private readonly backups: readonly Backup[],
    private readonly shelf: string,
  ) {}

  /** A sentence that says where the copies are, or none. */
  get notes(): string[] {
    const [first] = this.copies;
    if (first === undefined) return [];
    const [original, copy] = [first.original, first.path].map((path) => bytesOf(path).toString());
    const others =
      this.copies.size > 1 ? `, with ${counted(this.copies.size - 1, 'other file')} under ${this.folder}` : '';
    const cause = `A run may have moved its input to ${fromHere(original)}, so putting --output back could have lost it`;
    return [`${cause}. That data is kept in ${copy}${others}`];
  }

  /** To be called after each run, before any backup is restored. Returns the paths that came from outside. */
  saveWhatMayBeUnique(): Set<BytePath> {
    const backedUp = new Set(this.backups.flatMap((backup) => backup.identities()));
    const changes = this.backups.flatMap((backup) =>
      backup.changes().flatMap(([path, entry]) => (entry === undefined ? [] : [{ backup, path, entry }])),
    );
    const bornEarlier = changes.filter(({ backup, entry }) => backup.isBornEarlier(entry));
    const movedIn = new Set(bornEarlier.filter(({ entry }) => !backedUp.has(entry.identity)).map(({ path }) => path));

    const files = changes.filter(({ entry }) => entry.kind === 'file' && entry.size > 0);
    if (++this.runs === 1) this.filesOfFirstRun = files.length;
    else this.dropCopiesFromFirstRun(files.map(({ path }) => path));
    for (const { backup, path, entry } of files) {
      if (movedIn.has(path)) this.saveOldFile(path, entry.identity);
      // A move between two file systems makes a new file, but keeps its time.
      else if (backup.isNewWithOldTime(path, entry)) this.saveOldFile(path, digestOf(readFileSync(bytesOf(path))));
      else if (this.runs === 1) this.copiesFromFirstRun.set(path, this.copy(path));
    }
    return movedIn;
  }

  /** Leaves no folder behind if it holds nothing. */
  close(): void {
    if (this.folder !== undefined && this.copies.size === 0) rmSync(this.folder, { recursive: true, force: true });
  }

  /** What a later run writes again did not use up its source. A name may hold a process id, so the count will do too. */
  private dropCopiesFromFirstRun(written: readonly BytePath[]): void {
    const paths = written.length >= this.filesOfFirstRun ? this.copiesFromFirstRun.keys() : written;
    for (const path of paths) this.drop(this.copiesFromFirstRun.get(path));
  }

  private saveOldFile(path: BytePath, identity: string): void {
    const key = JSON.stringify([path, identity]);
    const earlier = this.copiesOfOldFiles.get(key);
    // No file can be moved twice, so each run links this one, or copies it with its time as `cp -p` does.
    if (earlier !== undefined) this.drop(earlier);
    else this.copiesOfOldFiles.set(key, this.copy(path));
  }

  private copy(original: BytePath): Copy {
    this.folder ??= mkdtempSync(join(this.shelf, 'perlhash-kept-'));
    // A path on Windows starts with a drive's letter and a colon.
    const copy = {
      original,
      path: join(toBytePath(this.folder), `run-${this.runs}`, original.replace(/^(\w):/, '$1')),
    };
    mkdirSync(bytesOf(dirname(copy.path)), { recursive: true });
    copyFileSync(bytesOf(original), bytesOf(copy.path), constants.COPYFILE_FICLONE);
    this.copies.add(copy);
    return copy;
  }

  private drop(copy: Copy | undefined): void {
    if (copy !== undefined && this.copies.delete(copy)) rmSync(bytesOf(copy.path));
  }
}
