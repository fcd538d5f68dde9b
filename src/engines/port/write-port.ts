// Writes the files of a port. Each begins with a checksum, so that one which has been edited is never lost.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';

import { commentText } from '../../translate/print/literals';

export interface FileToWrite {
  readonly source: string;
  readonly path: string;
  readonly text: string;
}

const STAMP = /^\/\/ Ported from .* by perlhash \(checksum (\w+)\)\.\r?\n/;

// Git may have changed the line ends.
const checksumOf = (text: string): string =>
  createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, 8);

function isEdited(path: string): boolean {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const [stamp = '', checksum] = STAMP.exec(text) ?? [];
  return text !== '' && checksum !== checksumOf(text.slice(stamp.length));
}

/** Writes all of the files, or none if one is in the way. */
export function writePort(files: readonly FileToWrite[], overwrites: boolean): void {
  const edited = files.find(({ path }) => !overwrites && isEdited(path));
  if (edited)
    throw new Error(
      `${edited.path} has been edited, or is no port. Choose another with --out, or overwrite it with --force`,
    );
  for (const { source, path, text } of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      `// Ported from ${commentText(basename(source))} by perlhash (checksum ${checksumOf(text)}).\n${text}`,
    );
  }
}
