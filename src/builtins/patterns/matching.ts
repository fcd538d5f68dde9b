// `m//` in list context, and `m//g` from the start of a text (`pp_match`).
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { engineOf, matchAfter } from './engines';
import { groupsOf } from './match-variables';

/** The matches of `while ($text =~ /.../g)`. */
export function* matchAll(pattern: RegExp, text: Scalar): IterableIterator<RegExpExecArray> {
  const subject = toPerlString(text);
  const engine = engineOf(pattern, subject);
  for (let match = engine.find(subject, 0, false, 0); match !== null; match = matchAfter(match, engine)) yield match;
}

/** Adds what `//g` in list context gives for one match. */
export function addToList(list: string[], match: RegExpExecArray): void {
  if (match.length === 1) list.push(match[0]);
  for (let group = 1; group < match.length; group++) list.push(match[group]);
}

function matchOnce(pattern: RegExp, text: Scalar): string[] {
  const subject = toPerlString(text);
  return groupsOf(engineOf(pattern, subject).find(subject, 0, false, 0));
}

function matchGlobally(pattern: RegExp, text: Scalar): string[] {
  const subject = toPerlString(text);
  const engine = engineOf(pattern, subject);
  const list: string[] = [];
  for (let match = engine.find(subject, 0, false, 0); match !== null; match = matchAfter(match, engine)) {
    addToList(list, match);
  }
  return list;
}

/**
 * `my @list = $text =~ /.../`: see `groupsOf`. `matchList.global` has `/g`: the groups of each match in turn or, if the
 * pattern has none, the matches.
 */
export const matchList = /* @__PURE__ */ Object.assign(matchOnce, { global: matchGlobally });
