// Turns what runs write into text that can be compared, in bounded memory.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';

import { digestOf, inMemory, type Page, pagesOf, PageStore, type StoredBytes } from './page-store';

interface Contents {
  /** Of all of it, less what is ignored. */
  readonly digest: string;
  /** Its start, less what is ignored. Equal outputs share one object. */
  readonly kept: StoredBytes;
  /** The digest of what follows `kept` and was too long to keep, or ''. */
  readonly rest: string;
}

/** What a run wrote to one stream or file. */
export class Output implements Contents {
  readonly digest: string;
  readonly kept: StoredBytes;
  readonly rest: string;

  constructor(
    /** `stdout`, `stderr` or a path. */
    readonly name: string,
    readonly bytes: number,
    { digest, kept, rest }: Contents,
  ) {
    this.digest = digest;
    this.kept = kept;
    this.rest = rest;
  }

  /** With their ends. They are decoded anew each time, so that hundreds of long outputs need not be held as strings. */
  get lines(): readonly string[] {
    return splitLines(this.kept.read(0, this.kept.length));
  }

  withLines(lines: readonly string[]): Output {
    const bytes = joinLines(lines);
    const { rest } = this;
    return new Output(this.name, this.bytes, {
      digest: digestOfPages(pagesOf([bytes])) + rest,
      kept: inMemory(bytes),
      rest,
    });
  }
}

const KEPT_BYTES = 16 * 2 ** 20;
const NEWLINE = 0x0a;

/** As in `Files=1, Tests=3,  0 wallclock secs ( 0.01 usr +  0.00 sys =  0.01 CPU)`. Its parts come and go. Benchmark adds a rate. */
const PROVE_TIMING = / *-?[\d.]+(?:e-\d+)? wallclock secs? \([-+=. \da-zA-Z]*\)(?: @ +[\d.]+\/s \(n=\d+\))?/;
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

/** Holds the output of all runs. */
export class OutputStore {
  private readonly known = new Map<string, Contents>();
  private lastLongOutput: readonly Page[] = [];

  /** @param ignored Global patterns for text to leave out. */
  constructor(
    private readonly ignored: readonly RegExp[],
    private readonly pages: PageStore = new PageStore(),
  ) {}

  add(name: string, recorder: OutputRecorder): Output {
    const rest = recorder.bytes > KEPT_BYTES ? recorder.rest.digest('base64') : '';
    const pages = pagesOf(recorder.start, this.lastLongOutput);
    if (pages.length > 1) this.lastLongOutput = pages;
    const key = digestOfPages(pages) + rest;
    const contents = this.known.get(key) ?? this.keep(this.pagesWithoutIgnored(pages), rest);
    this.known.set(key, contents);
    return new Output(this.withoutIgnored(name), recorder.bytes, contents);
  }

  private keep(pages: readonly Page[], rest: string): Contents {
    const digest = digestOfPages(pages) + rest;
    const kept = this.pages.add(pages);
    return kept === undefined ? { digest, kept: inMemory(Buffer.alloc(0)), rest: digest } : { digest, kept, rest };
  }

  private pagesWithoutIgnored(pages: readonly Page[]): readonly Page[] {
    // The end of a page may cut "wallclock" in two, but not both of its halves.
    const mayHaveTiming = ({ bytes }: Page): boolean => bytes.includes('wall') || bytes.includes('clock');
    if (this.ignored.length === 0 && !pages.some(mayHaveTiming)) return pages;
    const lines = splitLines(Buffer.concat(pages.map(({ bytes }) => bytes)));
    return pagesOf([joinLines(lines.map((line) => this.withoutIgnored(line)))]);
  }

  private withoutIgnored(line: string): string {
    const left = this.ignored.reduce((text, pattern) => text.replace(pattern, ''), line);
    if (left !== line && left.trim() === '') return '';
    return left.includes(' wallclock ') ? left.replace(PROVE_TIMING, TIMING_MASK) : left;
  }
}

const digestOfPages = (pages: readonly Page[]): string => digestOf(pages.map(({ digest }) => digest).join(''));

export function splitLines(bytes: Buffer): string[] {
  const lines: string[] = [];
  const isAllText = isUtf8(bytes);
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    lines.push(isAllText ? bytes.toString('utf8', start, end) : decode(bytes.subarray(start, end)));
    start = end;
  }
  return lines;
}

function joinLines(lines: readonly string[]): Buffer {
  const hasRawBytes = (text: string): boolean => /[\udc80-\udcff]/u.test(text);
  if (!lines.some(hasRawBytes)) return Buffer.from(lines.join(''));
  return Buffer.concat(lines.map((line) => Buffer.from(line, hasRawBytes(line) ? 'latin1' : 'utf8')));
}

/** Unlike `toString`, never gives the same text for different bytes: one that is not UTF-8 is U+DC80 to U+DCFF. */
export function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
}
