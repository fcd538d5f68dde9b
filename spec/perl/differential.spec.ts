import { join } from 'node:path';

import { parseTraces, replay } from '../support/recordings';
import { describeWhen } from '../support/requirements';
import { spawnPerl } from './run-perl';

const ROUNDS = Number(process.env.ROUNDS ?? 8);

describeWhen(spawnPerl(['-e', 'use v5.36']).status === 0, 'perl 5.36 or later', 'the installed perl', () => {
  test('does what the package does on seeded random operations, with and without perturbation', () => {
    const { stdout, stderr } = spawnPerl([join(__dirname, 'record.pl'), String(ROUNDS)]);
    expect(stderr).toBe('');
    const traces = parseTraces(stdout);
    expect(traces).toHaveLength(2 * ROUNDS);
    traces.forEach(replay);
  });
});
