import { closeSync, constants, readSync, type Stats } from 'node:fs';
import { isatty } from 'node:tty';

import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isUtf8Bytes } from '../encoding';
import { attempt } from '../errno';
import { asHandle, handleIn } from '../handles/naming';
import { decodableLength } from '../streams/layers';
import { openFile } from '../system';
import { LAST_STAT, lastStat, statsOf, wholeSeconds } from './stat';

const SECONDS_PER_DAY = 86_400;
/** How much of a file `-T` and `-B` look at. */
const SAMPLE_BYTES = 512;
/** What is neither printable ASCII, nor white space other than a vertical tab, nor a backspace or an escape. */
// eslint-disable-next-line no-control-regex
const ODD_BYTES = /[^\b\t\n\f\r\x1b -~]/g;

/** `$^T` */
const startTime = /* @__PURE__ */ wholeSeconds(Date.now() - process.uptime() * 1000);

const daysSince = (milliseconds: number): number => (startTime - wholeSeconds(milliseconds)) / SECONDS_PER_DAY;

/** `cando`. `bit` is 4 to read, 2 to write and 1 to run. */
function permits(stats: Stats, bit: number, user = 0, group = 0): boolean {
  if (user === 0) return bit !== 1 || stats.isDirectory() || (stats.mode & 0o111) !== 0;
  const isInGroup = stats.gid === group || process.getgroups?.().includes(stats.gid);
  return (stats.mode & (bit << (stats.uid === user ? 6 : isInGroup ? 3 : 0))) !== 0;
}

const effectively = (bit: number) => (stats: Stats) => permits(stats, bit, process.geteuid?.(), process.getegid?.());
const really = (bit: number) => (stats: Stats) => permits(stats, bit, process.getuid?.(), process.getgid?.());

const TESTS: Partial<Record<string, (stats: Stats) => boolean | number>> = {
  e: () => true,
  f: (stats) => stats.isFile(),
  d: (stats) => stats.isDirectory(),
  l: (stats) => stats.isSymbolicLink(),
  p: (stats) => stats.isFIFO(),
  S: (stats) => stats.isSocket(),
  b: (stats) => stats.isBlockDevice(),
  c: (stats) => stats.isCharacterDevice(),
  z: ({ size }) => size === 0,
  s: ({ size }) => size,
  u: ({ mode }) => (mode & 0o4000) !== 0,
  g: ({ mode }) => (mode & 0o2000) !== 0,
  k: ({ mode }) => (mode & 0o1000) !== 0,
  r: effectively(4),
  w: effectively(2),
  x: effectively(1),
  R: really(4),
  W: really(2),
  X: really(1),
  o: ({ uid }) => uid === process.geteuid?.(),
  O: ({ uid }) => uid === process.getuid?.(),
  M: ({ mtimeMs }) => daysSince(mtimeMs),
  A: ({ atimeMs }) => daysSince(atimeMs),
  C: ({ ctimeMs }) => daysSince(ctimeMs),
};

/** `-X $file`, for a path, a handle or `LAST_STAT`. It is `undefined` if there is no such file. */
export function fileTest(letter: string, file: Scalar): Scalar {
  if (letter === 't') {
    const descriptor = asHandle(file).stream?.channel.descriptor;
    return descriptor === undefined ? undefined : descriptor >= 0 && isatty(descriptor);
  }
  if (letter === 'T' || letter === 'B') return testContents(letter === 'T', file === LAST_STAT ? lastStat.file : file);
  const test = TESTS[letter];
  if (test === undefined) throw new RangeError(`Perl has no file test -${letter}`);
  const stats = statsOf(file, letter !== 'l');
  return stats && test(stats);
}

/** `pp_fttext`. An empty file is both text and binary. */
function testContents(wantsText: boolean, file: Scalar): boolean | undefined {
  const stats = statsOf(file);
  if (stats?.isDirectory()) return !wantsText;
  const sample = stats && attempt(() => sampleOf(file));
  if (!sample) return sample === '' || undefined;
  const whole = sample.slice(0, decodableLength(sample, { encoding: 'utf8', crlf: false }));
  if (/[\x80-\xff]/.test(sample) && isUtf8Bytes(whole)) return wantsText;
  const isBinary = sample.includes('\0') || (sample.match(ODD_BYTES)?.length ?? 0) * 3 > sample.length;
  return isBinary !== wantsText;
}

function sampleOf(file: Scalar): string | undefined {
  const handle = handleIn(file);
  if (handle) {
    const reader = handle.stream?.reader;
    return reader?.isAtEnd() ? '' : reader?.unreadBytes().slice(0, SAMPLE_BYTES);
  }
  const descriptor = openFile(toPerlString(file), constants.O_RDONLY);
  try {
    const buffer = Buffer.alloc(SAMPLE_BYTES);
    return buffer.toString('latin1', 0, readSync(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}

/** `-e $file`, as a condition. */
export function pathExists(file: Scalar): boolean {
  return statsOf(file) !== undefined;
}

/** `-f $file`, as a condition. */
export function isFile(file: Scalar): boolean {
  return statsOf(file)?.isFile() ?? false;
}

/** `-d $file`, as a condition. */
export function isDirectory(file: Scalar): boolean {
  return statsOf(file)?.isDirectory() ?? false;
}
