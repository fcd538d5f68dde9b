// The tree of a script. Names are resolved by now, and whatever stands in scalar context is a `ScalarExpression`.

/** Offsets into the source text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Sigil = '$' | '@' | '%';

/** One declaration. Every use of the variable refers to the same object. */
export interface Variable {
  readonly sigil: Sigil;
  readonly name: string;
  /** A global is one that the script uses without `my`. A loop variable belongs to a `for` or a `map`. */
  readonly origin: 'my' | 'global' | 'loop';
}

export interface ScalarVariable {
  readonly kind: 'variable';
  /** Mutable, as the loop that `$_` belongs to may come later in the statement. */
  variable: Variable;
}

export interface Element {
  readonly kind: 'element';
  readonly hash: Variable;
  readonly key: ScalarExpression;
}

export interface Slice {
  readonly kind: 'slice';
  readonly hash: Variable;
  readonly keys: List;
}

export const STRING_COMPARISONS = ['eq', 'ne', 'lt', 'gt', 'le', 'ge'] as const;
export const NUMBER_COMPARISONS = ['==', '!=', '<=', '>=', '<', '>'] as const;
export type Comparison = (typeof STRING_COMPARISONS)[number] | (typeof NUMBER_COMPARISONS)[number];
export type BinaryOperator = Comparison | '+' | '-' | '.';

/** What gives one value in any context. */
export type SingleValue =
  | { readonly kind: 'literal'; readonly value: string | number | undefined }
  | { readonly kind: 'interpolation'; readonly parts: readonly ScalarExpression[] }
  | ScalarVariable
  | Element
  | { readonly kind: 'exists' | 'delete'; readonly element: Element }
  | { readonly kind: 'scalar' | 'defined' | 'not'; readonly operand: ScalarExpression }
  | { readonly kind: 'join'; readonly separator: ScalarExpression; readonly items: List }
  | {
      readonly kind: 'increment';
      readonly target: ScalarVariable | Element;
      readonly operator: '++' | '--';
      readonly prefix: boolean;
    }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: ScalarExpression;
      readonly right: ScalarExpression;
    }
  | {
      readonly kind: 'choice';
      readonly condition: ScalarExpression;
      readonly ifTrue: SingleValue;
      readonly ifFalse: SingleValue;
    };

/** What gives a list in list context, and something else in scalar context. */
export type ContextSensitive =
  | { readonly kind: 'hash' | 'keys' | 'values' | 'safekeys' | 'each'; readonly hash: Variable }
  | { readonly kind: 'array'; readonly array: Variable };

export interface Range {
  readonly kind: 'range';
  readonly from: string | number;
  readonly to: string | number;
  readonly items: readonly (string | number)[];
}

/** What the subset allows in list context only. */
export type ListOnly =
  | { readonly kind: 'list' | 'sort'; readonly items: List }
  | { readonly kind: 'words'; readonly words: readonly string[] }
  | Range
  | Slice
  | { readonly kind: 'deleteSlice'; readonly slice: Slice }
  | { readonly kind: 'map'; readonly variable: Variable; readonly body: List; readonly items: List };

export type ScalarExpression = SingleValue | ContextSensitive;
export type Expression = ScalarExpression | ListOnly;
export type List = readonly Expression[];

/** A statement without a block. `declares` means that it starts with `my`. */
export type Action =
  | { readonly kind: 'declare'; readonly variables: readonly Variable[] }
  | {
      readonly kind: 'setScalar';
      readonly declares: boolean;
      readonly variable: Variable;
      readonly value: ScalarExpression;
    }
  | {
      readonly kind: 'setScalars';
      readonly declares: boolean;
      readonly variables: readonly Variable[];
      readonly items: List;
    }
  | {
      readonly kind: 'setArray' | 'setHash';
      readonly declares: boolean;
      readonly variable: Variable;
      readonly items: List;
    }
  | { readonly kind: 'store'; readonly element: Element; readonly value: ScalarExpression }
  | { readonly kind: 'storeSlice'; readonly slice: Slice; readonly items: List }
  | { readonly kind: 'presize'; readonly hash: Variable; readonly size: ScalarExpression }
  | { readonly kind: 'undef'; readonly hash: Variable }
  | { readonly kind: 'print'; readonly items: List; readonly newline: boolean }
  | { readonly kind: 'evaluate'; readonly expression: Expression }
  | { readonly kind: 'last' | 'next' };

/** `while (my ($k, $v) = each %h)`, or `while (my $k = each %h)`. */
export interface EachLoop {
  readonly kind: 'whileEach';
  readonly declares: boolean;
  readonly variables: readonly Variable[];
  readonly context: 'list' | 'scalar';
  readonly hash: Variable;
}

export type Control =
  | { readonly kind: 'if'; readonly condition: ScalarExpression; readonly otherwise: readonly Statement[] }
  | { readonly kind: 'while'; readonly condition: ScalarExpression }
  | { readonly kind: 'for'; readonly variable: Variable; readonly items: List }
  | EachLoop;

/** `trailing` marks a statement modifier, as in `say for keys %h`. */
export type Compound = Control & { readonly body: readonly Statement[]; readonly trailing: boolean };

/** The span of a compound statement leaves out its block. */
export type Statement = (Action | Compound) & { readonly span: Span };

export type SyntaxNode = Expression | Statement;

export interface Program {
  readonly source: string;
  readonly statements: readonly Statement[];
  /** In the order of their first mention. */
  readonly variables: readonly Variable[];
}

const CONTEXT_SENSITIVE = new Set<SyntaxNode['kind']>(['hash', 'keys', 'values', 'safekeys', 'each', 'array']);
const LIST_ONLY = new Set<SyntaxNode['kind']>(['list', 'sort', 'words', 'range', 'slice', 'deleteSlice', 'map']);

export function isListOnly(expression: Expression): expression is ListOnly {
  return LIST_ONLY.has(expression.kind);
}

export function isSingleValue(expression: Expression): expression is SingleValue {
  return !isListOnly(expression) && !CONTEXT_SENSITIVE.has(expression.kind);
}

export function isOneOf(node: SyntaxNode, ...kinds: SyntaxNode['kind'][]): boolean {
  return kinds.includes(node.kind);
}

export function spell({ sigil, name }: Variable): string {
  return sigil + name;
}

/** Whether any node in or below `tree` passes `test`. */
export function containsNode(tree: unknown, test: (node: SyntaxNode) => boolean): boolean {
  if (typeof tree !== 'object' || tree === null) return false;
  if ('kind' in tree && test(tree as SyntaxNode)) return true;
  return Object.values(tree).some((child) => containsNode(child, test));
}
