// One run of the user's command, which leaves no process behind however it ends.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';

import { type Output, OutputRecorder } from './output';

export interface RunSettings {
  readonly command: readonly string[];
  /** The file that is the standard input of every run. */
  readonly input: string | undefined;
  readonly perturbKeys: string;
  readonly timeoutSeconds: number;
  /** Stops every run. */
  readonly signal: AbortSignal;
}

export interface Outcome {
  /** Such as `exit 1`, `killed by SIGSEGV` or `timed out`. */
  readonly status: string;
  readonly stdout: Output;
  readonly stderr: Output;
}

export const TIMED_OUT = 'timed out';

/** How long a process gets to clean up before it is killed, and a background process to finish its output. */
const GRACE_MILLISECONDS = 1000;

/** Windows has none, and would give a detached process a console window. */
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

const START_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such command. No shell is involved: give the program and each argument as a word of its own',
  EACCES: 'it is not executable. Put its interpreter first, as in "perl script.pl"',
};

export async function runCommand(seed: string, settings: RunSettings): Promise<Outcome> {
  const child = await start(seed, settings);
  const stdout = new OutputRecorder();
  const stderr = new OutputRecorder();
  child.stdout?.on('data', (chunk: Buffer) => stdout.add(chunk));
  child.stderr?.on('data', (chunk: Buffer) => stderr.add(chunk));
  const status = await supervise(child, settings);
  return { status, stdout: stdout.finish(), stderr: stderr.finish() };
}

async function start(seed: string, { command, input, perturbKeys }: RunSettings): Promise<ChildProcess> {
  const [program, ...args] = command;
  const stdin = input === undefined ? 'ignore' : openSync(input, 'r');
  try {
    const child = spawn(program, args, {
      env: { ...process.env, PERL_HASH_SEED: seed, PERL_PERTURB_KEYS: perturbKeys },
      stdio: [stdin, 'pipe', 'pipe'],
      // In a group of its own, so that whatever it starts can be stopped with it.
      detached: HAS_PROCESS_GROUPS,
    });
    await once(child, 'spawn');
    return child;
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot run "${program}": ${START_FAILURES[code] ?? message}`, { cause });
  } finally {
    if (stdin !== 'ignore') closeSync(stdin);
  }
}

/** Waits for the process to end, or ends it, and returns its status. */
async function supervise(child: ChildProcess, { timeoutSeconds, signal }: RunSettings): Promise<string> {
  let timedOut = false;
  let deadline: NodeJS.Timeout | undefined;
  const killAfterGrace = (): void => {
    clearTimeout(timeLimit);
    deadline ??= setTimeout(() => {
      signalGroup(child, 'SIGKILL');
      // A process that has left the group could hold the pipes open for ever.
      child.stdout?.destroy();
      child.stderr?.destroy();
    }, GRACE_MILLISECONDS);
  };
  const stop = (): void => {
    signalGroup(child, 'SIGTERM');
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
    await once(child, 'close');
  } finally {
    signal.removeEventListener('abort', stop);
    clearTimeout(deadline);
    signalGroup(child, 'SIGKILL');
  }
  if (timedOut) return TIMED_OUT;
  return child.signalCode === null ? `exit ${child.exitCode}` : `killed by ${child.signalCode}`;
}

function signalGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (HAS_PROCESS_GROUPS) process.kill(-child.pid!, signal);
    else child.kill(signal);
  } catch {
    // All of the group have ended.
  }
}
