// Turns what runs write into lines that can be compared, in bounded memory.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';

/** What a run wrote to one stream or file. */
export interface Output {
  /** `stdout`, `stderr` or a path. */
  readonly name: string;
  readonly bytes: number;
  /** Of all of it, less what is ignored. */
  readonly digest: string;
  /** With their ends. A byte that is not UTF-8 is a lone surrogate, U+DC80 to U+DCFF. */
  readonly lines: readonly string[];
  /** The digest of what follows `lines` and was too long to keep, or ''. */
  readonly rest: string;
}

const KEPT_BYTES = 16 * 2 ** 20;
const BUDGET_BYTES = 512 * 2 ** 20;
const BYTES_PER_POINTER = 8;
const BYTES_PER_NEW_LINE = 64;
const NEWLINE = 0x0a;

/** As in `Files=1, Tests=3,  0 wallclock secs ( 0.01 usr +  0.00 sys =  0.01 CPU)`. Its parts come and go. Benchmark adds a rate. */
const PROVE_TIMING = / *-?\d+ wallclock secs? \([-+=. \da-zA-Z]*\)(?: @ +[\d.]+\/s \(n=\d+\))?/;
export const TIMING_MASK = ' <time taken>';

/** Takes in any amount of output, and keeps its start. */
export class OutputRecorder {
  readonly start: Buffer[] = [];
  readonly rest = createHash('sha256');
  bytes = 0;

  add(chunk: Buffer): void {
    const room = Math.max(0, KEPT_BYTES - this.bytes);
    if (room > 0) this.start.push(chunk.subarray(0, room));
    this.rest.update(chunk.subarray(room));
    this.bytes += chunk.length;
  }
}

/** Holds the output of all runs. Most of it repeats, so each line is stored once. */
export class OutputStore {
  private readonly knownLines = new Map<string, string>();
  private readonly knownTexts = new Map<string, Pick<Output, 'digest' | 'lines' | 'rest'>>();
  private budget = BUDGET_BYTES;

  /** @param ignored Global patterns for text to leave out. */
  constructor(private readonly ignored: readonly RegExp[]) {}

  add(name: string, recorder: OutputRecorder): Output {
    const start = Buffer.concat(recorder.start);
    const rest = recorder.bytes > start.length ? recorder.rest.digest('base64') : '';
    const key = digestOf(start) + rest;
    const text = this.knownTexts.get(key) ?? this.keep(start, rest);
    this.knownTexts.set(key, text);
    return { name: this.withoutIgnored(name), bytes: recorder.bytes, ...text };
  }

  private keep(start: Buffer, rest: string): Pick<Output, 'digest' | 'lines' | 'rest'> {
    const lines = splitLines(start)
      .map((line) => this.withoutIgnored(line))
      .filter((line) => line !== '');
    const digest = digestOf(Buffer.from(lines.join(''), 'utf16le')) + rest;
    if (this.budget <= 0) return { digest, lines: [], rest: digest };
    return { digest, lines: lines.map((line) => this.shared(line)), rest };
  }

  private withoutIgnored(line: string): string {
    const left = this.ignored.reduce((text, pattern) => text.replace(pattern, ''), line);
    if (left !== line && left.trim() === '') return '';
    return left.includes(' wallclock ') ? left.replace(PROVE_TIMING, TIMING_MASK) : left;
  }

  private shared(line: string): string {
    this.budget -= BYTES_PER_POINTER;
    const known = this.knownLines.get(line);
    if (known !== undefined) return known;
    this.budget -= BYTES_PER_NEW_LINE + line.length;
    this.knownLines.set(line, line);
    return line;
  }
}

function digestOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('base64');
}

function splitLines(bytes: Buffer): string[] {
  const lines: string[] = [];
  const isAllText = isUtf8(bytes);
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    lines.push(isAllText ? bytes.toString('utf8', start, end) : decode(bytes.subarray(start, end)));
    start = end;
  }
  return lines;
}

/** Unlike `toString`, never gives the same text for different bytes. */
export function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
}
