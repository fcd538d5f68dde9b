import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';

/** What `die` throws. `value` is what `$@` gets. */
export class PerlError extends Error {
  override readonly name = 'PerlError';

  constructor(readonly value: Scalar) {
    super(isReference(value) ? 'A reference was thrown' : toPerlString(value).trimEnd());
  }
}

/** Where `warn` writes. `perlhash/io` replaces it with STDERR. */
export const warnings = { write: (text: string): void => console.warn(text.replace(/\n$/, '')) };

/** `die` */
export function die(...parts: Scalar[]): never {
  throw new PerlError(parts.length === 1 ? parts[0] : parts.map(toPerlString).join(''));
}

/** `warn` */
export function warn(...parts: Scalar[]): true {
  warnings.write(parts.map(toPerlString).join(''));
  return true;
}
