import { type Engine, toMatch } from '../engine';
import type { Tree } from '../tree';

/** For a pattern that is only text, as `/\Q$word\E/` is. A script may make thousands, and this compiles nothing. */
export class LiteralEngine implements Engine {
  constructor(
    private readonly tree: Tree,
    private readonly wanted: string,
  ) {}

  find(text: string, from: number): RegExpExecArray | null {
    const index = text.indexOf(this.wanted, from);
    return index < 0 ? null : toMatch([this.wanted], index, text, this.tree);
  }

  test(text: string): boolean {
    return text.includes(this.wanted);
  }
}
