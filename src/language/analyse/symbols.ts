// What the names of a program stand for.
import type { LineMap } from '../lines';
import type { Block, Expression, Node, Program, Sigil, Statement, Sub, Use, Variable } from '../parse/syntax';
import type { Pragmas } from './pragmas';

export interface SourceFile {
  readonly path: string;
  readonly source: string;
  readonly lines: LineMap;
  /** The stages before lowering replace it with a plainer one that means the same. */
  program: Program;
  /** Whether other code loads it, and may use it in ways that cannot be seen from here. */
  readonly isModule: boolean;
}

export interface VariableSymbol {
  readonly sigil: Sigil;
  readonly name: string;
  /**
   * `bound` stands in for a package variable while a loop or a block such as `map`'s gives that its values.
   * `arguments` is the `@_` of one sub, and `constant` the value of a `use constant`.
   */
  readonly kind: 'my' | 'state' | 'package' | 'bound' | 'arguments' | 'constant';
  /** For a package variable or a constant. */
  readonly packageName?: string;
  /** The routine that declares it. */
  readonly owner?: Routine;
  /** The block at whose end a `my` variable goes out of scope. */
  readonly block?: Block;
  readonly declaration?: Node;
  /** Whether its declaration can run more than once. */
  readonly isRepeated?: boolean;
  readonly binder?: Binder;
  readonly mentions: Mention[];
}

export interface Mention {
  readonly node: Node;
  readonly routine: Routine;
}

/** A construct that gives a package variable its values for a while, as `for`, `map` and `sort` do. */
export interface Binder {
  readonly node: Node;
  readonly global: VariableSymbol;
  /** A `while (<FH>)` only assigns to `$_`, and puts nothing back. */
  readonly restores: boolean;
  readonly calls: CallSite[];
  /** Whether code outside the construct may see the variable, which must then be the package's own. */
  isShared: boolean;
}

/** The top level of a file, a sub, or a block such as `BEGIN`. */
export interface Routine {
  readonly kind: 'file' | 'named' | 'anonymous' | 'phase';
  readonly file: SourceFile;
  readonly parent?: Routine;
  readonly packageName: string;
  readonly name: string;
  readonly sub?: Sub;
  readonly body: Block;
  readonly calls: CallSite[];
  readonly args: VariableSymbol;
}

export interface CallSite {
  readonly node: Node;
  readonly caller: Routine;
  /** A sub's full name, a method's name, or neither for a code reference. */
  readonly target: { readonly sub?: string; readonly method?: string };
  /** The package variables that a construct around the call has bound. */
  readonly bound: readonly VariableSymbol[];
}

/** What name resolution needs to know of the modules that a program uses. */
export interface Modules {
  /** The full name of each thing that a `use` imports, by its short name. Variables have their sigils. */
  importsOf(use: Use): ReadonlyMap<string, string>;
  /** The package variables that a function's block reads as its parameters: `_`, or `a` and `b`. */
  blockParametersOf(fullName: string): readonly string[] | undefined;
  /** Whether a function that is not written in Perl may call a sub that it was given. */
  mayCallBack(fullName: string): boolean;
  /** Whether such a function gives one value in list context. */
  givesOneValue(fullName: string): boolean;
  hasFunction(fullName: string): boolean;
  hasMethod(name: string): boolean;
}

/** The names of a whole program. */
export class Names {
  readonly routines: Routine[] = [];
  readonly routineAt = new Map<Node, Routine>();
  readonly symbolAt = new Map<Variable, VariableSymbol>();
  /** The full name that each call, bareword and `\&name` means, before imports are followed. */
  readonly subNameAt = new Map<Expression, string>();
  /** The stand-ins of each construct that binds package variables. */
  readonly boundAt = new Map<Node, VariableSymbol[]>();
  readonly pragmasAt = new Map<Statement, Pragmas>();
  readonly parents = new Map<Node, Node>();
  readonly lexicals: VariableSymbol[] = [];

  /** By sigil and full name. An imported variable is there under both its names. */
  readonly globals = new Map<string, VariableSymbol>();
  readonly subs = new Map<string, Routine>();
  readonly constants = new Map<string, VariableSymbol>();
  readonly importedSubs = new Map<string, string>();

  global(sigil: Sigil, fullName: string): VariableSymbol {
    let symbol = this.globals.get(sigil + fullName);
    if (symbol === undefined) {
      const [packageName, name] = splitName(fullName);
      this.globals.set(sigil + fullName, (symbol = { sigil, name, packageName, kind: 'package', mentions: [] }));
    }
    return symbol;
  }

  /** The name of a sub in the package that defines it. */
  origin(fullName: string): string {
    const imported =
      this.subs.has(fullName) || this.constants.has(fullName) ? undefined : this.importedSubs.get(fullName);
    return imported ?? fullName;
  }

  /** The variable that a mention means, now that it is known which stand-ins can be used. */
  resolve(node: Variable): VariableSymbol {
    const symbol = this.symbolAt.get(node)!;
    return symbol.binder?.isShared ? symbol.binder.global : symbol;
  }
}

/** The names that are in `main` whatever the current package is. */
const ALWAYS_IN_MAIN = /^(?:(?:STDIN|STDOUT|STDERR|ARGV|ARGVOUT|ENV|INC|SIG|_)$|[^\p{L}_])/u;

export function qualify(name: string, packageName: string): string {
  if (name.length > 2 && name.includes('::')) return name.replace(/^::/, 'main::').replace(/^(?:main::)+(?=.+::.)/, '');
  return `${ALWAYS_IN_MAIN.test(name) ? 'main' : packageName}::${name}`;
}

export function splitName(fullName: string): [packageName: string, name: string] {
  const last = fullName.endsWith(':::') ? fullName.length - 3 : fullName.lastIndexOf('::');
  return [fullName.slice(0, last), fullName.slice(last + 2)];
}

export function fullNameOf({ packageName, name }: VariableSymbol | Routine): string {
  return `${packageName}::${name}`;
}
