// `do_open6` and `do_open_raw`: from the arguments of `open` and `sysopen` to a stream.
import { closeSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';

import { die } from '../../builtins/program/errors';
import type { Alias } from '../../idioms/aliases';
import { builtInKind } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { openPipe } from '../children/pipe';
import { encode_utf8 } from '../encoding';
import { FileError } from '../file-error';
import { type Channel, DescriptorChannel } from '../streams/channel';
import { RAW, withLayers } from '../streams/layers';
import { MemoryChannel } from '../streams/memory-channel';
import { type Access, standardStreams, Stream, streamsByNumber } from '../streams/stream';
import { flushFiles } from '../streams/writer';
import { describeDescriptor, openFile } from '../system';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = constants;

const FLAGS: Readonly<Record<string, number>> = {
  '<': O_RDONLY,
  '>': O_WRONLY | O_CREAT | O_TRUNC,
  '>>': O_WRONLY | O_CREAT | O_APPEND,
  '+<': O_RDWR,
  '+>': O_RDWR | O_CREAT | O_TRUNC,
  '+>>': O_RDWR | O_CREAT | O_APPEND,
};

/** Descriptors stay far below this, so the number of a duplicate is never taken for one. */
const FIRST_NUMBER_OF_DUPLICATE = 2 ** 20;

/** The layers of `use open`. */
export const defaultLayers = { input: '', output: '' };

export interface OpenRequest {
  /** One of the keys of `FLAGS`, or `-|` or `|-`. */
  readonly direction: string;
  /** `&`, `&=` or nothing. */
  readonly duplication: string;
  readonly layers: string;
  readonly words: readonly Scalar[];
  /** The number of the standard stream that `-` stands for. */
  readonly standard?: number;
}

const trim = (text: string): string => text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, '');

/** `open $fh, $spec` */
export function readSpec(value: Scalar): OpenRequest {
  const spec = trim(toPerlString(value));
  const plain = { duplication: '', layers: '' };
  if (spec.startsWith('|')) return { ...plain, direction: '|-', words: [trim(spec.replace(/^\||\|$/g, ''))] };
  const [, direction, duplication = '', rest] = /^(?:(\+?(?:<|>>?))(&=?)?)?(.*)$/s.exec(spec)!;
  if (!direction && rest.endsWith('|')) return { ...plain, direction: '-|', words: [trim(rest.slice(0, -1))] };
  const standard = trim(rest) === '-' && !duplication ? Number(direction?.includes('>') ?? false) : undefined;
  return { direction: direction ?? '<', duplication, layers: '', words: [trim(rest)], standard };
}

/** `open $fh, $mode, @words` */
export function readMode(value: Scalar, words: readonly Scalar[]): OpenRequest {
  const mode = trim(toPerlString(value));
  const [, direction, duplication = '', layers = ''] = /^(\+?(?:<|>>?)|-\||\|-)(&=?)?\s*(:.*)?$/s.exec(mode) ?? [];
  if (direction === undefined) die(`Unknown open() mode '${mode}'`);
  if (words.length > 1 && direction in FLAGS) die("More than one argument to open(,':perlio')");
  return { direction, duplication, layers, words };
}

/** @param streamOf Finds the stream of a handle that is to be duplicated. */
export function openStream(request: OpenRequest, streamOf: (handle: Scalar) => Stream | undefined): Stream {
  const { direction, duplication, words } = request;
  const access = direction.startsWith('+') ? 'both' : ['<', '-|'].includes(direction) ? 'read' : 'write';
  if (duplication) {
    const stream = duplicate(words[0], access, duplication === '&=', streamOf);
    return stream.setLayers(withLayers(stream.layers, request.layers));
  }
  // A bad layer must be refused before the file is emptied.
  const layers = withLayers(RAW, request.layers || defaultLayers[/<|-\|/.test(direction) ? 'input' : 'output']);
  return new Stream(openChannel(direction, words), access).setLayers(layers);
}

/** `sysopen` */
export function openWithFlags(path: string, flags: number, permissions: number): Stream {
  const access = flags & O_RDWR ? 'both' : flags & O_WRONLY ? 'write' : 'read';
  const layers = withLayers(RAW, defaultLayers[access === 'write' ? 'output' : 'input']);
  return new Stream(openPath(path, flags, permissions), access).setLayers(layers);
}

function openChannel(direction: string, words: readonly Scalar[]): Channel {
  const [target] = words;
  const flags = FLAGS[direction];
  if (flags === undefined) {
    if (target === '-' && words.length === 1) throw new Error('open cannot fork. Give it a command to run');
    return openPipe(words, direction === '-|' ? 'read' : 'write');
  }
  if (builtInKind(target) === 'SCALAR') {
    const variable = target as Alias<Scalar>;
    if (flags & O_TRUNC && isDefined(variable.value)) variable.value = '';
    return new MemoryChannel(variable, (flags & O_APPEND) !== 0);
  }
  // Perl takes only a literal `undef` for a temporary file. An unset variable, which is a missing file, is far more
  // likely wherever the file could not be both written and read.
  if (!isDefined(target) && direction.startsWith('+')) return openTemporary(flags);
  return openPath(toPerlString(target), flags);
}

function openPath(path: string, flags: number, permissions?: number): Channel {
  flushFiles();
  return new DescriptorChannel(openFile(path, flags, permissions), path, (flags & O_APPEND) !== 0);
}

function openTemporary(flags: number): Channel {
  const folder = mkdtempSync(`${tmpdir()}/perlhash-`);
  try {
    return openPath(encode_utf8(`${folder}/file`), flags | O_CREAT, 0o600);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Node has no `dup`, so a duplicate is a second stream on the same channel. */
function duplicate(
  source: Scalar,
  access: Access,
  keepsNumber: boolean,
  streamOf: (handle: Scalar) => Stream | undefined,
): Stream {
  const isNumber = typeof source !== 'object' && /^\d+$/.test(toPerlString(source));
  const original = isNumber ? streamNumbered(Number(source), access) : streamOf(source);
  if (original === undefined || original.channel.descriptor < 0) {
    throw new FileError('duplicate', toPerlString(source), isNumber || original ? 'EBADF' : 'EINVAL');
  }
  original.settle();
  const standard = standardStreams.indexOf(original);
  let number = keepsNumber ? (standard < 0 ? original.number : standard) : FIRST_NUMBER_OF_DUPLICATE;
  while (!keepsNumber && streamsByNumber.has(number)) number++;
  return new Stream(original.channel, access, number).setLayers(isNumber ? RAW : original.layers);
}

/** A descriptor that no handle has may have come from the parent, as after `3>log` in a shell. */
function streamNumbered(number: number, access: Access): Stream | undefined {
  if (number <= 2) return standardStreams[number];
  if (streamsByNumber.has(number)) return streamsByNumber.get(number);
  describeDescriptor(number);
  return new Stream(new DescriptorChannel(number, `&${number}`), access);
}

/** Opens a file for the functions that throw. They refuse a directory at once, where perl fails at the first read. */
export function openForLines(path: string): Stream {
  if (typeof path !== 'string') throw new TypeError(`A path must be a string; got ${typeof path}`);
  const channel = openPath(path, O_RDONLY);
  if (!describeDescriptor(channel.descriptor).isDirectory()) return new Stream(channel, 'read');
  closeSync(channel.descriptor);
  throw new FileError('open', path, 'EISDIR');
}
