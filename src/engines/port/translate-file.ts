// The translator, on files.
import { readFileSync } from 'node:fs';
import { delimiter } from 'node:path';

import { findRelease } from '../../releases/find-release';
import { DEFAULT_RELEASE } from '../../releases/table';
import { translate, type Translation } from '../../translate/translate';
import { describePerl } from '../verify/real-perl';

export interface TranslationOptions {
  /** The folders in which modules are looked for, as with `-I`. Those of `PERL5LIB` follow. */
  readonly include?: readonly string[];
  /** The release that the port stands for. By default that of the `perl` on the `PATH`. */
  readonly perl?: string;
}

function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return undefined;
  }
}

function readScript(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch (error) {
    const isFolder = (error as NodeJS.ErrnoException).code === 'EISDIR';
    const reason = isFolder
      ? 'it is a folder. To look at a whole tree, use --survey'
      : (error as Error).message.replace(/^\w+: |, \w+ '.*$/gs, '');
    throw new Error(`Cannot read ${path}: ${reason}`, { cause: error });
  }
}

/** @internal */
export function releaseFor({ perl }: TranslationOptions): string {
  if (perl !== undefined) return findRelease(perl).version;
  try {
    return findRelease(describePerl('perl').version).version;
  } catch {
    return DEFAULT_RELEASE.version;
  }
}

/** @internal */
export function translateFile(
  path: string,
  { include = [] }: TranslationOptions,
  release: string,
  name: string,
  onlyNotes: boolean = false,
): Translation {
  const source = readScript(path);
  const interpreter = /^#!.*/.exec(source)?.[0];
  if (source.includes('\0') && !/^__(?:END|DATA)__/m.test(source))
    throw new Error(`${path} is not a Perl script in UTF-8 or Latin-1: it has NUL bytes`);
  if (interpreter !== undefined && !interpreter.includes('perl') && !/^#!.*perl/m.test(source))
    throw new Error(`${path} is not a Perl script: it begins with ${interpreter}`);
  const folders = [...include, ...(process.env.PERL5LIB?.split(delimiter).filter(Boolean) ?? [])];
  return translate({ path, source, release, name, onlyNotes, modules: { folders, read: readIfThere } });
}
