// Perl's merge sort, comparison for comparison. Any stable sort gives the same result for a sound comparator, but
// only this one does for a comparator that contradicts itself, draws random numbers or autovivifies.

type Comparator<T> = (a: T, b: T) => number;

/** `2 * PTHRESH`: how far ahead perl probes for a run that is longer than a pair. */
const PROBE_LENGTH = 16;

/** `RTHRESH`: after this many steps through one run, a merge starts to double its stride. */
const STEPS_BEFORE_GALLOP = 6;

/** `S_mergesortsv`, in place. */
export function mergeSort<T>(items: T[], compare: Comparator<T>): void {
  if (items.length < 2) return;
  const bounds = cutIntoRuns(items, compare);

  /** Leaves the runs from `first` up to `past` merged in `target`. Until then, both arrays hold them as they were. */
  function mergeRuns(first: number, past: number, target: T[], spare: T[]): void {
    if (past - first < 2) return;
    const middle = Math.ceil((first + past) / 2);
    mergeRuns(first, middle, spare, target);
    mergeRuns(middle, past, spare, target);
    merge(spare, target, bounds[first], bounds[middle], bounds[past], compare);
  }

  mergeRuns(0, bounds.length - 1, items, [...items]);
}

/** `dynprep`: turns the items into ascending runs, and returns where each starts and the last one ends. */
function cutIntoRuns<T>(items: T[], compare: Comparator<T>): number[] {
  const bounds = [0];
  let start = 0;
  let descending = compare(items[0], items[1]) > 0;

  const keepsDirection = (index: number): boolean => compare(items[index - 1], items[index]) > 0 === descending;

  function endRun(end: number): void {
    for (let low = start, high = end - 1; descending && low < high; low++, high--) {
      [items[low], items[high]] = [items[high], items[low]];
    }
    bounds.push((start = end));
  }

  /** Cuts up a stretch of pairs that all go one way. Neighbours that go that way too join into one run. */
  function cutStretch(end: number): void {
    const oneIsLeftOver = end === items.length - 1;
    // The last pair that is known to be in one run with the pair at `start`.
    let joined = start;
    while (start < end) {
      let probe = Math.min(start + PROBE_LENGTH, end);
      let cut = probe;
      if (probe < end) {
        while (cut > joined && keepsDirection(cut)) cut -= 2;
        if (cut <= joined) {
          joined = probe;
          while (joined + 2 < end && keepsDirection(joined + 2)) joined += 2;
          cut = probe = joined + 2;
        }
      }
      if (joined > start) {
        const takesLeftOver = oneIsLeftOver && joined + 2 === end && keepsDirection(end);
        endRun(takesLeftOver ? items.length : joined + 2);
      }
      while (start < cut) endRun(start + 2);
      joined = probe;
    }
    if (oneIsLeftOver && start === end) endRun(items.length);
  }

  for (; start < items.length; descending = !descending) {
    let end = start + 2;
    while (end + 1 < items.length && keepsDirection(end + 1)) end += 2;
    cutStretch(end);
  }
  return bounds;
}

/** Merges the runs on either side of `middle` into the same places in `to`. */
function merge<T>(from: T[], to: T[], start: number, middle: number, end: number, compare: Comparator<T>): void {
  // Of two equal items, the one from the left run goes first.
  const rightPrecedes = (right: T, left: T): boolean => compare(right, left) < 0;
  const leftPrecedes = (left: T, right: T): boolean => !(compare(left, right) > 0);

  let left = start;
  let right = middle;
  let next = start;
  while (left < middle && right < end) {
    if (leftPrecedes(from[left], from[right])) {
      const place = placeOf(from[right], from, left, middle, rightPrecedes);
      while (left < place) to[next++] = from[left++];
      to[next++] = from[right++];
    } else {
      const place = placeOf(from[left], from, right, end, leftPrecedes);
      while (right < place) to[next++] = from[right++];
      to[next++] = from[left++];
    }
  }
  while (left < middle) to[next++] = from[left++];
  while (right < end) to[next++] = from[right++];
}

/** Where `item` belongs in a run, given that it follows the item at `after`: first by strides, then by halving. */
function placeOf<T>(item: T, run: T[], after: number, end: number, precedes: (a: T, b: T) => boolean): number {
  let place = end;
  for (let steps = 1, stride = 1; place === end && after < end - 1; steps++) {
    const probe = Math.min(after + stride, end - 1);
    if (precedes(item, run[probe])) place = probe;
    else after = probe;
    if (steps >= STEPS_BEFORE_GALLOP) stride *= 2;
  }
  while (after + 1 < place) {
    const probe = Math.floor((after + place) / 2);
    if (precedes(item, run[probe])) place = probe;
    else after = probe;
  }
  return place;
}
