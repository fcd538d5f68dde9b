#!/usr/bin/env node
import { CommanderError } from 'commander';

import { printNote } from './output';
import { createProgram } from './program';

/** 1 is for a command that ran and found something: a mismatch, or runs that differ. */
const EXIT_ERROR = 2;

function fail(error: unknown): void {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_ERROR;
  // Commander has printed its own errors already.
  if (error instanceof CommanderError) return;
  printNote(error instanceof Error ? error.message : String(error));
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough.
  if (error.code !== 'EPIPE') fail(error);
  process.exit();
});
// With standard error gone there is nowhere left to complain.
process.stderr.on('error', () => {});

createProgram().parseAsync().catch(fail);
