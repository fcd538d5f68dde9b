// Builds dist/ from nothing, so that a removed source file leaves no output behind.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

import { buildExplorer } from './build-explorer.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
await buildExplorer('dist/explorer/index.html');
chmodSync('dist/cli/main.js', 0o755);
