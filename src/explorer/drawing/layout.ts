// Where each bucket and entry goes: in how many columns, and where a long chain turns onto another line.
import { boxWidth, LINE_HEIGHT, PADDING, tagWidth } from './entry';
import type { Entry, Row } from './rows';
import { textWidth } from './style';

export const LINK_LENGTH = 16;
const COLUMN_GAP = 10;
const SHORTEST_COLUMN = 8;

/** An empty bucket in a long column. */
const THIN_ROW = 13;
/** Added to each row of a short column. */
const AIR = 3;
/** A chain is easier to follow on one line, so a turn has to save this much height. */
const COST_OF_TURN = 60;

export interface PlacedEntry {
  readonly entry: Entry;
  /** From the right edge of the bucket. */
  readonly x: number;
  readonly line: number;
}

export interface PlacedRow extends Row {
  readonly left: number;
  readonly top: number;
  readonly height: number;
  readonly placed: readonly PlacedEntry[];
}

export interface Layout {
  readonly rows: readonly PlacedRow[];
  readonly slotWidth: number;
  /** Up to the end of the rightmost entry. More than the room only if one entry alone is too wide. */
  readonly width: number;
  readonly height: number;
}

/** A tag may stick out over the link to the next entry. */
const entryWidth = (entry: Entry): number => Math.max(boxWidth(entry), tagWidth(entry) - LINK_LENGTH + 2 * PADDING);

const linesOf = (chain: readonly PlacedEntry[]): number => (chain.at(-1)?.line ?? -1) + 1;
const widthOf = (chain: readonly PlacedEntry[]): number =>
  Math.max(0, ...chain.map(({ x, entry }) => x + entryWidth(entry)));

function placeChain({ entries }: Row, room: number): PlacedEntry[] {
  let [end, line] = [0, 0];
  return entries.map((entry) => {
    const turns = end > 0 && end + LINK_LENGTH + entryWidth(entry) > room;
    const x = turns ? LINK_LENGTH + PADDING : end + LINK_LENGTH;
    line += Number(turns);
    end = x + entryWidth(entry);
    return { entry, x, line };
  });
}

/** Halving puts bucket `i` level with `i + size / 2`, which is where a split sends its keys. */
function inColumns(rows: readonly Row[], count: number, room: number): Layout & { readonly cost: number } {
  const slotWidth = textWidth(String(rows[rows.length - 1].bucket).padStart(2)) + 4 * PADDING;
  const columnWidth = Math.floor((room + COLUMN_GAP) / count);
  const chainRoom = columnWidth - COLUMN_GAP - slotWidth - 2;
  const length = rows.length / count;
  const chains = rows.map((row) => placeChain(row, chainRoom));
  const tops = [2];
  for (let level = 0; level < length; level++) {
    const lines = Math.max(...chains.filter((_, index) => index % length === level).map(linesOf));
    const isShort = length <= SHORTEST_COLUMN;
    tops.push(tops[level] + (isShort ? Math.max(1, lines) * LINE_HEIGHT + AIR : lines * LINE_HEIGHT || THIN_ROW));
  }
  const placedRows = rows.map((row, index) => {
    const [level, left] = [index % length, 1 + Math.floor(index / length) * columnWidth];
    return { ...row, left, top: tops[level], height: tops[level + 1] - tops[level], placed: chains[index] };
  });
  const height = tops[length] + 4;
  const turns = chains.reduce((sum, chain) => sum + Math.max(0, linesOf(chain) - 1), 0);
  const overlaps = count > 1 && chains.some((chain) => widthOf(chain) > chainRoom);
  const width = Math.max(...placedRows.map(({ left, placed }) => left + slotWidth + widthOf(placed) + 1));
  return { rows: placedRows, slotWidth, width, height, cost: overlaps ? Infinity : height + turns * COST_OF_TURN };
}

export function layOut(rows: readonly Row[], room: number): Layout {
  const counts = [1, 2, 4].filter((count) => count === 1 || rows.length / count >= SHORTEST_COLUMN);
  const layouts = counts.map((count) => inColumns(rows, count, room));
  return layouts.reduce((best, layout) => (layout.cost <= best.cost ? layout : best));
}
