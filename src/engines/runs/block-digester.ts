// Digests the blocks of one output, leaving out two things that would make every block of a log differ from run to run:
//
// - a reading of the clock that was taken during the run, and is no earlier than the one before it;
// - a number that repeats the last one in such a position, as a process id does on every line.
//
// Neither can hide an order. The first reading and the first of the repeated numbers are still compared word by word,
// and so are two readings that stand the wrong way round.
import { ClockReader, endOfDigits, POWERS_OF_TEN, type TimeSpan, valueOfDigits } from './clock-reader';

/** Unequal even to itself, so that the block is always compared word by word. */
const NO_DIGEST = NaN;

/** These are no bytes, so no text has their digest. */
const [REPEATED_NUMBER, CLOCK_READING] = [0x100, 0x200];
const POSITIONS = 1024;
const MOST_EXACT_DIGITS = 14;

// Under Jest, looking up `Math` for each byte would take most of the time.
const { imul } = Math;
const mixLow = (bits: number, byte: number): number => imul(bits ^ byte, 0x01000193);
/** Without the shift, a difference in the high bits would never reach the low ones. */
const mixHigh = (bits: number, byte: number): number => imul(bits ^ (bits >>> 15) ^ byte, 0x5bd1e995);

/** In ASCII, where one bit tells the cases apart. */
export const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;

export class BlockDigester {
  /** Of the blocks that have ended. */
  readonly digests: number[] = [];
  private low = 1;
  private high = 1;
  private mustBeCompared = false;

  private readonly lastNumbers = new Float64Array(POSITIONS);
  private readonly clock: ClockReader;
  private readonly clockFormats: number[] = [];
  private lastReading = 0;
  private blockOfLastReading = 0;

  constructor(
    private readonly bytes: Buffer,
    span: TimeSpan,
  ) {
    this.clock = new ClockReader(bytes, span);
  }

  addByte(byte: number): void {
    this.low = mixLow(this.low, byte);
    this.high = mixHigh(this.high, byte);
  }

  /** Adds the letters from `start` on, up to `limit` at most, and returns their end. */
  addLetters(start: number, limit: number): number {
    const { bytes } = this;
    const last = limit < bytes.length ? limit : bytes.length;
    let { low, high } = this;
    let end = start;
    for (; end < last && isLetter(bytes[end]); end++) {
      low = mixLow(low, bytes[end]);
      high = mixHigh(high, bytes[end]);
    }
    this.low = low;
    this.high = high;
    return end;
  }

  /**
   * Adds the number or time that begins at `start`, and returns its end.
   * @param earlierInLine How many numbers come before it in its line.
   */
  addNumber(start: number, earlierInLine: number): number {
    const { bytes } = this;
    const end = endOfDigits(bytes, start);
    if (this.clock.read(start, end)) return this.addReading();

    const before = start > 0 ? bytes[start - 1] : 0;
    const after = end < bytes.length ? bytes[end] : 0;
    const position = (earlierInLine * 131 + before * 17 + after) % POSITIONS;
    // The leading 1 tells 07 from 7.
    const number =
      end - start > MOST_EXACT_DIGITS ? NaN : POWERS_OF_TEN[end - start] + valueOfDigits(bytes, start, end);
    if (this.lastNumbers[position] === number) this.addByte(REPEATED_NUMBER);
    else for (let index = start; index < end; index++) this.addByte(bytes[index]);
    this.lastNumbers[position] = number;
    return end;
  }

  endBlock(): void {
    this.digests.push(this.mustBeCompared ? NO_DIGEST : (this.high >>> 11) * 2 ** 32 + (this.low >>> 0));
    this.low = this.high = 1;
    this.mustBeCompared = false;
  }

  private addReading(): number {
    const { end, seconds, format, hasFraction } = this.clock;
    const goesBack = seconds < (hasFraction ? this.lastReading : Math.floor(this.lastReading));
    if (goesBack && this.blockOfLastReading < this.digests.length) this.digests[this.blockOfLastReading] = NO_DIGEST;
    if (goesBack || !this.clockFormats.includes(format)) {
      this.mustBeCompared = true;
      if (!goesBack) this.clockFormats.push(format);
    }
    this.lastReading = seconds;
    this.blockOfLastReading = this.digests.length;
    this.addByte(CLOCK_READING + format);
    return end;
  }
}
