// Starts a process in a group of its own, so that whatever it starts can be stopped with it.
// Node can pass a child only UTF-8, and takes a death by a signal without a name, such as 34, for `exit 0`. So where the
// system has a perl, perl/launch.pl starts the process and waits for it.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import type { Duplex } from 'node:stream';
import { getSystemErrorName } from 'node:util';

import spawn from 'cross-spawn';

import { packageFile } from '../package-files';
import { HAS_PROCESS_GROUPS } from './process-group';
import { hasRawBytes, toBytes } from './raw-bytes';

export interface Launched {
  readonly pid: number;
  /** Has the streams that were asked for as `pipe`. */
  readonly child: ChildProcess;
  /** Such as `exit 1`. It rejects if the command turns out not to have started. */
  readonly status: Promise<string>;
}

type Variables = Readonly<Record<string, string>>;
type Stdio = readonly (number | 'ignore' | 'pipe')[];

/** Not the one on the PATH, which may be a slow wrapper, or need the user's variables. */
const SYSTEM_PERL =
  process.platform === 'linux' ? ['/usr/bin/perl', '/usr/local/bin/perl'].find(existsSync) : undefined;

export async function launch(command: readonly string[], env: Variables, stdio: Stdio): Promise<Launched> {
  const fields = [...command, ...Object.entries(env).map((pair) => pair.join('='))];
  if (fields.some((field) => field.includes('\0'))) throw new Error('an argument or a variable has a NUL byte');
  if (SYSTEM_PERL !== undefined) return launchThroughPerl(SYSTEM_PERL, [String(command.length), ...fields], stdio);
  if (command.some(hasRawBytes)) throw new Error('an argument is not UTF-8, and passing that on takes /usr/bin/perl');

  const child = spawn(command[0], command.slice(1), { env, stdio: [...stdio], detached: HAS_PROCESS_GROUPS });
  await once(child, 'spawn');
  return { pid: child.pid!, child, status: once(child, 'exit').then(() => statusOfChild(child)) };
}

async function launchThroughPerl(perl: string, fields: readonly string[], stdio: Stdio): Promise<Launched> {
  const child = spawn(perl, [packageFile('perl/launch.pl')], { env: {}, stdio: [...stdio, 'pipe'], detached: true });
  await once(child, 'spawn');
  const socket = child.stdio[3] as Duplex;
  let replies = '';
  const reply = (name: string): number | undefined => {
    const digits = new RegExp(`^${name} (\\d+)\n`, 'm').exec(replies)?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  const closed = new Promise((resolve) => socket.on('close', resolve));
  const answered = new Promise((resolve) => socket.on('data', (chunk) => resolve((replies += chunk))));
  // A launcher that dies early is reported by its own status.
  socket.on('error', () => {});
  socket.end(Buffer.concat(fields.map((field) => toBytes(`${field}\0`))));

  const ended = Promise.all([once(child, 'exit'), closed]);
  await Promise.race([answered, ended]);
  const status = ended.then(() => {
    const [errno, waitStatus] = [reply('errno'), reply('status')];
    if (errno !== undefined) throw systemError(errno);
    if (waitStatus === undefined) throw new Error(`${perl}, which was to wait for it, ended (${statusOfChild(child)})`);
    return describeWaitStatus(waitStatus);
  });
  return { pid: reply('pid') ?? child.pid!, child, status };
}

function statusOfChild({ signalCode, exitCode }: ChildProcess): string {
  return signalCode === null ? `exit ${exitCode}` : `killed by ${signalCode}`;
}

function describeWaitStatus(status: number): string {
  const signal = status & 0x7f;
  if (signal === 0) return `exit ${status >> 8}`;
  const [name] = Object.entries(constants.signals).find(([, number]) => number === signal) ?? [`signal ${signal}`];
  return `killed by ${name}`;
}

function systemError(errno: number): NodeJS.ErrnoException {
  const code = getSystemErrorName(-errno);
  return Object.assign(new Error(`the system refused with ${code}`), { code });
}
