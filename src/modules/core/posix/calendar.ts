// C's time.h, in the C locale.
import { toIndex } from '../../../builtins/operators/integers';
import {
  DAY_NAMES,
  daysSinceEpoch,
  gmtime,
  localtime,
  MONTH_NAMES,
  SECONDS_PER_DAY,
  standardOffset,
  zoneOffset,
} from '../../../builtins/operators/time';
import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { momentOf, offsetAs, tzname } from './zone';

/** The fields of `localtime` as seconds, as if they were those of `gmtime`. Each may lie outside its range. */
function wallClock(fields: readonly Scalar[], usage: string, countDays = daysSinceEpoch): number {
  if (fields.length < 6 || fields.length > 9) throw new Error(`Usage: POSIX::${usage}`);
  const [second, minute, hour, day, month, year] = fields.map(toIndex);
  return countDays(year + 1900, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
}

/** `mini_mktime` counts months of 30.6 days from March. So a month past the next February is a few days off. */
function daysFromMarch(year: number, month: number, day: number): number {
  const [marchOf, months] = month < 2 ? [year - 1, month + 10] : [year, month - 2];
  return daysSinceEpoch(marchOf, 2, day) + Math.trunc(((months + 4) * 153) / 5) - 122;
}

/** The last field says whether the time is one of daylight saving. A negative one leaves that to the zone. */
function momentFrom(wall: number, fields: readonly Scalar[]): number {
  const daylightSaving = fields.length > 8 ? toIndex(fields[8]) : -1;
  const moment = momentOf(wall);
  return daylightSaving < 0 ? moment : wall - offsetAs(daylightSaving > 0, moment);
}

const FIELDS = 'sec, min, hour, mday, mon, year';

/** The moment of a local time. */
export function mktime(fields: readonly Scalar[] = []): Scalar {
  const moment = momentFrom(wallClock(fields, `mktime(${FIELDS}, wday = 0, yday = 0, isdst = -1)`), fields);
  return moment === -1 ? undefined : moment || '0 but true';
}

export function ctime(time: Scalar): string {
  return `${localtime.scalar(time)}\n`;
}

/** Unlike `strftime`, it does not work out the day of the week. */
export function asctime(fields: readonly Scalar[] = []): string {
  const wall = wallClock(fields, `asctime(${FIELDS}, wday = 0, yday = 0, isdst = -1)`);
  return `${DAY_NAMES[toIndex(fields[6])]?.slice(0, 3) ?? '???'}${gmtime.scalar(wall).slice(3)}\n`;
}

export function difftime(later: Scalar, earlier: Scalar): number {
  return Math.trunc(toPerlNumber(later)) - Math.trunc(toPerlNumber(earlier));
}

const SHORTHANDS: Readonly<Partial<Record<string, string>>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  n: '\n',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  t: '\t',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** A text, or a number with its usual width and filling. */
type Part = string | [value: number, width: number, fill?: string];

/** `strftime $format, localtime`, with glibc's conversions and flags. */
export function strftime(format: Scalar, fields: readonly Scalar[] = []): string {
  const wall = wallClock(fields, `strftime(fmt, ${FIELDS}, wday = -1, yday = -1, isdst = -1)`, daysFromMarch);
  const isLeapSecond = toIndex(fields[0]) === 60;
  const normal = gmtime(wall - Number(isLeapSecond));
  if (isLeapSecond) normal[0] = 60;

  const expand = (text: string): string =>
    text.replace(/%([-_0^#]*)(\d*)[EO]?(.)/gs, (written, flags: string, width: string, letter: string) => {
      const shorthand = SHORTHANDS[letter];
      const part = shorthand ? expand(shorthand) : (datePart(letter, normal) ?? zonePart(letter, wall, fields));
      return part === undefined ? written : fill(part, letter, flags, Number(width));
    });
  return expand(toPerlString(format));
}

function fill(part: Part, letter: string, flags: string, width: number): string {
  const padding = flags.replace(/[\^#]/g, '').at(-1);
  if (typeof part === 'string') {
    const isLower = letter === 'P' || (flags.includes('#') && 'pZ'.includes(letter));
    const isUpper = flags.includes('^') || (flags.includes('#') && 'aAbBh'.includes(letter));
    const text = isLower ? part.toLowerCase() : isUpper ? part.toUpperCase() : part;
    return text.padStart(width, padding === '0' ? '0' : ' ');
  }
  const [value, usualWidth, usualFill = '0'] = part;
  if (padding === '-') return String(value).padStart(width);
  return String(value).padStart(Math.max(width, usualWidth), padding === '_' ? ' ' : (padding ?? usualFill));
}

function datePart(
  letter: string,
  [second, minute, hour, day, month, since1900, weekday, yearDay]: number[],
): Part | undefined {
  const year = since1900 + 1900;
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year that its Thursday is in.
  const thursday = (): number[] => gmtime(daysSinceEpoch(year, month, day - sinceMonday + 3) * SECONDS_PER_DAY);
  // prettier-ignore
  switch (letter) {
    case '%': return '%';
    case 'a': return DAY_NAMES[weekday].slice(0, 3);
    case 'A': return DAY_NAMES[weekday];
    case 'b': return MONTH_NAMES[month].slice(0, 3);
    case 'B': return MONTH_NAMES[month];
    case 'C': return [Math.floor(year / 100), 2];
    case 'd': return [day, 2];
    case 'e': return [day, 2, ' '];
    case 'g': return [(thursday()[5] + 1900) % 100, 2];
    case 'G': return [thursday()[5] + 1900, 1];
    case 'H': return [hour, 2];
    case 'I': return [hour % 12 || 12, 2];
    case 'j': return [yearDay + 1, 3];
    case 'k': return [hour, 2, ' '];
    case 'l': return [hour % 12 || 12, 2, ' '];
    case 'm': return [month + 1, 2];
    case 'M': return [minute, 2];
    case 'p': case 'P': return hour < 12 ? 'AM' : 'PM';
    case 'S': return [second, 2];
    case 'u': return [sinceMonday + 1, 1];
    case 'U': return [Math.floor((yearDay + 7 - weekday) / 7), 2];
    case 'V': return [Math.floor(thursday()[7] / 7) + 1, 2];
    case 'w': return [weekday, 1];
    case 'W': return [Math.floor((yearDay + 7 - sinceMonday) / 7), 2];
    case 'y': return [year % 100, 2];
    case 'Y': return [year, 1];
    default: return undefined;
  }
}

function zonePart(letter: string, wall: number, fields: readonly Scalar[]): Part | undefined {
  if (!'szZ'.includes(letter)) return undefined;
  const moment = momentFrom(wall, fields);
  if (letter === 's') return String(moment);
  const offset = zoneOffset(moment);
  if (letter === 'Z') return tzname()[Number(offset > standardOffset(moment))];
  if (fields.length < 9 || toIndex(fields[8]) < 0) return '';
  const minutes = Math.floor(Math.abs(offset) / 60);
  return (offset < 0 ? '-' : '+') + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
}
