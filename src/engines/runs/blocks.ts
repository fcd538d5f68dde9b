// Cuts an output into blocks, each with a digest. Only the blocks whose digests differ among runs have to be split into
// words, which takes a hundred times as long, and a block is small however long its line is.
import { BlockDigester, isLetter } from './block-digester';
import { isDigit, type TimeSpan } from './clock-reader';
import type { StoredBytes } from './page-store';
import type { Outcome } from './result';

export interface Block {
  /** In bytes. */
  readonly start: number;
  readonly end: number;
  /** Where it starts, counting from 0. The column is in characters. */
  readonly line: number;
  readonly column: number;
  readonly digest: number;
}

interface Layout {
  readonly lineCount: number;
  readonly blockCount: number;
  /** A section has the same lines in all outputs of one `lineCount`. It is one block, unless it has a long line. */
  readonly sections: readonly (readonly Block[])[];
}

const FEWEST_LINES_IN_SECTION = 32;
const MOST_SECTIONS = 512;
/** A long line is cut by words and not by bytes, so that noise of varying width leaves the cuts where they were. */
const MOST_WORDS_IN_BLOCK = 1024;
const LONGEST_WORD = 2 ** 14;

const TAB = 0x09;
const NEWLINE = 0x0a;
const SPACE = 0x20;
const COMMA = 0x2c;

const layouts = new WeakMap<StoredBytes, Layout>();

/** @param span When the run took place. */
export function layoutOf(output: StoredBytes, span: TimeSpan): Layout {
  const layout = layouts.get(output) ?? layOut(output.read(0, output.length), span);
  layouts.set(output, layout);
  return layout;
}

/** For runs that are sure to be compared. Laying out hundreds of them at once would keep Ctrl-C waiting. */
export function layOutAhead(outcomes: readonly Outcome[]): void {
  for (const outcome of outcomes) for (const { kept } of outcome.compared) layoutOf(kept, outcome);
}

/**
 * Yields one block of each output at a time. The first and the last blocks are always among them.
 * @param layouts Of outputs with equally many lines.
 */
export function* blocksThatMayDiffer(layouts: readonly Layout[], wantsAll: boolean): Generator<Block[]> {
  const [{ sections }] = layouts;
  const [firstBlock, lastBlock] = [sections.at(0)?.[0], sections.at(-1)?.at(-1)];
  for (const [index, section] of sections.entries()) {
    const inEach = layouts.map((layout) => layout.sections[index]);
    if (!inEach.every((other) => areCutAlike(section, other))) {
      yield inEach.map((blocks) => ({ ...blocks[0], end: blocks.at(-1)!.end }));
      continue;
    }
    for (const [row, block] of section.entries()) {
      const isWanted = wantsAll || block === firstBlock || block === lastBlock;
      if (isWanted || inEach.some((other) => other[row].digest !== block.digest))
        yield inEach.map((other) => other[row]);
    }
  }
}

function areCutAlike(a: readonly Block[], b: readonly Block[]): boolean {
  return a.length === b.length && (a.length === 1 || a.every(({ line }, row) => line === b[row].line));
}

function countLines(bytes: Buffer): number {
  let count = 0;
  for (let start = 0; start < bytes.length; count++) start = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
  return count;
}

function layOut(bytes: Buffer, span: TimeSpan): Layout {
  const lineCount = countLines(bytes);
  const sectionLines = Math.max(FEWEST_LINES_IN_SECTION, Math.ceil(lineCount / MOST_SECTIONS));
  const digester = new BlockDigester(bytes, span);
  const cuts = findCuts(bytes, sectionLines, digester);
  const sections: Block[][] = [];
  for (const [index, { start, line, column }] of cuts.entries()) {
    const block = { start, line, column, end: cuts[index + 1]?.start ?? bytes.length, digest: digester.digests[index] };
    (sections[Math.floor(line / sectionLines)] ??= []).push(block);
  }
  return { lineCount, blockCount: cuts.length, sections };
}

type Cut = Pick<Block, 'start' | 'line' | 'column'>;

/** Where each block starts. This also feeds `digester`, as a second pass over the bytes would take as long again. */
function findCuts(bytes: Buffer, sectionLines: number, digester: BlockDigester): Cut[] {
  if (bytes.length === 0) return [];
  const cuts: Cut[] = [{ start: 0, line: 0, column: 0 }];
  let [line, column, words, numbers, wordStart] = [0, 0, 0, 0, 0];

  for (let index = 0; index < bytes.length;) {
    const byte = bytes[index];
    const isSeparator = byte === SPACE || byte === COMMA || byte === TAB;
    if (isSeparator && index > wordStart) words++;
    if (words === MOST_WORDS_IN_BLOCK || (index - wordStart >= LONGEST_WORD && !continuesCharacter(byte))) {
      digester.endBlock();
      cuts.push({ start: index, line, column });
      words = 0;
      wordStart = index;
    }

    if (isDigit(byte) || isLetter(byte)) {
      const end = isDigit(byte)
        ? digester.addNumber(index, numbers++)
        : digester.addLetters(index, wordStart + LONGEST_WORD);
      column += end - index;
      index = end;
      continue;
    }
    digester.addByte(byte);
    index++;
    // A character of four bytes is two in a string.
    if (!continuesCharacter(byte)) column += byte >= 0xf0 ? 2 : 1;
    if (isSeparator) wordStart = index;
    if (byte !== NEWLINE) continue;

    column = words = numbers = 0;
    wordStart = index;
    if (++line % sectionLines === 0 && index < bytes.length) {
      digester.endBlock();
      cuts.push({ start: index, line, column });
    }
  }
  digester.endBlock();
  return cuts;
}

/** In UTF-8. */
const continuesCharacter = (byte: number): boolean => (byte & 0xc0) === 0x80;
