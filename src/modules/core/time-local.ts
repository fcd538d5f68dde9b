// Time::Local: the inverses of `gmtime` and `localtime`.
import { daysSinceEpoch, localtime, SECONDS_PER_DAY } from '../../builtins/operators/time';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { momentOf } from './posix/zone';

type Fields = readonly Scalar[];

/** Four digits are a year, two are the nearest year that ends so, and any other number counts from 1900. */
function guessYear(given: number): number {
  if (given >= 1000) return given;
  if (given < 0 || given >= 100) return given + 1900;
  const latest = localtime()[5] + 1900 + 50;
  return latest - ((latest - given) % 100);
}

function wallClock(fields: Fields, toYear: (given: number) => number, checksRanges: boolean = true): number {
  const [second, minute, hour, day, month, given] = [0, 1, 2, 3, 4, 5].map((i) => toPerlNumber(fields[i]));
  const year = toYear(given);
  const check = (name: string, position: number, lowest: number, highest: number, slack: number = 0): void => {
    const value = toPerlNumber(fields[position]);
    if (value >= lowest && (value <= highest || value < highest + slack)) return;
    throw new Error(`${name} '${toPerlString(fields[position])}' out of range ${lowest}..${highest}`);
  };
  if (checksRanges) {
    check('Month', 4, 0, 11);
    check('Day', 3, 1, daysSinceEpoch(year, month + 1, 1) - daysSinceEpoch(year, month, 1));
    check('Hour', 2, 0, 23);
    check('Minute', 1, 0, 59);
    check('Second', 0, 0, 59, 1);
  }
  return daysSinceEpoch(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
}

function local(wall: number): number {
  return momentOf(Math.floor(wall)) + (wall - Math.floor(wall));
}

export const timegm = (fields: Fields = []): number => wallClock(fields, guessYear);
export const timegm_nocheck = (fields: Fields = []): number => wallClock(fields, guessYear, false);
/** The year is taken as it is. */
export const timegm_modern = (fields: Fields = []): number => wallClock(fields, (year) => year);
/** The year counts from 1900. */
export const timegm_posix = (fields: Fields = []): number => wallClock(fields, (year) => year + 1900);

export const timelocal = (fields?: Fields): number => local(timegm(fields));
export const timelocal_nocheck = (fields?: Fields): number => local(timegm_nocheck(fields));
export const timelocal_modern = (fields?: Fields): number => local(timegm_modern(fields));
export const timelocal_posix = (fields?: Fields): number => local(timegm_posix(fields));
