// File::Basename, for Unix paths.
import { regex } from '../../builtins/patterns/regex';
import { die } from '../../builtins/program/errors';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { withoutFinalSlashes } from './files/paths';

/** The name, the folder and the suffix of a path. Each of `suffixes` is a pattern. `.scalar` gives the name. */
export function fileparse(path: Scalar, suffixes: readonly Scalar[] = []): string[] {
  if (!isDefined(path)) die('fileparse(): need a valid pathname');
  const whole = toPerlString(path);
  const start = whole.lastIndexOf('/') + 1;
  let [name, tail] = [whole.slice(start), ''];
  for (const suffix of suffixes) {
    const match = regex(`(${toPerlString(suffix)})$`, 's').exec(name);
    if (match === null) continue;
    name = name.slice(0, match.index) + name.slice(match.index + match[0].length);
    tail = match[1] + tail;
  }
  return [name, whole.slice(0, start) || './', tail];
}
fileparse.scalar = (path: Scalar, suffixes: readonly Scalar[] = []): string => fileparse(path, suffixes)[0];

/** The last part of a path, less any of `suffixes`, which are plain text. */
export function basename(path: Scalar, suffixes: readonly Scalar[] = []): string {
  const patterns = suffixes.map((suffix) => toPerlString(suffix).replace(/[^\w\x80-\uffff]/g, '\\$&'));
  const [name, folder, tail] = fileparse(isDefined(path) ? withoutFinalSlashes(toPerlString(path)) : path, patterns);
  return name || tail || folder;
}

/** All but the last part of a path. */
export function dirname(path: Scalar): string {
  const [name, folder] = fileparse(path);
  return withoutFinalSlashes(name === '' ? fileparse(withoutFinalSlashes(folder))[1] : folder);
}
