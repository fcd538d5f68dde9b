import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const MOST_ENTRIES = 2000;
const SKIPPED = new Set(['.git', 'node_modules']);

/** A text that changes when a file in or near the top of `folder` is written, even if it is removed again. */
export function folderStamp(folder: string): string {
  const paths = [folder];
  const stamps: number[] = [];
  for (const path of paths) {
    try {
      const stats = lstatSync(path);
      stamps.push(stats.mtimeMs);
      if (!stats.isDirectory() || paths.length >= MOST_ENTRIES) continue;
      const names = readdirSync(path).filter((name) => !SKIPPED.has(name));
      paths.push(...names.slice(0, MOST_ENTRIES - paths.length).map((name) => join(path, name)));
    } catch {
      // What cannot be read here, a run is unlikely to write.
    }
  }
  return stamps.join();
}
