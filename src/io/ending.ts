// How a program ends: `END` blocks, then the flush, then the commands of pipes that are still open.
import { PerlError, warnings } from '../builtins/program/errors';
import { special } from '../builtins/program/special';
import { toPerlNumber } from '../scalar/numify';
import { type Scalar, toPerlString } from '../scalar/stringify';
import { openPipes } from './children/pipe';
import { STATUS_OF_DIE } from './file-error';
import { ending, flushOrReport } from './streams/writer';

const STATUS_BITS = 0xff;

const endBlocks: (() => unknown)[] = [];

/** `END { ... }`. The block that was given last runs first. It sees the exit status in `$?`, and may change it. */
export function atEnd(block: () => unknown): void {
  endBlocks.push(block);
}

/** `exit $status` */
export function exit(status: Scalar = 0): never {
  finish(Math.trunc(toPerlNumber(status)) || 0);
  return process.exit();
}

/** Ends the program as a `die` that nothing has caught. */
export function failWith(message: Scalar): never {
  const status = statusOfDie();
  warnings.write(toPerlString(message));
  return exit(status);
}

/** `my_failure_exit` */
function statusOfDie(): number {
  const { errno, childStatus } = special;
  return toPerlNumber(errno) & STATUS_BITS || (toPerlNumber(childStatus) >> 8) & STATUS_BITS || STATUS_OF_DIE;
}

function finish(status: number): void {
  if (!ending.isAbrupt) {
    special.childStatus = status;
    for (let block; (block = endBlocks.pop());) runEndBlock(block);
    const final = toPerlNumber(special.childStatus) & STATUS_BITS;
    if (final !== Number(process.exitCode ?? 0)) process.exitCode = final;
  }
  ending.hasBegun = true;
  flushOrReport();
  if (!ending.isAbrupt) for (const pipe of openPipes) pipe.close();
}

function runEndBlock(block: () => unknown): void {
  try {
    block();
  } catch (error) {
    const message = error instanceof PerlError ? toPerlString(error.value) : `${String(error)}\n`;
    special.childStatus = statusOfDie();
    warnings.write(`${message}END failed--call queue aborted.\n`);
  }
}

/** Has every way out of the process run `finish`. */
export function finishAtExit(): void {
  process.on('exit', (status) => finish(Number(process.exitCode ?? status)));
  // Deno emits no `exit` after a throw.
  process.on('uncaughtExceptionMonitor', flushOrReport);
}
