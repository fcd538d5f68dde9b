// The box of one key and its value.
import { ordinal } from '../narrating/wording';
import { type Container, isReference } from '../running/values';
import type { Entry } from './rows';
import { keyLabel, type Palette, SMALL_FONT_SIZE, textWidth, valueLabel } from './style';
import { type Shape, shape } from './svg';

const ENTRY_HEIGHT = 22;
/** The room for a tag above the box. */
const ENTRY_TOP = 8;
const TAG_FONT_SIZE = 9.5;
const VALUE_FONT_SIZE = 13;
export const PADDING = 5;

/** The height of a line of entries, and that within it at which the links run. */
export const LINE_HEIGHT = ENTRY_TOP + ENTRY_HEIGHT + 1;
export const AXIS = ENTRY_TOP + ENTRY_HEIGHT / 2;

export interface EntryOptions {
  readonly palette: Palette;
  readonly selectedKey?: string | undefined;
  /** The key that the step worked on. */
  readonly touchedKey?: string | undefined;
  /** The hash or array that is shown beside this one, and those that it lies in. */
  readonly opened?: ReadonlySet<Container> | undefined;
}

/** The words above the box. */
const tagOf = ({ isEiter, change }: Entry): string => [isEiter && 'EITER', change].filter(Boolean).join(', ');

export const tagWidth = (entry: Entry): number => textWidth(tagOf(entry), TAG_FONT_SIZE) + PADDING;

const placeLabel = ({ held }: Entry): string => (held ? ordinal(held.place) : '×');
const placeWidth = (entry: Entry): number => textWidth(placeLabel(entry), SMALL_FONT_SIZE) + PADDING;
const keyWidth = (entry: Entry): number => placeWidth(entry) + textWidth(keyLabel(entry.key)) + 2 * PADDING;
const valueWidth = ({ held }: Entry): number =>
  held ? textWidth(valueLabel(held.value), VALUE_FONT_SIZE) + 2 * PADDING + 2 : 0;

export const boxWidth = (entry: Entry): number => keyWidth(entry) + valueWidth(entry);

export function drawEntry(entry: Entry, bucket: number, transform: string, options: EntryOptions): Shape {
  const { palette, selectedKey, touchedKey } = options;
  const { key, held, isEiter, change } = entry;
  const isMarked = held !== undefined && (change !== undefined || key === touchedKey);
  const [stroke, fill] = isEiter
    ? [palette.walk, palette.glow]
    : isMarked
      ? [palette.accent, palette.tint]
      : [palette.muted, palette.paper];
  const isSelected = key === selectedKey;
  const box = { y: ENTRY_TOP, width: boxWidth(entry), height: ENTRY_HEIGHT, rx: 5 };
  const outline = { stroke, 'stroke-width': isEiter || isMarked ? 2 : 1, 'stroke-dasharray': held ? undefined : '4 3' };
  const small = {
    x: PADDING,
    y: AXIS + 4,
    'font-size': SMALL_FONT_SIZE,
    fill: isSelected ? palette.paper : palette.muted,
  };
  const large = { x: PADDING + placeWidth(entry), y: AXIS + 5, fill: isSelected ? palette.paper : undefined };
  const children = [
    shape('rect', { ...box, fill: isSelected ? palette.ink : fill }),
    shape('text', small, [placeLabel(entry)]),
    shape('text', { ...large, 'text-decoration': held ? undefined : 'line-through' }, [keyLabel(key)]),
    ...(held ? [drawValue(entry, options)] : []),
    shape('rect', { ...box, ...outline, fill: 'none' }),
  ];
  if (tagOf(entry) !== '') children.push(drawTag(entry, stroke, palette));
  const attributes = { class: 'entry', transform, 'data-key': JSON.stringify(key), 'data-bucket': bucket };
  return { ...shape('g', attributes, children), identity: `${entry.isUnlinked ? '-' : '+'}${key}` };
}

function drawTag(entry: Entry, fill: string, { paper }: Palette): Shape {
  const text = { x: PADDING / 2, y: ENTRY_TOP - 0.5, 'font-size': TAG_FONT_SIZE, 'font-weight': 700, fill: paper };
  return shape('g', { class: 'tag', transform: `translate(${PADDING} 0)` }, [
    shape('rect', { y: -0.5, width: tagWidth(entry), height: ENTRY_TOP + 3, rx: 3, fill }),
    shape('text', text, [tagOf(entry)]),
  ]);
}

function drawValue(entry: Entry, { palette, opened }: EntryOptions): Shape {
  const { value } = entry.held!;
  const [fill, ink] = !isReference(value)
    ? [palette.well, value === undefined ? palette.muted : palette.ink]
    : opened?.has(value)
      ? [palette.link, palette.paper]
      : [palette.mint, palette.link];
  const [left, width] = [keyWidth(entry), valueWidth(entry)];
  // Square on the left, where it meets the key.
  const d = `M${left} ${ENTRY_TOP}h${width - 5}q5 0 5 5v${ENTRY_HEIGHT - 10}q0 5 -5 5H${left}z`;
  return shape('g', { class: isReference(value) ? 'value reference' : 'value' }, [
    shape('path', { d, fill, stroke: palette.rule }),
    shape('text', { x: left + PADDING + 1, y: AXIS + 4.5, 'font-size': VALUE_FONT_SIZE, fill: ink }, [
      valueLabel(value),
    ]),
  ]);
}
