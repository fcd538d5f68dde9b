// Compiles perl/tracer for a perl, once, and keeps the result in the user's cache folder.
import { type ExecFileException, execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';

import { packageFile } from '../package-files';

export interface CompiledTracer {
  /** `$]` and `$^X`, by which a perl knows that the library is for it. */
  readonly release: string;
  readonly perlPath: string;
  readonly library: string;
  /** The perl's own `@INC`. Code in these folders is not the user's. */
  readonly installedFolders: readonly string[];
}

/** Its message says what to install, where that is known. */
export class CannotCompile extends Error {}

const MOST_SECONDS = 120;

/** The words that build.pl dies with. */
const KNOWN_CAUSES: Readonly<Record<string, string>> = {
  old: 'the tracer needs perl 5.18 or later',
  compiler:
    'the tracer needs a C compiler: install one (apt install build-essential, dnf install gcc, xcode-select --install)',
  headers:
    "the tracer needs perl's headers and ExtUtils::CBuilder: install them (apt install perl, dnf install perl-devel perl-ExtUtils-CBuilder)",
};

/** @param spareFolder A private folder, for when there is no private cache. */
export async function compileTracer(perl: string, spareFolder: string): Promise<CompiledTracer> {
  const description = await runBuildScript(perl, 'describe', spareFolder);
  const facts = description.split(/\r?\n/).map((line) => line.split('\t'));
  const valuesOf = (name: string): string[] => facts.filter(([first]) => first === name).map(([, value]) => value);
  const [[release], [perlPath]] = [valuesOf('release'), valuesOf('path')];
  if (release === undefined) throw new CannotCompile(`${perl} does not answer as a perl does`);

  const cache = privateCache() ?? spareFolder;
  const library = join(cache, `tracer-${release}-${digestWithSources(description)}.library`);
  if (!existsSync(library)) {
    // Another command may be compiling too, so the library appears under its name only when it is whole.
    const workshop = mkdtempSync(join(cache, 'compiling-'));
    try {
      await runBuildScript(perl, 'compile', workshop);
      renameSync(join(workshop, 'tracer.library'), library);
    } finally {
      rmSync(workshop, { recursive: true, force: true });
    }
  }
  return { release, perlPath, library, installedFolders: valuesOf('installed') };
}

async function runBuildScript(perl: string, task: 'describe' | 'compile', cwd: string): Promise<string> {
  // These would put the user's own folders among the installed ones, and run the user's code.
  const env = { ...process.env, PERL5OPT: undefined, PERL5LIB: undefined, PERLLIB: undefined };
  try {
    const script = packageFile('perl/tracer/build.pl');
    return (await promisify(execFile)(perl, [script, task], { cwd, env, timeout: 1000 * MOST_SECONDS })).stdout;
  } catch (cause) {
    const { stderr = '', message } = cause as ExecFileException;
    const lines = (stderr || message).trim().split(/\r?\n/);
    const complaint = lines.find((line) => /\berror\b/.test(line)) ?? lines[0];
    const known = Object.entries(KNOWN_CAUSES).find(([word]) => word === lines.at(-1));
    throw new CannotCompile(known?.[1] ?? `the tracer did not compile: ${complaint}`, { cause });
  }
}

function digestWithSources(description: string): string {
  const sources = packageFile('perl/tracer');
  const digest = createHash('sha256').update(description);
  for (const name of readdirSync(sources).sort()) digest.update(readFileSync(join(sources, name)));
  return digest.digest('hex').slice(0, 24);
}

/** Perl will run what it finds here, so the folder must be the user's own, and closed to others. */
function privateCache(): string | undefined {
  const { XDG_CACHE_HOME = '', LOCALAPPDATA = '' } = process.env;
  try {
    const folder = join([XDG_CACHE_HOME, LOCALAPPDATA].find(isAbsolute) ?? join(homedir(), '.cache'), 'perlhash');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const status = lstatSync(folder);
    // Windows has no such bits, and keeps a user's folders private by itself.
    if (process.getuid === undefined) return folder;
    return status.isDirectory() && status.uid === process.getuid() && (status.mode & 0o777) === 0o700
      ? folder
      : undefined;
  } catch {
    return undefined;
  }
}
