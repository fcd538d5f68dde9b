// The core modules that are not about files, and the modules that the package had before it had ports.
import type { LibraryModule } from './signature';
import { OPTION_MODULES } from './value-modules/options';

export const VALUE_MODULES: Readonly<Record<string, LibraryModule>> = {
  ...OPTION_MODULES,
};
