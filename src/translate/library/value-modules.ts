// The core modules that are not about files, and the modules that the package had before it had ports.
import type { LibraryModule } from './signature';

export const VALUE_MODULES: Readonly<Record<string, LibraryModule>> = {};
