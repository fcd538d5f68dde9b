// Perl's records are hashes with mixed values. These types check their keys, and the value under each.
import type { PerlHash } from '../hash/perl-hash';

/** Carries a record's fields for the compiler. No object has this property. */
declare const FIELDS: unique symbol;

/** The keys of a record. */
export type Field<Fields> = keyof Fields & string;

/** The keys of a record that may be given a `Value`. */
export type FieldAccepting<Fields, Value> = {
  [Key in Field<Fields>]: [Value] extends [Fields[Key]] ? Key : never;
}[Field<Fields>];

/** The keys of a record that may be deleted. */
export type OptionalField<Fields> = FieldAccepting<Fields, undefined>;

/** A key of a record with its value. Testing the key narrows the value. */
export type FieldPair<Fields> = { [Key in Field<Fields>]: [key: Key, value: Fields[Key]] }[Field<Fields>];

/** The types of the values under a list of keys. */
export type FieldValues<Fields, Keys extends readonly Field<Fields>[]> = {
  -readonly [Index in keyof Keys]: Fields[Keys[Index]];
};

/** What tells a record from any other hash. */
export interface HasFields<Fields> {
  readonly [FIELDS]: Fields;
}

/** A hash that takes any key. It keeps a record whose key is misspelt from passing for an ordinary hash. */
export type OpenHash<V> = PerlHash<V> & { readonly [FIELDS]?: never };

/** A `PerlHash` whose keys are those of `Fields`, each with its own type of value. Only the compiler can tell. */
export interface PerlRecord<Fields> extends PerlHash<Fields[Field<Fields>]>, HasFields<Fields> {
  get<Key extends Field<Fields>>(key: Key): Fields[Key];
  set<Key extends Field<Fields>>(key: Key, value: Fields[Key]): this;
  exists(key: Field<Fields>): boolean;
  has(key: Field<Fields>): boolean;
  /** Only an optional field may be deleted. */
  delete<Key extends OptionalField<Fields>>(key: Key): Fields[Key];
  assign(pairs: Iterable<Readonly<FieldPair<Fields>>>): this;
  each(): FieldPair<Fields> | undefined;
  eachKey(): Field<Fields> | undefined;
  keys(): Field<Fields>[];
  entries(): FieldPair<Fields>[];
}
