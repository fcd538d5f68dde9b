// Notices that a run has written files that nobody named.
import { lstatSync, readdirSync, realpathSync, type Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

import { fromHere } from './output-paths';

export interface Changes {
  /** Also true where a file was made and removed again. */
  readonly any: boolean;
  /** The files that are new or were written. */
  readonly files: readonly string[];
}

/** Of this program's own temporary folders. */
export const OWN_PREFIX = 'perlhash-';

const MOST_ENTRIES = 2000;
const SKIPPED = new Set(['.git', 'node_modules']);

/**
 * Returns a function that tells what has changed since now, at these paths and near the top of those that are folders.
 * Temporary files do not count, should TMPDIR lie below one of them.
 */
export function watchPaths(paths: readonly string[]): () => Changes {
  const temporary = realpathSync(tmpdir());
  const look = (): Map<string, Stats> => new Map(paths.flatMap((path) => [...entriesNear(path, temporary)]));
  const before = look();
  return () => {
    // A file that --output has put back has its old time, but not to the nanosecond.
    const changed = [...look()].filter(
      ([path, { mtimeMs }]) => Math.abs(mtimeMs - (before.get(path)?.mtimeMs ?? 0)) > 1,
    );
    return { any: changed.length > 0, files: changed.filter(([, stats]) => stats.isFile()).map(([path]) => path) };
  };
}

function* entriesNear(top: string, temporary: string): Generator<[string, Stats]> {
  const paths = [join(top)];
  for (const path of paths) {
    try {
      const stats = lstatSync(path);
      yield [fromHere(path), stats];
      if (!stats.isDirectory() || paths.length >= MOST_ENTRIES) continue;
      const isTemporary = (name: string): boolean =>
        resolve(path, name) === temporary || (resolve(path) === temporary && name.startsWith(OWN_PREFIX));
      const names = readdirSync(path).filter((name) => !SKIPPED.has(name) && !isTemporary(name));
      paths.push(...names.slice(0, MOST_ENTRIES - paths.length).map((name) => join(path, name)));
    } catch {
      // What cannot be read here, a run is unlikely to write.
    }
  }
}
