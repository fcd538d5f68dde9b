// The tree of a script, with its names resolved.
import { type FunctionName, isListFunction } from './functions';
import type { BinaryOperator, LogicalOperator } from './operators';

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
  /** A global is one that the script uses without `my`. A loop variable belongs to `for`, `map`, `grep` or `sort`. */
  readonly origin: 'my' | 'global' | 'loop';
}

export interface ScalarVariable {
  readonly kind: 'variable';
  /** Mutable, as the loop that `$_` belongs to may come later in the statement. */
  variable: Variable;
}

/** `%h` and `@a`, or `%$r` and `@{ ... }`. */
export interface Aggregate {
  readonly kind: 'hash' | 'array';
  readonly of: Variable | Expression;
}

/** `$h{key}` or `$a[index]`. */
export interface Element {
  readonly kind: 'element';
  readonly container: Aggregate;
  readonly key: Expression;
}

/** `@h{...}` or `@a[...]`; with its keys, `%h{...}`. */
export interface Slice {
  readonly kind: 'slice';
  readonly container: Aggregate;
  readonly keys: List;
  readonly withKeys: boolean;
}

export interface Call {
  readonly kind: 'call';
  readonly name: FunctionName;
  readonly operands: List;
}

/** The block of `map`, `grep` or `sort`. Its last expression gives its value. */
export type Block = readonly Expression[];

export interface Transform {
  readonly kind: 'map' | 'grep';
  readonly variable: Variable;
  readonly block: Block;
  readonly items: List;
}

export interface Sort {
  readonly kind: 'sort';
  readonly comparison: { readonly a: Variable; readonly b: Variable; readonly block: Block } | undefined;
  readonly items: List;
}

/** A `listAssign` is one whose target is an array, a hash, a slice or a list in parentheses. */
export interface Assignment {
  readonly kind: 'assign' | 'listAssign';
  readonly target: Expression;
  readonly value: Expression;
}

/** `+=`, `//=` and their like. */
export interface Modification {
  readonly kind: 'modify';
  readonly operator: BinaryOperator | LogicalOperator;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Increment {
  readonly kind: 'increment';
  readonly operator: '++' | '--';
  readonly target: Expression;
  readonly prefix: boolean;
}

export interface Logical {
  readonly kind: 'logical';
  readonly operator: LogicalOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Choice {
  readonly kind: 'choice';
  readonly condition: Expression;
  readonly ifTrue: Expression;
  readonly ifFalse: Expression;
}

/** What stands between the slashes: text as it was written, and the values that are put into it. */
export interface Pattern {
  readonly kind: 'pattern';
  readonly parts: List;
  /** Those of `imsxnau`, which belong to the pattern itself. */
  readonly flags: string;
}

export interface Match {
  readonly kind: 'match';
  readonly subject: Expression;
  readonly pattern: Pattern;
  /** Those of `gc`. */
  readonly flags: string;
}

export interface Substitution {
  readonly kind: 'substitution';
  readonly subject: Expression;
  readonly pattern: Pattern;
  /** The code of `/e`, or else one string. */
  readonly block: Block;
  /** Those of `gr`. */
  readonly flags: string;
}

export interface Transliteration {
  readonly kind: 'transliteration';
  readonly subject: Expression;
  /** As written, with ranges and escapes. */
  readonly from: string;
  readonly to: string;
  readonly flags: string;
}

/** `$1` and so on. Group 0 is `$&`. */
export interface Group {
  readonly kind: 'group';
  readonly number: number;
}

export type Expression =
  | { readonly kind: 'literal'; readonly value: string | number | undefined }
  | { readonly kind: 'interpolation'; readonly parts: List }
  | { readonly kind: 'words'; readonly words: readonly string[] }
  | { readonly kind: 'list' | 'newHash' | 'newArray'; readonly items: List }
  | { readonly kind: 'range'; readonly from: Expression; readonly to: Expression }
  | { readonly kind: 'repeatList'; readonly items: List; readonly count: Expression }
  | { readonly kind: 'listSlice'; readonly items: List; readonly indices: List }
  | { readonly kind: 'my'; readonly target: Expression; readonly variables: readonly Variable[] }
  | { readonly kind: 'reference' | 'lastIndex'; readonly container: Aggregate }
  | { readonly kind: 'presize'; readonly container: Aggregate; readonly size: Expression }
  | { readonly kind: 'not' | 'negate'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | ScalarVariable
  | Aggregate
  | Element
  | Slice
  | Call
  | Transform
  | Sort
  | Assignment
  | Modification
  | Increment
  | Logical
  | Choice
  | Pattern
  | Match
  | Substitution
  | Transliteration
  | Group;

export type List = readonly Expression[];

/** A statement without a block. */
export type Action =
  { readonly kind: 'evaluate'; readonly expression: Expression } | { readonly kind: 'last' | 'next' };

export type Control =
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly otherwise: readonly Statement[];
      /** `otherwise` is an `elsif`, and so no block of its own. */
      readonly hasElsif?: boolean;
    }
  | { readonly kind: 'while'; readonly condition: Expression }
  | { readonly kind: 'for'; readonly variable: Variable; readonly items: List }
  | {
      /** `for (START; CONDITION; ADVANCE)` */
      readonly kind: 'threePartFor';
      readonly start: Expression;
      readonly condition: Expression;
      readonly advance: Expression;
    }
  | { readonly kind: 'bareBlock' };

/** `trailing` marks a statement modifier, as in `say for keys %h`. The span leaves out the block. */
export type Compound = Control & {
  readonly body: readonly Statement[];
  readonly trailing: boolean;
  readonly span: Span;
};

export type Statement = (Action & { readonly span: Span }) | Compound;

export type SyntaxNode = Expression | Statement;

/** Each holds for the whole run. */
export interface Pragmas {
  readonly strict: boolean;
  readonly utf8: boolean;
  /** The feature of `use v5.12`, which gives even bytes Unicode's rules. */
  readonly unicodeStrings: boolean;
}

export interface Program {
  readonly source: string;
  readonly statements: readonly Statement[];
  readonly pragmas: Pragmas;
  /** The first character that perl reads as several bytes, for want of `use utf8`. */
  readonly undecoded: string | undefined;
}

export function literal(value: string | number | undefined): Expression {
  return { kind: 'literal', value };
}

export function call(name: FunctionName, ...operands: Expression[]): Call {
  return { kind: 'call', name, operands };
}

export function isCall<Name extends FunctionName>(node: SyntaxNode, ...names: Name[]): node is Call & { name: Name } {
  return node.kind === 'call' && names.some((name) => name === node.name);
}

export function isAggregate(node: SyntaxNode): node is Aggregate {
  return node.kind === 'hash' || node.kind === 'array';
}

export function isVariable(source: Variable | Expression): source is Variable {
  return 'sigil' in source;
}

export function spell({ sigil, name }: Variable): string {
  return sigil + name;
}

/** What `my` declares, or else the node itself. */
export function withoutMy(node: Expression): Expression {
  return node.kind === 'my' ? node.target : node;
}

/** The items of a list, with any inner parentheses taken off. */
export function flattened(items: List): List {
  return items.flatMap((item) => (item.kind === 'list' ? flattened(item.items) : [item]));
}

/** `(x)` is `x`. */
export function withoutParentheses(node: Expression): Expression {
  return node.kind === 'list' && node.items.length === 1 ? withoutParentheses(node.items[0]) : node;
}

/**
 * Whether `sort` autovivifies its list, as a loop does. It does so when it has a block to run, and perl runs none for
 * `$a <=> $b`, `$b cmp $a` and their like.
 */
export function sortAutovivifies({ comparison }: Sort): boolean {
  if (!comparison) return false;
  const test = withoutParentheses(comparison.block[0]);
  if (comparison.block.length > 1 || test.kind !== 'binary' || !['<=>', 'cmp'].includes(test.operator)) return true;
  const sides = [test.left, test.right]
    .map(withoutParentheses)
    .map((side) => side.kind === 'variable' && side.variable);
  return !(sides.includes(comparison.a) && sides.includes(comparison.b));
}

/** Whether the node gives exactly one value, even in list context. */
export function isSingleValue(node: Expression): boolean {
  switch (node.kind) {
    case 'list':
      return node.items.length === 1 && isSingleValue(node.items[0]);
    case 'my':
      return isSingleValue(node.target);
    case 'logical':
      return isSingleValue(node.right);
    case 'choice':
      return isSingleValue(node.ifTrue) && isSingleValue(node.ifFalse);
    case 'call':
      return node.name === 'delete' ? isSingleValue(node.operands[0]) : !isListFunction(node.name);
    default:
      return !LISTS.includes(node.kind);
  }
}

const LISTS: readonly Expression['kind'][] = [
  'words',
  'range',
  'repeatList',
  'listSlice',
  'hash',
  'array',
  'slice',
  'map',
  'grep',
  'sort',
  'listAssign',
  'match',
];

/** Whether `tr` changes its subject, rather than count in it or give a copy. */
export function changesSubject({ from, to, flags }: Transliteration): boolean {
  return !flags.includes('r') && ((to !== '' && to !== from) || /[ds]/.test(flags));
}

/** Every node in or below `tree`. */
export function nodesIn(tree: unknown, found: SyntaxNode[] = []): SyntaxNode[] {
  if (typeof tree !== 'object' || tree === null) return found;
  if ('kind' in tree) found.push(tree as SyntaxNode);
  for (const child of Object.values(tree)) nodesIn(child, found);
  return found;
}
