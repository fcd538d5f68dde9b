// `perlhash port` as a whole, Node's start included.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { repeat } from '../probe.mjs';
import { longScript } from '../probes/long-script.mjs';
import { heading, target } from '../report.mjs';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const LINES = 3000;

/** It throws if a part is left unported, as the time would then be that of less than the whole job. */
function secondsToPort(lines) {
  const folder = mkdtempSync(join(tmpdir(), 'perlhash-bench-'));
  try {
    writeFileSync(join(folder, 'long.pl'), longScript(lines));
    const start = performance.now();
    execFileSync(process.execPath, [COMMAND, 'port', 'long.pl', '--out', 'long.ts'], { cwd: folder, stdio: 'pipe' });
    return (performance.now() - start) / 1000;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function reportTranslator({ rounds, quick }) {
  heading('Translating');
  const seconds = repeat(rounds, () => secondsToPort(LINES));
  target(`seconds for ${LINES.toLocaleString('en')} lines`, seconds, { atMost: 3 });
  if (quick) return;
  const growth = seconds.map((short) => secondsToPort(10 * LINES) / short);
  target('times as long for ten times the lines', growth, { atMost: 15 });
}
