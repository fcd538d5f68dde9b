import { LIMITS } from '../limits';
import type { Scanner } from './scanner';
import { type ScalarVariable, type Sigil, spell, type Variable } from './syntax';

const UNBOUND_TOPIC: Variable = { sigil: '$', name: '_', origin: 'loop' };

/** Resolves names while a script is parsed. */
export class Scope {
  readonly variables: Variable[] = [];
  /** `use strict` is in force. */
  strict = false;

  private readonly blocks = [new Map<string, Variable>()];
  /** The globals that nothing assigns to so far, each with its first mention. Most are slips of the pen. */
  private readonly unassigned = new Map<Variable, number>();
  private readonly unboundTopics = new Map<ScalarVariable, number>();

  constructor(private readonly scanner: Scanner) {}

  inBlock<Node>(rule: () => Node): Node {
    this.blocks.push(new Map());
    const node = this.scanner.nested(rule);
    this.blocks.pop();
    return node;
  }

  /** Makes the variable visible from here to the end of the block. */
  declare(variable: Variable, offset: number): void {
    if (variable.name === '_') this.scanner.fail(`${spell(variable)} cannot be declared. Choose another name.`, offset);
    if (variable.sigil === '%' && this.blocks.length > 1) {
      this.scanner.fail(`Declare ${spell(variable)} before the block, and empty it here if need be.`, offset);
    }
    const block = this.blocks[this.blocks.length - 1];
    if (variable.sigil === '%' && block.has(spell(variable))) {
      this.scanner.fail(`There is a ${spell(variable)} already. Leave out "my", or choose another name.`, offset);
    }
    this.add(variable, block, offset);
  }

  resolve(sigil: Sigil, name: string, offset: number): Variable {
    const known = this.blocks.findLast((block) => block.has(sigil + name))?.get(sigil + name);
    if (known) return known;
    if (/^(_|ENV|SIG|INC|ARGV|ISA)$/.test(name)) this.scanner.failUnsupported(`Perl's own ${sigil}${name}`, offset);
    if (this.strict) this.scanner.fail(`Under "use strict", ${sigil}${name} must be declared with "my".`, offset);

    const global: Variable = { sigil, name, origin: 'global' };
    this.add(global, this.blocks[0], offset);
    this.unassigned.set(global, offset);
    return global;
  }

  noteAssignment(variable: Variable, offset: number): void {
    if (variable.origin === 'loop') this.scanner.failUnsupported('Changing a loop variable', offset);
    this.unassigned.delete(variable);
  }

  /** A use of `$_`, which `bindTopic` gives its variable. */
  topic(offset: number): ScalarVariable {
    const use: ScalarVariable = { kind: 'variable', variable: UNBOUND_TOPIC };
    this.unboundTopics.set(use, offset);
    return use;
  }

  /** The `$_` of a loop whose body is the source from `start` to here. */
  bindTopic(start: number): Variable {
    const variable = { ...UNBOUND_TOPIC };
    this.variables.push(variable);
    for (const [use, offset] of this.unboundTopics) {
      if (offset < start) continue;
      use.variable = variable;
      this.unboundTopics.delete(use);
    }
    return variable;
  }

  /** To be called at the end of the script. */
  checkAllHaveValues(): void {
    for (const offset of this.unboundTopics.values()) {
      this.scanner.fail('$_ has a value only in a "map", or in a "for" that names no variable.', offset);
    }
    for (const [variable, offset] of this.unassigned) {
      this.scanner.fail(`Nothing declares or sets ${spell(variable)}. ${this.adviceOnUnknown(variable)}`, offset);
    }
  }

  private adviceOnUnknown(unknown: Variable): string {
    const { name } = unknown;
    return unknown.sigil !== '%' && this.blocks[0].has(`%${name}`)
      ? `The hash is %${name}, and an element of it is $${name}{key}.`
      : `Start with "my ${spell(unknown)};".`;
  }

  private add(variable: Variable, block: Map<string, Variable>, offset: number): void {
    if (variable.sigil === '%' && this.variables.filter(({ sigil }) => sigil === '%').length === LIMITS.hashes) {
      this.scanner.fail(`The explorer shows at most ${LIMITS.hashes} hashes. Reuse one.`, offset);
    }
    block.set(spell(variable), variable);
    this.variables.push(variable);
  }
}
