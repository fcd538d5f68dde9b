// Loads the tracers into the runs of a command, and compiles the Perl one for each perl that turns up.
import { appendFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

import { packageFile } from '../package-files';
import { CannotCompile, compileTracer } from './compile';
import { FOLDER_VARIABLE, formatPlan, type Plan, PLAN_FILE, TRACE_FILE } from './protocol';
import { type LogReader, type PerlProcess, readTrace, type Trace } from './read-trace';
import { HOW_TO_LIFT_TAINT, isTaintedByVariable } from './taint';

export type Environment = Readonly<Record<string, string>>;

export interface Traced<Value> {
  readonly value: Value;
  readonly trace: Trace;
}

const MOST_UNTRACED_NOTES = 3;

export class Tracer {
  private readonly folder: string;
  /** The same in all runs, so that a program that prints its environment still agrees with itself. */
  private readonly environment: Environment;
  /** For each perl that compiling was tried for, why that failed, if it did. */
  private readonly failures = new Map<string, string | undefined>();
  private readonly untraced = new Set<string>();

  /** @param parent A private folder that is removed afterwards. */
  constructor(
    private readonly command: readonly string[],
    parent: string,
  ) {
    // The program may change its working folder, so a relative TMPDIR would lead nowhere.
    this.folder = mkdtempSync(resolve(parent, 'trace-'));
    const { PERL5OPT = '', NODE_OPTIONS = '' } = process.env;
    this.environment = {
      [FOLDER_VARIABLE]: this.folder,
      PERL5OPT: isTaintedByVariable() ? PERL5OPT : `${perlOption()} ${PERL5OPT}`.trim(),
      NODE_OPTIONS: `--require ${JSON.stringify(packageFile('dist/engines/node-preload.js'))} ${NODE_OPTIONS}`.trim(),
    };
  }

  /** A sentence for each perl that ran untraced. */
  get notes(): string[] {
    return [...this.untraced].slice(0, MOST_UNTRACED_NOTES);
  }

  /**
   * Calls `work`, which runs the command any number of times with the given variables, and reads what those runs
   * reported. If they started a perl that is new, it compiles for that and starts over. Calls must not overlap.
   */
  async trace<Value>(
    plan: Plan,
    work: (environment: Environment) => Promise<Value>,
    startLog?: () => LogReader,
  ): Promise<Traced<Value>> {
    for (;;) {
      const traced = await this.traceOnce(plan, work, startLog?.());
      if (await this.compileForNew(traced.trace.perls)) continue;
      for (const perl of traced.trace.perls) this.noteIfUntraced(perl);
      return traced;
    }
  }

  /** This compiles nothing. */
  async perlsStartedBy(work: (environment: Environment) => Promise<unknown>): Promise<PerlProcess[]> {
    return (await this.traceOnce({}, work)).trace.perls;
  }

  private async traceOnce<Value>(
    plan: Plan,
    work: (environment: Environment) => Promise<Value>,
    readLog?: LogReader,
  ): Promise<Traced<Value>> {
    const path = join(this.folder, TRACE_FILE);
    writeFileSync(join(this.folder, PLAN_FILE), formatPlan(plan), { mode: 0o600 });
    writeFileSync(path, '', { mode: 0o600 });
    const value = await work(this.environment);
    return { value, trace: await readTrace(path, readLog) };
  }

  /** Returns whether any of the perls can now be traced. */
  private async compileForNew(perls: readonly PerlProcess[]): Promise<boolean> {
    let hasCompiled = false;
    for (const perl of perls) {
      if (perl.state !== 'uncompiled' || this.failures.has(nameOf(perl))) continue;
      const failure = await this.compileFor(perl);
      this.failures.set(nameOf(perl), failure);
      hasCompiled ||= failure === undefined;
    }
    return hasCompiled;
  }

  /** Returns why it failed, if it did. */
  private async compileFor({ path }: PerlProcess): Promise<string | undefined> {
    // Behind a wrapper script, `$^X` may name a loader, and only the wrapper starts that perl.
    const programs = [path, this.command[0], 'perl'].filter((program) => /perl/i.test(basename(program)));
    for (const program of programs) {
      try {
        const command = program === basename(program) ? program : resolve(program);
        const { release, perlPath, library, installedFolders } = await compileTracer(command, this.folder);
        if (perlPath !== path) continue;
        const line = [release, perlPath, library, ...installedFolders].join('\t');
        appendFileSync(join(this.folder, 'perls'), `${line}\n`, { mode: 0o600 });
        return undefined;
      } catch (error) {
        if (error instanceof CannotCompile) return error.message;
        throw error;
      }
    }
    return `the tracer is compiled by running that perl, and ${path} does not start it`;
  }

  private noteIfUntraced(perl: PerlProcess): void {
    if (perl.state === 'taint') {
      this.untraced.add(`${perl.script} ran untraced, because it is under taint (-T). ${HOW_TO_LIFT_TAINT}`);
    } else if (perl.state !== 'traced') {
      const reason = this.failures.get(nameOf(perl)) ?? 'it could not load the tracer';
      this.untraced.add(`Perl ${perl.version} ran untraced, because ${reason}.`);
    }
  }
}

const nameOf = ({ version, path }: PerlProcess): string => `${version} ${path}`;

/**
 * `-M` takes any code after the name of a module. Unlike `-I`, that leaves `@INC` as it was, and does no harm once the
 * file is gone. Perl splits PERL5OPT at spaces and `prove` also reads quotes in it, so the path is in hexadecimal.
 */
function perlOption(): string {
  const path = Buffer.from(packageFile('perl/tracer/load.pl')).toString('hex');
  return `-Mstrict();BEGIN{local($@,$!);do(pack(q(H*),q(${path})))}`;
}
