// perlhash/testing/setup: list it in Jest's `setupFilesAfterEnv` or Vitest's `setupFiles`. It exports nothing.
//   suite.ts       gives each test of a file its seed, and the line that replays it
//   sweep-test.ts  runs one test under many seeds, when PERLHASH_SWEEP is set
//   unvaried.ts    lists the walks that a sweep cannot reach
//   jest.ts and vitest.ts fit these to the two runners
import { isJest, setUpJest } from './jest';
import { isVitest, setUpVitest } from './vitest';

if (isVitest()) setUpVitest();
else if (isJest()) setUpJest();
else {
  throw new Error(
    'List perlhash/testing/setup in the setupFilesAfterEnv of Jest 30 or later, or the setupFiles of Vitest 4.1 or ' +
      'later. Under another test runner, wrap tests in forEachOrder',
  );
}
