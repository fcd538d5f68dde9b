// Reads one of Getopt::Long's option specifications, such as `size|s=i@{1,3}`.
import { lc } from '../../../builtins/text';
import type { Settings } from './settings';

export interface Option {
  /** The first of its names, as written. */
  readonly name: string;
  /** `negated` is the `--noname` of `name!`, and `counter` is `name+`. */
  readonly kind: 'flag' | 'negated' | 'counter' | 's' | 'i' | 'o' | 'f';
  /** `name:5` has a value for when none is given, and `name:+` then counts. */
  readonly fallback?: string;
  readonly fewestValues: number;
  readonly mostValues: number;
  /** A destination that is an array or a hash decides this too. */
  collects: '' | '@' | '%';
}

const NAMES = /\w[-\w]*(?:\|(?:.[^|!+=:]*)?)*/.source;
const VALUES = /(?<need>[=:])(?<type>[ionfs])(?<collects>[@%]?)(?<repeat>\{(?<min>\d*)(?<comma>,?)(?<max>\d*)\})?/
  .source;
const WITH_FALLBACK = /:(?<fallback>-?\d+|\+)(?<fallbackCollects>[@%]?)/.source;
const SPECIFICATION = new RegExp(`^(?<names>${NAMES})?(?:(?<mark>[!+])|${VALUES}|${WITH_FALLBACK})?$`);

/** Adds the option to `options` under each of its spellings. Returns it, or the complaint about the specification. */
export function declare(options: Map<string, Option>, specification: string, settings: Settings): Option | string {
  const parts: Partial<Record<string, string>> | undefined = SPECIFICATION.exec(specification)?.groups;
  if (parts === undefined) return `Error in option spec: "${specification}"\n`;
  const names = (parts.names ?? '').replace(/\|+$/, '').split('|');
  const option = optionFrom(names[0], parts, settings);
  if (typeof option === 'string') return `${option}: "${specification}"\n`;

  for (const name of names) {
    const isBundled = settings.bundling > 0 && name.length === 1;
    const spelling = settings.ignorecase > Number(isBundled) ? lc(name) : name;
    options.set(spelling, option);
    if (parts.mark === '!') for (const no of ['no', 'no-']) options.set(no + spelling, { ...option, kind: 'negated' });
  }
  return option;
}

function optionFrom(name: string, parts: Partial<Record<string, string>>, settings: Settings): Option | string {
  const { mark, need, type, repeat, min, comma, max, fallback } = parts;
  const collects = (parts.collects ?? parts.fallbackCollects ?? '') as Option['collects'];
  if (fallback !== undefined) return { name, kind: 'i', fallback, fewestValues: 0, mostValues: 1, collects };
  if (type === undefined) {
    return { name, kind: mark === '+' ? 'counter' : 'flag', fewestValues: 0, mostValues: 0, collects };
  }

  const fewestValues = min ? Number(min) : Number(need === '=');
  const mostValues = max ? Number(max) : comma ? Infinity : fewestValues || 1;
  if (repeat && settings.bundling) return 'Cannot repeat while bundling';
  if (min === '0' && !comma) return '{0} is useless in option spec';
  if (mostValues === 0) return 'Max must be greater than zero in option spec';
  if (mostValues < fewestValues) return 'Max less than min in option spec';
  return { name, kind: (type === 'n' ? 'i' : type) as Option['kind'], fewestValues, mostValues, collects };
}
