import { join } from 'node:path';

/** A file of this package, by its path from the root. This code lies two folders deep, in src/ and in dist/ alike. */
export function packageFile(path: string): string {
  return join(__dirname, '../..', path);
}
