import type * as Perl from '../../language/parse/syntax';
import { LIMITS } from '../limits';
import type { Refusal } from './refusals';
import { Scope } from './scope';
import { ScriptError } from './script-error';
import type { Expression } from './syntax';

const SPACE_AND_COMMENTS = /(?:\s|#[^\n]*)*/y;

/** The state of turning Perl's tree into the explorer's, which is smaller and has its names resolved. */
export class Converter {
  readonly scope: Scope = new Scope(this);
  /** The first use of `$1` or its like. */
  firstGroup: Perl.Span | undefined;
  private depth = 0;

  /**
   * @param firstNonAscii The offset of the first such character outside comments.
   * @param convert The rule for any expression. It is handed in, as the rules that it calls recur through this class.
   */
  constructor(
    readonly source: string,
    readonly firstNonAscii: number | undefined,
    private readonly convert: (converter: Converter, node: Perl.Expression) => Expression,
  ) {}

  expression(node: Perl.Expression): Expression {
    return this.nested(node.start, () => this.convert(this, node));
  }

  list(nodes: readonly Perl.Expression[]): Expression[] {
    return nodes.map((node) => this.expression(node));
  }

  /** The items between the commas of a node. */
  items(node: Perl.Expression | undefined): Expression[] {
    return this.list(node === undefined ? [] : node.kind === 'list' && !node.isParenthesized ? node.items : [node]);
  }

  /** Keeps the tree shallow enough for any stack. Perl's tree may be deep where the source is flat: `1 . 2 . 3`. */
  nested<Node>(offset: number, rule: () => Node): Node {
    if (++this.depth > LIMITS.nesting)
      this.fail('This is nested too deeply; split it into several statements.', offset);
    const node = rule();
    this.depth--;
    return node;
  }

  textOf({ start, end }: Perl.Span): string {
    return this.source.slice(start, end);
  }

  /** Where the first token from `offset` on starts. The tree has no place for an operator but after its left side. */
  tokenAfter(offset: number): number {
    SPACE_AND_COMMENTS.lastIndex = offset;
    SPACE_AND_COMMENTS.test(this.source);
    return SPACE_AND_COMMENTS.lastIndex;
  }

  /** For good Perl that is outside the subset. */
  refuse([what, nearest]: Refusal, offset: number): never {
    this.fail(`${what} is not supported; ${nearest}.`, offset);
  }

  fail(reason: string, offset: number): never {
    throw new ScriptError(reason, this.source, offset);
  }
}
