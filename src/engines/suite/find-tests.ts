// Which files a suite has, and which of them fall to this machine.
import { readdirSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

import { shortPath } from '../trace/source-lines';

/** `--shard 2/3` is `{ index: 2, count: 3 }`. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The files among `paths`, and the `.t` files in and below its folders. Every machine gets them in one order. */
export function findTests(paths: readonly string[], { index, count }: Shard = { index: 1, count: 1 }): string[] {
  const names = new Set(paths.flatMap(testsAt).map(portablePath));
  return [...names].sort().filter((_, position) => position % count === index - 1);
}

/** One spelling for each file: from the working folder where it lies below that, and with `/` between the parts. */
export const portablePath = (path: string): string => shortPath(resolve(path)).replaceAll(sep, '/');

function testsAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) {
    throw new Error(`Cannot read ${path}: --each takes test files and folders, and a command comes after --`);
  }
  if (!stats.isDirectory()) return [path];
  const tests = testsBelow(path);
  if (tests.length === 0) throw new Error(`${path} holds no .t file. If the tests have other names, list the files`);
  return tests;
}

/** Links to folders are not followed, as they can form a circle. */
function testsBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return testsBelow(path);
    return entry.name.endsWith('.t') ? [path] : [];
  });
}
