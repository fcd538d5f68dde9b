import { isAnchored, leadingRuns, requiredText, spineOf } from '../analyse/shortcuts';
import { addBytes, noBytes } from '../analyse/first-bytes';
import { asSet, type ByteTable, bytesOf } from '../characters/sets';
import { type Engine, type Match, SPANS, type SpanFinder, toMatch } from '../engine';
import { after } from '../positions';
import type { Node, Tree } from '../tree';
import { type Printed, printPattern } from './print';
import { Searcher } from './searcher';

/**
 * A text to look for first, or `''`. Without it `a.*b.*c` takes cubic time to fail, where perl sees that there is no `c`.
 * It is worth the search if two loops nest: those of repeats such as `.*`, and that over the places to begin.
 */
export function textToCheck(root: Node): string {
  const spine = spineOf(root);
  const isBroad = (node: Node, i: number): boolean => {
    if (node.kind !== 'repeat' || node.max < Infinity || node.body.kind !== 'set') return false;
    const next = spine[i + 1];
    return node.body.isNegated || next.kind !== 'literal' || bytesOf(node.body, false)[next.text.charCodeAt(0)] === 1;
  };
  const loops = spine.slice(0, -1).filter(isBroad).length + (isAnchored(root, 'start') ? 0 : 1);
  return loops >= 2 && !isAnchored(root, 'pos') ? requiredText(root) : '';
}

/** Our own matcher, for what JavaScript's engine cannot tell or cannot bear. */
export interface Fallback extends SpanFinder {
  matcher(isWide: boolean): Engine;
}

/** Runs a pattern that suits it on JavaScript's engine. */
export class NativeEngine implements Engine {
  private readonly printed: Printed;
  private readonly searcher: Searcher;
  private readonly isAtPos: boolean;
  private readonly required: string;
  /** The characters of the runs that a match cannot begin inside, if the pattern has such a guard. */
  private readonly runBytes: ByteTable | undefined;
  private unguarded: Searcher | undefined;

  constructor(
    private readonly tree: Tree,
    private readonly isWide: boolean,
    isSticky: boolean,
    private readonly fallback: Fallback,
  ) {
    const runs = isSticky ? [] : leadingRuns(tree.root);
    this.printed = printPattern(tree, isWide, runs);
    this.isAtPos = isSticky || isAnchored(tree.root, 'pos');
    this.searcher = new Searcher(this.printed.source, isWide ? 'u' : '', this.isAtPos);
    this.required = isSticky ? '' : textToCheck(tree.root);
    const tables = runs.map(({ body }) => bytesOf(asSet(body)!, isWide));
    this.runBytes = runs.length > 0 ? tables.reduce(addBytes, noBytes()) : undefined;
  }

  find(text: string, from: number, mustAdvance: boolean, pos: number): RegExpExecArray | null {
    try {
      return this.search(text, from, mustAdvance, pos);
    } catch {
      // V8 gives up on a very large pattern, and after some millions of choices in one match.
      return this.fallback.matcher(this.isWide).find(text, from, mustAdvance, pos);
    }
  }

  private search(text: string, from: number, mustAdvance: boolean, pos: number): RegExpExecArray | null {
    if (this.required !== '' && !text.includes(this.required, from)) return null;
    let match: Match | null;
    if (this.isAtPos) match = pos < from ? null : this.searcher.find(text, pos, mustAdvance && pos === from);
    else if (from > 0 && this.mayBeInRun(text.charCodeAt(from - 1))) match = this.findInRun(text, from, mustAdvance);
    else match = this.searcher.find(text, from, mustAdvance);
    if (match === null) return null;
    if (!this.printed.hasSameGroups) match = this.renumbered(match);
    if (match.length > 1) match[SPANS] = this.fallback;
    return match;
  }

  test(text: string): boolean {
    // In a wide text, only `find` can tell an empty match in the middle of a character.
    if (this.isWide) return this.find(text, 0, false, 0) !== null;
    try {
      return (this.required === '' || text.includes(this.required)) && this.searcher.test(text);
    } catch {
      return this.fallback.matcher(false).test(text);
    }
  }

  private mayBeInRun(code: number): boolean {
    return this.runBytes !== undefined && (code > 0xff || this.runBytes[code] === 1);
  }

  /** The guard takes it that the start of the run has been tried, which is not so when the search begins inside it. */
  private findInRun(text: string, from: number, mustAdvance: boolean): RegExpExecArray | null {
    this.unguarded ??= new Searcher(printPattern(this.tree, this.isWide).source, this.isWide ? 'u' : '', true);
    return this.unguarded.find(text, from, mustAdvance) ?? this.searcher.find(text, after(text, from), false);
  }

  private renumbered(match: RegExpExecArray): Match {
    const texts = this.printed.numbers.map((number) => match[number]);
    return toMatch(texts, match.index, match.input, this.tree);
  }
}
