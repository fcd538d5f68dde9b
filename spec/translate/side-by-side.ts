// Runs a Perl program, and its port, each in an empty folder.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

import entryPoints from '../../scripts/entry-points.cjs';
import { runnableDialect } from '../../src/engines/port/check';
import { type PortedFile, translate, type Translation } from '../../src/translate/translate';
import { fullWidthSeeds, PERL_VERSION } from '../perl/run-perl';
import { ROOT, temporaryFolder } from '../support/cli';

/** `source` is bytes, one character for each. */
export interface Program {
  path: string;
  source: string;
}

const PROGRAMS_FOLDER = join(__dirname, 'programs');
const INCLUDE = join(PROGRAMS_FOLDER, 'include');
const INPUT = 'alpha 1\nbeta 2\n\ngamma 3\n';
const ENVIRONMENT = { PERL_HASH_SEED: fullWidthSeeds(1)[0], PERL_PERTURB_KEYS: '0', TZ: 'UTC' };

/** Jest resolves the package's names to its source, which Node cannot run. */
const RUNNABLE = {
  ...runnableDialect('.mjs'),
  entryPoint: (wanted: string) =>
    pathToFileURL(join(ROOT, `dist/${entryPoints.find(({ name }) => name === wanted)?.path}.js`)).href,
};

const read = (path: string) => (existsSync(path) ? readFileSync(path, 'latin1') : undefined);

export const PROGRAMS = readdirSync(PROGRAMS_FOLDER)
  .filter((name) => name.endsWith('.pl'))
  .map((name) => ({ name, path: join(PROGRAMS_FOLDER, name), source: read(join(PROGRAMS_FOLDER, name))! }));

export function port(program: Program, plain = true): Translation {
  return translate({ ...program, release: PERL_VERSION || '5.36', plain, modules: { folders: [INCLUDE], read } });
}

export const notesOf = ({ notes }: Translation) => notes.map(({ line, code }) => `${line}: ${code}`);

/** A program says which notes it expects, each with a comment such as `# note: alias` at the end of its line. */
export const notesExpectedBy = ({ source }: Program) =>
  source.split('\n').flatMap(
    (text, index) =>
      /# note: ([\w-]+)$/
        .exec(text)
        ?.slice(1)
        .map((code) => `${index + 1}: ${code}`) ?? [],
  );

/** Returns the paths, of which the main file's is the first. */
export function writeFiles(folder: string, files: PortedFile[], extension: string): string[] {
  return files.map(({ path, text }) => {
    const file = join(folder, path + extension);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    return file;
  });
}

export function sideBySide() {
  const root = temporaryFolder();
  const newFolder = () => mkdtempSync(join(root, 'run-'));

  function run(command: string, words: string[], { source }: Program) {
    const args = /^# Arguments: (.*)/m.exec(source)?.[1].split(' ') ?? [];
    const { status, stdout, stderr } = spawnSync(command, [...words, ...args], {
      cwd: newFolder(),
      env: { ...process.env, ...ENVIRONMENT },
      input: INPUT,
      encoding: 'latin1',
      maxBuffer: 2 ** 26,
      timeout: 100_000,
    });
    return { status, lines: stdout.split('\n'), stderr };
  }

  return {
    programOf(source: string): Program {
      const path = join(newFolder(), 'program.pl');
      writeFileSync(path, source, 'latin1');
      return { path, source };
    },

    inPerl: (program: Program) => run('perl', [`-I${INCLUDE}`, program.path], program),

    inNode(program: Program, translation: Translation) {
      const folder = newFolder();
      // As where a port is written beside its script, which some programs read.
      writeFileSync(join(folder, program.path.replace(/.*\//, '')), program.source, 'latin1');
      const [main] = writeFiles(folder, translation.print(RUNNABLE), '.mjs');
      return run(process.execPath, [main], program);
    },
  };
}
