import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { readBaseline, updatedBaseline, withBaseline, writeBaseline } from '../../../src/engines/suite/baseline';
import { ROOT, temporaryFolder, workIn } from '../../support/cli';
import { failingFile, fileOf, GUILTY_LINE, guiltyFile, suiteOf, writeFiles } from './support';

const folder = temporaryFolder();
workIn(folder);
beforeAll(() => writeFiles(folder, { 't/broken.t': '', 't/link.t': '' }));

/** Projects have such files, so this one must never change. */
const known = readBaseline(join(ROOT, 'spec/fixtures/baselines/format-1.json'));

const OTHER_LINE = { ...GUILTY_LINE, source: 'values %$query' };

test.each([
  ['the same failure', true, failingFile('t/broken.t')],
  ['the same line, moved', true, guiltyFile('t/link.t', { culprits: [{ ...GUILTY_LINE, line: 80 }] })],
  ['another test on that line', false, guiltyFile('t/new.t')],
  ['one more line', false, guiltyFile('t/link.t', { culprits: [GUILTY_LINE, OTHER_LINE] })],
  ['a line that was not found', false, guiltyFile('t/link.t', { culprits: [] })],
  ['another outcome', false, failingFile('t/link.t')],
])('%s is known: %s', (_, isKnown, file) => {
  expect(withBaseline(suiteOf(file), known, true).files[0].known ?? false).toBe(isKnown);
});

test('without the tracer, the file and its outcome are enough', () => {
  expect(withBaseline(suiteOf(guiltyFile('t/link.t', { culprits: [] })), known, false).files[0].known).toBe(true);
});

test('a file that has become clean is pointed out', () => {
  expect(withBaseline(suiteOf(fileOf('t/link.t')), known, true).warnings).toEqual([
    expect.stringContaining('t/link.t is in the baseline'),
  ]);
});

test('what is written is read back', () => {
  writeBaseline('known.json', updatedBaseline([], suiteOf(guiltyFile('t/link.t'), failingFile('t/broken.t'))));
  expect(readBaseline('known.json')).toEqual(known);
});

test('an update drops files that are clean or gone, and keeps those of other shards', () => {
  const gone = { path: 't/gone.t', outcome: 'fails', lines: [] };
  expect(updatedBaseline([...known, gone], suiteOf(fileOf('t/link.t')))).toEqual([known[0]]);
});

test.each([
  ['{ "format": 2 }', 'has format 2'],
  ['{ "format": 1, "findings": [{ "path": "a" }] }', 'is no baseline'],
  ['null', 'is no baseline'],
  ['<<<<<<< HEAD', 'Cannot read the baseline'],
])('%s is refused', (text, message) => {
  writeFileSync('bad.json', text);
  expect(() => readBaseline('bad.json')).toThrow(message);
});
