// `qr` rewrites a pattern for JavaScript's engine. Wherever one is shown, it must read as its author wrote it.

const originals = new WeakMap<RegExp, RegExp>();

/** The pattern that `qr` was given, if it made this one, and otherwise the pattern itself. */
export function asWritten(pattern: RegExp): RegExp {
  return originals.get(pattern) ?? pattern;
}

/** A copy of `pattern` for which `asWritten` gives `original`. */
export function copyPattern(pattern: RegExp, original: RegExp = asWritten(pattern)): RegExp {
  const copy = new RegExp(pattern);
  originals.set(copy, original);
  return copy;
}

/** The flags that a `qr//` holds, in perl's order. `g` is none of them. */
export function perlFlagsOf({ flags, unicode }: RegExp, isDecoded: boolean): string {
  return (unicode || isDecoded ? 'u' : '') + [...'msi'].filter((flag) => flags.includes(flag)).join('');
}

/** `"$pattern"`, such as `(?^i:a/b)`. */
export function patternToString(pattern: RegExp, isDecoded = false): string {
  const written = asWritten(pattern);
  const source = written.source.replace(/\\./gs, (escape) => (escape === '\\/' ? '/' : escape));
  return `(?^${perlFlagsOf(written, isDecoded)}:${source})`;
}
