// The core modules that are not about files, and the modules that the package had before it had ports.
import type { LibraryModule } from './signature';
import { ENCODING_MODULES } from './value-modules/encodings';
import { HASH_MODULES } from './value-modules/hashes';
import { OPTION_MODULES } from './value-modules/options';
import { POSIX_MODULES } from './value-modules/posix';
import { TEXT_MODULES } from './value-modules/text';
import { UTILITY_MODULES } from './value-modules/utilities';

export const VALUE_MODULES: Readonly<Record<string, LibraryModule>> = {
  ...OPTION_MODULES,
  ...POSIX_MODULES,
  ...UTILITY_MODULES,
  ...ENCODING_MODULES,
  ...TEXT_MODULES,
  ...HASH_MODULES,
};
