// The strip of fields above the buckets, as Devel::Peek names them.
import { hex32 } from '../narrating/wording';
import type { HashState } from '../running/scene';
import { keyLabel, type Palette, SMALL_FONT_SIZE, textWidth } from './style';
import { type Shape, shape } from './svg';

const HEIGHT = 22;
const GAP = 3;
const PADDING = 5;
const VALUE_FONT_SIZE = 12.5;
const LONGEST_NAME = 4;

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
    { label: name.length <= LONGEST_NAME ? `scalar ${name}` : 'scalar', value: String(scalar) },
    { label: 'RITER', value: String(riter), active: riter !== -1 },
    { label: 'EITER', value: eiter === undefined ? 'NULL' : keyLabel(eiter, 9), active: eiter !== undefined },
    { label: 'LAZYDEL', value: lazyDelete ? 'yes' : 'no', active: lazyDelete },
    { label: mask === walkMask ? 'mask' : 'future mask', value: walkMask === undefined ? 'none' : hex32(walkMask) },
  ];
}

const labelWidth = ({ label }: Field): number => textWidth(label, SMALL_FONT_SIZE) + 2 * PADDING;
const naturalWidth = (field: Field): number => labelWidth(field) + textWidth(field.value, VALUE_FONT_SIZE) + PADDING;

const total = (fields: readonly Field[]): number =>
  fields.reduce((sum, field) => sum + naturalWidth(field) + GAP, -GAP);

/** One row if there is room; else the table's fields above the iterator's; else three rows. */
function inRows(fields: Field[], width: number): Field[][] {
  const layouts = [[fields], [fields.slice(0, 5), fields.slice(5)]];
  const fitting = layouts.find((rows) => rows.every((row) => total(row) <= width));
  return fitting ?? [fields.slice(0, 4), fields.slice(4, 7), fields.slice(7)];
}

export function drawFields(state: HashState, width: number, palette: Palette): { shapes: Shape[]; height: number } {
  const rows = inRows(fieldsOf(state), width);
  const shapes = rows.flatMap((row, rowIndex) => {
    const spare = Math.max(0, width - total(row)) / row.length;
    let x = 0;
    return row.map((field) => {
      const cell = drawField(field, Math.floor(naturalWidth(field) + spare), palette);
      const transform = `translate(${Math.round(x)} ${rowIndex * (HEIGHT + GAP)})`;
      x += naturalWidth(field) + spare + GAP;
      return shape('g', { transform, 'data-field': field.label }, cell);
    });
  });
  return { shapes, height: rows.length * (HEIGHT + GAP) - GAP };
}

function drawField(field: Field, width: number, palette: Palette): Shape[] {
  const { label, value, active } = field;
  const y = 15.5;
  return [
    shape('rect', { width, height: HEIGHT, rx: 4, fill: active ? palette.glow : palette.well }),
    shape('text', { x: PADDING, y, 'font-size': SMALL_FONT_SIZE, fill: active ? palette.walk : palette.muted }, [
      label,
    ]),
    shape('text', { x: labelWidth(field), y, 'font-size': VALUE_FONT_SIZE, 'font-weight': active ? 700 : undefined }, [
      value,
    ]),
  ];
}
