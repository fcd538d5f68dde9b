// The tree of a Perl file. It has one shape for each meaning: `$$x{a}`, `${$x}{a}` and `$x->{a}` are the same nodes.

/** Offsets into the source, with `end` just past the last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Node = Statement | Expression | Block | PatternCode;

export interface Program {
  readonly body: Block;
  /** What follows the interpreter's name on a `#!` line that names perl, such as `-wl`. */
  readonly switches: string;
  /** The text after `__DATA__` or `__END__`. */
  readonly data?: { readonly marker: '__DATA__' | '__END__'; readonly text: string; readonly start: number };
  /** Every comment and POD section in source order, but for the `#!` line and those inside a pattern. */
  readonly comments: readonly Comment[];
}

export interface Comment extends Span {
  readonly kind: 'comment' | 'pod';
  /** A comment without its `#` and line end, or a whole POD section with its `=cut`. Never decoded. */
  readonly text: string;
}

/** The span includes the braces. */
export interface Block extends Span {
  readonly kind: 'statements';
  readonly statements: readonly Statement[];
}

export type Statement =
  | ExpressionStatement
  | If
  | While
  | For
  | Foreach
  | BareBlock
  | Try
  | SubDeclaration
  | PhaseBlock
  | Package
  | Use
  | UnmodelledStatement;

interface Labelled extends Span {
  readonly label?: string;
}

interface Headed {
  /** From the keyword to the `)` before the block. A modifier has none. */
  readonly head?: Span;
}

export interface ExpressionStatement extends Labelled {
  readonly kind: 'expression';
  readonly expression: Expression;
}

/**
 * With `isModifier`, as in `print if $x`, the one block is made up around the statement, and is no scope. The same goes
 * for `while` and `foreach`.
 */
export interface If extends Labelled {
  readonly kind: 'if';
  /** The `if` and each `elsif`. */
  readonly branches: readonly Branch[];
  readonly otherwise?: Block;
  readonly isModifier: boolean;
}

export interface Branch extends Headed {
  readonly condition: Expression;
  /** `unless` */
  readonly isNegated: boolean;
  readonly body: Block;
}

/** `do {...} while $x` is a modifier around a `do`. The `$_ =` and `defined` that perl adds to `<FH>` are not here. */
export interface While extends Labelled, Headed {
  readonly kind: 'while';
  /** Missing in `while () {...}`. */
  readonly condition?: Expression;
  /** `until` */
  readonly isNegated: boolean;
  readonly body: Block;
  readonly continueBlock?: Block;
  readonly isModifier: boolean;
}

export interface For extends Labelled, Headed {
  readonly kind: 'for';
  readonly initial?: Expression;
  readonly condition?: Expression;
  readonly step?: Expression;
  readonly body: Block;
}

export interface Foreach extends Labelled, Headed {
  readonly kind: 'foreach';
  /** Missing for `$_`. A declaration has several variables in `for my ($key, $value) (...)`. */
  readonly variable?: Variable | Declaration;
  readonly list: Expression;
  readonly body: Block;
  readonly continueBlock?: Block;
  readonly isModifier: boolean;
}

export interface BareBlock extends Labelled {
  readonly kind: 'block';
  readonly body: Block;
  readonly continueBlock?: Block;
}

/** Under `use feature 'try'`. */
export interface Try extends Labelled {
  readonly kind: 'try';
  readonly body: Block;
  readonly handler?: { readonly variable: Variable; readonly body: Block };
  readonly finally?: Block;
}

export interface SubDeclaration extends Labelled {
  readonly kind: 'subDeclaration';
  /** As written, so perhaps with its package. */
  readonly name: string;
  /** `my sub` or `state sub` */
  readonly isLexical: boolean;
  readonly prototype?: string;
  /** Missing in a forward declaration. */
  readonly sub?: Sub;
}

export interface PhaseBlock extends Labelled {
  readonly kind: 'phase';
  readonly phase: 'BEGIN' | 'UNITCHECK' | 'CHECK' | 'INIT' | 'END';
  readonly body: Block;
}

export interface Package extends Labelled {
  readonly kind: 'package';
  readonly name: string;
  readonly version?: string;
  readonly body?: Block;
}

export interface Use extends Labelled {
  readonly kind: 'use';
  readonly isNo: boolean;
  /** Missing in `use v5.36`. */
  readonly module?: string;
  /** As written. */
  readonly version?: string;
  /** Missing in `use POSIX`, and an empty list in `use POSIX ()`. */
  readonly imports?: Expression;
  /** Marks one that a later stage has made of `Module->import(...)`. It loads nothing, and runs where it stands. */
  readonly isCall?: boolean;
}

/** A statement that is read only to find its end. */
export interface UnmodelledStatement extends Labelled {
  readonly kind: 'unmodelled';
  readonly construct: 'format' | 'given' | 'when' | 'default' | 'defer' | 'class';
}

export type Expression =
  | NumberLiteral
  | StringLiteral
  | Interpolation
  | Command
  | Bareword
  | ListExpression
  | Variable
  | Dereference
  | ArrayElement
  | HashElement
  | Slice
  | ListSlice
  | LastIndex
  | GlobSlot
  | Declaration
  | Local
  | AnonymousArray
  | AnonymousHash
  | Sub
  | Reference
  | Unary
  | Increment
  | Binary
  | ChainedComparison
  | Logical
  | Range
  | Conditional
  | Assignment
  | Match
  | Substitution
  | Transliteration
  | QuotedPattern
  | Builtin
  | FileTest
  | Call
  | MethodCall
  | BlockExpression
  | LoopJump
  | Return;

/** A bigint only for an integer literal past 2^53 that fits in 64 bits. `-1` is a `Unary`. */
export interface NumberLiteral extends Span {
  readonly kind: 'number';
  readonly value: number | bigint;
}

/**
 * Any quote form or here-document with nothing to interpolate, a v-string, a word before `=>` or alone in a hash
 * subscript (`-word` too), and each word of a `qw()`. Without `use utf8` it has one character for each byte.
 */
export interface StringLiteral extends Span {
  readonly kind: 'string';
  readonly value: string;
}

/**
 * The parts are joined as strings. An array, or a slice, among them is joined with `$"`. `\U`, `\L`, `\F`, `\Q`, `\u`
 * and `\l` become the builtins `uc`, `lc`, `fc`, `quotemeta`, `ucfirst` and `lcfirst`, each around one quoted operand.
 * `\N{NAME}` becomes a call of `charnames::string_vianame`, as only perl has the table of names, and a code past
 * U+10FFFF a `chr`. The span of a here-document is that of its `<<END`, so its parts lie outside it.
 */
export interface Interpolation extends Span {
  readonly kind: 'interpolation';
  readonly parts: readonly Expression[];
}

export type Quoted = StringLiteral | Interpolation;

/** Backticks and `qx`. */
export interface Command extends Span {
  readonly kind: 'command';
  readonly text: Quoted;
}

/**
 * A word that is no builtin, names no sub known at that point, and has no arguments: a file handle, a class, a string
 * without `strict`, or a sub that is defined later. `Foo::` is a string.
 */
export interface Bareword extends Span {
  readonly kind: 'bareword';
  readonly name: string;
}

/** Items between commas, and anything in parentheses, even `($x)` and `()`. A `qw()` counts as parenthesized. */
export interface ListExpression extends Span {
  readonly kind: 'list';
  readonly items: readonly Expression[];
  readonly isParenthesized: boolean;
}

export type Sigil = '$' | '@' | '%' | '&' | '*';

/**
 * The sigil is that of the variable itself, so `$h{a}` holds `%h`. `'` in a name has become `::`. Special variables
 * have names such as `_`, `1`, `/`, `^W` and `^MATCH`; the stash `%::` is `main::`. The sigil `&` stands only as the
 * callee of a call, and as the operand of `\`, `defined`, `exists`, `undef` and `goto`.
 */
export interface Variable extends Span {
  readonly kind: 'variable';
  readonly sigil: Sigil;
  readonly name: string;
}

/** `@$x`, `@{ ... }`, `$x->@*`. Braces that hold more than one expression make `reference` a `do` block. */
export interface Dereference extends Span {
  readonly kind: 'dereference';
  readonly sigil: Sigil;
  readonly reference: Expression;
}

/** A whole array or hash, or a sub, by name or through a reference. */
export type Referent = Variable | Dereference;

export interface ArrayElement extends Span {
  readonly kind: 'arrayElement';
  readonly array: Referent;
  readonly index: Expression;
}

/** The key of `$h{1, 2}` is a list that is not parenthesized. */
export interface HashElement extends Span {
  readonly kind: 'hashElement';
  readonly hash: Referent;
  readonly key: Expression;
}

/** The container's sigil tells `@a[...]` from `@h{...}`. `hasKeys` stands for `%a[...]` and `%h{...}`. */
export interface Slice extends Span {
  readonly kind: 'slice';
  readonly container: Referent;
  readonly subscripts: Expression;
  readonly hasKeys: boolean;
}

/** `(stat $file)[7, 9]` */
export interface ListSlice extends Span {
  readonly kind: 'listSlice';
  readonly list: ListExpression;
  readonly subscripts: Expression;
}

/** `$#a` */
export interface LastIndex extends Span {
  readonly kind: 'lastIndex';
  readonly array: Referent;
}

/** `*name{IO}` */
export interface GlobSlot extends Span {
  readonly kind: 'globSlot';
  readonly glob: Referent;
  readonly slot: Expression;
}

export interface Declaration extends Span {
  readonly kind: 'declaration';
  readonly declarator: 'my' | 'our' | 'state';
  /** `undefined` stands for the `undef` in `my (undef, $x)`. */
  readonly variables: readonly (Variable | undefined)[];
  readonly attributes?: readonly string[];
  readonly isParenthesized: boolean;
}

export interface Local extends Span {
  readonly kind: 'local';
  readonly target: Expression;
}

export interface AnonymousArray extends Span {
  readonly kind: 'anonymousArray';
  readonly items: readonly Expression[];
}

export interface AnonymousHash extends Span {
  readonly kind: 'anonymousHash';
  readonly items: readonly Expression[];
}

/** An anonymous sub, the block that a `&` prototype takes, or the code of a named sub. */
export interface Sub extends Span {
  readonly kind: 'sub';
  readonly prototype?: string;
  readonly signature?: readonly Parameter[];
  readonly attributes: readonly string[];
  readonly body: Block;
}

export interface Parameter extends Span {
  /** A placeholder, such as a lone `$`, has the name `''`. */
  readonly variable: Variable;
  readonly fallback?: { readonly operator: '=' | '//=' | '||='; readonly value?: Expression };
}

/** `\$x` */
export interface Reference extends Span {
  readonly kind: 'reference';
  readonly operand: Expression;
}

/** `not` is `!`. A unary `+` leaves no node. */
export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: '!' | '-' | '~' | '~.';
  readonly operand: Expression;
}

export interface Increment extends Span {
  readonly kind: 'increment';
  readonly operator: '++' | '--';
  readonly isPrefix: boolean;
  readonly operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '**';
export type BitOperator = '&' | '|' | '^' | '<<' | '>>' | '&.' | '|.' | '^.';
export type ComparisonOperator = '==' | '!=' | '<' | '>' | '<=' | '>=' | 'eq' | 'ne' | 'lt' | 'gt' | 'le' | 'ge';
export type BinaryOperator =
  ArithmeticOperator | BitOperator | ComparisonOperator | '.' | 'x' | '<=>' | 'cmp' | 'xor' | 'isa' | '~~';
export type LogicalOperator = '&&' | '||' | '//';

export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `$a < $b <= $c` */
export interface ChainedComparison extends Span {
  readonly kind: 'chainedComparison';
  readonly operators: readonly ComparisonOperator[];
  readonly operands: readonly Expression[];
}

/** `and` is `&&`, and `or` is `||`. */
export interface Logical extends Span {
  readonly kind: 'logical';
  readonly operator: LogicalOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A range in list context, and the flip-flop in scalar context. */
export interface Range extends Span {
  readonly kind: 'range';
  readonly operator: '..' | '...';
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Assignment extends Span {
  readonly kind: 'assignment';
  /** The `+` of `+=`. Missing for a plain `=`. */
  readonly operator?: ArithmeticOperator | BitOperator | LogicalOperator | '.' | 'x';
  readonly target: Expression;
  readonly value: Expression;
}

/**
 * What perl hands to its pattern compiler, in parts. A string is pattern text, with its backslashes as written, less
 * those that only protect the delimiter. The other parts are as in an `Interpolation`, but for `(?{...})` and
 * `(??{...})`. The right side of `$x =~ $re` is the only part of its pattern.
 */
export interface Pattern extends Span {
  readonly parts: readonly (Expression | PatternCode)[];
  /** Every letter after the last delimiter, `g`, `e` and the like included. */
  readonly flags: string;
}

export interface PatternCode extends Span {
  readonly kind: 'patternCode';
  /** `(??{...})` */
  readonly givesPattern: boolean;
  readonly body: Block;
}

/** Here and in the next two, `subject` is missing for `$_`, and `!~` is a `!` around the node. */
export interface Match extends Span {
  readonly kind: 'match';
  readonly subject?: Expression;
  readonly pattern: Pattern;
  /** `m?...?` */
  readonly matchesOnce: boolean;
}

export interface Substitution extends Span {
  readonly kind: 'substitution';
  readonly subject?: Expression;
  readonly pattern: Pattern;
  /** Under `/e`, a `do` block, with a builtin `eval` around it for each further `e`. `\1` has become `$1`. */
  readonly replacement: Expression;
}

export interface Transliteration extends Span {
  readonly kind: 'transliteration';
  readonly subject?: Expression;
  /** As written, with ranges and escapes, less the backslashes that only protect the delimiter. */
  readonly from: string;
  readonly to: string;
  readonly flags: string;
}

/** `qr/.../` */
export interface QuotedPattern extends Span {
  readonly kind: 'quotedPattern';
  readonly pattern: Pattern;
}

/**
 * A function of perlfunc, without `CORE::`, and with no default argument filled in. That takes in `undef`, `wantarray`,
 * `goto`, `require`, `do FILE`, `eval STRING`, `__PACKAGE__`, `__FILE__`, `__LINE__` and `__SUB__`.
 * `<FH>` and `<$fh>` are `readline`, `<>` is `readline` without arguments, `<<>>` is `readline` of the bareword `<<>>`,
 * and `<*.c>` is `glob`. `require Foo::Bar` has a bareword for its argument, and the pattern of `split` is a `Match`.
 */
export interface Builtin extends Span {
  readonly kind: 'builtin';
  readonly name: string;
  readonly args: readonly Expression[];
  /** Whether parentheses follow the name, which tells `eof()` from `eof`. */
  readonly hasParentheses: boolean;
  /** The block of `map`, `grep` or `sort`. In `map EXPR, LIST`, the expression is the first argument. */
  readonly block?: Block;
  /** What stands before the list without a comma: the handle of `print`, the sub of `sort`, the program of `exec`. */
  readonly indirect?: Expression;
}

/** `-e $path`. In `-f -r $path` one test is the operand of the other. `_` is a bareword. */
export interface FileTest extends Span {
  readonly kind: 'fileTest';
  readonly test: string;
  readonly operand?: Expression;
}

/** `f(...)`, `f ...`, `&f`, `&$code(...)`, `$code->(...)`. The callee has the sigil `&`. */
export interface Call extends Span {
  readonly kind: 'call';
  readonly callee: Referent;
  /** Missing in `&f;`, which passes on the caller's `@_`. */
  readonly args?: readonly Expression[];
  /** The prototype that perl applies: that of a sub which was known by then, and is called without `&`. */
  readonly prototype?: string;
}

/** `$object->name(...)`, `Class->$name`, and `new Class(...)`. The name may hold a package, as `SUPER::new` does. */
export interface MethodCall extends Span {
  readonly kind: 'methodCall';
  readonly invocant: Expression;
  readonly method: string | Expression;
  readonly args: readonly Expression[];
}

export interface BlockExpression extends Span {
  readonly kind: 'do' | 'eval';
  readonly body: Block;
}

export interface LoopJump extends Span {
  readonly kind: 'next' | 'last' | 'redo';
  readonly label?: string | Expression;
}

export interface Return extends Span {
  readonly kind: 'return';
  readonly value?: Expression;
}
