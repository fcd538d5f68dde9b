// The strip of fields above the buckets, as Devel::Peek names them.
import type { HashState } from '../run-script';
import { hex32, shortened } from '../wording';
import { keyLabel, type Palette, SMALL_FONT_SIZE, textWidth } from './style';
import { type Shape, shape } from './svg';

const HEIGHT = 46;
const GAP = 4;
const PADDING = 8;

interface Field {
  readonly label: string;
  readonly value: string;
  /** The iterator's fields stand out while it is in use. */
  readonly active?: boolean;
}

function fieldsOf({ name, inspection, walkMask, scalar }: HashState): Field[] {
  const { max, fill, keys, riter, eiter, lazyDelete, mask } = inspection;
  return [
    { label: 'ARRAY', value: `[0..${max}]` },
    { label: 'MAX', value: String(max) },
    { label: 'FILL', value: String(fill) },
    { label: 'KEYS', value: String(keys) },
    { label: `scalar ${shortened(name, 8)}`, value: String(scalar) },
    { label: 'RITER', value: String(riter), active: riter !== -1 },
    { label: 'EITER', value: eiter === undefined ? 'NULL' : keyLabel(eiter, 10), active: eiter !== undefined },
    { label: 'LAZYDEL', value: lazyDelete ? 'yes' : 'no', active: lazyDelete },
    { label: mask === walkMask ? 'mask' : 'future mask', value: walkMask === undefined ? 'none' : hex32(walkMask) },
  ];
}

const naturalWidth = ({ label, value }: Field): number =>
  Math.max(textWidth(label, SMALL_FONT_SIZE), textWidth(value), textWidth(label === 'EITER' ? '.......' : '...')) +
  2 * PADDING;

const total = (fields: readonly Field[]): number =>
  fields.reduce((sum, field) => sum + naturalWidth(field) + GAP, -GAP);

/** One row if there is room; else the table's fields above the iterator's; else three rows. */
function inRows(fields: Field[], width: number): Field[][] {
  const layouts = [[fields], [fields.slice(0, 5), fields.slice(5)]];
  const fitting = layouts.find((rows) => rows.every((row) => total(row) <= width));
  return fitting ?? [fields.slice(0, 3), fields.slice(3, 6), fields.slice(6)];
}

export function drawFields(state: HashState, width: number, palette: Palette): { shapes: Shape[]; height: number } {
  const rows = inRows(fieldsOf(state), width);
  const shapes = rows.flatMap((row, rowIndex) => {
    const spare = Math.max(0, width - total(row)) / row.length;
    let x = 0;
    return row.map((field) => {
      const cellWidth = Math.floor(naturalWidth(field) + spare);
      const cell = drawField(field, cellWidth, palette);
      const transform = `translate(${Math.round(x)} ${rowIndex * (HEIGHT + GAP)})`;
      x += naturalWidth(field) + spare + GAP;
      return shape('g', { transform, 'data-field': field.label }, cell);
    });
  });
  return { shapes, height: rows.length * (HEIGHT + GAP) - GAP };
}

function drawField({ label, value, active }: Field, width: number, palette: Palette): Shape[] {
  return [
    shape('rect', { width, height: HEIGHT, rx: 5, fill: active ? palette.glow : palette.well }),
    shape('text', { x: PADDING, y: 17, 'font-size': SMALL_FONT_SIZE, fill: active ? palette.walk : palette.muted }, [
      label,
    ]),
    shape('text', { x: PADDING, y: 36, 'font-weight': active ? 700 : undefined }, [value]),
  ];
}
