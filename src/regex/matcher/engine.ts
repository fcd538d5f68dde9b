import { addFirstBytes, noBytes } from '../analyse/first-bytes';
import { lengthsOf } from '../analyse/lengths';
import { isAnchored, leadingRuns, requiredText, spineOf } from '../analyse/shortcuts';
import { asSet, type ByteTable } from '../characters/sets';
import { type Engine, type Match, SPANS, type Spans, toMatch } from '../engine';
import { after } from '../positions';
import type { Tree } from '../tree';
import { endOf, isCaptured, startOf } from './captures';
import { Program } from './program';
import { Search } from './search';
import type { Resolve } from './state';
import { Members } from './steps';

function indexOrEnd(text: string, wanted: string, start: number): number {
  const index = text.indexOf(wanted, start);
  return index < 0 ? text.length : index;
}

/** Runs any pattern on our own matcher. */
export class MatcherEngine implements Engine {
  readonly program: Program;
  private readonly isAtStart: boolean;
  private readonly isAtPos: boolean;
  private readonly isAtLineStart: boolean;
  /** The text with which every match begins, or `''`. */
  private readonly firstText: string;
  private readonly required: string;
  private readonly shortest: number;
  /** The bytes with which a match can begin, unless it can be empty. */
  private readonly firstBytes: ByteTable | undefined;
  /** The characters of the repeat that begins the pattern, if a failure holds for a whole run of them. */
  private readonly run: Members | undefined;

  constructor(
    private readonly tree: Tree,
    isWide: boolean,
    isSticky: boolean,
    private readonly resolve: Resolve,
  ) {
    const { root } = tree;
    this.program = new Program(tree, isWide);
    this.isAtStart = isAnchored(root, 'start');
    this.isAtPos = isSticky || isAnchored(root, 'pos');
    this.required = this.isAtPos ? '' : requiredText(root);
    this.isAtLineStart = isAnchored(root, 'lineStart');
    const first = spineOf(root).at(0);
    this.firstText = first?.kind === 'literal' && !first.caseless ? first.text : '';
    this.shortest = lengthsOf(root, root).min;
    const firstBytes = noBytes();
    this.firstBytes = addFirstBytes(root, isWide, firstBytes) ? undefined : firstBytes;
    const run = leadingRuns(root).find((repeat) => repeat === first);
    this.run = run && new Members(asSet(run.body)!, isWide);
  }

  find(text: string, from: number, mustAdvance: boolean, pos: number): Match | null {
    if (!text.includes(this.required, from)) return null;
    const search = new Search(this.program, text, mustAdvance ? from + 1 : from, pos, this.resolve);
    const first = this.program.entry(0);
    const last = Math.min(text.length - this.shortest, this.isAtStart ? 0 : this.isAtPos ? pos : Infinity);
    for (let start = this.isAtPos ? Math.max(from, pos) : from; start <= last; start = after(text, start)) {
      start = this.skip(text, start);
      if (start > last) break;
      const end = search.matchAt(first, start);
      if (end >= 0) return this.matchOf(this.spansIn(search, end), text);
      if (this.run) for (let next; (next = this.run.step(text, start)) >= 0;) start = next;
    }
    return null;
  }

  /** The first place from `start` at which a match may begin. */
  private skip(text: string, start: number): number {
    if (this.isAtStart || this.isAtPos) return start;
    if (this.firstText !== '') return indexOrEnd(text, this.firstText, start);
    if (this.isAtLineStart) return start === 0 ? 0 : indexOrEnd(text, '\n', start - 1) + 1;
    const { firstBytes } = this;
    let index = start;
    if (firstBytes) while (index < text.length && firstBytes[text.charCodeAt(index)] === 0) index++;
    return index;
  }

  test(text: string): boolean {
    return this.find(text, 0, false, 0) !== null;
  }

  /** The spans of a match that JavaScript's engine has found: no match that perl tries earlier reaches as far. */
  spansOf({ 0: matched, index, input }: RegExpExecArray): Spans {
    const search = new Search(this.program, input, index + matched.length, index, this.resolve);
    return this.spansIn(search, search.matchAt(this.program.entry(0), index));
  }

  private spansIn({ captures, kept }: Search, end: number): Spans {
    if (kept > end) throw new Error('A \\K that leaves the start of a match after its end is not supported');
    const spans = [kept, end];
    for (let group = 1; group <= this.tree.groupCount; group++) {
      spans.push(startOf(captures, group), isCaptured(captures, group) ? endOf(captures, group) : -1);
    }
    return spans;
  }

  private matchOf(spans: Spans, text: string): Match {
    const texts: (string | undefined)[] = [];
    for (let i = 0; i < spans.length; i += 2)
      texts.push(spans[i + 1] < 0 ? undefined : text.slice(spans[i], spans[i + 1]));
    const match = toMatch(texts, spans[0], text, this.tree);
    match[SPANS] = spans;
    return match;
  }
}
