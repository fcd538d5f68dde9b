/** Perl's `MAX_BUCKET_MAX + 1`, and the most keys that `presize` takes. */
export const MOST_BUCKETS = 2 ** 26;

/** As many as a `Map` holds. Twice as many would not fit one JavaScript array. */
export const MOST_KEYS = 2 ** 24;
