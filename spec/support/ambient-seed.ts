// Runs before each file of tests. The ambient runtime has a random seed, as a user's would, so a failure names it.
import { addEventHandler } from 'jest-circus';

import { setRuntime } from '../../src/runtime/ambient';
import { PerlRuntime } from '../../src/runtime/perl-runtime';

// PERL_HASH_SEED would also reach every perl that the tests start.
const runtime = new PerlRuntime({ seed: process.env.AMBIENT_SEED, perturbKeys: 1 });
setRuntime(runtime);

addEventHandler((event) => {
  if (event.name !== 'test_done' || event.test.errors.length === 0) return;
  const replay = `AMBIENT_SEED=${runtime.seed} npx jest ${JSON.stringify(expect.getState().testPath)}`;
  event.test.errors.push(Object.assign(new Error(), { stack: `To replay with this ambient seed: ${replay}` }));
});
