import { realpathSync } from 'node:fs';

import { attempt } from '../../../io/errno';
import { systemPath } from '../../../io/system';
import type { Scalar } from '../../../scalar/stringify';

/** `/` stays as it is. */
export function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** C's `realpath`, as bytes. */
export function resolved(path: Scalar): string | undefined {
  return attempt(() => realpathSync.native(systemPath(path), 'latin1'));
}
