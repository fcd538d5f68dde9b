// A sub that reads `$1` before a match of its own has succeeded gets its caller's.

let published: RegExpExecArray | null = null;

/** Runs a call whose sub may read the captures of `match`. */
export function withMatch<Result>(match: RegExpExecArray | null, call: () => Result): Result {
  const outer = published;
  published = match;
  try {
    return call();
  } finally {
    published = outer;
  }
}

/** The match of the nearest `withMatch`. */
export function callersMatch(): RegExpExecArray | null {
  return published;
}
