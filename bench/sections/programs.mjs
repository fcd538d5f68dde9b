// Each example port, and an everyday report, beside its script, as whole programs: start-up, reading and printing included.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { transformSync } from 'esbuild';

import { repeat } from '../probe.mjs';
import { againstTarget, geometricMean, heading, median, table, withSpread } from '../report.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const example = (file) => join(ROOT, 'examples', file);

const SMALL_MEGABYTES = 5;
const LARGE_MEGABYTES = 50;
const MOST_TIME = 0.9;
const MOST_MEAN_TIME = 0.8;
const MOST_EXTRA_GROWTH_MEGABYTES = 10;

/** Perl takes as long over this one as over all the others, so `--quick` gives it less to read. */
const SLOW_IN_PERL = { name: 'tied-cache', megabytes: 10 };

/** Lines such as `2025-03-17 Name1k4f 84.20 paid by card`, for 5,000 names. */
function payments() {
  const lines = repeat(25_000, (_, i) => {
    const name = `Name${(((i * 31) % 5000) * 7919).toString(36)}`;
    return `2025-03-${10 + (i % 19)} ${name} ${(((i * 37) % 20_011) / 100).toFixed(2)} paid by card\n`;
  });
  return Buffer.from(lines.join(''));
}

/** `path` lacks the `.pl` or `.ts`. */
const PROGRAMS = [
  ...Object.entries(JSON.parse(readFileSync(example('input/inputs.json'), 'utf8'))).map(([name, input]) => ({
    name,
    path: example(name),
    readSample: () => readFileSync(example(`input/${input}`)),
  })),
  { name: 'everyday-report', path: join(ROOT, 'bench/probes/everyday-report'), readSample: payments },
];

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
function race({ name, path, readSample }, megabytes, folder) {
  const [input, port] = [join(folder, 'input'), join(folder, 'port.cjs')];
  const sample = readSample();
  writeFileSync(input, Buffer.alloc(Math.round((megabytes * 1e6) / sample.length) * sample.length, sample));
  writeFileSync(port, transformSync(readFileSync(`${path}.ts`), { loader: 'ts', format: 'cjs' }).code);

  const env = environment();
  const perl = measure(['perl', `${path}.pl`, input], env);
  const node = measure([process.execPath, port, input], env);
  if (!perl.stdout.equals(node.stdout)) throw new Error(`The port of ${name} prints something else than the script`);
  return { perl, node, ratio: node.seconds / perl.seconds };
}

function raceAll({ rounds, quick }) {
  const folder = mkdtempSync(join(tmpdir(), 'perlhash-bench-'));
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/perlhash'));
    return PROGRAMS.map((program) => {
      const isCut = quick && program.name === SLOW_IN_PERL.name;
      return {
        name: isCut ? `${program.name}, on ${SLOW_IN_PERL.megabytes} MB` : program.name,
        small: repeat(rounds, () => race(program, SMALL_MEGABYTES, folder)),
        large: repeat(rounds, () => race(program, isCut ? SLOW_IN_PERL.megabytes : LARGE_MEGABYTES, folder)),
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function reportPrograms(options) {
  heading('Whole programs');
  const programs = raceAll(options);
  const ratios = (races) => races.map(({ ratio }) => ratio);
  const means = (size) =>
    repeat(options.rounds, (_, round) => geometricMean(programs.map((program) => program[size][round].ratio)));
  const peak = (races, side) => median(races.map((result) => result[side].peakMegabytes));
  // A script may itself keep something of every line, as log-report does. Its port then has to as well.
  const growth = ({ small, large }, side) => peak(large, side) - peak(small, side);

  table(
    ['Program', 'Port / perl, 50 MB', 'Port / perl, 5 MB', 'Peak MB, port and perl', "Growth beyond perl's, MB"],
    [
      ...programs.map((program) => [
        program.name,
        againstTarget(ratios(program.large), MOST_TIME),
        withSpread(ratios(program.small)),
        ['node', 'perl'].map((side) => peak(program.large, side).toFixed(0)).join(', '),
        againstTarget([Math.round(growth(program, 'node') - growth(program, 'perl'))], MOST_EXTRA_GROWTH_MEGABYTES, 0),
      ]),
      ['Geometric mean', againstTarget(means('large'), MOST_MEAN_TIME), withSpread(means('small')), '', ''],
      ['At most', `${MOST_TIME}, mean ${MOST_MEAN_TIME}`, '', '', `${MOST_EXTRA_GROWTH_MEGABYTES}`],
    ],
  );
}
