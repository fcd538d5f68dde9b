// The groups of a match under way. Perl does not undo them whenever it backtracks, but only in the ways that are here,
// and a script can see the difference.

/** The highest group that has closed, and then three numbers for each group: where it last opened, its start, its end. */
export type Captures = number[];

export const highestOf = (captures: Captures): number => captures[0];
export const startOf = (captures: Captures, group: number): number => captures[3 * group - 1];
export const endOf = (captures: Captures, group: number): number => captures[3 * group];

export function noCaptures(groupCount: number): Captures {
  const captures = [0];
  for (let i = 0; i < groupCount; i++) captures.push(-1, -1, -1);
  return captures;
}

export function isCaptured(captures: Captures, group: number): boolean {
  return group <= captures[0] && endOf(captures, group) >= 0;
}

export function open(captures: Captures, group: number, start: number): void {
  captures[3 * group - 2] = start;
}

/** `CLOSE_CAPTURE` */
export function close(captures: Captures, group: number, end: number, start: number = captures[3 * group - 2]): void {
  captures[3 * group - 1] = start;
  captures[3 * group] = end;
  if (group > captures[0]) captures[0] = group;
}

export function unset(captures: Captures, group: number): void {
  captures[3 * group] = -1;
}

/** `UNWIND_PAREN`: unsets the groups above `highest`. Those below keep what a failed attempt has put in them. */
export function unwind(captures: Captures, highest: number): void {
  for (let group = captures[0]; group > highest; group--) unset(captures, group);
  if (captures[0] > highest) captures[0] = highest;
}

/** `regcppop`: gives the groups above `floor` their saved values. */
export function restore(captures: Captures, saved: Captures, floor: number): void {
  for (let i = 3 * floor + 1; i < saved.length; i++) captures[i] = saved[i];
  captures[0] = saved[0];
}
