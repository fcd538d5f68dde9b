import { addFirstBytes, noBytes } from './analyse/first-bytes';
import { isAnchored } from './analyse/shortcuts';
import { FOLDS_TO_SEVERAL, foldingUnder, hasUnevenFold } from './characters/folding';
import type { ByteTable } from './characters/sets';
import type { Engine, Spans } from './engine';
import { MatcherEngine } from './matcher/engine';
import type { Resolve } from './matcher/state';
import { type Fallback, NativeEngine } from './native/engine';
import { LiteralEngine } from './native/literal-engine';
import { suitsJavaScript } from './native/suitability';
import { isWideText, rememberingTest } from './positions';
import { contains, type Node, type Tree } from './tree';

const hasFoldToSeveral = /* @__PURE__ */ rememberingTest(FOLDS_TO_SEVERAL);

const NO_MATCH: Engine = { find: () => null, test: () => false };

/** What a text must begin with to match, if the pattern tells. For ASCII it holds for wide text too, except under `/i`. */
function openersOf(root: Node): ByteTable | undefined {
  if (!isAnchored(root, 'start') || contains(root, (node) => 'caseless' in node && !!node.caseless)) return undefined;
  const table = noBytes();
  return addFirstBytes(root, false, table) ? undefined : table;
}

/** A pattern with its engines, each made when the first subject needs it. */
export class Compiled implements Fallback {
  readonly isNative: boolean;
  /** For bytes and for wide text: whether one character of the subject, such as `ß`, can match several of the pattern. */
  private readonly foldsUnevenly: boolean[];
  private readonly natives: (NativeEngine | undefined)[] = [undefined, undefined];
  private readonly matchers: (MatcherEngine | undefined)[] = [undefined, undefined];
  private readonly literal: LiteralEngine | undefined;
  /** Most lines fail a pattern such as `/^foo/` at their first character, and that takes no engine to see. */
  private readonly openers: ByteTable | undefined;
  private stickyForm: Compiled | undefined;

  constructor(
    readonly tree: Tree,
    private readonly resolve: Resolve,
    private readonly isSticky = false,
  ) {
    const { root } = tree;
    if (root.kind === 'literal' && !root.caseless && !isSticky) this.literal = new LiteralEngine(tree, root.text);
    this.isNative = suitsJavaScript(tree);
    this.openers = this.isNative ? openersOf(root) : undefined;
    this.foldsUnevenly = [false, true].map((isWide) =>
      contains(
        root,
        (node) =>
          node.kind === 'literal' && !!node.caseless && hasUnevenFold(node.text, foldingUnder(node.caseless, isWide)),
      ),
    );
  }

  /** The same pattern, matching only where `\G` would. */
  get sticky(): Compiled {
    return (this.stickyForm ??= new Compiled(this.tree, this.resolve, true));
  }

  engineFor(text: string): Engine {
    if (this.literal !== undefined) return this.literal;
    if (this.openers !== undefined && text.length > 0) {
      const first = text.charCodeAt(0);
      if (first < 0x80 && this.openers[first] === 0) return NO_MATCH;
    }
    const isWide = isWideText(text);
    const kind = isWide ? 1 : 0;
    if (!this.isNative || (this.foldsUnevenly[kind] && hasFoldToSeveral(text))) return this.matcher(isWide);
    return (this.natives[kind] ??= new NativeEngine(this.tree, isWide, this.isSticky, this));
  }

  matcher(isWide: boolean): MatcherEngine {
    return (this.matchers[isWide ? 1 : 0] ??= new MatcherEngine(this.tree, isWide, this.isSticky, this.resolve));
  }

  spansOf(match: RegExpExecArray): Spans {
    return this.matcher(isWideText(match.input)).spansOf(match);
  }
}
