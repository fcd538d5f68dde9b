// A verdict takes dozens of runs. These tests give the engines what real programs printed in an earlier run of the tests.
// Where a recording lacks a run, the programs are run. `RECORD=1 npx jest FILE` records all of that file anew.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

import { OutputRecorder } from '../../src/engines/runs/output';
import * as processes from '../../src/engines/runs/run-command';
import { ROOT } from '../support/cli';

const FORMAT = 1;
const { runCommand } = processes;

/** The output has one character for each byte. */
type Run = Omit<processes.Ending, 'stdout' | 'stderr'> & { stdout: string; stderr: string };

/** The runs of one call of an engine: for each program, seed and mode, in their order. */
interface Recording {
  madeAt: number;
  runs: Record<string, Run[]>;
}

class NotRecorded extends Error {}

const digest = (value: unknown) => createHash('sha256').update(JSON.stringify(value)).digest('base64').slice(0, 12);

function trialOf(...[command, env]: Parameters<typeof runCommand>): string {
  const added = Object.keys(env).filter((name) => !(name in process.env));
  return digest([command, env.PERL_HASH_SEED, env.PERL_PERTURB_KEYS, added]);
}

function recorderOf(text: string): OutputRecorder {
  const recorder = new OutputRecorder();
  recorder.add(Buffer.from(text, 'latin1'));
  return recorder;
}

const textOf = ({ start }: OutputRecorder) => Buffer.concat(start).toString('latin1');

function replaying({ madeAt, runs }: Recording): void {
  const left = structuredClone(runs);
  jest.spyOn(Date, 'now').mockReturnValue(madeAt);
  jest.spyOn(processes, 'runCommand').mockImplementation(async (...args) => {
    const run = left[trialOf(...args)]?.shift();
    if (run === undefined) throw new NotRecorded();
    return { ...run, stdout: recorderOf(run.stdout), stderr: recorderOf(run.stderr) };
  });
}

function recording(): Recording {
  const runs: Recording['runs'] = {};
  jest.spyOn(processes, 'runCommand').mockImplementation(async (...args) => {
    const ending = await runCommand(...args);
    (runs[trialOf(...args)] ??= []).push({ ...ending, stdout: textOf(ending.stdout), stderr: textOf(ending.stderr) });
    return ending;
  });
  return { madeAt: Date.now(), runs };
}

/** Returns a function that calls an engine on the runs in spec/fixtures/runs/NAME.json.gz, one at a time. */
export function recordedRuns(name: string) {
  const file = join(ROOT, `spec/fixtures/runs/${name}.json.gz`);
  const isRecording = Boolean(process.env.RECORD);
  const stored = !isRecording && existsSync(file) ? JSON.parse(gunzipSync(readFileSync(file)).toString()) : {};
  const recordings: Record<string, Recording> = stored.format === FORMAT ? stored.recordings : {};
  if (isRecording) afterAll(() => writeFileSync(file, gzipSync(JSON.stringify({ format: FORMAT, recordings }))));

  return async <Options, Report>(engine: (options: Options) => Promise<Report>, options: Options): Promise<Report> => {
    const key = digest(options);
    const call = () => engine({ ...options, jobs: 1, trace: false }).finally(() => jest.restoreAllMocks());
    try {
      replaying(recordings[key] ?? { madeAt: 0, runs: {} });
      return await call();
    } catch (error) {
      if (!(error instanceof NotRecorded)) throw error;
    }
    if (!isRecording) process.stderr.write(`Not recorded, and so slow: ${expect.getState().currentTestName}\n`);
    recordings[key] = recording();
    return call();
  };
}
