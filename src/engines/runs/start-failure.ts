// Why a command did not start. The system says "no such file" both for a missing program and for a missing interpreter.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';

const LONGEST_SHEBANG = 256;

export function startFailure(program: string, cause: unknown): Error {
  return new Error(`Cannot run "${program}": ${reason(program, cause as NodeJS.ErrnoException)}`, { cause });
}

/** The file that a command's first word names. */
export function findProgram(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = basename(program) === program ? folders.map((folder) => join(folder, program)) : [program];
  return candidates.find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function reason(program: string, { code, message }: NodeJS.ErrnoException): string {
  if (code === 'EACCES') return 'it is not executable. Put its interpreter first, as in "perl script.pl"';
  if (code !== 'ENOENT') return message;

  const file = findProgram(program);
  if (file === undefined) {
    const inThisFolder = isFile(program) ? `. For the file in this folder, write ./${program}` : undefined;
    return `there is no such command${inThisFolder ?? '. No shell is involved: give the program and each argument as a word of its own'}`;
  }
  const interpreter = /^#![ \t]*([^ \t\n]+)/.exec(startOf(file))?.[1];
  if (interpreter === undefined) return 'the file is there, but the loader that it was built for is not';
  const fault = interpreter.endsWith('\r')
    ? 'its #! line ends in a carriage return. Save it with Unix line ends'
    : `its #! line names ${interpreter}, which is not there. Mend that line`;
  return `${fault}, or put the interpreter first, as in "perl ${program}"`;
}

function startOf(file: string): string {
  const buffer = Buffer.alloc(LONGEST_SHEBANG);
  const descriptor = openSync(file, 'r');
  try {
    return buffer.toString('utf8', 0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}
