import type { LibraryModule } from './signature';

/** The core modules that work on files, by Perl's name. */
export const FILE_MODULES: Readonly<Record<string, LibraryModule>> = {};
