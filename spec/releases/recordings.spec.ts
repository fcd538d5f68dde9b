import { PERL_VERSIONS } from 'perlhash';

import { recordingOf, replay, stepperFor } from '../support/recordings';

describe.each(PERL_VERSIONS)('Perl %s', (series) => {
  for (const [line, trace] of recordingOf(series).entries()) {
    test(`line ${line + 1}: ${trace.kind}, perturbKeys ${trace.perturbKeys}`, () => replay(trace));
  }
});

test('hashes of all releases, used in turn, each match their recording', () => {
  const traces = PERL_VERSIONS.map((series) => recordingOf(series).findLast(({ kind }) => kind === 'operations')!);
  const steppers = traces.map(stepperFor);
  const steps = Math.min(...traces.map((trace) => trace.steps!.length));
  expect(steps).toBeGreaterThan(100);
  for (let index = 0; index < steps; index++) for (const perform of steppers) perform(index);
});

test('the replay notices the rules of another release', () => {
  const trace = recordingOf('5.36').findLast(({ kind, perturbKeys }) => kind === 'operations' && perturbKeys === 2)!;
  expect(() => replay({ ...trace, perl: '5.38' })).toThrow(/^Step \d+/);
});
