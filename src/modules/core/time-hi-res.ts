// Time::HiRes
import { asArray } from '../../builtins/program/dereference';
import { flushAll } from '../../io/streams/writer';
import { pause } from '../../io/system';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';

export const CLOCK_REALTIME = 0;
export const CLOCK_MONOTONIC = 1;

const MILLION = 1_000_000;

function microseconds(): number {
  return Math.round((performance.timeOrigin + performance.now()) * 1000);
}

export function time(): number {
  return microseconds() / MILLION;
}

/** Seconds and microseconds. */
export const gettimeofday = Object.assign(
  (): number[] => {
    const now = microseconds();
    return [Math.floor(now / MILLION), now % MILLION];
  },
  { scalar: time },
);

/** The seconds between two results of `gettimeofday`, or from one until now. */
export function tv_interval(start: Scalar, end?: Scalar): number {
  const [from, to] = [start, end ?? gettimeofday()].map((moment) => asArray(moment).map(toPerlNumber));
  return to[0] - from[0] + ((to[1] ?? 0) - (from[1] ?? 0)) / MILLION;
}

export function clock_gettime(clock: Scalar = CLOCK_REALTIME): number {
  if (toPerlNumber(clock) === CLOCK_MONOTONIC) return Number(process.hrtime.bigint()) / 1e9;
  if (toPerlNumber(clock) === CLOCK_REALTIME) return time();
  throw new Error(`perlhash's Time::HiRes has no clock ${toPerlString(clock)}`);
}

/** Returns how long it slept, in the same unit. */
function sleepFor(amount: Scalar, perSecond: number, caller: string): number {
  if (toPerlNumber(amount) < 0) {
    throw new Error(`Time::HiRes::${caller}(${toPerlString(amount)}): negative time not invented yet`);
  }
  const start = time();
  flushAll();
  pause((toPerlNumber(amount) * 1000) / perSecond);
  return (time() - start) * perSecond;
}

export const sleep = (seconds: Scalar = Infinity): number => sleepFor(seconds, 1, 'sleep');
export const usleep = (microseconds: Scalar): number => sleepFor(microseconds, MILLION, 'usleep');
export const nanosleep = (nanoseconds: Scalar): number => sleepFor(nanoseconds, 1e9, 'nanosleep');
