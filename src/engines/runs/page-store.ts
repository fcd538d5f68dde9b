// Holds the bytes that all runs wrote. Most of them repeat, so each page is stored once: in memory at first, and then
// in a temporary file.
import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, statfsSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface StoredBytes {
  readonly length: number;
  read(start: number, end: number): Buffer;
}

export interface Page {
  readonly digest: string;
  readonly bytes: Buffer;
}

const PAGE_BYTES = 2 ** 16;
const MOST_IN_MEMORY = 32 * 2 ** 20;
const MOST_ON_DISK = 4 * 2 ** 30;

/** A report reads its outputs after the runs have ended, so the file stays open for as long as any is in use. */
const openFiles = new FinalizationRegistry(closeSync);

export const digestOf = (data: Buffer | string): string => createHash('sha256').update(data).digest('base64');

/** @param likely The pages of an earlier run. Comparing with one of them is ten times as quick as a digest. */
export function pagesOf(chunks: readonly Buffer[], likely: readonly Page[] = []): Page[] {
  const pages: Page[] = [];
  let [parts, room]: [Buffer[], number] = [[], PAGE_BYTES];
  const endPage = (): void => {
    const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    const earlier = likely.at(pages.length);
    pages.push(earlier?.bytes.equals(bytes) ? earlier : { digest: digestOf(bytes), bytes });
    [parts, room] = [[], PAGE_BYTES];
  };
  for (let chunk of chunks) {
    while (chunk.length > 0) {
      const part = chunk.subarray(0, room);
      parts.push(part);
      chunk = chunk.subarray(part.length);
      if ((room -= part.length) === 0) endPage();
    }
  }
  if (parts.length > 0) endPage();
  return pages;
}

export function inMemory(bytes: Buffer): StoredBytes {
  return { length: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}

export class PageStore {
  private readonly byDigest = new Map<string, StoredBytes>();
  private overflow: OverflowFile | undefined;

  constructor(private memoryLeft: number = MOST_IN_MEMORY) {}

  /** `undefined` if there is no room left. */
  add(pages: readonly Page[]): StoredBytes | undefined {
    const stored: StoredBytes[] = [];
    for (const { digest, bytes } of pages) {
      const page = this.byDigest.get(digest) ?? this.keep(bytes);
      if (page === undefined) return undefined;
      this.byDigest.set(digest, page);
      stored.push(page);
    }
    return joined(stored);
  }

  private keep(bytes: Buffer): StoredBytes | undefined {
    if (bytes.length <= this.memoryLeft) {
      this.memoryLeft -= bytes.length;
      // A copy, since a part of a buffer keeps all of it alive.
      return inMemory(Buffer.from(bytes));
    }
    try {
      return (this.overflow ??= new OverflowFile()).append(bytes);
    } catch {
      return undefined;
    }
  }
}

function joined(pages: readonly StoredBytes[]): StoredBytes {
  const length = pages.reduce((sum, page) => sum + page.length, 0);
  const read = (start: number, end: number): Buffer => {
    const parts: Buffer[] = [];
    for (let offset = start - (start % PAGE_BYTES); offset < Math.min(end, length); offset += PAGE_BYTES) {
      const page = pages[offset / PAGE_BYTES];
      parts.push(page.read(Math.max(0, start - offset), Math.min(page.length, end - offset)));
    }
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  };
  return { length, read };
}

/** A file without a name, so that nothing is left behind however the process ends. */
class OverflowFile {
  private readonly descriptor: number;
  private readonly capacity: number;
  private length = 0;

  constructor() {
    // On a full disk the user's own program would begin to fail.
    const { bavail, bsize } = statfsSync(tmpdir());
    this.capacity = Math.min(MOST_ON_DISK, (bavail * bsize) / 2);
    const path = join(tmpdir(), `perlhash-${randomUUID()}`);
    this.descriptor = openSync(path, 'wx+', 0o600);
    openFiles.register(this, this.descriptor);
    unlinkSync(path);
  }

  append(bytes: Buffer): StoredBytes | undefined {
    const { length } = bytes;
    if (this.length + length > this.capacity) return undefined;
    if (writeSync(this.descriptor, bytes, 0, length, this.length) < length) return undefined;
    const position = this.length;
    this.length += length;
    return { length, read: (start, end) => this.read(position + start, end - start) };
  }

  private read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.descriptor, bytes, 0, length, position);
    return bytes;
  }
}
