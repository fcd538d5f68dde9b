// Recordings of patch levels that split by another rule than the last of their series.
import { recordingOf, replay } from '../support/recordings';

const traces = recordingOf('patch-levels');

test.each([
  ['5.8.0', 'operations', 'waits for an empty bucket', '5.8'],
  ['5.8.1', 'operations', 'waits for an empty bucket', '5.8'],
  ['5.14.2', 'operations', 'waits for a collision', '5.14'],
  ['5.14.2', 'collisions', 'is forced by a long chain', '5.12'],
])('%s, %s: a split %s, unlike in %s', (perl, kind, _rule, other) => {
  const recorded = traces.filter((trace) => trace.perl === perl && trace.kind === kind);
  expect(recorded).toHaveLength(2);
  for (const trace of recorded) {
    replay(trace);
    expect(() => replay({ ...trace, perl: other })).toThrow(/^Step \d+/);
  }
});
