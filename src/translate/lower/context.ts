// The state of lowering one file, and the ways by which its parts call each other.
import type { Analysis } from '../../language/analyse/analyse';
import type { Callee } from '../../language/analyse/call-graph';
import type { Pragmas } from '../../language/analyse/pragmas';
import type { Routine, SourceFile, VariableSymbol } from '../../language/analyse/symbols';
import type { Slot, Type } from '../../language/analyse/types';
import type { Block, Expression, Node, Statement } from '../../language/parse/syntax';
import type { LoadedFile, Loader } from '../load/load';
import type { NoteCode } from '../notes';
import type { Binding, Code, Declarator, Home, Line } from '../print/tree';
import type { Comments } from './comments';
import type { Facts, UnsetUse } from './facts';
import type { Flow, MatchScope } from './flow';
import type { Classes, PortClass } from './variables/classes';

/** One Perl value. */
export interface Value {
  readonly code: Code;
  readonly type: Type;
  /** The variable that it is. Perl reads a variable as late as it can, so later operands may still change it. */
  readonly reads?: VariableSymbol;
}

/** One value of a list or, with `isSpread`, an array of any number. Its type is then that of the items. */
export interface Item extends Value {
  readonly isSpread?: boolean;
  /** Whether the array is one of the program's own, and must be copied to be kept. */
  readonly isBorrowed?: boolean;
  /** The same items two by two, and the type of each second one. */
  readonly pairs?: Value;
}

export type Want = 'void' | 'scalar' | 'list';

/** What an expression gives. A list in scalar context is its last item, so each construct returns what suits it. */
export type Result = Value | Item[];

/** An expression as a condition. JavaScript's idea of the truth of `code` is Perl's. */
export interface Test {
  readonly code: Code;
  readonly isBoolean: boolean;
  readonly whenTrue: Flow;
  readonly whenFalse: Flow;
}

/** A scalar that can be assigned to. */
export interface Place {
  readonly slot: Slot;
  /** What may stand left of a `=`, if there is such a thing. */
  readonly target?: Code;
  readonly symbol?: VariableSymbol;
  /** For an element of a hash. */
  readonly entry?: { readonly hash: Code; readonly key: Code };
  read(use?: UnsetUse): Value;
  /** The code has the stored value as its own only where there is a `target`. */
  store(value: Value): Code;
  /** Stores what `change` makes of the old value, and gives that. The place is worked out once. */
  modify(change: (old: Value) => Value, use?: UnsetUse): Value;
  /** An `Alias` of it, typed as its slot is. */
  alias(): Code;
}

/** A whole hash or array. */
export interface Container {
  readonly code: Code;
  readonly elements: Slot;
  readonly symbol?: VariableSymbol;
}

/** Takes the value of the last statement of a block. */
export interface Sink {
  /** `context` is whatever the caller of a sub wants. */
  readonly want: Want | 'context';
  /** The parameter that says which that is. */
  readonly context?: Code;
  take(node: Expression): Line[];
  takeValue(value: Value): Line[];
  takeNothing(): Line[];
}

/** Something that an expression does, by which the order of working things out can matter. */
export type Effect =
  | { readonly kind: 'write'; readonly symbol: VariableSymbol }
  | { readonly kind: 'call'; readonly callees: readonly Callee[] }
  /** `change` is to any hash or array, `look` is at which keys a hash has, and `outside` is input, output or time. */
  | { readonly kind: 'change' | 'look' | 'outside' };

/** A loop or bare block that `next` and `last` can leave. */
export interface JumpTarget {
  /** A `do {} while` is a loop to JavaScript alone. */
  readonly isPerlLoop: boolean;
  readonly isJavaScriptLoop: boolean;
  readonly perlLabel?: string;
  readonly closure: object;
  jump(kind: 'next' | 'last' | 'redo', isInnermost: boolean): Line[];
}

/** A block of Perl that is being lowered. */
export interface Frame {
  readonly block: Block;
  readonly isTop: boolean;
  /** The lines that must stand before the current statement. */
  before: Line[];
  /** What must run when the block is left, from the current statement on. */
  cleanUp: Line[];
  locals?: Binding;
  /** Among statements that a `goto` can skip: where their declarations go. */
  skipped?: Line[];
}

/** What is gathered for the top of a file. */
export interface FileTop {
  readonly home: Home;
  readonly loads: Set<string | Home>;
  /** The variables that are declared there, with how to write each declaration once the file has been lowered. */
  readonly variables: Map<object, () => Line>;
  /** What perl runs as it compiles. */
  readonly early: Line[];
  /** The named subs met inside the current statement of the top level. */
  readonly functions: Line[];
  /** The methods of each class, among their comments. */
  readonly methods: Map<PortClass, Line[]>;
  /** Stands among the lines of the top level where `early` is to go. */
  readonly cutMark: Line;
  isCutPassed: boolean;
}

export interface Settings {
  /** The release of Perl, such as `5.36`. */
  readonly release: string;
  /** `false` writes every construct in its general form. */
  readonly plain: boolean;
}

/** What changes as lowering moves through a file. */
export interface Position {
  routine: Routine;
  frame: Frame;
  pragmas: Pragmas;
  /** Stands for the innermost JavaScript function, which no `break` or `return` can leave. */
  closure: object;
  jumps: readonly JumpTarget[];
  matchScope: MatchScope;
  /** The parameter that tells the current sub what its caller wants. */
  context?: Code;
  /** Where a `return` goes, and the function that it must stand in. */
  exit?: { readonly sink: Sink; readonly closure: object };
  /** What must be made once for each closure, as a `state` variable is. Missing outside an anonymous sub. */
  perClosure?: Map<object, () => Declarator>;
}

export interface Lowering extends Position {
  readonly program: Analysis;
  readonly loader: Loader;
  readonly facts: Facts;
  readonly classes: Classes;
  readonly settings: Settings;
  readonly file: LoadedFile;
  readonly top: FileTop;
  readonly comments: Comments;
  readonly effects: Effect[];
  /** The expressions that have been worked out ahead, as statements. */
  readonly worked: Map<Expression, Result>;
  flow: Flow;
  /** The encodings of the strings that the current expression has worked out so far. */
  encodings: number;

  homeOf(file: SourceFile): Home;
  /** Runs `lower` with these changes to the position, and then undoes them. */
  within<T>(changes: Partial<Position>, lower: () => T): T;
  note(code: NoteCode, node: Node, message: string): void;
  /** The comments for the notes made since it was last called. */
  takeNoteLines(): Line[];
  returnNoteLines(lines: Line[]): void;
  /** The subs that read their caller's `$1`, and all that can run one of them. */
  seeingCallersMatch(): ReadonlySet<Callee>;
  /** Whether the file uses a module that is not ported, which may have imported anything. */
  hasUnknownModules(): boolean;

  evaluate(node: Expression, want: Want): Result;
  scalar(node: Expression, use?: UnsetUse): Value;
  list(nodes: readonly Expression[]): Item[];
  test(node: Expression): Test;
  place(node: Expression): Place;
  /** A call that is passed the context of the current sub, and gives what that must return. Nothing for other nodes. */
  inCallersContext(node: Expression, context: Code): Code | undefined;
  /** An expression as statements, whose value goes to `sink`. */
  into(node: Expression, sink: Sink): Line[];
  statement(statement: Statement, sink: Sink): Line[];
  /** A block with a scope of its own. */
  block(block: Block, sink: Sink): Line[];
  /** The lines of a block, in the scope of matches that is current. */
  statements(block: Block, sink: Sink): Line[];
  /** The sink that wants no value. */
  readonly discard: Sink;
}
