// File::Copy. Each function gives 1, or 0 with `$!` set.
import { die, warn } from '../../builtins/program/errors';
import { special } from '../../builtins/program/special';
import { chmod, rename, umask, unlink, utime } from '../../io/files/file-system';
import { isDirectory } from '../../io/files/file-tests';
import { statsOf } from '../../io/files/stat';
import { toWhole } from '../../io/handles/base-handle';
import { FileHandle } from '../../io/handles/file-handle';
import { handleIn } from '../../io/handles/naming';
import { Cell } from '../../scalar/cell';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { basename } from './file-basename';
import { catfile } from './file-spec-functions';

const PIECE_BYTES = 1024 * 1024;
const SET_ID_BITS = 0o6000;

/** Into a folder, a file goes under its own name. */
function destination(from: Scalar, to: Scalar): Scalar {
  const arePaths = !handleIn(from) && !handleIn(to);
  return arePaths && isDirectory(to) && !isDirectory(from) ? catfile([to, basename(from)]) : to;
}

function areSame(from: Scalar, to: Scalar): boolean {
  const [source, target] = [statsOf(from), statsOf(to)];
  if (from === to) return true;
  return source !== undefined && source.dev === target?.dev && source.ino === target.ino && !source.isFIFO();
}

/** Closes the file afterwards, unless it was given as a handle. */
function withFile(file: Scalar, mode: string, use: (handle: FileHandle) => boolean): boolean {
  const given = handleIn(file);
  if (given) return use(given);
  const handle = new FileHandle();
  if (!handle.open(mode, file)) return false;
  const isDone = use(handle);
  return handle.close() && isDone;
}

function pour(source: FileHandle, target: FileHandle, pieceBytes: Scalar): boolean {
  const piece = new Cell<Scalar>('');
  for (let count; (count = source.sysread(piece, pieceBytes)) !== 0;) {
    if (count === undefined || target.syswrite(piece.value) === undefined) return false;
  }
  return true;
}

/** Copies from a path or a handle to another. */
export function copy(from: Scalar, to: Scalar, pieceBytes: Scalar = PIECE_BYTES): number {
  if (toWhole(pieceBytes) <= 0) die(`Bad buffer size for copy: ${toWhole(pieceBytes)}\n`);
  const file = destination(from, to);
  if (areSame(from, file)) {
    warn(`'${toPerlString(from)}' and '${toPerlString(file)}' are identical (not copied)`);
    return 0;
  }
  return Number(
    withFile(from, '<:raw', (source) => withFile(file, '>:raw', (target) => pour(source, target, pieceBytes))),
  );
}

/** `copy`, which also gives a new file the permissions of the old. */
export function cp(from: Scalar, to: Scalar, pieceBytes?: Scalar): number {
  const [source, existing] = [statsOf(from), statsOf(to)];
  if (!copy(from, to, pieceBytes) || source === undefined) return 0;
  const target = statsOf(to);
  const keepsOwner = source.uid === target?.uid && source.gid === target.gid;
  return existing ? 1 : chmod([source.mode & ~umask() & ~(keepsOwner ? 0 : SET_ID_BITS), to]);
}

function moveWith(copyFile: typeof copy, from: Scalar, to: Scalar): number {
  const file = destination(from, to);
  if (rename(from, file)) return 1;
  const [source, before] = [statsOf(from), statsOf(file)];
  if (copyFile(from, file) && source) {
    utime([source.atimeMs / 1000, source.mtimeMs / 1000, file]);
    if (unlink([from])) return 1;
  }
  // A copy that is left over goes, but not a file that the attempt has left as it was.
  const { errno } = special;
  const after = statsOf(file);
  if (after && (before?.mtimeMs !== after.mtimeMs || before.size !== after.size)) unlink([file]);
  special.errno = errno;
  return 0;
}

/** Renames a file, or where that fails copies and removes it. */
export function move(from: Scalar, to: Scalar): number {
  return moveWith(copy, from, to);
}

/** `move`, with `cp` for its copying. */
export function mv(from: Scalar, to: Scalar): number {
  return moveWith(cp, from, to);
}
