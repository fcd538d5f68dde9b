// Whole runs of `hunt --each`. Its tests print TAP by hand, as prove and Test::More are slow to start.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

import { writeFiles } from '../../engines/suite/support';
import { CLI, perlhash, temporaryFolder } from '../../support/cli';

const folder = temporaryFolder();
const each = (flags: string, env = {}) =>
  perlhash(['hunt', '--each', ...flags.split(' '), '--', 'perl', '-Ilib'], {
    cwd: folder,
    env: { GITHUB_ACTIONS: '', GITHUB_WORKSPACE: folder, XDG_STATE_HOME: join(folder, '.state'), ...env },
  });

beforeAll(() =>
  writeFiles(folder, {
    'lib/Link.pm': "package Link;\nsub query { join '&', keys %{ $_[0] } }\n1;\n",
    't/clean.t': 'print "1..1\\nok 1\\n";',
    't/link.t': "use Link;\nexit( Link::query( { a => 1, b => 2 } ) ne 'a&b' );\n",
    'stop/a.t': 'exit 1;',
    'stop/b.t': 'open my $file, ">", "started" or die; sleep 60;',
  }),
);

test('a finding goes to JSON, JUnit and an annotation', () => {
  const { status, stdout, stderr } = each('t/ --runs 10 --json --junit out/hunt.xml', { GITHUB_ACTIONS: 'true' });
  expect(JSON.parse(stdout).files).toMatchObject([
    { path: 't/clean.t', verdict: 'same', culprits: [] },
    { path: 't/link.t', verdict: 'order', culprits: [{ file: 'lib/Link.pm', line: 2, caller: { line: 2 } }] },
  ]);
  expect(stderr).toMatch(/^::error file=lib\/Link.pm,line=2,/m);
  expect(readFileSync(join(folder, 'out/hunt.xml'), 'utf8')).toContain('tests="2" failures="1"');
  expect(status).toBe(1);
});

test('a baseline lets known findings pass', () => {
  const flags = 't/link.t --runs 6 --no-trace --baseline known.json';
  expect(each(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining('--update-baseline') });
  expect(each(`${flags} --update-baseline`).status).toBe(0);
  expect(each(flags)).toMatchObject({ status: 0, stdout: expect.stringContaining('baseline: t/link.t') });
});

test('a shard gets its files, with 30 seeds each', () => {
  const { status, stdout } = each('t --shard 1/2');
  expect(stdout).toMatch(/^No difference in 1 test file\.\n\nClean: 1 file, in 30 runs each/);
  expect(status).toBe(0);
});

test('Ctrl-C leaves a report and a JUnit file, and writes no baseline', async () => {
  const words = 'hunt --each stop --junit stop.xml --baseline cut.json --update-baseline -- perl'.split(' ');
  const child = spawn(process.execPath, [CLI, ...words], { cwd: folder, env: { ...process.env, GITHUB_ACTIONS: '' } });
  while (!existsSync(join(folder, 'started')) && child.exitCode === null) await sleep(20);
  child.kill('SIGINT');
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  expect(stdout).toMatch(/^Interrupted\. .*\n\nUnfinished: stop\/a.t, stop\/b.t\n$/);
  expect(['stop.xml', 'cut.json'].map((name) => existsSync(join(folder, name)))).toEqual([true, false]);
  expect(status).toBe(130);
});

test.each([
  ['--each t --shard 0/2', 'as in 2/3'],
  ['--each t --output x', 'cannot be used with'],
  ['--each t --junit t', 'Cannot write t'],
  ['--junit x -- perl', '--junit needs --each'],
  ['--json', "missing required argument 'command'"],
])('hunt %s is refused', (flags, message) => {
  expect(perlhash(['hunt', ...flags.split(' ')], { cwd: folder })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
