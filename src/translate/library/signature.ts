// How the translator calls the library's counterpart of a Perl function.

/** How Perl's arguments become one argument of the TypeScript function. */
export type ParameterKind =
  /** One value, as a `Scalar`. */
  | 'scalar'
  /** The same, but it may be left out. */
  | 'optional'
  /** The same, and `$_` if it is left out. */
  | 'topic'
  /** All the remaining values, as one array. Left out of the call if Perl's call has none, so give it a default. */
  | 'list'
  /** A file or directory handle, which may be a bareword. It is passed as a `FileHandle`. */
  | 'handle'
  /** A whole `%h` or `@a`, as under the prototypes `\%` and `\@`. */
  | 'hash'
  | 'array'
  /** A scalar that the function writes to, as an `Alias<Scalar>`. */
  | 'alias'
  /** A block that reads `$_`, as `(item: Scalar) => Scalar`. */
  | 'topicBlock'
  /** A block that reads `$a` and `$b`, as `(a: Scalar, b: Scalar) => Scalar`, or in list context `=> Scalar[]`. */
  | 'pairBlock'
  | 'pairListBlock';

type Single = 'string' | 'number' | 'boolean' | 'scalar';

/** The TypeScript function's return type. `scalar` is `Scalar`, `?` adds `undefined`, and `[]` is a Perl list. */
export type ResultKind = Single | `${Single}?` | `${Single}[]` | `${Single}?[]` | 'void';

export interface Signature {
  /** The exported name, where it is not Perl's. It may have a dot, as `FileSpec.catfile` has. */
  readonly name?: string;
  readonly takes: readonly ParameterKind[];
  readonly gives: ResultKind;
  /**
   * What its `.scalar` gives, if it has one. Without one, a list gives its last item in scalar context.
   */
  readonly scalarGives?: ResultKind;
  /** Whether a result of `undefined` is the empty list in list context, as after a bare `return`. */
  readonly mayGiveNothing?: boolean;
  /** Perl's prototype, which decides how a call is parsed, and which arguments are in scalar context. */
  readonly prototype?: string;
  /** Whether it has a `.text` form, for characters instead of bytes. */
  readonly hasTextForm?: boolean;
  /** Whether it changes nothing, and calls no code of the script's. */
  readonly isPure?: boolean;
  /** Whether it sets `$_` and calls subs that read it, as File::Find's `find` does. */
  readonly setsTopic?: boolean;
  /** Whether its result is decoded text. */
  readonly decodes?: boolean;
}

/** A Perl module that the package has a counterpart of. */
export interface LibraryModule {
  /** The entry point, such as `perlhash/core/posix`. */
  readonly from: string;
  readonly functions?: Readonly<Record<string, Signature>>;
  /** Exported values that Perl has as subs without arguments. */
  readonly constants?: Readonly<Record<string, 'string' | 'number' | 'scalar'>>;
  /** Methods that are called on the class name and need no object, as in `File::Spec->catfile`. */
  readonly classMethods?: Readonly<Record<string, Signature>>;
  /**
   * The methods that the entry point gives the class through `defineSubs` when it is loaded. A call of a method that
   * no class of a program has is a gap.
   */
  readonly methods?: readonly string[];
  /**
   * Package variables, with their sigils, that the entry point sets or reads through `scalarNamed`, `arrayNamed` and
   * `hashNamed`. A name that ends in `*` stands for all that begin so in the package that loads the module.
   */
  readonly variables?: readonly string[];
  /** `@EXPORT` and `%EXPORT_TAGS`. They may list names that the counterpart lacks: a use of one is then a gap. */
  readonly exports?: readonly string[];
  readonly tags?: Readonly<Record<string, readonly string[]>>;
  /** The function that is given the import list if that has words of another kind, as in `qw(:config bundling)`. */
  readonly configuredBy?: { readonly marker: string; readonly name: string };
  /** Other modules that perl loads with it, and that scripts use without a `use` of their own. */
  readonly loads?: readonly string[];
}
