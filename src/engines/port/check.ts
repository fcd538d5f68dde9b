// Holds a port against its script. The same tree is printed as JavaScript, so no TypeScript runner is needed.
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

import type { Dialect } from '../../translate/print/print-file';
import type { Translation } from '../../translate/translate';
import { packageFile } from '../package-files';

/** JavaScript that imports this very copy of the package, wherever it lies. */
export function runnableDialect(extension: string): Dialect {
  const { resolve: find } = createRequire(packageFile('package.json'));
  return { hasTypes: false, extension, entryPoint: (name) => pathToFileURL(find(name)).href };
}

/** Gives `use` the path of a port that Node can run. It lies beside the real one, where FindBin will look. */
export async function withRunnablePort<T>(
  translation: Translation,
  folder: string,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const extension = `.check-${process.pid}.mjs`;
  const files = translation
    .print(runnableDialect(extension))
    .map(({ path, text }) => ({ path: resolve(join(folder, path + extension)), text }));
  try {
    for (const { path, text } of files) writeFileSync(path, text);
    return await use(files[0].path);
  } finally {
    for (const { path } of files) rmSync(path, { force: true });
  }
}
