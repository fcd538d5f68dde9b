import type { Variable } from '../../parsing/syntax';
import { type Code, invocation } from './code';
import { EffectLog } from './effects';
import { type LibraryName, reservedNames } from './library';
import { Slot, type Type, Types, TypeSpeller } from './types';

/** What only a later part of the script may tell about a variable. */
type Fact =
  | 'assigned'
  /** The script tests it for equality, which TypeScript refuses for a constant that it knows to differ. */
  | 'compared'
  /** A loop variable that has to be an `Alias`. */
  | 'aliased'
  /** A loop variable over a range that has to be made as a list, because a counting loop would differ. */
  | 'listed'
  /** The script takes a reference to this hash or array. */
  | 'referenced';

/** What is known of the script. It lasts from one writing of the port to the next. */
export class Knowledge extends Types {
  private readonly facts = new Map<Variable, Set<Fact>>();

  learn(variable: Variable, fact: Fact): void {
    if (this.knows(variable, fact)) return;
    this.facts.set(variable, (this.facts.get(variable) ?? new Set<Fact>()).add(fact));
    this.changed = true;
  }

  knows(variable: Variable, fact: Fact): boolean {
    return this.facts.get(variable)?.has(fact) ?? false;
  }
}

/** The state of one writing of the port. */
export class Port {
  readonly effects = new EffectLog();
  readonly spell = new TypeSpeller();
  readonly used = new Set<string>(['PerlHash', 'PerlRuntime', 'setRuntime']);
  /** Declarations that must come before the statement being written. */
  hoisted: string[] = [];
  /** One `lexicalHash` for each `my %h` that runs more than once. */
  readonly lexicals = new Map<Variable, { readonly name: string; readonly escapes: boolean }>();
  /** The hashes to which their block takes a reference every time that it runs. */
  readonly alwaysReferenced = new Set<Variable>();
  /** The loops and blocks around the code being written. A `for` over one array is that array. */
  readonly loops: (Variable | 'loop' | 'block')[] = [];
  /** Stands for the output among the effects of some code. */
  readonly output = new Slot();

  private readonly randBits = new Slot();
  private readonly names = new Map<Variable, string>();
  private readonly scopes = [new Map<string, Variable | undefined>(reservedNames().map((name) => [name, undefined]))];

  constructor(
    readonly known: Knowledge,
    private readonly isPerturbed: boolean,
    /** Whether a character may be two of JavaScript's. */
    readonly hasAstralText: boolean,
  ) {}

  /** A call of an import or a helper. */
  call(name: LibraryName, operands: readonly (Code | string)[], type: Type): Code {
    this.used.add(name);
    return invocation(name, operands, type);
  }

  /** Notes a change to a hash or its iterator. With perturbation on, that may change the order of every other. */
  changesHash(slot: Slot): void {
    this.effects.note('writes', slot);
    if (this.isPerturbed) this.effects.note('writes', this.randBits);
  }

  inScope<Result>(write: () => Result, loop?: Port['loops'][number]): Result {
    this.scopes.push(new Map());
    if (loop) this.loops.push(loop);
    const result = write();
    if (loop) this.loops.pop();
    this.scopes.pop();
    return result;
  }

  /** The lines of a statement, after the declarations that it needs. */
  withDeclarations(write: () => string[]): string[] {
    const outer = this.hoisted;
    const own = (this.hoisted = []);
    const lines = write();
    this.hoisted = outer;
    return [...own, ...lines];
  }

  nameOf(variable: Variable): string {
    return this.names.get(variable) ?? this.declare(variable);
  }

  /** A name of its own: Perl keeps `$x`, `@x` and `%x` apart, and lets `my $x = $x` mean the outer one. */
  declare(variable: Variable): string {
    const name = this.newName(variable.name === '_' ? 'item' : variable.name, variable);
    this.names.set(variable, name);
    return name;
  }

  newName(stem: string, variable?: Variable, scope = this.scopes[this.scopes.length - 1]): string {
    let name = stem;
    for (let suffix = 2; this.scopes.some((names) => names.has(name)); suffix++) name = `${stem}${suffix}`;
    scope.set(name, variable);
    return name;
  }

  newTopLevelName(stem: string): string {
    return this.newName(stem, undefined, this.scopes[0]);
  }

  get variablesInScope(): Variable[] {
    return this.scopes.flatMap((scope) => [...scope.values()].filter((variable) => variable !== undefined));
  }
}
