// Builds dist/ from nothing, so that a removed source file leaves no output behind.
// `--no-types` leaves out the declarations, which take most of the time.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

import { buildCode } from './build-code.mjs';
import { buildExplorer } from './build-explorer.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
await buildCode();
await buildExplorer('dist/explorer.html');
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
}
