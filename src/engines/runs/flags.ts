// The options of every command that runs the user's program.
import { type Command, InvalidArgumentError, Option } from 'commander';

import { seconds, wholeNumberUpTo } from '../../cli/number-flags';

export interface RunFlags {
  readonly runs: number;
  readonly jobs?: number;
  readonly timeout: number;
  readonly compare: 'status' | 'stdout' | 'all';
  readonly input?: string;
  readonly output?: readonly string[];
  readonly ignore?: readonly RegExp[];
  readonly sweep?: string;
  readonly json?: boolean;
}

const MOST_RUNS = 100_000;
const MOST_JOBS = 256;

export function addRunOptions(command: Command, defaults: Pick<RunFlags, 'runs' | 'compare'>): Command {
  return command
    .option('-n, --runs <count>', 'how many seeds to try', wholeNumberUpTo(MOST_RUNS), defaults.runs)
    .option(
      '-j, --jobs <count>',
      'how many runs at a time (default: one per core, or 1 if they write files)',
      wholeNumberUpTo(MOST_JOBS),
    )
    .option('--timeout <seconds>', 'the time limit of each run', seconds, 60)
    .addOption(
      new Option('--compare <what>', 'the exit status alone, with stdout, or with all output')
        .choices(['status', 'stdout', 'all'])
        .default(defaults.compare),
    )
    .option('--input <file>', 'the standard input of each run; - waits for a pipe (default: what is piped in)')
    .option('--output <path>', 'a file or folder that the runs write, to compare too (repeatable)', addPath)
    .option('--ignore <regex>', 'text to leave out of the comparison (repeatable)', addPattern)
    .option('--sweep <name>', 'another name tries other seeds')
    .option('--json', 'print one JSON object');
}

function addPath(path: string, earlier: readonly string[] = []): string[] {
  if (path === '') throw new InvalidArgumentError('Give the path of a file or folder.');
  return [...earlier, path];
}

function addPattern(source: string, earlier: readonly RegExp[] = []): RegExp[] {
  try {
    return [...earlier, new RegExp(source, 'gm')];
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}. Give a JavaScript regular expression.`);
  }
}
