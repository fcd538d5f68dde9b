// Seeded random data, described once and built both here and in perl.
import { PerlHash, tie, TieStdHash } from 'perlhash';
import { bless } from 'perlhash/builtins';
import { lock_keys, lock_value, unlock_keys } from 'perlhash/hash-util';
import seedrandom from 'seedrandom';

/** Text is given as code points, and a reference as the position of its node. */
export type Value =
  | ['text', number[]]
  | ['integer', string]
  | ['float', string]
  | ['boolean', number]
  | ['undef']
  | ['code']
  | ['pattern', string, string]
  | ['node', number];

export interface Node {
  kind: 'array' | 'hash' | 'tied';
  className: string | null;
  keys: number[][];
  values: Value[];
  /** How many of the first keys are deleted again, after any lock. */
  deletions: number;
  lock: 'none' | 'keys' | 'values' | 'lifted';
  /** How many `each` calls have been made. */
  steps: number;
}

const WORDS = ['', 'a', 'b', 'name', '_x1', 'A::B', '::c', 'a::', '0', '-0', '7', '007', '-12', '1.5', '1e3', 'a b'];
const LONG_NUMBERS = ['123456789', '-123456789', '1234567890', '-1234567890', '12345678901', '12\n'];
const CHARACTERS = [...'ab09 \'"\\$@{}\0\x01\x07\b\t\n\f\r\x1b\x1f\x7f\x80\xc3\xa9\xff'];
const WIDE = [...'\u0100\u20ac\uff5e\u{1f42a}'];
const INTEGERS = ['0', '1', '-1', '42', '9007199254740993', '18446744073709551615', '-9223372036854775808'];
const FLOATS = ['0.5', '-3.25', '1e-7', '1e21', '0.1', '1234567.125', 'Infinity', '-Infinity', 'NaN'];
const PATTERNS = ['a+', '^a\\/b$', '(x$)|\\$y$|z', '[\\\\]\\d'];
const CLASSES = ['Foo', 'My::Class', "it's", 'A', 'B1', 'C', 'D', 'E', 'F', 'G'];

export class RandomData {
  private readonly random: () => number;

  /** @param kinds Whether there may be functions, patterns, wide characters and tied hashes. */
  constructor(
    seed: string,
    private readonly kinds: { code: boolean; patterns: boolean; wide: boolean; ties: boolean },
  ) {
    this.random = seedrandom(seed);
  }

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  oneOf<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  nodes(): Node[] {
    const count = 1 + this.below(6);
    return Array.from({ length: count }, () => this.node(count));
  }

  value(nodes: number): Value {
    const roll = this.below(20);
    if (roll < 6) return ['node', this.below(nodes)];
    if (roll < 9) return ['integer', this.oneOf([...INTEGERS, ...LONG_NUMBERS.slice(0, -1)])];
    if (roll === 9) return ['float', this.oneOf(FLOATS)];
    if (roll === 10) return this.oneOf<Value>([['undef'], ['boolean', 0], ['boolean', 1]]);
    if (roll === 11 && this.kinds.code) return ['code'];
    if (roll === 12 && this.kinds.patterns) return ['pattern', this.oneOf(PATTERNS), this.oneOf(['', 'i', 'ims'])];
    return ['text', this.text()];
  }

  private node(nodes: number): Node {
    const kind = this.oneOf(['array', 'array', 'hash', 'hash', 'hash', this.kinds.ties ? 'tied' : 'hash'] as const);
    const size = this.oneOf([0, 1, 2, 3, 4, 5, 5, 7, 8, 10, 11, 16, 21]);
    const keys = new Map(Array.from({ length: size }, () => this.text()).map((key) => [String(key), key]));
    return {
      kind,
      className: this.below(3) === 0 ? this.oneOf(CLASSES) : null,
      keys: [...keys.values()],
      // The real Dumper prints stray memory when it refers back to an array's item under a key with a NUL.
      values: Array.from(keys.values(), (key): Value => (key.includes(0) ? ['text', key] : this.value(nodes))),
      deletions: Math.min(keys.size, this.oneOf([0, 0, 0, 1, 3])),
      lock: kind === 'hash' ? this.oneOf(['none', 'none', 'none', 'keys', 'values', 'lifted'] as const) : 'none',
      steps: this.oneOf([0, 0, 1, 2]),
    };
  }

  private text(): number[] {
    const alphabet = this.kinds.wide && this.below(4) === 0 ? [...CHARACTERS, ...WIDE, ...WIDE] : CHARACTERS;
    const made = (): string => Array.from({ length: 1 + this.below(4) }, () => this.oneOf(alphabet)).join('');
    const text = this.below(2) === 0 ? this.oneOf([...WORDS, ...LONG_NUMBERS]) : made();
    return Array.from(text, (character) => character.codePointAt(0)!);
  }
}

/** The calls that tied hashes have had. */
export const calls: string[] = [];

class Logged extends TieStdHash {
  FETCH(key: string) {
    calls.push('FETCH');
    return super.FETCH(key);
  }

  FIRSTKEY() {
    calls.push('FIRSTKEY');
    return super.FIRSTKEY();
  }

  NEXTKEY(key: string) {
    calls.push('NEXTKEY');
    return super.NEXTKEY(key);
  }
}

export function valueFrom(value: Value, built: object[]): unknown {
  switch (value[0]) {
    case 'text':
      return String.fromCodePoint(...value[1]);
    case 'integer':
      return Number.isSafeInteger(Number(value[1])) ? Number(value[1]) : BigInt(value[1]);
    case 'float':
      return Number(value[1]);
    case 'boolean':
      return value[1] === 1;
    case 'undef':
      return undefined;
    case 'code':
      return () => {};
    case 'pattern':
      return new RegExp(value[1], value[2]);
    case 'node':
      return built[value[1]];
  }
}

/** The counterpart of `build` in build.pl. */
export function build(nodes: Node[]): object[] {
  const built = nodes.map(({ kind }) => (kind === 'array' ? [] : new PerlHash()));
  nodes.forEach((node, position) => {
    const data: unknown[] | PerlHash = built[position];
    const values = node.values.map((value) => valueFrom(value, built));
    if (node.className !== null) bless(data, node.className);
    if (Array.isArray(data)) return void data.push(...values);

    const keys = node.keys.map((key) => String.fromCodePoint(...key));
    if (node.kind === 'tied') tie(data, bless(new Logged(), 'Logged'));
    keys.forEach((key, index) => data.set(key, values[index]));
    if (node.lock !== 'none') lock_keys(data);
    for (const key of keys.slice(0, node.deletions)) data.delete(key);
    if (node.lock === 'values' && keys.length > node.deletions) lock_value(data, keys.at(-1));
    if (node.lock === 'lifted') unlock_keys(data);
    for (let step = 0; step < node.steps; step++) data.eachKey();
  });
  calls.length = 0;
  return built;
}

/** `ROUNDS=4 npx jest spec/modules/deep-data` tries four times as many cases. */
export const ROUNDS = Number(process.env.ROUNDS ?? 1);
