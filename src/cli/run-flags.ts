// The flags of every command that runs the user's program.
import { fstatSync } from 'node:fs';

import { type Command, InvalidArgumentError, Option } from 'commander';

import {
  COMPARE_CHOICES,
  DEFAULT_TIMEOUT,
  LONGEST_TIMEOUT,
  MOST_JOBS,
  MOST_RUNS,
  type RunDefaults,
  type RunOptions,
} from '../engines/runs/options';
import { secondsUpTo, wholeNumberUpTo } from './number-flags';

export interface RunFlags extends RunOptions {
  readonly json?: boolean;
}

export function addRunFlags(command: Command, defaults: RunDefaults): Command {
  return command
    .option('-n, --runs <count>', 'how many seeds to try', wholeNumberUpTo(MOST_RUNS), defaults.runs)
    .option(
      '-j, --jobs <count>',
      'how many runs at a time (default: one per core, or 1 if they write files)',
      wholeNumberUpTo(MOST_JOBS),
    )
    .option('--timeout <seconds>', 'the time limit of each run', secondsUpTo(LONGEST_TIMEOUT), DEFAULT_TIMEOUT)
    .addOption(
      new Option('--compare <what>', 'the exit status alone, with stdout, or with all output')
        .choices(COMPARE_CHOICES)
        .default(defaults.compare),
    )
    .option('--input <file>', 'the standard input of each run; - waits for a pipe (default: what is piped in)')
    .option('--output <path>', 'a file or folder that the runs write, to compare too (repeatable)', addPath)
    .option('--ignore <regex>', 'text to leave out of the comparison (repeatable)', addPattern)
    .option('--sweep <name>', 'another name tries other seeds')
    .option('--json', 'print one JSON object');
}

/** Turns `--input` into an engine's options. Without that flag the runs get what is piped in. */
export function inputOptions({ input }: RunFlags): Pick<RunOptions, 'input' | 'pipedInput'> {
  if (input !== undefined && input !== '-' && input !== '/dev/stdin') return { input };
  const stats = fstatSync(0);
  if (stats.isDirectory()) throw new Error('Cannot read standard input: it is a directory');
  // A character device is a terminal, or /dev/null.
  if (input === undefined && stats.isCharacterDevice()) return {};
  return { input: undefined, pipedInput: { stream: process.stdin, mayBeIdle: input === undefined && !stats.isFile() } };
}

function addPath(path: string, earlier: readonly string[] = []): string[] {
  if (path === '') throw new InvalidArgumentError('Give the path of a file or folder.');
  return [...earlier, path];
}

function addPattern(source: string, earlier: readonly RegExp[] = []): RegExp[] {
  try {
    return [...earlier, new RegExp(source)];
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}. Give a JavaScript regular expression.`);
  }
}
