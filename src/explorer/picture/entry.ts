// The box of one key.
import { ordinal } from '../wording';
import type { Entry } from './rows';
import { keyLabel, type Palette, SMALL_FONT_SIZE, textWidth } from './style';
import { type Shape, shape } from './svg';

const ENTRY_HEIGHT = 26;
const ENTRY_TOP = 10;
export const PADDING = 7;

/** The height within a row at which the links run. */
export const AXIS = ENTRY_TOP + ENTRY_HEIGHT / 2;

export interface EntryOptions {
  readonly palette: Palette;
  readonly selectedKey?: string | undefined;
  /** The key that the step worked on. */
  readonly touchedKey?: string | undefined;
}

/** The words above the box. */
export const tagOf = ({ isEiter, change }: Entry): string => [isEiter && 'EITER', change].filter(Boolean).join(', ');

const placeLabel = ({ place }: Entry): string => (place === undefined ? '×' : ordinal(place));

const placeWidth = (entry: Entry): number => textWidth(placeLabel(entry), SMALL_FONT_SIZE) + PADDING;

export const boxWidth = (entry: Entry): number => placeWidth(entry) + textWidth(keyLabel(entry.key)) + 2 * PADDING;

export function drawEntry(
  entry: Entry,
  bucket: number,
  transform: string,
  { palette, selectedKey, touchedKey }: EntryOptions,
): Shape {
  const { key, place, isEiter, change } = entry;
  const isDeleted = place === undefined;
  const isMarked = change !== undefined || key === touchedKey;
  const [stroke, fill] = isEiter
    ? [palette.walk, palette.glow]
    : isMarked
      ? [palette.accent, palette.tint]
      : [palette.muted, palette.paper];
  const isSelected = key === selectedKey;
  const outline = {
    stroke,
    'stroke-width': isEiter || isMarked ? 2 : 1,
    'stroke-dasharray': isDeleted ? '4 3' : undefined,
  };
  const box = {
    y: ENTRY_TOP,
    width: boxWidth(entry),
    height: ENTRY_HEIGHT,
    rx: 5,
    fill: isSelected ? palette.ink : fill,
  };
  const small = {
    x: PADDING,
    y: AXIS + 4,
    'font-size': SMALL_FONT_SIZE,
    fill: isSelected ? palette.paper : palette.muted,
  };
  const large = { x: PADDING + placeWidth(entry), y: AXIS + 5, fill: isSelected ? palette.paper : undefined };
  const children = [
    shape('rect', { ...box, ...outline }),
    shape('text', small, [placeLabel(entry)]),
    shape('text', { ...large, 'text-decoration': isDeleted ? 'line-through' : undefined }, [keyLabel(key)]),
  ];
  if (tagOf(entry) !== '') {
    const halo = { stroke: palette.paper, 'stroke-width': 3, 'paint-order': 'stroke' };
    children.push(
      shape(
        'text',
        { x: 3, y: ENTRY_TOP - 3, 'font-size': SMALL_FONT_SIZE, 'font-weight': 700, fill: stroke, ...halo },
        [tagOf(entry)],
      ),
    );
  }
  const attributes = { class: 'entry', transform, 'data-key': JSON.stringify(key), 'data-bucket': bucket };
  return { ...shape('g', attributes, children), identity: `${isDeleted ? '-' : '+'}${key}` };
}
