// The walk of Dumper.xs: `Dumpxs` and `DD_dump`.
import { perlClassOf, unwrap } from '../../builtins/unwrap';
import { PerlHash } from '../../hash/perl-hash';
import { rewindIterator } from '../../hash/xs';
import type { Alias } from '../../idioms/aliases';
import { isPlainObject } from '../../idioms/objects/plain';
import { type CoreModules, coreModulesOf } from '../../releases/core-modules';
import { currentRuntime } from '../../runtime/ambient';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { cmp } from '../../scalar/compare';
import { printable } from '../../scalar/quote';
import { builtInKind, isPattern, isReference, referentOf } from '../../scalar/references';
import { toPerlString } from '../../scalar/stringify';
import { recurse, type Recursion } from '../recursion';
import { Literals, singleQuoted } from './literals';
import type { Style } from './options';

/** A little under the longest string that V8 can hold. */
const LONGEST_DUMP = 500_000_000;

const BLESS = 'bless( ';

/** The texts around the values, as Data::Dumper's variables of these names set them. */
export interface Labels {
  /** Names in place of `$VAR1` and so on. `*name` writes a hash as `%name = (...)`, and an array likewise. */
  readonly names: readonly (string | undefined)[];
  readonly Varname: string;
  readonly Pad: string;
  readonly Pair: string;
}

export const DEFAULT_LABELS: Labels = { names: [], Varname: 'VAR', Pad: '', Pair: ' => ' };

/** Where a value stands in the dump. */
interface DumpPosition {
  /** The Perl expression that reaches it, such as `$VAR1->{'a'}[0]`. */
  readonly name: string;
  /** Within a scalar reference every subscript gets an arrow. Elsewhere only the first does. */
  readonly arrows: boolean;
  readonly level: number;
  /** The columns that the names and keys before it take up, which `Indent` 2 and 3 keep clear on later lines. */
  readonly margin: number;
}

/** One text for each value. */
export function dump(values: readonly unknown[], style: Style, labels: Labels = DEFAULT_LABELS): string[] {
  const [first] = values;
  return new Dump(style, labels, first instanceof PerlHash ? first.runtime : currentRuntime()).of(values);
}

class Dump {
  private readonly rules: CoreModules;
  private readonly literals: Literals;
  private readonly seen = new Map<object, string>();
  private text = '';
  /** Once this is set nothing more is entered, but the walks under way finish, so that no iterator is left midway. */
  private failure: Error | undefined = undefined;

  constructor(
    private readonly style: Style,
    private readonly labels: Labels,
    private readonly runtime: PerlRuntime,
  ) {
    this.rules = coreModulesOf(runtime.release);
    this.literals = new Literals(style, this.rules, runtime);
  }

  of(values: readonly unknown[]): string[] {
    const { Indent, Terse } = this.style;
    const ends = values.map((value, index) => {
      const name = nameFor(value, this.labels.names[index] || `${this.labels.Varname}${index + 1}`);
      const assignment = `${name} = `;
      const margin = Terse && !this.rules.terseKeepsIndent ? 0 : assignment.length;
      this.write(this.labels.Pad + (Terse ? '' : assignment));
      if (isReference(value)) recurse(this.reference(value, { name, arrows: false, level: 0, margin }));
      else this.write(this.literals.scalar(value));
      this.write((Terse ? '' : ';') + (Indent > 0 ? '\n' : ''));
      return this.text.length;
    });
    if (this.failure !== undefined) throw this.failure;
    return ends.map((end, index) => this.text.slice(ends[index - 1] ?? 0, end));
  }

  private *reference(given: object, position: DumpPosition): Recursion<void> {
    const value = referentOf(given);
    const { Deepcopy, Maxdepth, Maxrecurse } = this.style;
    if (this.failure !== undefined) return;
    const earlierName = this.seen.get(value);
    if (earlierName !== undefined) return this.write(referTo(earlierName, position));
    this.seen.set(value, isWhole(position) ? `\\${position.name}` : position.name);

    // What is cut off stays seen even under Deepcopy.
    if (Maxdepth > 0 && position.level >= Maxdepth) return this.write(this.literals.cutOff(value));
    if (Maxrecurse > 0 && position.level >= Maxrecurse && this.rules.maxrecurseDies !== 'never') {
      this.failure = new RangeError(`Recursion limit of ${Maxrecurse} exceeded`);
      if (this.rules.maxrecurseDies === 'at-once') throw this.failure;
    }

    const data = unwrap(value)?.data ?? value;
    const className = perlClassOf(value);
    const isBlessed = className !== undefined && !(className === 'Regexp' && isPattern(data));
    const inside = isBlessed ? { ...position, margin: position.margin + BLESS.length } : position;

    if (isBlessed) this.write(BLESS);
    if (data instanceof PerlHash) yield* this.hash(data as PerlHash, inside);
    else if (Array.isArray(data)) yield* this.array(data, inside);
    else if (builtInKind(data) === 'SCALAR') yield* this.scalarReference(data as Alias<unknown>, isBlessed, inside);
    else if (typeof data === 'function') this.write('sub { "DUMMY" }');
    else if (isPattern(data)) this.write(this.literals.pattern(data));
    else if (isPlainObject(data)) yield* this.hash(this.anonymousHash(data), inside);
    else this.failure ??= unknownKind(data, position);
    if (isBlessed) this.write(`, ${singleQuoted(className)} )`);

    if (Deepcopy) this.seen.delete(value);
  }

  private anonymousHash(literal: object): PerlHash<unknown> {
    return new PerlHash(Object.entries(literal), { runtime: this.runtime });
  }

  private *scalarReference(
    { value }: Alias<unknown>,
    isBlessed: boolean,
    { name, level, margin }: DumpPosition,
  ): Recursion<void> {
    this.write(isBlessed ? 'do{\\(my $o = ' : '\\');
    if (isReference(value))
      yield this.reference(value, { name: `\${${name}}`, level: level + 1, margin, arrows: true });
    else this.write(this.literals.scalar(value));
    if (isBlessed) this.write(')}');
  }

  private *array(items: readonly unknown[], position: DumpPosition): Recursion<void> {
    const { length } = items;
    const newLine = this.newLine(position.margin, position.level + 1);
    this.write(isWhole(position) ? '(' : '[');
    for (let index = 0; index < length && this.failure === undefined; index++) {
      const item = items[index];
      if (index > 0) this.write(',');
      this.write(this.style.Indent === 3 ? `${newLine}#${index}${newLine}` : newLine);
      if (isReference(item)) yield this.reference(item, within(position, `[${index}]`, 0));
      else this.write(this.literals.scalar(item));
    }
    this.close(isWhole(position) ? ')' : ']', length, position);
  }

  private *hash(hash: PerlHash<unknown>, position: DumpPosition): Recursion<void> {
    const nextKey = this.keysOf(hash);
    const newLine = this.newLine(position.margin, position.level + 1);
    let count = 0;
    this.write(isWhole(position) ? '(' : '{');
    for (let key; (key = nextKey()) !== undefined; count++) {
      if (this.failure !== undefined) continue;
      const value = hash.get(key);
      const { text, width } = this.literals.key(key);
      this.write((count > 0 ? ',' : '') + newLine + text + this.labels.Pair);
      if (isReference(value))
        yield this.reference(value, within(position, `{${text}}`, width + DEFAULT_LABELS.Pair.length));
      else this.write(this.literals.scalar(value));
    }
    this.close(isWhole(position) ? ')' : '}', count, position);
  }

  /** One key at a time, so that a tied hash is asked for each value just before it is printed. */
  private keysOf(hash: PerlHash<unknown>): () => string | undefined {
    const { Sortkeys } = this.style;
    if (!Sortkeys) {
      rewindIterator(hash, 'Dumper');
      return () => hash.eachKey();
    }
    const chosen: unknown = typeof Sortkeys === 'function' ? Sortkeys(hash) : hash.keys().sort(cmp);
    if (!Array.isArray(chosen)) hash.runtime.warn('Sortkeys subroutine did not return ARRAYREF');
    const keys = Array.isArray(chosen) ? Array.from(chosen, toPerlString).reverse() : [];
    return () => keys.pop();
  }

  private close(bracket: string, count: number, { margin, level }: DumpPosition): void {
    const { Indent, Trailingcomma } = this.style;
    if (count > 0 && Indent > 0 && Trailingcomma && this.rules.hasTrailingcomma) this.write(',');
    this.write(count > 0 ? this.newLine(margin, level) + bracket : bracket);
  }

  private newLine(margin: number, level: number): string {
    const { Indent } = this.style;
    const { Pad } = this.labels;
    return Indent === 0 ? Pad : `\n${Pad}${' '.repeat((Indent === 1 ? 0 : margin) + 2 * level)}`;
  }

  private write(piece: string): void {
    if (this.text.length + piece.length <= LONGEST_DUMP) this.text += piece;
    else {
      this.failure ??= new RangeError(
        `A dump can have at most ${LONGEST_DUMP} characters. Set Indent to 0, set Maxdepth, or dump the data in parts`,
      );
    }
  }
}

function nameFor(value: unknown, given: string): string {
  if (!given.startsWith('*')) return given.startsWith('$') ? given : `$${given}`;
  const sigil = Array.isArray(value) ? '@' : value instanceof PerlHash ? '%' : typeof value === 'function' ? '*' : '$';
  return sigil + given.slice(1);
}

/** Whether the position is a variable such as `%name`, and no reference to one. */
function isWhole({ name, level }: DumpPosition): boolean {
  // Reading a deep position's name would make the engine copy it whole.
  return level === 0 && (name.startsWith('%') || name.startsWith('@'));
}

function referTo(earlierName: string, position: DumpPosition): string {
  if (!isWhole(position)) return earlierName;
  return earlierName.startsWith('\\') ? earlierName.slice(1) : `${position.name[0]}{${earlierName}}`;
}

function within(position: DumpPosition, subscript: string, columns: number): DumpPosition {
  const { name, arrows, level, margin } = position;
  const container = isWhole(position) ? `$${name.slice(1)}` : arrows || level === 0 ? `${name}->` : name;
  return { name: container + subscript, arrows, level: level + 1, margin: margin + columns };
}

function unknownKind(value: object, { name }: DumpPosition): TypeError {
  return new TypeError(
    `Dumper cannot print the ${value.constructor.name} at ${printable(name)}, which has no counterpart in Perl. ` +
      'Use a PerlHash or an array, and bless it to give it a class',
  );
}
