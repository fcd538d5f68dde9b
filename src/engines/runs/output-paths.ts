// From the paths given to --output to the files and folders that have to be backed up.
import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';

import { bytesOf, entriesUnder, toBytePath } from './backup';

const MOST_ENTRIES = 50_000;
const MOST_BYTES = 2 ** 30;

/** Absolute, and none inside another. A run writes through a link, so its target is included. */
export function rootsOf(paths: readonly string[]): string[] {
  const roots = new Set<string>();
  const add = (path: string): void => {
    if (roots.has(path)) return;
    if (isSpecial(path)) throw new Error(`--output takes a file or a folder, and ${path} is neither`);
    roots.add(path);
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) add(targetOf(path));
    else linksToFilesIn(path).map(targetOf).forEach(add);
  };
  for (const path of paths) add(withRealParent(resolve(path)));
  return [...roots].filter((root) => ![...roots].some((other) => isInside(root, other)));
}

export function isInside(path: string, folder: string): boolean {
  return path !== folder && path.startsWith(join(folder, sep));
}

/** Relative if it is below the working folder. */
export function fromHere(path: string): string {
  return isInside(path, process.cwd()) ? relative('', path) : path;
}

function isSpecial(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

function targetOf(link: string): string {
  return withRealParent(resolve(dirname(link), readlinkSync(link)));
}

function withRealParent(path: string): string {
  const parent = dirname(path);
  return join(existsSync(parent) ? realpathSync(parent) : withRealParent(parent), basename(path));
}

/** Also refuses a folder that is too large to copy. */
function linksToFilesIn(root: string): string[] {
  const links: string[] = [];
  let entries = 0;
  let bytes = 0;
  for (const [path, { kind, size }] of entriesUnder(toBytePath(root))) {
    bytes += size;
    if (++entries > MOST_ENTRIES || bytes > MOST_BYTES) {
      throw new Error(
        `${root} has over ${MOST_ENTRIES} files or 1 GiB to back up. Give --output only what the runs write`,
      );
    }
    if (kind === 'link') links.push(bytesOf(path).toString());
  }
  return links.filter((link) => !existsSync(link) || statSync(link).isFile());
}
