import { cached } from '../../regex/cache';
import type { Engine } from '../../regex/engine';
import { Searcher } from '../../regex/native/searcher';
import { PerlPattern } from '../../regex/pattern';

const searcherOf = /* @__PURE__ */ cached((source, flags) => new Searcher(source, flags.replace(/[gy]/g, ''), false));

/** What runs `pattern` on `text`. A plain `RegExp` means what it does to JavaScript. */
export function engineOf(pattern: RegExp, text: string): Engine {
  if (pattern instanceof PerlPattern) return pattern.engineFor(text);
  const source = pattern?.source;
  if (typeof source !== 'string') throw new TypeError('The pattern must be a RegExp. regex(text) makes one of text');
  return searcherOf(source, pattern.flags);
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}

/** The next match of `//g`. It begins where `match` has ended, and after an empty one it may not end there too. */
export function matchAfter(match: RegExpExecArray, engine: Engine): RegExpExecArray | null {
  const end = endOf(match);
  return engine.find(match.input, end, end === match.index, end);
}
