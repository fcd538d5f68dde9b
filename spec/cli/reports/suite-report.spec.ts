import { execFileSync, spawnSync } from 'node:child_process';
import { dirname } from 'node:path';

import { annotations, withoutCommands } from '../../../src/cli/reports/github';
import { junitXml } from '../../../src/cli/reports/junit';
import { suiteLines } from '../../../src/cli/reports/suite-report';
import { failingFile, fileOf, GUILTY_LINE, guiltyFile, suiteOf } from '../../engines/suite/support';
import { describeWhen } from '../../support/requirements';

const calledFrom = (file: string) => ({ culprits: [{ ...GUILTY_LINE, caller: { file, line: 3, source: 'link();' } }] });

const SUITE = suiteOf(
  guiltyFile('t/a.t', { ...calledFrom('t/a.t'), failingLine: 4 }),
  guiltyFile('t/b.t', calledFrom('t/b.t')),
  failingFile('t/c.t', { evidence: ['not ok 1'], failingLine: 2 }),
  fileOf('t/d.t', { verdict: null, outcome: 'skipped' }),
  fileOf('t/e.t', { outcome: 'reordered' }),
  guiltyFile('t/f.t', { known: true }),
);

const ODD_NAME = 't/"<&>]]>,:%\n\x1b\uffff\ud800é.t';

test('the report shows a guilty line once, and counts the other files apart', () => {
  expect(suiteLines({ ...SUITE, missableRate: 0.095 }).join('\n')).toBe(`Hash order matters in 3 of 6 test files.

lib/Link.pm:8: join '&', keys %$query;
  t/a.t:4 fails by hash order, in 4 of 10 runs
    called from t/a.t:3: link();
  t/b.t fails by hash order, in 4 of 10 runs
    called from t/b.t:3: link();

Always failing:
  t/c.t:2 fails in 30 of 30 runs
    not ok 1

Skipped: t/d.t
Passing, with lines that only come in another order: t/e.t
Known from the baseline: t/f.t
Clean: 1 file, in 30 runs each. A failure in under 10% of runs could have been missed.`);
});

test.each([
  ['No difference in 1 test file, and 1 skipped.', [3, 4]],
  ['Nothing was traced to hash order, but 1 of 1 test file cannot be called clean.', [3]],
  ['Nothing was traced to hash order, but 1 of 2 test files cannot be called clean.', [2, 4]],
])('the headline is: %s', (headline, chosen) => {
  expect(suiteLines(suiteOf(...chosen.map((index) => SUITE.files[index])))[0]).toBe(headline);
});

test('a name stays text in a terminal', () => {
  expect(suiteLines(suiteOf(guiltyFile(ODD_NAME), failingFile(ODD_NAME))).join('')).not.toMatch(/\p{Cc}/u);
});

describe('annotations for GitHub', () => {
  const places = (...args: Parameters<typeof annotations>) =>
    annotations(...args).map((line) => /^::error (.*?),?title=/.exec(line)![1]);

  test('stand on each guilty line and each other new finding', () => {
    expect(places(SUITE, '.')).toEqual(['file=lib/Link.pm,line=8', 'file=t/c.t,line=2']);
  });

  test("name files from the repository's root", () => {
    expect(places(suiteOf(guiltyFile('t/a.t')), dirname(process.cwd()))[0]).toMatch(/^file=[^/]+\/lib\/Link.pm,/);
  });

  test('stand on the caller of an installed module', () => {
    const culprits = [{ ...calledFrom('t/a.t').culprits[0], file: '/usr/share/perl5/Link.pm' }];
    expect(places(suiteOf(guiltyFile('t/a.t', { culprits })), '.')).toEqual(['file=t/a.t,line=3']);
  });

  test('keep names and output as text', () => {
    expect(annotations(suiteOf(failingFile('a,b::c%\n', { evidence: ['::warning::100%'] })), '.')).toEqual([
      '::error file=a%2Cb%3A%3Ac%25\\n,title=perlhash hunt::a,b::c%25\\n fails in 30 of 30 runs.%0A%0A::warning::100%25',
    ]);
  });

  test('are the only commands in the log', () => {
    expect(withoutCommands('  ::error::a\nLink::query ##[error]b')).not.toMatch(/^\s*::|##\[/m);
    expect(JSON.parse(withoutCommands('["##[error]"]'))).toEqual(['##[error]']);
  });
});

const PYTHON = '/usr/bin/python3';
const READ_JUNIT = `
import json, sys
from junitparser import JUnitXml
[suite] = JUnitXml.fromstring(sys.stdin.buffer.read())
counts = lambda: [suite.tests, suite.failures, suite.errors, suite.skipped]
stated = counts()
suite.update_statistics()
cases = [[case.name, *([type(r).__name__, r.message, r.text] for r in case.result)] for case in suite]
print(json.dumps({'stated': stated, 'counted': counts(), 'cases': cases}))
`;

describeWhen(spawnSync(PYTHON, ['-c', 'import junitparser']).status === 0, 'junitparser', 'the JUnit file', () => {
  const parsed = (report: typeof SUITE) =>
    JSON.parse(execFileSync(PYTHON, ['-c', READ_JUNIT], { input: junitXml(report), encoding: 'utf8' }));

  test('has a case for each file, and totals that the parser confirms', () => {
    const { stated, counted, cases } = parsed(SUITE);
    expect([stated, counted]).toEqual(Array(2).fill([6, 2, 1, 2]));
    expect(cases).toEqual([
      ['t/a.t', ['Failure', 't/a.t:4 fails by hash order, in 4 of 10 runs', expect.stringContaining("8: join '&',")]],
      ['t/b.t', expect.arrayContaining(['Failure'])],
      ['t/c.t', ['Error', 't/c.t:2 fails in 30 of 30 runs', 'not ok 1']],
      ['t/d.t', expect.arrayContaining(['Skipped'])],
      ['t/e.t'],
      ['t/f.t', ['Skipped', expect.stringContaining('baseline'), expect.any(String)]],
    ]);
  });

  test('keeps names and output as text', () => {
    const [[name, [, , text]]] = parsed(suiteOf(failingFile(ODD_NAME, { evidence: ['</error>\0&amp;'] }))).cases;
    expect(name).toBe('t/"<&>]]>,:%\\n\\x{1b}\\x{ffff}\\x{d800}é.t');
    expect(text).toBe('</error>\\x{0}&amp;');
  });
});
