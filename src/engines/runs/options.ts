// The options of every engine that runs the user's program, with their defaults and limits.
import { inspect, types } from 'node:util';

import type { Control } from '../control';
import type { PipedInput } from './input';

/** Each is the flag of the same name. */
export interface RunOptions extends Control {
  /** How many seeds to try. */
  readonly runs?: number;
  /** How many runs at a time. By default one per core, or 1 if they write files. */
  readonly jobs?: number;
  /** The time limit of each run, in seconds. */
  readonly timeout?: number;
  /** The exit status alone, with standard output, or with all output. */
  readonly compare?: 'status' | 'stdout' | 'all';
  /** The file that is the standard input of each run. By default they get none. */
  readonly input?: string;
  /** @internal Is read in place of `input`. */
  readonly pipedInput?: PipedInput;
  /** Files or folders that the runs write, to compare too. They are put back after each run. */
  readonly output?: readonly string[];
  /** Text to leave out of the comparison. */
  readonly ignore?: readonly RegExp[];
  /** Another name tries other seeds. */
  readonly sweep?: string;
  /** `false` gives the verdict alone, without a search for the line behind it. */
  readonly trace?: boolean;
}

export interface RunDefaults extends Required<Pick<RunOptions, 'runs' | 'compare'>> {
  /** Whether Jest's order of files and its timings are left out. A port has to get even those right. */
  readonly settlesJestReport?: boolean;
}

/** Options that have been checked, with their defaults filled in. */
export type RunSettings = RunOptions & RunDefaults & Required<Pick<RunOptions, 'timeout' | 'trace'>>;

export const HUNT_DEFAULTS: RunDefaults = { runs: 100, compare: 'all', settlesJestReport: true };
/** Perl and Node word their warnings differently, so standard error is left out. */
export const COMPARE_DEFAULTS: RunDefaults = { runs: 10, compare: 'stdout' };
export const DEFAULT_TIMEOUT = 60;

export const MOST_RUNS = 100_000;
export const MOST_JOBS = 256;
export const LONGEST_TIMEOUT = 86_400;
export const COMPARE_CHOICES = ['status', 'stdout', 'all'] as const;

export function settingsOf(options: RunOptions, defaults: RunDefaults): RunSettings {
  const { runs = defaults.runs, compare = defaults.compare, timeout = DEFAULT_TIMEOUT, trace = true } = options;
  const { jobs = 1, input = '', output = [], ignore = [] } = options;
  checkOption('runs', runs, isCount(runs, MOST_RUNS), `a whole number from 1 to ${MOST_RUNS}`);
  checkOption('jobs', jobs, isCount(jobs, MOST_JOBS), `a whole number from 1 to ${MOST_JOBS}`);
  checkOption('timeout', timeout, timeout > 0 && timeout <= LONGEST_TIMEOUT, `seconds, up to ${LONGEST_TIMEOUT}`);
  checkOption('compare', compare, COMPARE_CHOICES.includes(compare), "'status', 'stdout' or 'all'");
  checkOption('input', input, isText(input), 'the path of a file');
  checkOption('output', output, isListOf(output, isText) && !output.includes(''), 'an array of paths');
  checkOption('ignore', ignore, isListOf(ignore, types.isRegExp), 'an array of regular expressions');
  return { ...defaults, ...options, runs, compare, timeout, trace, ignore: ignore.map(matchingEverywhere) };
}

export function checkCommand(name: string, words: readonly string[]): void {
  const isValid = isListOf(words, isText) && words.length > 0;
  checkOption(name, words, isValid, "an array of words, as in ['perl', 'report.pl']");
}

export function checkOption(name: string, value: unknown, isValid: boolean, expected: string): void {
  if (!isValid) throw new TypeError(`The option ${name} takes ${expected}, and got ${inspect(value)}`);
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isCount = (value: number, most: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;
const isListOf = (list: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(list) && list.every(isItem);

const matchingEverywhere = ({ source, flags }: RegExp): RegExp =>
  new RegExp(source, `${flags.replace(/[gmy]/g, '')}gm`);
