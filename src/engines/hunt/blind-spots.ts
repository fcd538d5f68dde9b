// Why "no difference" may prove nothing.
import { shellWord } from '../../scalar/quote';
import type { RunSettings } from '../runs/options';
import type { Outcome, Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import { counted } from '../wording';

/** What each perl prints as it starts under PERL_HASH_SEED_DEBUG. Before 5.18 the seed is decimal. */
const SEED_IN_EFFECT = /HASH_SEED = (0x[\da-f]+|\d+)/g;

export function outputWarnings({ compared, stdout, stderr }: Outcome, { output = [] }: RunSettings): string[] {
  const wroteFiles = compared.some((written) => written !== stdout && written !== stderr);
  if (!wroteFiles && output.some((path) => !/^\/dev\/std(?:out|err)$/.test(path))) {
    return ['No run wrote to the path given to --output.'];
  }
  if (!wroteFiles && stdout.bytes + stderr.bytes === 0) {
    return [
      'The command printed nothing, so only its exit status could differ. If it writes files, pass --output PATH.',
    ];
  }
  const isAllIgnored = compared.some(({ bytes }) => bytes > 0) && compared.every(({ lines }) => lines.length === 0);
  return isAllIgnored ? ['--ignore left nothing of the output to compare.'] : [];
}

/** The order may be in such a file, or the later runs may have read the first one's result from it. */
export function fileWarnings({ uncomparedFiles }: Runner): string[] {
  if (uncomparedFiles.length === 0) return [];
  const [first, ...others] = uncomparedFiles;
  const more = others.length > 0 ? ` and ${counted(others.length, 'other file')}` : '';
  return [`${first}${more} changed during a run, and only named files are compared: pass --output ${shellWord(first)}`];
}

/** Asks every perl of one run which seed it has. */
export async function seedWarnings(trial: Trial, runner: Runner): Promise<string[]> {
  const { outcomes } = await runner.run({ ...trial, environment: { PERL_HASH_SEED_DEBUG: '1' } });
  const text = [outcomes[0].stdout, outcomes[0].stderr].flatMap(({ lines }) => lines).join('');
  const seeds = [...text.matchAll(SEED_IN_EFFECT)].map(([, seed]) => seed);
  const warnings: string[] = [];
  if (seeds.some((seed) => !seed.startsWith('0x'))) {
    warnings.push('It runs a perl before 5.18, which has one order under every seed. Hunt with a later perl.');
  }
  if (seeds.some((seed) => seed.startsWith('0x') && !trial.seed.startsWith(seed))) {
    warnings.push(
      'The program sets its own seed, so no other order was tried there. Take out its PERL_HASH_SEED, and hunt again.',
    );
  }
  return warnings;
}
