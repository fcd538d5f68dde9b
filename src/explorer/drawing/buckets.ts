// The bucket array and its chains.
import { AXIS, boxWidth, drawEntry, type EntryOptions, LINE_HEIGHT, PADDING } from './entry';
import { type Layout, LINK_LENGTH, type PlacedRow } from './layout';
import { type Palette, SMALL_FONT_SIZE } from './style';
import { type Shape, shape } from './svg';

/** Entries sit low in their line, below their tags. The buckets move down by as much, to stay level with them. */
const SLOT_DROP = AXIS - LINE_HEIGHT / 2;

const ARROWHEAD = 'm-5 -4l5 4l-5 4';

export function drawBuckets({ rows, slotWidth }: Layout, options: EntryOptions): Shape[] {
  const fixed = rows.flatMap((row) => [
    drawSlot(row, slotWidth, options.palette),
    ...drawLinks(row, slotWidth, options.palette),
  ]);
  const entries = rows.flatMap(({ bucket, left, top, placed }) =>
    placed.map(({ entry, x, line }) =>
      drawEntry(entry, bucket, `translate(${left + slotWidth + x} ${top + line * LINE_HEIGHT})`, options),
    ),
  );
  // A steady order keeps each entry's element in place, which a transition needs.
  entries.sort((a, b) => (a.identity! < b.identity! ? -1 : 1));
  return [shape('g', {}, fixed), shape('g', {}, entries)];
}

function drawSlot({ bucket, isRiter, entries, left, top, height }: PlacedRow, width: number, palette: Palette): Shape {
  const inUse = entries.some(({ isUnlinked }) => !isUnlinked);
  const isThin = height < LINE_HEIGHT;
  const middle = Math.min(height, LINE_HEIGHT) / 2;
  const number = {
    x: width - PADDING - 1,
    y: middle + (isThin ? 4 : 5),
    'text-anchor': 'end',
    'font-size': isThin ? SMALL_FONT_SIZE : undefined,
    fill: inUse ? undefined : palette.muted,
  };
  const fill = isRiter ? palette.glow : inUse ? palette.well : palette.paper;
  return shape('g', { transform: `translate(${left} ${top + SLOT_DROP})` }, [
    shape('rect', { width, height, fill, stroke: palette.rule }),
    shape('text', number, [String(bucket)]),
    ...(isRiter ? [shape('path', { d: `M3 ${middle - 5}l8 5l-8 5z`, fill: palette.walk })] : []),
  ]);
}

function drawLinks({ left, top, placed }: PlacedRow, slotWidth: number, { muted, walk }: Palette): Shape[] {
  const links: Shape[] = [];
  const start = left + slotWidth;
  let chainEnd = { x: start, y: top + AXIS };
  let deletedEnd: typeof chainEnd | undefined;
  for (const { entry, x: offset, line } of placed) {
    const [x, y] = [start + offset, top + line * LINE_HEIGHT + AXIS];
    const end = { x: x + boxWidth(entry), y };
    if (entry.isUnlinked) {
      deletedEnd = end;
      continue;
    }
    // The chain passes below a deleted entry, which keeps its own link to the next, and below a full line.
    const goesRound = deletedEnd !== undefined || y !== chainEnd.y;
    const detour = goesRound ? `h5V${chainEnd.y + 14}H${x - LINK_LENGTH + 4}V${y}` : '';
    links.push(drawLine(`M${chainEnd.x} ${chainEnd.y}${detour}H${x - 2}${ARROWHEAD}`, muted));
    if (deletedEnd?.y === y) links.push(drawLine(`M${deletedEnd.x} ${y}H${x - 7}`, walk, '2 2'));
    [chainEnd, deletedEnd] = [end, undefined];
  }
  return links;
}

function drawLine(d: string, stroke: string, dashes?: string): Shape {
  return shape('path', {
    d,
    fill: 'none',
    stroke,
    'stroke-width': 1.25,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dashes,
  });
}
