// Each example port beside its script, as whole programs: start-up, reading and printing included.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { transformSync } from 'esbuild';

import { repeat } from '../probe.mjs';
import { geometricMean, heading, median, table, target, withSpread } from '../report.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const example = (file) => join(ROOT, 'examples', file);

const INPUT_OF = JSON.parse(readFileSync(example('input/inputs.json'), 'utf8'));
const NAMES = Object.keys(INPUT_OF);
const SMALL_MEGABYTES = 5;
const LARGE_MEGABYTES = 50;

/** Both sides run under one seed, so their outputs must be equal. */
const environment = () => ({
  PATH: process.env.PATH,
  PERL_HASH_SEED: '0x1dee19d879d5fa1493e771a46725e1cc8a42f00d5eed0b57c0de4a11e7ab1e05',
  PERL_PERTURB_KEYS: '0',
  PERLHASH_VERSION: execFileSync('perl', ['-e', 'print $^V'], { encoding: 'utf8' }),
});

function measure(command, env) {
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync('time', ['-f', '%M', ...command], { env, maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`Peak memory is read from GNU time, Debian's package "time": ${error.message}`);
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stderr}`);
  return { seconds, peakMegabytes: Number(stderr) / 1024, stdout };
}

/** Runs a script and its port on their sample input, repeated to this size. */
function race(name, megabytes, folder) {
  const [input, port] = [join(folder, 'input'), join(folder, 'port.cjs')];
  const sample = readFileSync(example(`input/${INPUT_OF[name]}`));
  writeFileSync(input, Buffer.alloc(Math.round((megabytes * 1e6) / sample.length) * sample.length, sample));
  writeFileSync(port, transformSync(readFileSync(example(`${name}.ts`)), { loader: 'ts', format: 'cjs' }).code);

  const env = environment();
  const perl = measure(['perl', example(`${name}.pl`), input], env);
  const node = measure([process.execPath, port, input], env);
  if (!perl.stdout.equals(node.stdout)) throw new Error(`The port of ${name} prints something else than the script`);
  return { perl, node, ratio: node.seconds / perl.seconds };
}

function raceAll(rounds) {
  const folder = mkdtempSync(join(tmpdir(), 'perlhash-bench-'));
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/perlhash'));
    return NAMES.map((name) => ({
      name,
      small: repeat(rounds, () => race(name, SMALL_MEGABYTES, folder)),
      large: repeat(rounds, () => race(name, LARGE_MEGABYTES, folder)),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function reportPrograms({ rounds }) {
  heading(`Whole programs, on ${SMALL_MEGABYTES} and ${LARGE_MEGABYTES} MB`);
  const programs = raceAll(rounds);
  const ratios = (races) => races.map(({ ratio }) => ratio);
  const peak = (races, side) => median(races.map((result) => result[side].peakMegabytes));
  const peaks = ({ small, large }, side) => `${peak(small, side).toFixed(0)} to ${peak(large, side).toFixed(0)}`;

  table(
    ['Program', 'perl on 50 MB, s', 'Port / perl, 50 MB', 'Port / perl, 5 MB', "Port's peak MB", "perl's peak MB"],
    programs.map((program) => [
      program.name,
      median(program.large.map(({ perl }) => perl.seconds)).toFixed(2),
      withSpread(ratios(program.large)),
      withSpread(ratios(program.small)),
      peaks(program, 'node'),
      peaks(program, 'perl'),
    ]),
  );

  const means = repeat(rounds, (_, round) => geometricMean(programs.map(({ large }) => large[round].ratio)));
  target('port / perl, geometric mean', means, { atMost: 0.8 });
  const [slowest] = programs.toSorted((a, b) => median(ratios(b.large)) - median(ratios(a.large)));
  target(`port / perl, at worst (${slowest.name})`, ratios(slowest.large), { atMost: 1 });

  // A script may itself keep something of every line, as log-report does. Its port then has to as well.
  const growth = ({ small, large }, side) => peak(large, side) - peak(small, side);
  const excess = (program) => growth(program, 'node') - growth(program, 'perl');
  const [hungriest] = programs.toSorted((a, b) => excess(b) - excess(a));
  target(`growth of peak memory beyond perl's, MB, at worst (${hungriest.name})`, [excess(hungriest)], { atMost: 10 });
}
