import { toPerlNumber } from '../../scalar/numify';
import type { Scalar } from '../../scalar/stringify';

export const DAY_NAMES = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
// prettier-ignore
export const MONTH_NAMES = [
  'January', 'February', 'March', 'April', 'May', 'June',
  'July', 'August', 'September', 'October', 'November', 'December',
];

export const SECONDS_PER_DAY = 86_400;
/** The calendar repeats after 400 years. */
const DAYS_PER_CYCLE = 146_097;
const SECONDS_PER_CYCLE = DAYS_PER_CYCLE * SECONDS_PER_DAY;
/** Perl gives up where the year would not fit in 32 bits. */
const LATEST_TIME = 67_768_036_191_673_200;

/** `time` */
export function time(): number {
  return Math.floor(Date.now() / 1000);
}

/** Days since 1970. The month counts from 0, and both it and the day may lie outside their ranges. */
export function daysSinceEpoch(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - cycles * 400, month, 1) / (SECONDS_PER_DAY * 1000) + cycles * DAYS_PER_CYCLE + day - 1;
}

/** How many seconds local time is ahead of UTC at a moment. */
export function zoneOffset(seconds: number): number {
  const date = new Date((Math.abs(seconds) < 8e12 ? seconds : seconds % SECONDS_PER_CYCLE) * 1000);
  // `getTimezoneOffset` drops the odd seconds that zones had in their early years.
  const days = daysSinceEpoch(date.getFullYear(), date.getMonth(), date.getDate());
  const clock = date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds();
  return days * SECONDS_PER_DAY + clock - date.getTime() / 1000;
}

/** The offset without daylight saving. JavaScript does not tell it, so this is the lowest of the seasons around. */
export function standardOffset(seconds: number): number {
  const season = 122 * SECONDS_PER_DAY;
  const lowest = (step: number): number => Math.min(zoneOffset(seconds + step), zoneOffset(seconds + 2 * step));
  // A zone that moved for good is lower on one side only.
  return Math.min(zoneOffset(seconds), Math.max(lowest(-season), lowest(season)));
}

function fieldsOf(seconds: number, isDaylightSaving: boolean): number[] {
  const cycles = Math.trunc(seconds / SECONDS_PER_CYCLE);
  const date = new Date((seconds - cycles * SECONDS_PER_CYCLE) * 1000);
  const year = date.getUTCFullYear();
  return [
    date.getUTCSeconds(),
    date.getUTCMinutes(),
    date.getUTCHours(),
    date.getUTCDate(),
    date.getUTCMonth(),
    year + cycles * 400 - 1900,
    date.getUTCDay(),
    Math.floor(date.getTime() / (SECONDS_PER_DAY * 1000)) - daysSinceEpoch(year, 0, 1),
    Number(isDaylightSaving),
  ];
}

function describe([second, minute, hour, day, month, year, weekday]: number[]): string {
  if (second === undefined) return '';
  const clock = [hour, minute, second].map((part) => String(part).padStart(2, '0')).join(':');
  const date = `${MONTH_NAMES[month].slice(0, 3)} ${String(day).padStart(2)}`;
  return `${DAY_NAMES[weekday].slice(0, 3)} ${date} ${clock} ${year + 1900}`;
}

/** No argument means now, but an undefined one means 0. */
function fieldsAt(given: [Scalar?], isLocal: boolean): number[] {
  const seconds = given.length === 0 ? time() : Math.floor(toPerlNumber(given[0]));
  if (!(Math.abs(seconds) <= LATEST_TIME)) return [];
  if (!isLocal) return fieldsOf(seconds, false);
  const offset = zoneOffset(seconds);
  return fieldsOf(seconds + offset, offset > standardOffset(seconds));
}

/** `gmtime $time`: second, minute, hour, day, month, year, weekday, day of the year and daylight saving. */
export const gmtime = /* @__PURE__ */ Object.assign((...time: [time?: Scalar]): number[] => fieldsAt(time, false), {
  scalar: (...time: [time?: Scalar]): string => describe(fieldsAt(time, false)),
});

/** `localtime $time` */
export const localtime = /* @__PURE__ */ Object.assign((...time: [time?: Scalar]): number[] => fieldsAt(time, true), {
  scalar: (...time: [time?: Scalar]): string => describe(fieldsAt(time, true)),
});
