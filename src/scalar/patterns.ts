// `regex` and `qr` rewrite a pattern for JavaScript. Wherever one is shown, it must read as its author wrote it.

/** A pattern as it would stand between slashes, and its flags. */
export interface Written {
  readonly source: string;
  readonly flags: string;
}

/** What a pattern of `regex` or `qr` has, and a plain `RegExp` has not. */
export interface Rewritten {
  asWritten(): Written;
  asText(isDecoded: boolean): string;
  copy(): RegExp;
}

type Pattern = RegExp & Partial<Rewritten>;

export function asWritten(pattern: Pattern): Written {
  return pattern.asWritten?.() ?? pattern;
}

export function copyPattern(pattern: Pattern): RegExp {
  return pattern.copy?.() ?? new RegExp(pattern);
}

/** The flags that a `qr//` holds, in perl's order. `g` is none of them. */
export function perlFlagsOf({ flags }: Written, isDecoded: boolean): string {
  const letters = isDecoded && !/[au]/.test(flags) ? `${flags}u` : flags;
  return [...'aumsixn'].flatMap((flag) => [...letters].filter((letter) => letter === flag)).join('');
}

/** The text of a literal, in which JavaScript has escaped each slash. */
export function unescapeSlashes(source: string): string {
  return source.replace(/\\./gs, (escape) => (escape === '\\/' ? '/' : escape));
}

/** `"$pattern"`, such as `(?^i:a/b)`. */
export function patternToString(pattern: Pattern, isDecoded = false): string {
  return pattern.asText?.(isDecoded) ?? `(?^${perlFlagsOf(pattern, isDecoded)}:${unescapeSlashes(pattern.source)})`;
}
