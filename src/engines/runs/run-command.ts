// One run of the user's command, which leaves no process behind however it ends.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import type { Readable } from 'node:stream';

import spawn from 'cross-spawn';

import { OutputRecorder } from './output';
import type { Pipes } from './pipes';
import { HAS_PROCESS_GROUPS, signalGroup } from './process-group';
import { TIMED_OUT } from './result';
import { startFailure } from './start-failure';

export interface ProcessSettings {
  /** The file that is the standard input of every run. */
  readonly input: string | undefined;
  readonly timeoutSeconds: number;
  readonly pipes: Pipes;
  /** Stops every run. */
  readonly signal: AbortSignal;
  readonly onStart: (pid: number) => void;
}

export interface Ending {
  readonly status: string;
  readonly pid: number;
  readonly stdout: OutputRecorder;
  readonly stderr: OutputRecorder;
}

/** How long a process gets to clean up before it is killed, and a background process to finish its output. */
const GRACE_MILLISECONDS = 1000;

export async function runCommand(
  [program, ...args]: readonly string[],
  env: NodeJS.ProcessEnv,
  settings: ProcessSettings,
): Promise<Ending> {
  const stdin = settings.input === undefined ? undefined : openSync(settings.input, 'r');
  const pipes = [settings.pipes.open(), settings.pipes.open()];
  const writingEnds = pipes.map((pipe) => pipe?.writingEnd);
  try {
    const child = spawn(program, args, {
      env,
      stdio: [stdin ?? 'ignore', ...writingEnds.map((end) => end ?? 'pipe')],
      // In a group of its own, so that whatever it starts can be stopped with it.
      detached: HAS_PROCESS_GROUPS,
    });
    await once(child, 'spawn');
    settings.onStart(child.pid!);
    return record(child, [pipes[0]?.reader ?? child.stdout!, pipes[1]?.reader ?? child.stderr!], settings).catch(
      // On Windows a missing command shows only when the shell that looked for it has ended.
      (cause) => Promise.reject(startFailure(program, cause)),
    );
  } catch (cause) {
    throw startFailure(program, cause);
  } finally {
    for (const descriptor of [stdin, ...writingEnds]) if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Waits for the process to end, or ends it. */
async function record(
  child: ChildProcess,
  streams: Readable[],
  { timeoutSeconds, signal }: ProcessSettings,
): Promise<Ending> {
  const pid = child.pid!;
  const [stdout, stderr] = streams.map((stream) => {
    const recorder = new OutputRecorder();
    stream.on('data', (chunk: Buffer) => recorder.add(chunk));
    return recorder;
  });

  let timedOut = false;
  let deadline: NodeJS.Timeout | undefined;
  const killAfterGrace = (): void => {
    clearTimeout(timeLimit);
    deadline ??= setTimeout(() => {
      signalGroup(pid, 'SIGKILL');
      // A process that has left the group could hold the pipes open for ever. What is in them is read first.
      setImmediate(() => streams.forEach((stream) => stream.destroy()));
    }, GRACE_MILLISECONDS);
  };
  const stop = (): void => {
    signalGroup(pid, 'SIGTERM');
    killAfterGrace();
  };
  const timeLimit = setTimeout(() => {
    timedOut = true;
    stop();
  }, 1000 * timeoutSeconds);

  child.once('exit', killAfterGrace);
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  try {
    await Promise.all([once(child, 'exit'), ...streams.map((stream) => once(stream, 'close'))]);
  } finally {
    signal.removeEventListener('abort', stop);
    clearTimeout(timeLimit);
    clearTimeout(deadline);
    signalGroup(pid, 'SIGKILL');
  }
  const ending = child.signalCode === null ? `exit ${child.exitCode}` : `killed by ${child.signalCode}`;
  return { status: timedOut ? TIMED_OUT : ending, pid, stdout, stderr };
}
