// What to type to get a result again.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { printable, shellWord } from '../../scalar/quote';
import { perlReplayLine } from '../../testing/seeds';
import { environmentOf } from '../runs/environment';
import { hasRawBytes, toBytes } from '../runs/raw-bytes';
import { type Result, TIMED_OUT, type Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import { findProgram } from '../runs/start-failure';
import { stateFolder } from '../runs/state-folder';

export interface Replay {
  readonly text: string;
  /** Otherwise it is two variables, to put before the command. */
  readonly isCommand: boolean;
}

/** Enough to give %ENV more buckets. */
const PADDING_VARIABLES = 200;

export interface ReplaySettings {
  /** The value of `--input`. */
  readonly input?: string;
  readonly readsEnvironment: boolean;
}

/** Whether a result in mode 0 changes with unrelated variables, as when the program walks %ENV. */
export async function readsEnvironment(result: Result, runner: Runner): Promise<boolean> {
  if (result.trial.mode !== 0 || result.outcomes[0].status === TIMED_OUT) return false;
  const names = Array.from({ length: PADDING_VARIABLES }, (_, index) => `PADDING_FOR_PERLHASH_${index}`);
  const padded = await runner.run({
    ...result.trial,
    environment: Object.fromEntries(names.map((name) => [name, ''])),
  });
  return !(await runner.agree({ ...result, outcomes: [...result.outcomes] }, padded, 'anything'));
}

export function replayOf(trial: Trial, { input, readsEnvironment }: ReplaySettings): Replay {
  const variables = perlReplayLine({ seed: trial.seed, perturbKeys: trial.mode });
  if (trial.mode !== 2 && !readsEnvironment) return { text: variables, isCommand: false };

  // In mode 2 the names of all variables, and their order, affect every hash. `env -i` fixes both.
  const pinned = [
    'env -i',
    ...Object.entries(environmentOf(trial)).map(([name, value]) => assignment(name, value, trial)),
  ];
  const script = savedScript(pinned);
  const start = script === undefined ? [`export ${variables};`, ...pinned] : [variables, 'sh', safeWord(script)];
  const redirect = input === undefined || input.startsWith('/dev/') ? [] : ['<', safeWord(input)];
  const text = [...start, ...trial.command.map(safeWord), ...redirect].join(' ');
  return { text: script === undefined ? `(${text})` : text, isCommand: true };
}

/** A value may be a secret, so the user's shell fills it in. Perl's own are often set for one command, and are given. */
function assignment(name: string, value: string, { command }: Trial): string {
  if (!/^[A-Za-z_]\w*$/.test(name)) return shellWord(`${name}=`);
  const isPerls = /^PERL(?:5LIB|5OPT|LIB|IO|_UNICODE|HASH_\w+)$/.test(name);
  if (isPerls && !hasRawBytes(value)) return `${name}=${shellWord(value)}`;
  const folder = dirname(findProgram(command[0]) ?? '');
  // npm puts this folder on the path, and a shell does not.
  if (name === 'PATH' && folder.endsWith('node_modules/.bin')) return `PATH=${shellWord(folder)}:"$PATH"`;
  return `${name}="$${name}"`;
}

/** The names would fill a screen, so they go in a script. Hunts from like shells share one. */
function savedScript(words: readonly string[]): string | undefined {
  const folder = stateFolder();
  if (folder === undefined) return undefined;
  const text = `# Runs a command with the variables that perlhash hunt had, in their order.\nexec ${[...words, '"$@"'].join(' \\\n  ')}\n`;
  const file = join(folder, `env-${createHash('sha256').update(text).digest('hex').slice(0, 8)}.sh`);
  try {
    writeFileSync(file, text, { mode: 0o600 });
    return file;
  } catch {
    return undefined;
  }
}

/** A word for a shell that is also safe to show in a terminal. bash, zsh and ksh read `$'...'`. */
export function safeWord(text: string): string {
  if (printable(text.replaceAll('\n', '')) === text.replaceAll('\n', '')) return shellWord(text);
  const escaped = toBytes(text)
    .toString('latin1')
    .replace(/[^ -~]|['\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return `$'${escaped}'`;
}
