// A copy of one file or folder as it was before the runs, from which it is put back after each of them.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

/** A path with one character for each byte, since the name of a file need not be UTF-8. */
export type BytePath = string;
export const toBytePath = (path: string): BytePath => Buffer.from(path).toString('latin1');
export const bytesOf = (path: BytePath): Buffer => Buffer.from(path, 'latin1');

export interface Entry {
  /** What is `other` is neither compared nor put back. */
  readonly kind: 'file' | 'folder' | 'link' | 'other';
  readonly size: number;
  readonly mode: number;
  /** Its device and inode, which stay the same when it is renamed. */
  readonly identity: string;
  readonly bornAt: number;
  readonly readAt: number;
  readonly writtenAt: number;
  readonly changedAt: number;
  /** Of a link. */
  readonly target?: BytePath;
}

interface Manifest {
  readonly root: BytePath;
  readonly madeAt: number;
  readonly entries: [BytePath, Entry][];
}

const MANIFEST = 'manifest.json';
const OWNER_MAY_DO_ALL = 0o700;
/** File systems stamp files by a clock that lags a little. */
const CLOCK_LAG_MILLISECONDS = 50;

function kindOf(stats: fs.Stats): Entry['kind'] {
  if (!stats.isFile()) return stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : 'other';
  // With `--output . > report.txt`, the report is not the work of a run, and must not be undone.
  const isOwnOutput = [1, 2]
    .map((stream) => fs.fstatSync(stream))
    .some(({ dev, ino }) => dev === stats.dev && ino === stats.ino);
  return isOwnOutput ? 'other' : 'file';
}

function entryAt(path: BytePath): Entry | undefined {
  let stats: fs.Stats;
  try {
    stats = fs.lstatSync(bytesOf(path));
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!)) return undefined;
    throw error;
  }
  return {
    kind: kindOf(stats),
    size: stats.size,
    mode: stats.mode,
    identity: `${stats.dev}:${stats.ino}`,
    bornAt: stats.birthtimeMs || stats.mtimeMs,
    readAt: stats.atimeMs,
    writtenAt: stats.mtimeMs,
    changedAt: stats.ctimeMs,
    target: stats.isSymbolicLink() ? fs.readlinkSync(bytesOf(path), 'latin1') : undefined,
  };
}

/** `path` and all below it, each folder before its contents. Links are not followed. */
export function* entriesUnder(path: BytePath): Generator<[BytePath, Entry]> {
  const entry = entryAt(path);
  if (entry === undefined) return;
  yield [path, entry];
  if (entry.kind !== 'folder') return;
  for (const name of fs.readdirSync(bytesOf(path), 'latin1').sort()) yield* entriesUnder(join(path, name));
}

export class Backup {
  private readonly originals: Map<BytePath, Entry>;
  /** Each entry as the last restoring left it. */
  private readonly untouched: Map<BytePath, Entry>;

  private constructor(
    readonly folder: string,
    private readonly manifest: Manifest,
  ) {
    this.originals = new Map(manifest.entries);
    this.untouched = new Map(manifest.entries);
  }

  /** Copies `root`, which need not exist, into the empty `folder`. */
  static make(root: BytePath, folder: string): Backup {
    const backup = new Backup(folder, { root, madeAt: Date.now(), entries: [...entriesUnder(root)] });
    for (const [path, { kind }] of backup.originals) {
      if (kind === 'folder') fs.mkdirSync(backup.copyOf(path), { recursive: true });
      if (kind === 'file') fs.copyFileSync(bytesOf(path), backup.copyOf(path), fs.constants.COPYFILE_FICLONE);
    }
    fs.writeFileSync(join(folder, MANIFEST), JSON.stringify(backup.manifest));
    return backup;
  }

  /** The backup in `folder`, unless it has been discarded. */
  static open(folder: string): Backup | undefined {
    const file = join(folder, MANIFEST);
    return fs.existsSync(file) ? new Backup(folder, JSON.parse(fs.readFileSync(file, 'utf8')) as Manifest) : undefined;
  }

  /** What has been made, written or removed since the last restoring. Of folders, only new and removed ones count. */
  changes(): [BytePath, Entry | undefined][] {
    const present = new Map(entriesUnder(this.manifest.root));
    const removed = [...this.originals.keys()].filter((path) => !present.has(path));
    const written = [...present].filter(([path, entry]) => !this.isUntouched(path, entry));
    return [...written, ...removed.map((path): [BytePath, undefined] => [path, undefined])];
  }

  /** Of the files that have a copy here, as the last restoring left them. */
  identities(): string[] {
    return [...this.originals.keys()].map((path) => this.untouched.get(path)!.identity);
  }

  isBornEarlier({ bornAt }: Entry): boolean {
    return bornAt < this.manifest.madeAt - CLOCK_LAG_MILLISECONDS;
  }

  /** Not if it is what was at `path` before: restoring gives a file its old time, though not to the nanosecond. */
  isNewWithOldTime(path: BytePath, entry: Entry): boolean {
    const { writtenAt, size } = entry;
    const original = this.originals.get(path);
    const isRestored = original?.size === size && Math.abs(original.writtenAt - writtenAt) < 1;
    return !isRestored && !this.isBornEarlier(entry) && writtenAt < this.manifest.madeAt - CLOCK_LAG_MILLISECONDS;
  }

  /** @param movedIn What a run has moved here from elsewhere. It stays, unless it is in the way of an original. */
  restore(movedIn: ReadonlySet<BytePath>): void {
    for (const [path, original] of this.originals) this.putBack(path, original);
    const added = [...entriesUnder(this.manifest.root)].filter(([path]) => !this.originals.has(path));
    for (const [path, { kind }] of added) if (kind === 'folder') fs.chmodSync(bytesOf(path), OWNER_MAY_DO_ALL);
    for (const [path, entry] of added.reverse()) this.removeAdded(path, entry, movedIn);
  }

  discard(): void {
    // First the manifest, so that half a backup is never taken for a whole one.
    fs.rmSync(join(this.folder, MANIFEST), { force: true });
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private copyOf(path: BytePath): Buffer {
    return bytesOf(join(toBytePath(this.folder), 'original', path.slice(this.manifest.root.length)));
  }

  private isUntouched(path: BytePath, now: Entry): boolean {
    const before = this.untouched.get(path);
    if (before?.kind !== now.kind || before.mode !== now.mode) return false;
    const stamps = ['identity', 'size', 'writtenAt', 'changedAt'] as const;
    return now.kind === 'folder' || now.kind === 'other' || stamps.every((stamp) => before[stamp] === now[stamp]);
  }

  private putBack(path: BytePath, original: Entry): void {
    const now = entryAt(path);
    if (original.kind === 'other' || (now !== undefined && this.isUntouched(path, now))) return;

    const bytes = bytesOf(path);
    // A file is rewritten where it stands, which keeps its owner and its hard links.
    const isSameFile = original.kind === 'file' && now?.identity === this.untouched.get(path)?.identity;
    const stays = now?.kind === original.kind && (isSameFile || original.kind === 'folder');
    if (now !== undefined && !stays) removeAll(path);
    fs.mkdirSync(original.kind === 'folder' ? bytes : bytesOf(dirname(path)), { recursive: true });
    if (original.kind === 'link') fs.symlinkSync(bytesOf(original.target!), bytes);
    else if (original.kind === 'folder') fs.chmodSync(bytes, original.mode);
    else this.rewrite(path, original);
    this.untouched.set(path, entryAt(path)!);
  }

  private rewrite(path: BytePath, { mode, readAt, writtenAt }: Entry): void {
    const bytes = bytesOf(path);
    ifOwner(() => fs.chmodSync(bytes, OWNER_MAY_DO_ALL));
    // Not `copyFileSync`, which removes its target when it fails.
    fs.writeFileSync(bytes, fs.readFileSync(this.copyOf(path)), { mode });
    ifOwner(() => fs.chmodSync(bytes, mode));
    ifOwner(() => fs.utimesSync(bytes, readAt / 1000, writtenAt / 1000));
  }

  private removeAdded(path: BytePath, entry: Entry, movedIn: ReadonlySet<BytePath>): void {
    const stays =
      entry.kind === 'folder'
        ? fs.readdirSync(bytesOf(path)).length > 0
        : movedIn.has(path) || this.isUntouched(path, entry);
    if (stays) this.untouched.set(path, entry);
    else removeOne(path, entry);
  }
}

function removeOne(path: BytePath, { kind }: Entry): void {
  if (kind === 'folder') fs.rmdirSync(bytesOf(path));
  else fs.unlinkSync(bytesOf(path));
}

/** Not `rmSync`, which on Node 24.9 leaves a dangling link standing. The file would then be written through that. */
function removeAll(root: BytePath): void {
  for (const [path, entry] of [...entriesUnder(root)].reverse()) removeOne(path, entry);
}

/** For what only works on a file that exists and is the user's own. */
function ifOwner(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!['EPERM', 'ENOENT'].includes((error as NodeJS.ErrnoException).code!)) throw error;
  }
}
