// One run of the user's command, which leaves no process behind however it ends.
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import type { Readable } from 'node:stream';

import { afterSecondsAwake } from './awake-timer';
import { launch, type Launched } from './launch';
import { OutputRecorder } from './output';
import type { Pipes } from './pipes';
import { signalGroup } from './process-group';
import { type Outcome, TIMED_OUT } from './result';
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

export interface Ending extends Pick<Outcome, 'status' | 'pid' | 'startedAt' | 'endedAt'> {
  readonly stdout: OutputRecorder;
  readonly stderr: OutputRecorder;
}

/** How long a process gets to clean up before it is killed, and a background process to finish its output. */
const GRACE_MILLISECONDS = 1000;

export async function runCommand(
  command: readonly string[],
  env: Readonly<Record<string, string>>,
  settings: ProcessSettings,
): Promise<Ending> {
  const startedAt = Date.now();
  const stdin = settings.input === undefined ? undefined : openSync(settings.input, 'r');
  const pipes = [settings.pipes.open(), settings.pipes.open()];
  const writingEnds = pipes.map((pipe) => pipe?.writingEnd);
  try {
    const launched = await launch(command, env, [stdin ?? 'ignore', ...writingEnds.map((end) => end ?? 'pipe')]);
    const { pid, child } = launched;
    settings.onStart(pid);
    return record(launched, [pipes[0]?.reader ?? child.stdout!, pipes[1]?.reader ?? child.stderr!], settings).then(
      (ending) => ({ ...ending, startedAt, endedAt: Date.now() }),
      (cause) => Promise.reject(startFailure(command[0], cause)),
    );
  } catch (cause) {
    for (const pipe of pipes) pipe?.reader.destroy();
    throw startFailure(command[0], cause);
  } finally {
    for (const descriptor of [stdin, ...writingEnds]) if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Waits for the process to end, or ends it. */
async function record(
  { pid, status }: Launched,
  streams: Readable[],
  { timeoutSeconds, signal }: ProcessSettings,
): Promise<Omit<Ending, 'startedAt' | 'endedAt'>> {
  const [stdout, stderr] = streams.map((stream) => {
    const recorder = new OutputRecorder();
    stream.on('data', (chunk: Buffer) => recorder.add(chunk));
    return recorder;
  });

  let timedOut = false;
  let deadline: NodeJS.Timeout | undefined;
  const killAfterGrace = (): void => {
    cancelTimeLimit();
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
  const cancelTimeLimit = afterSecondsAwake(timeoutSeconds, () => {
    timedOut = true;
    stop();
  });

  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  try {
    const [ending] = await Promise.all([
      status.finally(killAfterGrace),
      ...streams.map((stream) => once(stream, 'close')),
    ]);
    return { status: timedOut ? TIMED_OUT : ending, pid, stdout, stderr };
  } finally {
    signal.removeEventListener('abort', stop);
    cancelTimeLimit();
    clearTimeout(deadline);
    signalGroup(pid, 'SIGKILL');
  }
}
