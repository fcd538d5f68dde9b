// The handles that Perl finds by a name, or without one.
import { Glob, globNamed } from '../../builtins/program/packages';
import { isWide } from '../../builtins/text';
import { Cell } from '../../scalar/cell';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { bytesOf } from '../encoding';
import { RAW, withLayers } from '../streams/layers';
import { withoutReference } from './base-handle';
import { FileHandle } from './file-handle';
import { defaultLayers } from './opening';
import { reading } from './reading-handle';
import { STDERR, STDIN, STDOUT } from './standard';

let selected: FileHandle = STDOUT;

function handleOf(glob: Glob): FileHandle {
  return (glob.handle ??= new FileHandle(glob.name)) as FileHandle;
}

/** The handle that a bareword names. */
export function handleNamed(name: string, currentPackage?: string): FileHandle {
  return handleOf(globNamed(name, currentPackage));
}

/** The handle that a value is or refers to, if it is more than a name. */
export function handleIn(value: Scalar): FileHandle | undefined {
  if (typeof value !== 'object') return undefined;
  const inner = value instanceof FileHandle ? value : withoutReference(value);
  return inner instanceof FileHandle ? inner : inner instanceof Glob ? handleOf(inner) : undefined;
}

/** The handle of a handle, a glob, a reference to either, or a name. For `undef` it is one that was never opened. */
export function asHandle(value: Scalar, currentPackage?: string): FileHandle {
  if (value instanceof FileHandle) return value;
  const handle = handleIn(value);
  if (handle) return handle;
  if (isReference(value)) throw new TypeError('Not a GLOB reference');
  return isDefined(value) ? handleNamed(toPerlString(value), currentPackage) : new FileHandle();
}

/** `DATA`: a handle on the text after `__DATA__` or `__END__`. */
export function dataHandle(text: string): FileHandle {
  const handle = new FileHandle('DATA');
  handle.open(isWide(text) ? '<:utf8' : '<:raw', new Cell(bytesOf(text)));
  return handle;
}

/** `select $fh`: makes it the handle of a plain `print`, and gives the one that was. */
export function select(handle: FileHandle = selected): FileHandle {
  const previous = selected;
  selected = handle;
  return previous;
}

/** The handle of `$.` and of a bare `eof`. */
export function lastRead(): FileHandle {
  return (reading.last ??= new FileHandle()) as FileHandle;
}

/** `print @values` */
export function print(...values: unknown[]): boolean {
  return selected.printList(values);
}

/** `say @values` */
export function say(...values: unknown[]): boolean {
  return selected.sayList(values);
}

/** `printf $format, @values` */
export function printf(format: Scalar, ...values: unknown[]): boolean {
  return selected.printFormatted(format, values);
}

/** `use open`. It holds for the whole program. Two lists of layers are those of `IN` and `OUT`. */
export function setDefaultLayers(
  layers: string | { readonly input?: string; readonly output?: string },
  { std = false }: { readonly std?: boolean } = {},
): void {
  const both = typeof layers === 'string' ? { input: layers, output: layers } : layers;
  const { input = defaultLayers.input, output = defaultLayers.output } = both;
  withLayers(RAW, input + output);
  Object.assign(defaultLayers, { input, output });
  if (!std) return;
  if (input) STDIN.binmode(input);
  if (output) for (const handle of [STDOUT, STDERR]) handle.binmode(output);
}
