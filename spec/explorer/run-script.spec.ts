import { PerlRuntime } from 'perlhash';

import { runScript } from '../../src/explorer/run-script';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { SCRIPTS } from './scripts';

const [SEED] = fullWidthSeeds(1);

describeWithPerl('a script prints what perl prints', ['Hash::SafeKeys'], () => {
  test.each(Object.entries(SCRIPTS))('%s', (_name, source) => {
    const run = runScript(source, runtimeLikePerl(SEED));
    expect(run.error).toBeUndefined();
    expect(run.output).toBe(
      runPerl(`use utf8; use feature 'say'; binmode STDOUT, ':utf8';\n${source}`, { seed: SEED }),
    );
    for (const step of run.steps) expect(step.sentence).toMatch(/^[^\n]+\.$/);
  });
});
