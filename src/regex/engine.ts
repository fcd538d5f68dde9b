import type { Tree } from './tree';

/** One way to run one pattern, on one kind of subject. It keeps nothing from one search to the next. */
export interface Engine {
  /**
   * The first match that begins at `from` or later.
   * @param mustAdvance It may not end at `from`. This is how `//g` and `split` get past an empty match.
   * @param pos Where `\G` matches.
   */
  find(text: string, from: number, mustAdvance: boolean, pos: number): RegExpExecArray | null;
  test(text: string): boolean;
}

/** The start and the end of each group in turn, from group 0. An end of -1 is for a group that took no part. */
export type Spans = readonly number[];

/** Under this key a match holds its spans, or what can work them out when they are asked for. */
export const SPANS = Symbol('spans');

export interface SpanFinder {
  spansOf(match: RegExpExecArray): Spans;
}

export type Match = RegExpExecArray & { [SPANS]?: Spans | SpanFinder };

/** Makes a match of the texts of the groups. A name that several groups share has the first that took part. */
export function toMatch(texts: (string | undefined)[], index: number, input: string, { names }: Tree): Match {
  const match = texts as Match;
  match.index = index;
  match.input = input;
  match.groups = undefined;
  if (names.size === 0) return match;
  match.groups = Object.create(null) as Record<string, string>;
  for (const [name, groups] of names) {
    match.groups[name] = match[groups.find((group) => texts[group] !== undefined) ?? groups[0]];
  }
  return match;
}

export function spansOf(match: Match): Spans {
  const known = match[SPANS];
  if (known !== undefined) return 'spansOf' in known ? known.spansOf(match) : known;
  if (match.length === 1) return [match.index, match.index + match[0].length];
  if (match.indices) return match.indices.flatMap((span) => span ?? [-1, -1]);
  throw new TypeError('The match of a plain RegExp does not tell where its groups are. Make it with regex() or qr()');
}
