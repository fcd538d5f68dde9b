import { cached } from '../../regex/cache';
import { PerlPattern, readJavaScript } from '../../regex/pattern';
import { toPerlNumber } from '../../scalar/numify';
import { isPattern } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { type Cutter, cutterOf, spaceCutter } from './cutters';

const cutAtSpaces = /* @__PURE__ */ spaceCutter(false);
const cutAtSpacesOfText = /* @__PURE__ */ spaceCutter(true);
const cutterOfSource = /* @__PURE__ */ cached((source, flags) => cutterOf(readJavaScript(source, flags)));
const cutters = /* @__PURE__ */ new WeakMap<PerlPattern, Cutter>();

function cutterFor(pattern: Scalar, isText: boolean): Cutter {
  if (pattern === ' ') return isText ? cutAtSpacesOfText : cutAtSpaces;
  if (pattern instanceof PerlPattern) {
    let cutter = cutters.get(pattern);
    if (cutter === undefined) cutters.set(pattern, (cutter = cutterOf(pattern)));
    return cutter;
  }
  if (typeof pattern === 'object' && (pattern instanceof RegExp || isPattern(pattern))) {
    return cutterOfSource(pattern.source, isText && !pattern.unicode ? `${pattern.flags}u` : pattern.flags);
  }
  if (!isDefined(pattern)) throw new TypeError("split takes the pattern first, such as /,/ or ' '");
  return cutterOfSource(toPerlString(pattern), isText ? 'u' : '');
}

function cutUp({ cut, allFields }: Cutter, text: unknown, limit: Scalar): string[] {
  const whole = toPerlString(text);
  const mostFields = limit === 0 ? 0 : Math.trunc(toPerlNumber(limit)) || 0;
  const all = mostFields === 0 ? allFields?.(whole) : undefined;
  if (all !== undefined) return withoutEmptyEnd(all);

  const fields: string[] = [];
  const rest = cut(whole, fields, mostFields > 0 ? mostFields - 1 : Infinity);
  if (rest === whole.length && (mostFields === 0 || fields.length === 0)) return withoutEmptyEnd(fields);
  fields[fields.length] = whole.slice(rest);
  return fields;
}

function withoutEmptyEnd(fields: string[]): string[] {
  while (fields.length > 0 && !fields[fields.length - 1]) fields.pop();
  return fields;
}

/**
 * `split $pattern, $text, $limit` (`pp_split`). `split.text` is for decoded text, where U+00A0 is a space too.
 * @param pattern `' '` splits on runs of white space, and skips any at the start. Any other string is a regular
 * expression, as in perl. It matches as `qr` makes it match. Its captures become fields, `undefined` if they took no part.
 * @param limit The most fields to make. With 0, empty fields at the end are dropped. A negative one keeps them.
 */
export const split = /* @__PURE__ */ Object.assign(
  function split(pattern: Scalar, text: unknown, limit: Scalar = 0): string[] {
    return cutUp(cutterFor(pattern, false), text, limit);
  },
  {
    text: (pattern: Scalar, text: unknown, limit: Scalar = 0): string[] => cutUp(cutterFor(pattern, true), text, limit),
  },
);
