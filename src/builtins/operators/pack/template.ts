// Reads the template of `pack` and `unpack`.
import { remember } from '../../remember';
import { type NumberFormat, numberFormat } from './numbers';

export type Caller = 'pack' | 'unpack';

export interface Item {
  /** The letter, or `(` for a group. */
  readonly code: string;
  /** `*` is `Infinity`. */
  readonly count: number | undefined;
  /** `!` */
  readonly isNative: boolean;
  /** For a number of a fixed size. */
  readonly format: NumberFormat | undefined;
  readonly members: readonly Item[];
  /** After a `/`, the item whose length this one holds. */
  counted?: Item;
}

const CODES = 'aAZbBhHcCWUsSlLqQiInNvVjJfdFwuxX@.%(';
const TAKES_BANG = 'sSiIlLxXnNvV@.';
const TAKES_ORDER = 'sSiIlLqQjJfFdDpP(';

const templates = /* @__PURE__ */ new Map<string, readonly Item[]>();

export function parseTemplate(template: string, caller: Caller): readonly Item[] {
  return templates.get(template) ?? remember(templates, template, parse(template.replace(/#.*/g, ''), caller));
}

function parse(source: string, caller: Caller, groupOrder?: string): Item[] {
  let position = 0;

  function take(pattern: RegExp): string {
    const [text] = pattern.exec(source.slice(position)) ?? [''];
    position += text.length;
    return text;
  }

  /** The text up to the bracket that closes the one just read. */
  function takeGroup(opening: string, closing: string): string {
    const start = position;
    for (let depth = 1; depth > 0; position++) {
      if (position >= source.length) throw new Error(`No group ending character '${closing}' found in template`);
      depth += source[position] === opening ? 1 : source[position] === closing ? -1 : 0;
    }
    return source.slice(start, position - 1);
  }

  function takeCount(): number | undefined {
    const written = take(/^(?:\d+|\*|\[)/);
    if (written !== '[') return written === '' ? undefined : written === '*' ? Infinity : Number(written);
    const inside = takeGroup('[', ']');
    return /^\d+$/.test(inside) ? Number(inside) : sizeOf(parse(inside, caller), caller);
  }

  function takeItem(): Item {
    const code = source[position++];
    if ('pPD'.includes(code)) throw new Error(`perlhash has no '${code}' in ${caller}`);
    if (code === ')') throw new Error('Mismatched brackets in template');
    if (!CODES.includes(code)) throw new Error(`Invalid type '${code}' in ${caller}`);
    const inside = code === '(' ? takeGroup('(', ')') : '';
    const modifiers = take(/^[!<>]*/);
    for (const modifier of modifiers) {
      const allowed = modifier === '!' ? TAKES_BANG : TAKES_ORDER;
      if (!allowed.includes(code)) throw new Error(`'${modifier}' allowed only after types ${allowed} in ${caller}`);
    }
    if (/<.*>|>.*</.test(modifiers)) throw new Error(`Can't use both '<' and '>' after type '${code}' in ${caller}`);
    const byteOrder = /[<>]/.exec(modifiers)?.[0] ?? groupOrder;
    if (groupOrder !== undefined && byteOrder !== groupOrder) {
      throw new Error(`Can't use '${byteOrder}' in a group with different byte-order in ${caller}`);
    }
    const members = parse(inside, caller, byteOrder);
    const isNative = modifiers.includes('!');
    const item: Item = { code, count: takeCount(), isNative, format: numberFormat(code, isNative, byteOrder), members };
    if (take(/^\s*\/\s*/) !== '') {
      if (position >= source.length) throw new Error(`Code missing after '/' in ${caller}`);
      item.counted = takeItem();
    }
    return item;
  }

  const items: Item[] = [];
  for (take(/^[\s,]*/); position < source.length; take(/^[\s,]*/)) items.push(takeItem());
  return items;
}

/** `measure_struct`: the bytes that a template in square brackets stands for. */
function sizeOf(items: readonly Item[], caller: Caller): number {
  let size = 0;
  for (const item of items) {
    const { code, count = 1 } = item;
    if (count === Infinity) throw new Error(`Within []-length '*' not allowed in ${caller}`);
    if ('@.Uwu'.includes(code)) throw new Error(`Within []-length '${code}' not allowed in ${caller}`);
    if (code === '(') size += count * sizeOf(item.members, caller);
    else if (code === 'x' || code === 'X') size += distanceOf(item, count, size);
    else if ('bB'.includes(code)) size += Math.ceil(count / 8);
    else if ('hH'.includes(code)) size += Math.ceil(count / 2);
    else if (code !== '%') size += count * (item.format?.size ?? 1);
  }
  return size;
}

/** How far `x` or `X` moves from `position`. With `!` it moves to a multiple of the count. */
export function distanceOf({ code, isNative }: Item, count: number, position: number): number {
  if (!isNative) return code === 'x' ? count : -count;
  const excess = count > 0 ? position % count : 0;
  return code === 'X' ? -excess : excess && count - excess;
}
