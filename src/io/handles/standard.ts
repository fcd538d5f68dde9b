// The handles that every program starts with. Loading this file takes charge of the process's output.
import { warnings } from '../../builtins/program/errors';
import { globNamed } from '../../builtins/program/packages';
import { finishAtExit } from '../ending';
import { DescriptorChannel } from '../streams/channel';
import { keepInOrder } from '../streams/node-streams';
import { Stream } from '../streams/stream';
import { ArgvHandle } from './argv';
import { FileHandle } from './file-handle';
import { type Throwing, throwing } from './throwing';

function standardHandle(name: string, number: number): Throwing<FileHandle> {
  const handle = throwing(new FileHandle(name));
  handle.standardNumber = number;
  return handle.attach(new Stream(new DescriptorChannel(number, number ? name : '-'), number ? 'write' : 'read'));
}

/** Standard input. */
export const STDIN: Throwing<FileHandle & { path: string | undefined }> = Object.assign(standardHandle('STDIN', 0), {
  path: '-',
}) as typeof STDIN;
/** Standard output: buffered, unless it is a terminal. */
export const STDOUT: Throwing<FileHandle> = standardHandle('STDOUT', 1);
/** Standard error: not buffered. */
export const STDERR: Throwing<FileHandle> = standardHandle('STDERR', 2);
/** The handle behind `<>`. */
export const ARGV: Throwing<ArgvHandle> = throwing(new ArgvHandle('ARGV'));

const HANDLES = [STDIN, STDOUT, STDERR, ARGV];

for (const handle of HANDLES) globNamed(handle.name).handle = handle;
STDOUT.autoflush = keepInOrder('stdout', STDOUT.stream!.writer!).isTerminal;
keepInOrder('stderr', STDERR.stream!.writer!);
STDERR.autoflush = true;
warnings.write = (text) => void (STDERR.stream?.writer && STDERR.printText(text, 'warn'));
finishAtExit();

/** For a translated script: the standard handles return false where they would throw, and `<>` opens as perl's does. */
export function makeStandardHandlesPerls(): void {
  for (const handle of HANDLES) handle.throwsErrors = false;
}
