// Runs the command under many seeds, reruns one seed of each result, and reports.
import { setMaxListeners } from 'node:events';
import { statSync } from 'node:fs';
import { constants } from 'node:os';

import { findRelease, PERL_VERSIONS } from '../../releases/find-release';
import type { PerturbKeys } from '../../runtime/seed';
import { seedSequence } from '../../testing/seeds';
import { ProgressBar } from '../progress-bar';
import { Groups, type Stream } from './groups';
import { report } from './report';
import { runCommand, type RunSettings, TIMED_OUT } from './run-command';

export interface HuntFlags {
  readonly runs: number;
  readonly jobs: number;
  readonly timeout: number;
  readonly compare: keyof typeof COMPARED_STREAMS;
  readonly perturb: `${PerturbKeys}`;
  readonly input?: string;
  readonly sweep?: string;
}

const COMPARED_STREAMS = { all: ['stdout', 'stderr'], stdout: ['stdout'], status: [] } satisfies Record<
  string,
  Stream[]
>;

/** Shared among the groups. A command that tosses a coin passes all of them once in 4,096 hunts. */
const LEAST_RERUNS = 12;

/** The runs have their own process groups, so what the terminal sends reaches only this process. */
const STOPPING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Returns the exit status. */
export async function hunt(command: readonly string[], flags: HuntFlags): Promise<number> {
  const { input, perturb, timeout } = flags;
  if (input !== undefined && !statSync(input, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`Cannot read ${input}: --input takes a file, which every run reads from its start`);
  }

  const stopper = new AbortController();
  setMaxListeners(flags.jobs, stopper.signal);
  let interruption: NodeJS.Signals | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    interruption ??= signal;
    stopper.abort();
  };

  const groups = new Groups(COMPARED_STREAMS[flags.compare]);
  const settings = { command, input, perturbKeys: perturb, timeoutSeconds: timeout, signal: stopper.signal };
  for (const signal of STOPPING_SIGNALS) process.on(signal, interrupt);
  try {
    await inParallel(firstRuns(groups, settings, flags), 'runs', flags.jobs, stopper);
    await inParallel(reruns(groups, settings), 'reruns', flags.jobs, stopper);
  } finally {
    for (const signal of STOPPING_SIGNALS) process.off(signal, interrupt);
  }

  process.stdout.write(report(groups, Number(perturb) as PerturbKeys, interruption !== undefined));
  if (interruption !== undefined) return 128 + constants.signals[interruption];
  const [largest, ...others] = groups.list();
  return others.length > 0 || largest.outcome.status === TIMED_OUT ? 1 : 0;
}

type Task = () => Promise<void>;

function firstRuns(groups: Groups, settings: RunSettings, { runs, sweep }: HuntFlags): Task[] {
  // The newest release has the widest seed, and older ones ignore the digits that they have no room for.
  const seeds = seedSequence(findRelease(PERL_VERSIONS.at(-1)!), sweep);
  return Array.from({ length: runs }, (_, run) => async () => {
    const seed = seeds.next().value;
    const outcome = await runCommand(seed, settings);
    if (!settings.signal.aborted) groups.addRun(run, seed, outcome);
  });
}

function reruns(groups: Groups, settings: RunSettings): Task[] {
  const list = groups.list();
  if (list.length < 2) return [];
  return list.flatMap((group) =>
    Array.from({ length: Math.ceil(LEAST_RERUNS / list.length) }, () => async () => {
      const outcome = await runCommand(group.seed, settings);
      if (!settings.signal.aborted) groups.addRerun(group, outcome);
    }),
  );
}

/** Starts the tasks in order. If one fails it stops the rest, and throws when all have ended. */
async function inParallel(tasks: readonly Task[], unit: string, jobs: number, stopper: AbortController): Promise<void> {
  const progress = new ProgressBar(tasks.length, unit);
  let started = 0;
  let done = 0;
  const failures: unknown[] = [];
  const work = async (): Promise<void> => {
    try {
      while (started < tasks.length && !stopper.signal.aborted) {
        await tasks[started++]();
        progress.update(++done);
      }
    } catch (error) {
      failures.push(error);
      stopper.abort();
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  progress.stop();
  if (failures.length > 0) throw failures[0];
}
