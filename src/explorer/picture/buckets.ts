// The bucket array and its chains.
import { AXIS, boxWidth, drawEntry, type EntryOptions, PADDING, tagOf } from './entry';
import type { Entry, Row } from './rows';
import { type Palette, SMALL_FONT_SIZE, textWidth } from './style';
import { type Shape, shape } from './svg';

const ROW_HEIGHT = 40;
const LINK_LENGTH = 20;
const COLUMN_GAP = 12;
const SHORTEST_COLUMN = 8;

/** A picture up to this much wider than its room is still legible when scaled down to fit. */
export const MOST_SQUEEZE = 1.15;

export interface BucketOptions extends EntryOptions {
  readonly width: number;
}

/** A tag may stick out over the link to the next entry. */
const entryWidth = (entry: Entry): number =>
  Math.max(boxWidth(entry), textWidth(tagOf(entry), SMALL_FONT_SIZE) - LINK_LENGTH + PADDING);

const chainWidth = ({ entries }: Row): number =>
  entries.reduce((sum, entry) => sum + LINK_LENGTH + entryWidth(entry), 0);

/** Halving puts bucket `i` level with `i + size / 2`, which is where a split sends its keys. */
function inColumns(
  rows: readonly Row[],
  width: number,
  widthOf: (column: readonly Row[]) => number,
): (readonly Row[])[] {
  let columns = [rows];
  while (columns[0].length > SHORTEST_COLUMN) {
    const halves = columns.flatMap((column) => [column.slice(0, column.length / 2), column.slice(column.length / 2)]);
    if (halves.reduce((sum, column) => sum + widthOf(column), 0) > width) break;
    columns = halves;
  }
  return columns;
}

export function drawBuckets(
  rows: readonly Row[],
  options: BucketOptions,
): { shapes: Shape[]; width: number; height: number; columns: number } {
  const slotWidth = textWidth(String(rows[rows.length - 1].bucket).padStart(4)) + 2 * PADDING;
  const widthOf = (column: readonly Row[]): number => slotWidth + Math.max(...column.map(chainWidth)) + COLUMN_GAP;
  const columns = inColumns(rows, options.width * MOST_SQUEEZE, widthOf);
  const needed = columns.reduce((sum, column) => sum + widthOf(column), 0);
  const evenWidth = options.width / columns.length;
  const isEven = columns.every((column) => widthOf(column) <= evenWidth);

  const fixed: Shape[] = [];
  const entries: Shape[] = [];
  let left = 1;
  for (const column of columns) {
    for (const [index, row] of column.entries()) {
      const y = index * ROW_HEIGHT;
      fixed.push(shape('g', { transform: `translate(${left} ${y})` }, drawSlot(row, slotWidth, options.palette)));
      const chain = drawChain(row, left + slotWidth, y, options);
      fixed.push(...chain.links);
      entries.push(...chain.entries);
    }
    left += Math.floor(isEven ? evenWidth : widthOf(column) + Math.max(0, options.width - needed) / columns.length);
  }
  // A steady order keeps each entry's element in place, which a transition needs.
  entries.sort((a, b) => (a.identity! < b.identity! ? -1 : 1));
  const height = columns[0].length * ROW_HEIGHT + AXIS - ROW_HEIGHT / 2 + 1;
  return { shapes: [shape('g', {}, fixed), shape('g', {}, entries)], width: needed, height, columns: columns.length };
}

function drawSlot({ bucket, isRiter, entries }: Row, width: number, palette: Palette): Shape[] {
  const inUse = entries.some(({ place }) => place !== undefined);
  const fill = isRiter ? palette.glow : inUse ? palette.well : palette.paper;
  const top = AXIS - ROW_HEIGHT / 2;
  const number = {
    x: width - PADDING,
    y: AXIS + (isRiter ? 12 : 5),
    'text-anchor': 'end',
    fill: inUse ? undefined : palette.muted,
  };
  const marker = {
    x: width - PADDING,
    y: top + 14,
    'text-anchor': 'end',
    'font-size': SMALL_FONT_SIZE,
    'font-weight': 700,
    fill: palette.walk,
  };
  return [
    shape('rect', { y: top, width, height: ROW_HEIGHT, fill, stroke: palette.rule }),
    shape('text', number, [String(bucket)]),
    ...(isRiter ? [shape('text', marker, ['walk'])] : []),
  ];
}

function drawChain(row: Row, left: number, top: number, options: BucketOptions): { links: Shape[]; entries: Shape[] } {
  const { muted, walk } = options.palette;
  const y = top + AXIS;
  const links: Shape[] = [];
  const entries: Shape[] = [];
  let x = left;
  let chainEnd = left;
  let deletedEnd: number | undefined;
  for (const entry of row.entries) {
    x += LINK_LENGTH;
    entries.push(drawEntry(entry, row.bucket, `translate(${x} ${top})`, options));
    if (entry.place === undefined) {
      deletedEnd = x + boxWidth(entry);
    } else {
      // The chain passes below a deleted entry, which keeps its own link to the next.
      const detour = `M${chainEnd} ${y}c14 0 2 19 18 19H${x - 26}c14 0 6 -19 18 -19`;
      if (deletedEnd !== undefined) links.push(drawLine(`M${deletedEnd} ${y}H${x - 8}`, walk, '3 3'));
      links.push(drawLine(`${deletedEnd === undefined ? `M${chainEnd} ${y}` : detour}H${x - 2}m-5 -4l5 4l-5 4`, muted));
      chainEnd = x + boxWidth(entry);
      deletedEnd = undefined;
    }
    x += entryWidth(entry);
  }
  return { links, entries };
}

function drawLine(d: string, stroke: string, dashes?: string): Shape {
  return shape('path', { d, fill: 'none', stroke, 'stroke-width': 1.5, 'stroke-dasharray': dashes });
}
