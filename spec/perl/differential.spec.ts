import { join } from 'node:path';

import { parseTraces, replay } from '../support/recordings';
import { describeWithPerl, spawnPerl } from './run-perl';

const ROUNDS = Number(process.env.ROUNDS ?? 8);

describeWithPerl('the installed perl', ['5.036'], () => {
  test('does what the package does on seeded random operations, with and without perturbation', () => {
    const { stdout, stderr } = spawnPerl([join(__dirname, 'record.pl'), String(ROUNDS)]);
    expect(stderr).toBe('');
    const traces = parseTraces(stdout);
    expect(traces).toHaveLength(2 * ROUNDS);
    traces.forEach(replay);
  });
});
