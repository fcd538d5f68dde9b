// How many seeds the command tries, its own start included, in the time that starting perl takes to try one.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

import { medianTime, print } from './meters.mjs';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const TRIES = 100_000;
const PERL_TRIES = 300;

const keys = [...'abcdefghi'];
// None of the seeds tried gives this order, so the search runs to its end.
const order = [...'eaicgbhdf'];

function searchHere() {
  const options = ['--perl', process.argv[2], '--max-tries', String(TRIES), '--order', order.join()];
  const { stderr } = spawnSync(process.execPath, [COMMAND, 'find-seed', ...options, ...keys], { encoding: 'utf8' });
  if (!stderr.includes('No seed found')) throw new Error(`The search ended early: ${stderr}`);
}

// A shell loop, since Node is slower to start a process.
function searchInPerl() {
  const perl = `perl -e '$h{$_} = 1 for @ARGV; print keys %h' ${keys.join(' ')}`;
  const loop = `for seed in $(seq ${PERL_TRIES}); do PERL_HASH_SEED=$seed PERL_PERTURB_KEYS=0 ${perl}; done`;
  if (spawnSync('sh', ['-c', loop]).status !== 0) throw new Error('perl failed');
}

print(medianTime(searchInPerl, 1) / PERL_TRIES / (medianTime(searchHere, 1) / TRIES));
