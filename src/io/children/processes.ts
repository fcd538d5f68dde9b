import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';

import { special } from '../../builtins/program/special';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { attempt, codeOf, failWithCode, succeeds } from '../errno';
import { toWhole } from '../handles/base-handle';
import { FileHandle } from '../handles/file-handle';
import { ending, flushAll } from '../streams/writer';
import { pause } from '../system';
import { prepareLaunch, waitStatus } from './command';

const COULD_NOT_START = -1;
const SIGNAL_BITS = 0x7f;
const TICKS_PER_SECOND = 100;

const SIGNALS: Partial<Record<string, number>> = { ...constants.signals, SIGZERO: 0 };

function run(list: readonly Scalar[]): number {
  const launch = prepareLaunch(list);
  const result = launch && spawnSync(launch.file, launch.args, launch.options);
  if (result && !result.error) return waitStatus(result.status, result.signal);
  failWithCode(result ? codeOf(result.error) : 'ENOENT');
  return COULD_NOT_START;
}

/** `system @list`. It gives `$?`. Only a single word that has the shell's characters goes to a shell. */
export function system(list: readonly Scalar[] = []): number {
  return (special.childStatus = run(list));
}

/** `exec @list`. The command runs as a child, and this process then ends as it did. */
export function exec(list: readonly Scalar[] = []): boolean {
  const status = run(list);
  if (status === COULD_NOT_START) return false;
  ending.isAbrupt = true;
  const signal = status & SIGNAL_BITS;
  if (signal !== 0) process.kill(process.pid, signal);
  return process.exit(signal === 0 ? status >> 8 : 128 + signal);
}

function readCommand<Result>(command: Scalar, read: (pipe: FileHandle) => Result): Result | undefined {
  const pipe = new FileHandle();
  pipe.isPrivate = true;
  special.childStatus = COULD_NOT_START;
  if (!pipe.open('-|', toPerlString(command))) return undefined;
  const result = read(pipe);
  pipe.close();
  return result;
}

/** `` `$command` ``: the lines of its output. `.scalar` gives all of it, or `undefined` if it could not be started. */
export function backticks(command: Scalar): string[] {
  return readCommand(command, (pipe) => pipe.readlines()) ?? [];
}
backticks.scalar = (command: Scalar): string | undefined => readCommand(command, (pipe) => pipe.readRest());

/** `kill $signal, @processes`: how many of them got it. */
export function kill([signal, ...processes]: readonly Scalar[] = []): number {
  const [, minus, name] = /^(-?)(?:SIG)?(.*)$/s.exec(toPerlString(signal))!;
  const number = /^[a-z]/i.test(name) ? SIGNALS[`SIG${name}`] : toPerlNumber(name);
  if (number === undefined) return Number(failWithCode('EINVAL'));
  flushAll();
  return processes.filter((id) => {
    if (!/^\s*-?\d+\s*$/.test(toPerlString(id))) throw new TypeError("Can't kill a non-numeric process ID");
    return succeeds(() => process.kill(minus ? -toPerlNumber(id) : toPerlNumber(id), number));
  }).length;
}

/** `sleep $seconds`, of which only whole ones count. Without them it sleeps for ever. */
export function sleep(...given: [seconds?: Scalar]): number {
  const whole = given.length === 0 ? Infinity : Math.max(0, toWhole(given[0]));
  flushAll();
  pause(whole * 1000);
  return whole;
}

/** `times`: seconds of user and system time, for this process and then for its children, which only Linux tells. */
export function times(): number[] {
  const { user, system } = process.cpuUsage();
  const facts = attempt(() => readFileSync('/proc/self/stat', 'latin1')) ?? '';
  const [childUser = 0, childSystem = 0] = facts.slice(facts.lastIndexOf(')')).split(' ').slice(14, 16).map(Number);
  const ticks = (microseconds: number): number => Math.floor((microseconds * TICKS_PER_SECOND) / 1e6);
  return [ticks(user), ticks(system), childUser, childSystem].map((count) => count / TICKS_PER_SECOND);
}
times.scalar = (): number => times()[0];
