// A copy of the working folder, and the means to make a command run there.
import { constants, existsSync, mkdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { copyFile, lstat, mkdir, readdir, readlink, symlink, utimes } from 'node:fs/promises';
import { basename, delimiter, dirname, join, resolve } from 'node:path';

import { isInside } from '../runs/output-paths';
import { NoPatch } from './mends/mend';

const MOST_ENTRIES = 50_000;
const MOST_BYTES = 2 ** 30;
const TOO_LARGE = `The working folder has over ${MOST_ENTRIES} files or 1 GiB to copy. Hunt from a smaller one.`;
/** Large, and no place for Perl. */
const NOT_COPIED = new Set(['.git', 'node_modules']);
/** What may stand before a path in one word, as in `-I/src/lib` or `--lib=/src/lib`. */
const BEFORE_PATH = /^(?:-\w|[\w-]+=)?(?=\/)/;

export class FolderCopy {
  readonly original = process.cwd();
  readonly root: string;
  private readonly scratch: string;
  private readonly left = { entries: MOST_ENTRIES, bytes: MOST_BYTES };

  /** @param scratch A private folder that is removed afterwards. */
  constructor(scratch: string) {
    this.scratch = realpathSync(scratch);
    this.root = join(this.scratch, 'copy', this.original);
  }

  async make(signal?: AbortSignal): Promise<void> {
    if (dirname(this.original) === this.original) throw new NoPatch(TOO_LARGE);
    mkdirSync(this.root, { recursive: true });
    await this.copyFolder(this.original, signal);
    await this.linkNeighbours(this.original, this.root);
  }

  /** @param text With one character for each byte. */
  write(path: string, text: string): void {
    const file = join(this.root, path);
    if (!isInside(realpathSync(file), this.root)) throw new NoPatch(`${path} is in a folder that is not copied.`);
    const { mode } = statSync(file);
    // It may be read-only.
    rmSync(file);
    writeFileSync(file, text, { encoding: 'latin1', mode });
  }

  /** A command that runs the given one in the copy. */
  commandFor(command: readonly string[]): string[] {
    return ['/bin/sh', '-c', 'cd "$0" && exec "$@"', this.root, ...command.map((word) => this.redirect(word))];
  }

  /** Those of the variables that name something in the working folder, such as PERL5LIB, redirected. */
  variablesFor(variables: NodeJS.ProcessEnv): Record<string, string> {
    const changed = Object.entries(variables).filter(([, value = '']) => this.redirect(value) !== value);
    return Object.fromEntries(changed.map(([name, value = '']) => [name, this.redirect(value)]));
  }

  /** Makes the absolute paths in a text that lead into the working folder, even through a link, lead into the copy. */
  redirect(text: string): string {
    const original = this.original.replace(/[^\w/]/g, (character) => `\\${character}`);
    const spelledOut = new RegExp(String.raw`(?<=^|[^\w./-]|(?:^|\s)-\w)${original}(?![\w.-])`, 'g');
    const pieces = text.split(delimiter).map((piece) => {
      const before = BEFORE_PATH.exec(piece)?.[0];
      const inCopy = before === undefined ? undefined : this.inCopy(piece.slice(before.length));
      return inCopy === undefined ? piece.replace(spelledOut, () => this.root) : before + inCopy;
    });
    return pieces.join(delimiter);
  }

  /** Nothing for a path that leads elsewhere. What follows the first step into the working folder is kept as it is. */
  private inCopy(path: string): string | undefined {
    const steps = path.split('/');
    for (let count = 2; count <= steps.length; count++) {
      const start = steps.slice(0, count).join('/');
      if (!existsSync(start)) break;
      const real = realpathSync(start);
      if (real !== this.original && !isInside(real, this.original)) continue;
      return [this.root + real.slice(this.original.length), ...steps.slice(count)].join('/');
    }
    return undefined;
  }

  private async copyFolder(folder: string, signal?: AbortSignal): Promise<void> {
    for (const name of await readdir(folder)) {
      signal?.throwIfAborted();
      const path = join(folder, name);
      // What cannot be read here, the command cannot read either.
      if (path !== this.scratch) await this.copyEntry(path, signal).catch(unlessUnreadable);
    }
  }

  private async copyEntry(path: string, signal?: AbortSignal): Promise<void> {
    const copy = this.root + path.slice(this.original.length);
    const stats = await lstat(path);
    this.left.bytes -= stats.size;
    if (--this.left.entries < 0 || this.left.bytes < 0) throw new NoPatch(TOO_LARGE);
    if (stats.isSymbolicLink()) {
      const target = resolve(dirname(path), await readlink(path));
      await symlink(this.inCopy(target) ?? target, copy);
    } else if (NOT_COPIED.has(basename(path))) {
      await symlink(path, copy);
    } else if (stats.isDirectory()) {
      await mkdir(copy);
      await this.copyFolder(path, signal);
    } else if (stats.isFile()) {
      await copyFile(path, copy, constants.COPYFILE_FICLONE);
      // Or `make` would build everything anew.
      await utimes(copy, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    }
  }

  /** Lets a path such as `../common` lead where it did. */
  private async linkNeighbours(folder: string, copy: string): Promise<void> {
    const [parent, copyOfParent] = [dirname(folder), dirname(copy)];
    if (parent === folder) return;
    const names = await readdir(parent).catch(() => []);
    for (const name of names.filter((other) => other !== basename(folder))) {
      await symlink(join(parent, name), join(copyOfParent, name));
    }
    await this.linkNeighbours(parent, copyOfParent);
  }
}

function unlessUnreadable(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EACCES' && error.code !== 'ENOENT') throw error;
}
