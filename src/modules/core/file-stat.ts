// File::stat: `stat` and `lstat` that give an object, with a method for each field.
import { bless } from '../../builtins/bless';
import { asArray } from '../../builtins/program/dereference';
import { defineSubs } from '../../builtins/program/packages';
import type { Sub } from '../../builtins/program/subs';
import * as fields from '../../io/files/stat';
import type { Scalar } from '../../scalar/stringify';

const FIELDS = 'dev ino mode nlink uid gid rdev size atime mtime ctime blksize blocks'.split(' ');

function accessor(index: number): Sub {
  return ([object, ...value]) => (value.length > 0 ? (asArray(object)[index] = value[0]) : asArray(object)[index]);
}

defineSubs('File::stat', Object.fromEntries(FIELDS.map((name, index) => [name, accessor(index)])));

const asObject = (values: number[]): Scalar => (values.length > 0 ? bless(values, 'File::stat') : undefined);

export function stat(file: Scalar): Scalar {
  return asObject(fields.stat(file));
}

export function lstat(file: Scalar): Scalar {
  return asObject(fields.lstat(file));
}
