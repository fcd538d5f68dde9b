// Recognises, in the bytes of one run's output, a reading of the clock that was taken during that run.

/** In milliseconds since 1970. */
export interface TimeSpan {
  readonly startedAt: number;
  readonly endedAt: number;
}

const ZERO = 0x30;
const COLON = 0x3a;
const POINT = 0x2e;
const COMMA = 0x2c;
const SECONDS_PER_DAY = 86_400;
const DIGITS_OF_SECONDS_SINCE_1970 = 10;
export const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => 10 ** exponent);

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

export function endOfDigits(bytes: Buffer, start: number): number {
  let end = start;
  while (end < bytes.length && isDigit(bytes[end])) end++;
  return end;
}

export function valueOfDigits(bytes: Buffer, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) value = 10 * value + bytes[index] - ZERO;
  return value;
}

/** The fields describe the last reading that was found. An object for each would double the time that a log takes. */
export class ClockReader {
  end = 0;
  /** Since just before the run started. */
  seconds = 0;
  /** The same number for readings that are printed alike. */
  format = 0;
  hasFraction = false;

  private readonly firstSecond: number;
  private readonly lastSecond: number;
  private readonly zoneOffset: number;

  constructor(
    private readonly bytes: Buffer,
    { startedAt, endedAt }: TimeSpan,
  ) {
    // Perl's `time` may lag a little behind.
    this.firstSecond = Math.floor(startedAt / 1000) - 1;
    this.lastSecond = Math.ceil(endedAt / 1000);
    this.zoneOffset = -60 * new Date(startedAt).getTimezoneOffset();
  }

  /** Whether a reading starts with the digits from `start` to `end`. */
  read(start: number, end: number): boolean {
    return end - start <= 2 ? this.readTimeOfDay(start, end) : this.readTimeSince1970(start, end);
  }

  /** As in `14:03:59`, `14:03:59.123456` or `14:03:59,123`, in UTC or the local zone. */
  private readTimeOfDay(start: number, hourEnd: number): boolean {
    const { bytes } = this;
    const minuteEnd = hourEnd + 3;
    const end = hourEnd + 6;
    if (bytes[hourEnd] !== COLON || endOfDigits(bytes, hourEnd + 1) !== minuteEnd) return false;
    if (bytes[minuteEnd] !== COLON || endOfDigits(bytes, minuteEnd + 1) !== end) return false;

    const minutes = 60 * valueOfDigits(bytes, start, hourEnd) + valueOfDigits(bytes, hourEnd + 1, minuteEnd);
    const ahead = 60 * minutes + valueOfDigits(bytes, minuteEnd + 1, end) - this.firstSecond;
    const seconds = Math.min(withinDay(ahead), withinDay(ahead - this.zoneOffset));
    const hasFraction = bytes[end] === POINT || (bytes[end] === COMMA && endOfDigits(bytes, end + 1) === end + 4);
    if (!this.accept(seconds, hasFraction ? end + 1 : end)) return false;
    this.format = -1 - (this.end - end);
    return true;
  }

  /** In seconds, with any fraction, or in thousandths, millionths or billionths of them. */
  private readTimeSince1970(start: number, end: number): boolean {
    const secondsEnd = start + DIGITS_OF_SECONDS_SINCE_1970;
    if (end < secondsEnd || end > secondsEnd + 9 || (end - secondsEnd) % 3 !== 0) return false;
    this.format = end - start;
    const seconds = valueOfDigits(this.bytes, start, secondsEnd) - this.firstSecond;
    return this.accept(seconds, this.bytes[secondsEnd] === POINT ? secondsEnd + 1 : secondsEnd);
  }

  private accept(seconds: number, fractionStart: number): boolean {
    if (seconds < 0 || seconds > this.lastSecond - this.firstSecond) return false;
    const end = endOfDigits(this.bytes, fractionStart);
    if (end - fractionStart >= POWERS_OF_TEN.length) return false;
    this.hasFraction = end > fractionStart;
    // A point that no digit follows ends a sentence.
    this.end = isDigit(this.bytes[end - 1]) ? end : end - 1;
    this.seconds = seconds + valueOfDigits(this.bytes, fractionStart, end) / POWERS_OF_TEN[end - fractionStart];
    return true;
  }
}

const withinDay = (seconds: number): number => ((seconds % SECONDS_PER_DAY) + SECONDS_PER_DAY) % SECONDS_PER_DAY;
