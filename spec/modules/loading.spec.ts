import { execFileSync } from 'node:child_process';
import { join, relative, sep } from 'node:path';

import { ROOT } from '../support/cli';

/** The files that a new Node process has loaded once `expression` has settled, as paths from dist/. */
function filesLoadedBy(expression: string): string[] {
  const script = `Promise.resolve(${expression}).then(() => console.log(JSON.stringify(Object.keys(require.cache))))`;
  const files: string[] = JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' }));
  return files.map((file) => relative(join(ROOT, 'dist'), file).replaceAll(sep, '/')).sort();
}

describe.each(['require', 'import'])('%s', (load) => {
  test('of perlhash alone loads the core and nothing else', () => {
    expect(filesLoadedBy(`${load}('perlhash')`)).toEqual(['chunks/core.js', 'chunks/rolldown-runtime.js', 'index.js']);
  });

  test('of one module loads no other', () => {
    const files = filesLoadedBy(`${load}('perlhash/safe-keys')`);
    expect(files.filter((file) => !file.startsWith('chunks/'))).toEqual(['modules/safe-keys.js']);
  });
});
