// Prints the CPU seconds of traced-script.pl: on its own, as `hunt` traces it, and as `compare` does.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { buildSync } from 'esbuild';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const command = ['perl', pathOf('traced-script.pl'), ...process.argv.slice(2)];
const folder = mkdtempSync(join(tmpdir(), 'perlhash-bench-'));

function seconds(added) {
  const env = { ...process.env, ...added, PERL_HASH_SEED: '0' };
  return Number(execFileSync(command[0], command.slice(1), { env, encoding: 'utf8' }));
}

try {
  // The package does not export the tracer.
  const outfile = join(folder, 'tracer.cjs');
  const define = { __dirname: JSON.stringify(pathOf('../../src/cli')) };
  buildSync({
    entryPoints: [pathOf('../../src/engines/trace/tracer.ts')],
    bundle: true,
    platform: 'node',
    define,
    outfile,
  });
  const tracer = new (createRequire(import.meta.url)(outfile).Tracer)(command, folder);

  const traced = async (plan) => {
    const { value, trace } = await tracer.trace(plan, async (added) => seconds(added));
    if (trace.sites.size === 0) throw new Error(`Nothing was traced. ${tracer.notes.join(' ')}`);
    return value;
  };
  console.log(JSON.stringify({ hunt: await traced({}), plain: seconds({}), compare: await traced({ log: true }) }));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
