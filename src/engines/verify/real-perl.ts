// The perl under test. All that it is asked to run works from 5.8 on, with core modules only.
import { spawnSync } from 'node:child_process';

import type { OrderSettings } from '../../testing/seeds';

/** What a perl says of itself. */
export interface PerlBuild {
  /** The command that starts it. */
  readonly command: string;
  /** With its patch level, as in `5.36.0`. */
  readonly version: string;
  readonly integerBits: number;
  readonly isLittleEndian: boolean;
  /** Which of B and Hash::Util it can load. */
  readonly modules: readonly string[];
}

interface PerlOutput {
  readonly lines: string[];
  readonly stderr: string;
}

const MOST_SECONDS = 60;

/** These would add output of their own, or start the debugger. */
export const DISTURBING_VARIABLES = ['PERL5OPT', 'PERL_HASH_SEED_DEBUG', 'PERL_HASH_RAND_DEBUG'];

const SELF_DESCRIPTION = `
  print "version=", sprintf("%vd", $^V);
  print "bits=", 8 * length pack("j", 0);
  print "little-endian=", unpack("C", pack("L", 1));
  print "modules=", join " ", grep { eval "require $_" } qw(B Hash::Util);
`;

export function describePerl(command: string): PerlBuild {
  const { lines } = runPerl(command, SELF_DESCRIPTION);
  const facts = new Map(lines.map((line) => line.split('=', 2) as [string, string]));
  const version = facts.get('version');
  if (version === undefined) throw new Error(`${command} does not answer as a perl does. Give the path of a perl`);
  return {
    command,
    version,
    integerBits: Number(facts.get('bits')),
    isLittleEndian: facts.get('little-endian') === '1',
    modules: facts.get('modules')?.split(' ') ?? [],
  };
}

export function seedVariables({ seed, perturbKeys }: OrderSettings): NodeJS.ProcessEnv {
  return { PERL_HASH_SEED: seed, PERL_PERTURB_KEYS: String(perturbKeys) };
}

/** Runs a program as `perl -CO -l` would. It goes in on standard input, where no length is too great. */
export function runPerl(command: string, program: string, variables: NodeJS.ProcessEnv = {}): PerlOutput {
  const inherited = Object.entries(process.env).filter(([name]) => !DISTURBING_VARIABLES.includes(name));
  const { error, status, signal, stdout, stderr } = spawnSync(command, ['-'], {
    input: `binmode STDOUT, ":utf8"; $\\ = "\\n";\n${program}`,
    env: { ...Object.fromEntries(inherited), ...variables },
    encoding: 'utf8',
    timeout: MOST_SECONDS * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: Infinity,
  });
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  // A program that never reads its input is judged by what it printed.
  if (error && code !== 'EPIPE') throw new Error(startFailure(command, code) ?? error.message, { cause: error });
  if (status !== 0) {
    const ending = signal === null ? `exit code ${status}` : signal;
    throw new Error([`${command} failed with ${ending}`, stderr.trim().split('\n', 1)[0]].filter(Boolean).join(': '));
  }
  return { lines: stdout.split(/\r?\n/), stderr };
}

function startFailure(command: string, code: string | undefined): string | undefined {
  const mend = 'Give the path of a perl, as in: perlhash verify /usr/bin/perl';
  if (code === 'ENOENT') return `Cannot find ${command}${/[/\\]/.test(command) ? '' : ' on PATH'}. ${mend}`;
  if (code === 'EACCES') return `Cannot run ${command}: it is not an executable file. ${mend}`;
  return code === 'ETIMEDOUT' ? `${command} did not finish within ${MOST_SECONDS} seconds` : undefined;
}
