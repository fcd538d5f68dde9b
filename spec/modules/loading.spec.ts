import { execFileSync } from 'node:child_process';
import { join, sep } from 'node:path';

import { ROOT } from '../support/cli';

const MODULES = join(ROOT, 'dist', 'modules') + sep;

/** The files of dist/modules that a new Node process has loaded once `expression` has settled. */
function modulesLoadedBy(expression: string): string[] {
  const script = `Promise.resolve(${expression}).then(() => console.log(JSON.stringify(Object.keys(require.cache))))`;
  const files: string[] = JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' }));
  return files.filter((file) => file.startsWith(MODULES)).map((file) => file.slice(MODULES.length));
}

describe.each(['require', 'import'])('%s', (load) => {
  test('of perlhash alone loads none of the modules', () => {
    expect(modulesLoadedBy(`${load}('perlhash')`)).toEqual([]);
  });

  test('of one module loads no other', () => {
    expect(modulesLoadedBy(`${load}('perlhash/safe-keys')`).sort()).toEqual(['iterator-handle.js', 'safe-keys.js']);
  });
});
