// Runs the same calls on the real List::Objects::WithUtils and on ours, and compares all that they leave behind.
import { PerlHash, toPerlString, withRuntime } from 'perlhash';
import * as ours from 'perlhash/list-objects';

import { perlLiteral } from '../../../src/scalar/quote';
import { fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';

export const PERL_MODULES = ['List::Objects::WithUtils', 'List::UtilsBy', 'Types::Standard', 'JSON::PP'];

/** Loads the module as it is without List::UtilsBy::XS, which is the variant that the package models. */
export const USE_LIST_OBJECTS = `
  BEGIN { $INC{'List/UtilsBy/XS.pm'} = undef }
  use List::Objects::WithUtils;`;

// The calls are made on every kind of object, with good arguments and bad.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Anything = any;

/** A Perl expression on `$x`, evaluated in scalar context, and the same call in TypeScript. */
export type Call = readonly [perl: string, ours: (x: Anything) => unknown];

/** A Perl expression that makes `$x`, and the same in TypeScript. */
export type Subject = readonly [perl: string, ours: () => unknown];

/** Counterparts of the Type::Tiny types of these names. */
export const Any = () => true;
export const Int = (value: unknown) => typeof value !== 'object' && /^-?\d+$/.test(toPerlString(value));

const PERL_CLASSES = new Map<unknown, string>([
  [ours.ArrayObject, 'Array'],
  [ours.ImmutableArrayObject, 'Array::Immutable'],
  [ours.TypedArrayObject, 'Array::Typed'],
  [ours.ImmutableTypedArrayObject, 'Array::Immutable::Typed'],
  [ours.AnyJunction, 'Array::Junction::Any'],
  [ours.AllJunction, 'Array::Junction::All'],
  [ours.HashObject, 'Hash'],
  [ours.ImmutableHashObject, 'Hash::Immutable'],
  [ours.TypedHashObject, 'Hash::Typed'],
  [ours.ImmutableTypedHashObject, 'Hash::Immutable::Typed'],
  [ours.InflatedHash, 'Hash::Inflated'],
  [ours.InflatedRWHash, 'Hash::Inflated::RW'],
  [PerlHash, 'HASH'],
  [Array, 'ARRAY'],
]);

const PRELUDE = String.raw`
  use strict;
  ${USE_LIST_OBJECTS}
  use List::Objects::WithUtils::Hash::Inflated::RW;
  use Types::Standard qw(Any Int);
  use JSON::PP ();
  use Scalar::Util 'reftype';
  $SIG{__WARN__} = sub {};

  sub shape {
    my ($value) = @_;
    return defined $value ? "$value" : undef unless ref $value;
    [ref($value) =~ s/^List::Objects::WithUtils:://r,
      reftype $value eq 'ARRAY' ? map { shape($_) } @$value : map { [$_, shape($value->{$_})] } keys %$value];
  }
  sub outcome {
    my ($make, $call, $seed) = @_;
    my $x = $make->();
    srand $seed;
    my $result = eval { shape(scalar $call->($x)) };
    my $died = $@ ? "$@" =~ s/ at (?:\S+|\(eval \d+\)) line \d+.*//sr : undef;
    [$result, $died, shape($x), int rand 1e9];
  }
`;

function shape(value: Anything): unknown {
  if (value === undefined || value === null) return null;
  if (typeof value !== 'object') return toPerlString(value);
  const name = PERL_CLASSES.get(Object.getPrototypeOf(value).constructor);
  if (Array.isArray(value) || value instanceof ours.ArrayObject) return [name, ...[...value].map(shape)];
  const pairs = value instanceof ours.InflatedHash ? value.DEFLATE() : [...value];
  return [name, ...pairs.map(([key, item]) => [key, shape(item)])];
}

/** Without the names of the original's variables, and Type::Tiny's picture of a reference. */
function essenceOf(message: string | null) {
  return message
    ?.replace(/^(Use of uninitialized value) .+ in /, '$1 in ')
    .replace(/^Reference .* did/s, 'Reference did');
}

export function perlList(values: readonly unknown[]): string {
  const literal = (value: unknown): string => {
    if (Array.isArray(value)) return `[${perlList(value)}]`;
    return value === undefined ? 'undef' : typeof value === 'string' ? perlLiteral(value) : String(value);
  };
  return values.map(literal).join(', ');
}

/** The call of a method whose arguments are plain data. */
export function call(method: string, ...args: unknown[]): Call {
  return [`$x->${method}(${perlList(args)})`, (x) => x[method](...args)];
}

/** The same, for a method that returns a list. */
export function listCall(method: string, ...args: unknown[]): Call {
  const [perl, run] = call(method, ...args);
  return [`[${perl}]`, run];
}

/**
 * Makes each call on a fresh copy of each subject, in one process a seed, so that what the module's lexical hashes
 * keep from call to call counts too. Compares the result or error, the subject afterwards, and the next `rand`.
 */
export function testAgainstPerl(subjects: readonly Subject[], calls: readonly Call[], seeds = 3): void {
  const program = `${PRELUDE}
    my @subjects = (${subjects.map(([perl]) => `sub { ${perl} }`).join(',\n')});
    my @calls = (${calls.map(([perl]) => `sub { my ($x) = @_; ${perl} }`).join(',\n')});
    my ($seed, $json) = ($ARGV[0], JSON::PP->new->ascii);
    for my $make (@subjects) { print $json->encode(outcome($make, $_, $seed++)), "\\n" for @calls }`;

  test.each(fullWidthSeeds(seeds))('under seed %s', (seed) => {
    let randSeed = parseInt(seed.slice(2, 8), 16);
    const lines = runPerl('eval join "", <STDIN>; die $@ if $@', { seed, input: program, args: [`${randSeed}`] });
    const outcomes = lines.trimEnd().split('\n').values();
    const runtime = runtimeLikePerl(seed, { onWarning: () => {} });
    const disagreements = [];

    for (const [subject, make] of subjects) {
      for (const [expression, run] of calls) {
        const [result, died, after, next] = JSON.parse(outcomes.next().value!);
        const perl = JSON.stringify({ result, died: essenceOf(died), after, next });
        const actual = withRuntime(runtime, () => {
          const x = make();
          runtime.srand(randSeed++);
          const outcome = attempt(() => shape(run(x)));
          return JSON.stringify({ ...outcome, after: shape(x), next: Math.trunc(runtime.rand(1e9)) });
        });
        if (actual !== perl) disagreements.push({ subject, expression, perl, actual });
      }
    }
    expect(disagreements.slice(0, 20)).toEqual([]);
  });
}

function attempt(run: () => unknown) {
  try {
    return { result: run() };
  } catch (error) {
    return { result: null, died: essenceOf((error as Error).message) };
  }
}
