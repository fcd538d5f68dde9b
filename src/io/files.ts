import { closeSync, fstatSync } from 'node:fs';

import { currentRuntime } from '../runtime/ambient';
import { isUtf8Layer, type Layer } from './encoding';
import { FileError } from './file-error';
import { InputHandle } from './input-handle';
import { LineReader } from './line-reader';
import { flushAll, OutputHandle } from './output-handle';
import { argv } from './process';
import { openFile } from './system';

/** Shared by `STDIN` and the path `-`, so that neither loses what the other has read ahead. */
const standardInput = /* @__PURE__ */ new LineReader(0, '-');

/** Standard input. */
export const STDIN: InputHandle = /* @__PURE__ */ new InputHandle(standardInput);

let argvHandle: InputHandle | undefined;

/**
 * The lines of these files, as bytes and with their ends. `-` is standard input. A file is opened when its turn comes,
 * and a `FileError` is thrown if it cannot be.
 *
 * Without a path this is `<>`: one handle on the files in `argv()`, or on standard input if there are none. As in perl,
 * it warns of a file that it cannot open, and goes on to the next.
 */
export function lines(...paths: string[]): InputHandle {
  if (paths.length === 0) return (argvHandle ??= openArgv());
  return new InputHandle(undefined, () => (paths.length > 0 ? openNamed(paths.shift()!) : undefined), true);
}

/**
 * `open my $fh, $mode, $path or die`
 * @throws FileError, whose `reason` is `$!`.
 */
export function open(mode: `<${Layer | ''}`, path: string): InputHandle;
export function open(mode: `${'>' | '>>'}${Layer | ''}`, path: string): OutputHandle;
export function open(mode: string, path: string): InputHandle | OutputHandle {
  const [, direction, layer] = /^(<|>>?)\s*(:.*)?$/.exec(mode) ?? [];
  if (direction === undefined) {
    throw new RangeError(
      `open takes a mode such as '<', '>', '>>' or '<:utf8', and then a path; got ${JSON.stringify(mode)}`,
    );
  }
  // A bad layer must be refused before the file is emptied.
  const checkedLayer = isUtf8Layer(layer ?? ':raw') ? ':utf8' : ':raw';
  if (direction === '<') return new InputHandle(openReader(path)).binmode(checkedLayer);
  // A handle on the same file that was never closed must not write into the new contents.
  flushAll();
  return new OutputHandle(openFile(path, direction === '>' ? 'w' : 'a'), path).binmode(checkedLayer);
}

/** `nextargv` */
function openArgv(): InputHandle {
  let isStarting = true;
  return new InputHandle(undefined, () => {
    const paths = argv();
    if (isStarting && paths.length === 0) paths.push('-');
    isStarting = false;
    while (paths.length > 0) {
      try {
        return openNamed(paths.shift()!);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        // Perl opens a directory without complaint, and finds no lines in it.
        if (error.code !== 'EISDIR') currentRuntime().warn(error.message);
      }
    }
    isStarting = true;
    return undefined;
  });
}

function openNamed(path: string): LineReader {
  return path === '-' ? standardInput : openReader(path);
}

function openReader(path: string): LineReader {
  const descriptor = openFile(path, 'r');
  if (!fstatSync(descriptor).isDirectory()) return new LineReader(descriptor, path);
  closeSync(descriptor);
  throw new FileError('open', path, 'EISDIR');
}
