// Nested data as Perl would spell it, in lines that can be read at a glance.
import { cmp, sort } from '../..';
import { displayName } from '../narrating/wording';
import { formatCount } from '../limits';
import { contentsOf, type Location, type Locations } from '../running/locations';
import type { Scene } from '../running/scene';
import { type Container, isHash, isReference, type Value } from '../running/values';
import { keyLabel, valueLabel } from './style';

const LONGEST_LINE = 104;
const LONGEST_LABEL = 30;
const ITEMS_SHOWN = 12;
const DEEPEST = 5;
/** In the whole outline. */
const CONTAINERS_SHOWN = 60;

/** A piece of a line. One with a `target` leads to that hash or array. */
export interface Token {
  readonly text: string;
  readonly target?: Container;
  readonly isCloser?: boolean;
}

export interface Line {
  readonly depth: number;
  readonly tokens: readonly Token[];
}

/**
 * The variables that the tables alone do not show: arrays, and all that holds a reference. Keys are sorted.
 * @param isDrawn Whether a hash has a table of its own.
 */
export function outlineOf({ variables, locations }: Scene, isDrawn: (hash: Container) => boolean): Line[] {
  const outliner = new Outliner(locations);
  return [...variables].flatMap(([variable, value]) => {
    if (!isReference(value)) return [];
    const hasOwnTable = isHash(value) && isDrawn(value) && isSame(locations.of(value), { variable });
    const isToldInFull = hasOwnTable && !contentsOf(value).some(([, item]) => isReference(item));
    return isToldInFull ? [] : outliner.lines(`${variable} = `, value, { variable }, 0);
  });
}

const lengthOf = (tokens: readonly Token[]): number => tokens.reduce((sum, { text }) => sum + text.length, 0);

function isSame(a: Location | undefined, b: Location): boolean {
  return b.parent ? a?.parent === b.parent && a.key === b.key : a?.parent === undefined && a?.variable === b.variable;
}

class Outliner {
  private containersLeft = CONTAINERS_SHOWN;

  constructor(private readonly locations: Locations) {}

  lines(label: string, value: Value, here: Location, depth: number): Line[] {
    const line = (...tokens: Token[]): Line => ({ depth, tokens: [{ text: label }, ...tokens] });
    if (!isReference(value)) return [line({ text: valueLabel(value, LONGEST_LABEL) })];
    // What has several references is spelled out once, and named elsewhere. That also ends a cycle in a capture.
    if (!isSame(this.locations.of(value), here))
      return [line({ text: `\\${displayName(value, this.locations)}`, target: value })];
    if (depth >= DEEPEST || this.containersLeft-- <= 0) return [line({ text: valueLabel(value), target: value })];

    const [opener, closer] = !here.parent && !here.variable.startsWith('$') ? '()' : isHash(value) ? '{}' : '[]';
    const [open, close] = [
      { text: opener, target: value },
      { text: closer, isCloser: true },
    ];
    const items = this.itemsOf(value, depth + 1);
    if (items.length === 0) return [line({ text: opener + closer, target: value })];
    const inline = items.flatMap(([{ tokens }], index) => [{ text: index === 0 ? ' ' : ', ' }, ...tokens]);
    const fits =
      items.every(({ length }) => length === 1) && 2 * depth + label.length + lengthOf(inline) < LONGEST_LINE;
    if (fits) return [line(open, ...inline, { text: ' ' }, close)];
    const withComma = (lines: Line[]): Line[] =>
      lines.with(-1, { ...lines.at(-1)!, tokens: [...lines.at(-1)!.tokens, { text: ',' }] });
    return [line(open), ...items.flatMap(withComma), { depth, tokens: [close] }];
  }

  private itemsOf(parent: Container, depth: number): Line[][] {
    const contents = isHash(parent) ? sort(contentsOf(parent), ([a], [b]) => cmp(a, b)) : contentsOf(parent);
    const items = contents.slice(0, ITEMS_SHOWN).map(([key, value]) => {
      const label = typeof key === 'string' ? `${keyLabel(key, LONGEST_LABEL)} => ` : '';
      return this.lines(label, value, { parent, key }, depth);
    });
    const more = { text: `… ${formatCount(contents.length - ITEMS_SHOWN)} more`, target: parent };
    return contents.length > ITEMS_SHOWN ? [...items, [{ depth, tokens: [more] }]] : items;
  }
}
