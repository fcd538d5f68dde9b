// `pos`, and the matches that use it.
import type { Alias } from '../../idioms/aliases';
import { indexAt, offsetAt } from '../../regex/positions';
import { Cell } from '../../scalar/cell';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { endOf, engineOf, matchAfter } from './engines';
import { addToList } from './matching';

/** The index at which the last match has ended. It is kept as `~index` if that match was empty (`MGf_MINMATCH`). */
type Mark = number;

const markOf = (match: RegExpExecArray): Mark => (match[0] === '' ? ~match.index : endOf(match));
const indexOf = (mark: Mark): number => (mark < 0 ? ~mark : mark);

/** An alias that is no `Cell` does not tell when it is assigned to, so its mark holds while its text is the same. */
const marks = /* @__PURE__ */ new WeakMap<Alias<Scalar>, { text: string; mark: Mark }>();

function readMark(variable: Alias<Scalar>, text: string): Mark | undefined {
  if (variable instanceof Cell) return variable.pos;
  const kept = marks.get(variable);
  if (kept?.text === text) return kept.mark;
  marks.delete(variable);
  return undefined;
}

function writeMark(variable: Alias<Scalar>, text: string, mark: Mark | undefined): void {
  if (variable instanceof Cell) variable.pos = mark;
  else if (mark === undefined) marks.delete(variable);
  else marks.set(variable, { text, mark });
}

/** `pos $variable`, in characters. */
export function pos(variable: Alias<Scalar>): number | undefined {
  const text = toPerlString(variable.value);
  const mark = readMark(variable, text);
  return mark === undefined ? undefined : offsetAt(text, indexOf(mark));
}

/** `pos($variable) = $position`. A negative one counts from the end, and `undefined` resets it. */
export function setPos(variable: Alias<Scalar>, position: Scalar): void {
  const text = toPerlString(variable.value);
  if (!isDefined(position)) return writeMark(variable, text, undefined);
  const length = offsetAt(text, text.length);
  const wanted = Math.trunc(toPerlNumber(position)) || 0;
  writeMark(variable, text, indexAt(text, wanted < 0 ? Math.max(0, length + wanted) : Math.min(wanted, length)));
}

function matchFromMark(pattern: RegExp, variable: Alias<Scalar>, text: string): RegExpExecArray | null {
  const mark = readMark(variable, text) ?? 0;
  const from = indexOf(mark);
  return engineOf(pattern, text).find(text, from, mark < 0, from);
}

/** `$variable =~ /.../g` in scalar context: the next match from `pos`. A failure resets `pos`, unless `flags` is `c`. */
export function matchNext(pattern: RegExp, variable: Alias<Scalar>, flags?: 'c'): RegExpExecArray | null {
  const text = toPerlString(variable.value);
  const match = matchFromMark(pattern, variable, text);
  if (match !== null) writeMark(variable, text, markOf(match));
  else if (flags !== 'c') writeMark(variable, text, undefined);
  return match;
}

/** `$variable =~ /.../g` in list context, from `pos`. That is then reset or, with `c`, left after the last match. */
export function matchRest(pattern: RegExp, variable: Alias<Scalar>, flags?: 'c'): string[] {
  const text = toPerlString(variable.value);
  const engine = engineOf(pattern, text);
  const list: string[] = [];
  for (let match = matchFromMark(pattern, variable, text); match !== null; match = matchAfter(match, engine)) {
    addToList(list, match);
    if (flags === 'c') writeMark(variable, text, markOf(match));
  }
  if (flags !== 'c') writeMark(variable, text, undefined);
  return list;
}

/** `$variable =~ /\G.../` without `/g`: `\G` matches at `pos`, which stays where it is. */
export function matchAtPos(pattern: RegExp, variable: Alias<Scalar>): RegExpExecArray | null {
  const text = toPerlString(variable.value);
  return engineOf(pattern, text).find(text, 0, false, indexOf(readMark(variable, text) ?? 0));
}
