import { type Refusal, REFUSALS } from './refusals';
import { type ScalarVariable, type Sigil, spell, type Variable } from './syntax';

interface Errors {
  fail(reason: string, offset: number): never;
  refuse(refusal: Refusal, offset: number): never;
}

/** Resolves names, which it must meet in the order of the source. */
export class Scope {
  readonly pragmas = { strict: false, utf8: false, unicodeStrings: false };

  private readonly blocks = [new Map<string, Variable>()];
  private readonly globals = new Map<string, Variable>();
  /** Declared in the statement under way, and so not visible yet: the right side of `my $x = $x` is the outer one. */
  private pending: Variable[] = [];
  private readonly unboundTopics = new Map<ScalarVariable, number>();

  constructor(private readonly errors: Errors) {}

  get isOutermost(): boolean {
    return this.blocks.length === 1;
  }

  inBlock<Node>(rule: () => Node, ...variables: Variable[]): Node {
    const { pending } = this;
    this.pending = [];
    this.blocks.push(new Map(variables.map((variable) => [spell(variable), variable])));
    const node = rule();
    this.blocks.pop();
    this.pending = pending;
    return node;
  }

  declare(sigil: Sigil, name: string, offset: number): Variable {
    if (name === '_') this.errors.fail(`${sigil}_ cannot be declared; choose another name.`, offset);
    const variable: Variable = { sigil, name, origin: 'my' };
    this.pending.push(variable);
    return variable;
  }

  /** `our`, which lets a strict script use a global. */
  declareGlobal(sigil: Sigil, name: string): Variable {
    const variable = this.global(sigil, name);
    this.blocks[this.blocks.length - 1].set(spell(variable), variable);
    return variable;
  }

  /** Makes what has been declared visible, from here to the end of the block. */
  endStatement(): void {
    for (const variable of this.pending.splice(0)) this.blocks[this.blocks.length - 1].set(spell(variable), variable);
  }

  find(spelling: string): Variable | undefined {
    return this.blocks.findLast((block) => block.has(spelling))?.get(spelling);
  }

  resolve(sigil: Sigil, name: string, offset: number): Variable {
    const { errors } = this;
    const spelling = sigil + name;
    const known = this.find(spelling);
    if (known) return known;
    if (spelling === '@_') errors.refuse(REFUSALS.sub, offset);
    if (/^(_|ENV|SIG|INC|ARGV|ISA)$/.test(name)) {
      errors.refuse([`Perl's own ${spelling}`, `declare a stand-in, as in my ${spelling} = (...)`], offset);
    }
    if (this.pragmas.strict && spelling !== '$a' && spelling !== '$b') {
      const meant = sigil !== '%' && this.find(`%${name}`) ? `; an element of %${name} is $${name}{key}` : '';
      errors.fail(`Under "use strict", ${spelling} must be declared with "my"${meant}.`, offset);
    }
    return this.global(sigil, name);
  }

  /** A use of `$_`. It is the global one, unless `bindTopic` gives it to a loop. */
  topic(offset: number): ScalarVariable {
    const use: ScalarVariable = { kind: 'variable', variable: this.global('$', '_') };
    this.unboundTopics.set(use, offset);
    return use;
  }

  /** The `$_` of a loop whose body is the source from `start` to here. */
  bindTopic(start: number): Variable {
    const variable: Variable = { sigil: '$', name: '_', origin: 'loop' };
    for (const [use, offset] of this.unboundTopics) {
      if (offset < start) continue;
      use.variable = variable;
      this.unboundTopics.delete(use);
    }
    return variable;
  }

  private global(sigil: Sigil, name: string): Variable {
    let variable = this.globals.get(sigil + name);
    if (!variable) this.globals.set(sigil + name, (variable = { sigil, name, origin: 'global' }));
    return variable;
  }
}
