import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { compare, hunt } from 'perlhash/tools';

import { verifyPerl } from '../../src/engines/verify/verify-perl';
import { FIRST_KEY } from '../cli/hunt/support';
import { describeWithTracer } from './trace/support';
import { describeWithPerl } from '../perl/run-perl';
import { perlhash, temporaryFolder, workIn } from '../support/cli';
import { idsIn, isRunning, STUBBORN } from '../support/processes';

const folder = temporaryFolder();
workIn(folder);
afterEach(() => jest.restoreAllMocks());

const perl = (code: string, ...args: string[]) => ['perl', '-e', code, ...args];
const ORDERED = perl(`${FIRST_KEY} print $first`);

describeWithTracer('the report is what --json prints', [], () => {
  const printed = (...args: string[]) => JSON.parse(perlhash(args, { cwd: folder }).stdout);

  test('for hunt', async () => {
    const report = await hunt({ command: ORDERED, runs: 8 });
    expect(report).toMatchObject({ verdict: 'order', culprits: [{ line: 1 }] });
    expect(report).toStrictEqual(printed('hunt', '--json', '--runs', '8', '--', ...ORDERED));
  });

  test('for compare', async () => {
    const report = await compare({ perl: ORDERED, port: ['echo', 'c'], runs: 1 });
    expect(report).toMatchObject({ verdict: 'different', cause: { kind: 'not-a-perlhash' } });
    expect(report).toStrictEqual(printed('compare', '--json', '--runs', '1', '--', ...ORDERED, '--vs', 'echo', 'c'));
  });

  test('and names the line past a failure that first shows during the search', async () => {
    const failsOnce = 'exit 3 if $ENV{PERL5OPT} && ++$run % 9 == 0';
    const count = 'open my $f, ">>", "count"; print $f "x"; close $f; my $run = -s "count";';
    expect(await hunt({ command: perl(`${count} ${FIRST_KEY} print $first; ${failsOnce}`), runs: 8 })).toMatchObject({
      culprits: [{ line: 1 }],
      warnings: [expect.stringContaining('also fails (exit 3)')],
    });
  });
});

describeWithPerl('an aborted call', [], () => {
  test.each([
    ['hunt', (command, options) => hunt({ command, ...options })],
    ['compare', (command, options) => compare({ perl: command, port: command, ...options })],
  ])('of %s leaves no process, temporary file or handler, and puts the files back', async (name, call) => {
    const [temporary, ids, output] = ['tmp', 'ids', 'out'].map((part) => join(folder, `${name}-${part}`));
    mkdirSync(temporary);
    writeFileSync(output, 'mine');
    jest.spyOn(os, 'tmpdir').mockReturnValue(temporary);
    const handlers = () => process.eventNames().map((event) => [event, process.listenerCount(event)]);
    const signalHandlers = () => handlers().filter(([event]) => String(event).startsWith('SIG'));
    const [before, signalsBefore] = [handlers(), signalHandlers()];

    const stopper = new AbortController();
    const command = perl(`open my $out, '>', $ARGV[1]; ${STUBBORN}`, ids, output);
    const report = call(command, { signal: stopper.signal, output: [output] });
    while (idsIn(ids).length < 2) await sleep(10);
    expect([readdirSync(temporary).length, signalHandlers()]).toEqual([1, signalsBefore]);
    stopper.abort(new Error('Enough'));

    await expect(report).rejects.toThrow('Enough');
    expect(idsIn(ids).map(isRunning)).toEqual([false, false]);
    expect([readdirSync(temporary), readFileSync(output, 'utf8'), handlers()]).toEqual([[], 'mine', before]);
  });

  test('starts nothing if it was aborted beforehand', async () => {
    const signal = AbortSignal.abort(new Error('Too late'));
    await expect(hunt({ command: ['no-such-command'], signal })).rejects.toThrow('Too late');
  });

  test('of verify stops at the next seed', async () => {
    const stopper = new AbortController();
    const onProgress = ({ done }) => done === 1 && stopper.abort(new Error('Enough'));
    await expect(verifyPerl({ perl: 'perl', seeds: 1000, signal: stopper.signal, onProgress })).rejects.toThrow(
      'Enough',
    );
  });
});

describeWithPerl('progress', [], () => {
  test('counts each stage from 0', async () => {
    const steps: string[] = [];
    const onProgress = ({ done, total, unit }) => steps.push(`${done}/${total} ${unit}`);
    await hunt({ command: perl('print 1'), runs: 2, perturb: 0, trace: false, onProgress });
    expect(steps).toEqual(['0/2 runs in mode 0', '1/2 runs in mode 0', '2/2 runs in mode 0']);
  });
});

test.each([
  [
    { command: 'perl a.pl' },
    "The option command takes an array of words, as in ['perl', 'report.pl'], and got 'perl a.pl'",
  ],
  [{ command: [] }, 'The option command'],
  [{ runs: 0 }, 'The option runs takes a whole number from 1'],
  [{ jobs: 1.5 }, 'The option jobs'],
  [{ timeout: NaN }, 'The option timeout'],
  [{ compare: 'stderr' }, 'The option compare'],
  [{ perturb: '0' }, 'The option perturb'],
  [{ output: 'out.txt' }, 'The option output takes an array'],
  [{ ignore: ['text'] }, 'The option ignore'],
  [{ command: ['perl', 'a\0b'] }, 'has a NUL byte'],
])('hunt refuses %j', async (options, message) => {
  await expect(hunt({ command: ['perl', '-e1'], ...options })).rejects.toThrow(message);
});
