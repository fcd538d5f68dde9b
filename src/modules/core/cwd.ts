// Cwd
import { lstatSync, readlinkSync } from 'node:fs';

import { special } from '../../builtins/program/special';
import { numberOfError } from '../../io/errno';
import { systemPath } from '../../io/system';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { resolved, withoutFinalSlashes } from './files/paths';

/** The working folder, or `undefined` if it is gone. */
export function getcwd(): string | undefined {
  return resolved('.');
}

/** A path from the root, with no links or dots in it. Its last part need not exist. */
export function abs_path(path: Scalar = '.'): string | undefined {
  const whole = withoutFinalSlashes(toPerlString(path)) || '.';
  const existing = resolved(whole);
  if (existing !== undefined || toPerlNumber(special.errno) !== numberOfError('ENOENT')) return existing;

  const start = whole.lastIndexOf('/') + 1;
  const folder = resolved(whole.slice(0, start) || '.')?.replace(/\/?$/, '/');
  if (folder === undefined) return undefined;
  const file = systemPath(whole);
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return folder + whole.slice(start);
  const target = readlinkSync(file, 'latin1');
  return abs_path(target.startsWith('/') ? target : folder + target);
}

export { abs_path as fast_abs_path, abs_path as realpath, getcwd as cwd, getcwd as fastcwd, getcwd as fastgetcwd };
