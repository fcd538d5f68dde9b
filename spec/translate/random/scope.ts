// What a random program has declared so far, and its dice.
import seedrandom from 'seedrandom';

/** `mixed` is a small number, a word, a truth value or `undef`. */
export type Kind = 'number' | 'string' | 'mixed';
export const KINDS: Kind[] = ['number', 'string', 'mixed'];

export interface Variable {
  shape: 'scalar' | 'array' | 'hash';
  kind: Kind;
  /** Without its sigil: `a1` for `@a1`, and `{$r2}` for the array that `$r2` refers to. */
  name: string;
  /** What a subscript is appended to: `$a1`, or `$r2->`. */
  stem: string;
  isGlobal?: boolean;
  isReadOnly?: boolean;
  /** No element may be removed, as a loop may stand on it and perl would read freed memory. */
  keepsElements?: boolean;
}

export interface Sub {
  name: string;
  takes: Kind[];
  gives: Kind;
  givesList: boolean;
}

export interface Scope {
  dice: Dice;
  variables: Variable[];
  subs: Sub[];
  labels: string[];
  /** The sub whose body this is. */
  sub?: Sub;
}

export class Dice {
  private readonly random: () => number;
  private names = 0;

  constructor(private readonly seed: number) {
    this.random = seedrandom(`program ${seed}`);
  }

  below = (limit: number) => Math.floor(this.random() * limit);
  oneIn = (count: number) => this.below(count) === 0;
  pick = <T>(choices: readonly T[]) => choices[this.below(choices.length)];
  several = <T>(least: number, most: number, make: () => T) =>
    Array.from({ length: least + this.below(most - least + 1) }, make);

  /** No two programs share a name, so that many fit in one file. */
  name = (prefix: string) => `${prefix}${this.seed}_${++this.names}`;

  /** Tries makers at random, until one has what it needs. */
  oneOf(makers: (() => string | undefined | false)[]): string {
    for (;;) {
      const text = this.pick(makers)();
      if (text) return text;
    }
  }
}

export function find(
  { dice, variables }: Scope,
  shape: Variable['shape'],
  kind?: Kind,
  suits: (variable: Variable) => unknown = () => true,
): Variable | undefined {
  return dice.pick(variables.filter((v) => v.shape === shape && v.kind === (kind ?? v.kind) && suits(v)));
}

/** A block's scope, in which these variables hide those of the same name. */
export function inner(scope: Scope, ...added: Variable[]): Scope {
  const visible = scope.variables.filter(({ stem }) => !added.some((variable) => variable.stem === stem));
  return { ...scope, variables: [...visible, ...added], subs: [...scope.subs] };
}

export function scalarVariable(name: string, kind: Kind, more: Partial<Variable> = {}): Variable {
  return { shape: 'scalar', kind, name, stem: `$${name}`, ...more };
}
