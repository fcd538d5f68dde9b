/** Where a hash stops doubling, and the most keys that `presize` takes on a release that sets no limit itself. */
export const MOST_BUCKETS = 2 ** 26;

/** As many as a `Map` holds. Twice as many would not fit one JavaScript array. */
export const MOST_KEYS = 2 ** 24;
