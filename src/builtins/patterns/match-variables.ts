// Perl's variables that describe a match. `$&` is `match[0]`, and `$1` is `match[1]`.
import { PerlHash } from '../../hash/perl-hash';
import { spansOf } from '../../regex/engine';
import { offsetAt } from '../../regex/positions';
import { endOf } from './engines';

/** A match, or nothing if there has been none yet. */
type LastMatch = RegExpExecArray | null | undefined;

/** `` $` `` */
export function prematch(match: LastMatch): string | undefined {
  return match?.input.slice(0, match.index);
}

/** `$'` */
export function postmatch(match: LastMatch): string | undefined {
  return match?.input.slice(endOf(match));
}

/** `$+`: the text of the highest group that took part. */
export function lastGroup(match: LastMatch): string | undefined {
  return match?.findLast((text, group) => group > 0 && text !== undefined);
}

/** What a match gives in list context: its groups, `undefined` if they took no part, or `'1'` if it has none. */
export function groupsOf(match: LastMatch): string[] {
  if (!match) return [];
  if (match.length === 1) return ['1'];
  // This is quicker than `slice`, for an array that has other properties.
  const groups = new Array<string>(match.length - 1);
  for (let group = 1; group < match.length; group++) groups[group - 1] = match[group];
  return groups;
}

/** `%+`. Its order is that of a hash with all the pattern's names, even those that took no part. */
export function namedGroups(match: LastMatch): PerlHash<string> {
  const hash = new PerlHash<string>();
  const named = Object.entries(match?.groups ?? {});
  for (const [name, text] of named) hash.set(name, text);
  for (const [name, text] of named) if (text === undefined) hash.delete(name);
  return hash;
}

function offsetsOf(match: RegExpExecArray, side: 0 | 1): (number | undefined)[] {
  const spans = spansOf(match);
  return match.map((text, group) => (text === undefined ? undefined : offsetAt(match.input, spans[2 * group + side])));
}

/** `@-`: where the match and each group begin, in characters. It ends with the highest group that took part. */
export function groupStarts(match: LastMatch): (number | undefined)[] {
  const starts = match ? offsetsOf(match, 0) : [];
  return starts.slice(0, starts.findLastIndex((start) => start !== undefined) + 1);
}

/** `@+`: where the match and each group end, in characters. */
export function groupEnds(match: LastMatch): (number | undefined)[] {
  return match ? offsetsOf(match, 1) : [];
}
