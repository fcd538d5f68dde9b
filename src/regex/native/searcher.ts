import type { Engine } from '../engine';
import { after, isInsidePair } from '../positions';

/** Searches with a JavaScript pattern as it is, but by Perl's rule for a match that must advance. */
export class Searcher implements Engine {
  private readonly onward: RegExp;
  private longer: RegExp | undefined;

  /** @param isSticky A match must begin just where the search does. */
  constructor(
    private readonly source: string,
    private readonly flags: string,
    private readonly isSticky: boolean,
  ) {
    this.onward = new RegExp(source, flags + (isSticky ? 'y' : 'g'));
  }

  find(text: string, from: number, mustAdvance: boolean): RegExpExecArray | null {
    this.onward.lastIndex = from;
    const match = this.onward.exec(text);
    return match === null || match[0] !== '' ? match : this.checkEmpty(match, mustAdvance && match.index === from);
  }

  test(text: string): boolean {
    this.onward.lastIndex = 0;
    return this.onward.test(text);
  }

  private checkEmpty(match: RegExpExecArray, mustBeLonger: boolean): RegExpExecArray | null {
    const { input: text, index } = match;
    if (mustBeLonger) {
      // JavaScript backtracks out of an optional group that matches nothing, so this finds a longer match if there is one.
      this.longer ??= new RegExp(`(?:${this.source})?`, `${this.flags}y`);
      this.longer.lastIndex = index;
      const longer = this.longer.exec(text)!;
      if (longer[0] !== '') return longer;
    } else if (index === 0 || index === text.length || !isInsidePair(text, index)) {
      return match;
    }
    return this.isSticky ? null : this.find(text, after(text, index), false);
  }
}
