// The few lines of a run's output that tell it from another's.
import { printable } from '../../scalar/quote';
import type { Output } from './output';

const SHOWN_LINES = 3;
const SHOWN_COLUMNS = 100;
const COLUMNS_BEFORE_DIFFERENCE = 30;
const NEWLINE = 0x0a;

/** The first lines of `output`, or those from where it departs from `other`. Each starts with its place. */
export function excerpt(stream: string, output: Output, other?: Output): string[] {
  if (other === undefined ? output.bytes === 0 : output.digest === other.digest) return [];
  const { start, bytes } = output;
  const offset = other === undefined ? 0 : commonLength(start, other.start);
  const isBeyondKept = (side: Output): boolean => offset === side.start.length && offset < side.bytes;
  if (isBeyondKept(output) || (other !== undefined && isBeyondKept(other))) {
    return [`${stream}: ${bytes} bytes, too long to show${other === undefined ? '' : ' where they differ'}`];
  }

  const lineStart = start.subarray(0, offset).lastIndexOf(NEWLINE) + 1;
  const firstNumber = start.toString('latin1', 0, lineStart).split('\n').length;
  if (lineStart === bytes) return [bytes === 0 ? `${stream} is empty` : `${stream} ends after line ${firstNumber - 1}`];

  const lines = start
    .toString('utf8', lineStart)
    .replace(/\n$/, '')
    .split('\n', SHOWN_LINES + 1);
  const column = start.toString('utf8', lineStart, offset).length;
  return lines.map((line, index) =>
    index === SHOWN_LINES ? '...' : `${stream}:${firstNumber + index}: ${around(line, index === 0 ? column : 0)}`,
  );
}

function commonLength(a: Buffer, b: Buffer): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function around(line: string, column: number): string {
  const from = column < SHOWN_COLUMNS - COLUMNS_BEFORE_DIFFERENCE ? 0 : column - COLUMNS_BEFORE_DIFFERENCE;
  const to = from + SHOWN_COLUMNS;
  return `${from > 0 ? '...' : ''}${printable(line.slice(from, to))}${to < line.length ? '...' : ''}`;
}
