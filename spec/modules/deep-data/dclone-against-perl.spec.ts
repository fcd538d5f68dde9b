import { join } from 'node:path';

import { PerlHash, type PerlRuntime, tied, type TieStdHash, toPerlString, withRuntime } from 'perlhash';
import { ref } from 'perlhash/builtins';
import { hash_locked, hidden_keys, legal_keys } from 'perlhash/hash-util';
import { dclone } from 'perlhash/storable';

import { catchUp, nextMask } from '../../perl/follow-rand-bits';
import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl, runtimeLikePerl } from '../../perl/run-perl';
import { build, calls, type Node, RandomData, ROUNDS } from './random-data';

// `facts` lists all that can be seen of the copy. A reference that was met before is given by its number.
const PERL = String.raw`
  require shift;
  use Scalar::Util qw(refaddr reftype);
  use Storable 'dclone';

  sub facts {
    my ($value, $seen) = @_;
    return defined $value ? "$value" : undef unless ref $value;
    my $address = refaddr $value;
    my ($earlier) = grep { $seen->[$_] == $address } 0 .. $#$seen;
    return ['seen', $earlier] if defined $earlier;
    push @$seen, $address;
    return [ref $value, map { facts($_, $seen) } @$value] if reftype $value eq 'ARRAY';
    my $class = ref $value;
    if (tied %$value) { $class .= ' tied to ' . ref tied %$value; $value = tied %$value }
    my @keys = keys %$value;
    return [
      $class, Hash::Util::hashref_locked($value) ? 1 : 0,
      [Hash::Util::legal_ref_keys($value)], [Hash::Util::hidden_ref_keys($value)],
      map { [$_, eval { Internals::SvREADONLY($value->{$_}) } ? 1 : 0, facts($value->{$_}, $seen)] } @keys
    ];
  }

  answer_each(sub {
    my ($nodes) = @_;
    # The first use of a class, a method or a lexical hash draws too, so each case runs once beforehand.
    eval { dclone(build($nodes)->[0]) };
    my $before = next_mask();
    my $built = build($nodes);
    my $copy = dclone($built->[0]);
    my $after = next_mask();
    return [$before, [$after, [@calls], facts($copy, []), next_keys($nodes, $built)]];
  });
`;

function isLocked(hash: PerlHash, key: string): boolean {
  try {
    hash.set(key, hash.get(key));
    return false;
  } catch {
    return true;
  }
}

function facts(value: unknown, seen: unknown[]): unknown {
  if (typeof value !== 'object') return value === undefined ? null : toPerlString(value);
  if (seen.includes(value)) return ['seen', seen.indexOf(value)];
  seen.push(value);
  if (Array.isArray(value)) return [ref(value), ...value.map((item) => facts(item, seen))];
  const handler = tied(value as PerlHash) as TieStdHash | undefined;
  const hash = handler?.storage ?? (value as PerlHash);
  const keys = hash.keys();
  return [
    ref(value) + (handler ? ` tied to ${ref(handler)}` : ''),
    Number(hash_locked(hash)),
    legal_keys(hash),
    hidden_keys(hash),
    ...keys.map((key) => [key, Number(isLocked(hash, key)), facts(hash.get(key), seen)]),
  ];
}

function answer(nodes: Node[], runtime: PerlRuntime) {
  return withRuntime(runtime, () => {
    const built = build(nodes);
    const copy = dclone(built[0]);
    const seenFirst = [nextMask(runtime), [...calls], facts(copy, [])];
    return [...seenFirst, built.map((data) => (data instanceof PerlHash ? (data.eachKey() ?? null) : null))];
  });
}

function askPerl(name: string, count: number, seed: string, mode: string) {
  const random = new RandomData(name, { code: false, patterns: false, wide: true, ties: true });
  const cases = Array.from({ length: count }, () => random.nodes());
  const input = cases.map((nodes) => `${JSON.stringify(nodes)}\n`).join('');
  const run = { seed, input, args: [join(__dirname, 'build.pl')], env: { PERL_PERTURB_KEYS: mode } };
  const lines = runPerl(PERL, run).split('\n');
  return cases.map((nodes, index) => {
    const [maskBefore, expected] = JSON.parse(lines[index]);
    return { nodes, maskBefore, expected };
  });
}

describeWithPerl('dclone', ['Storable', 'Hash::Util', 'JSON::PP'], () => {
  const seeds = fullWidthSeeds(3);

  test.each(seeds.slice(0, 2))('random copies have the orders, classes, locks and ties of perl: %s', (seed) => {
    const runtime = runtimeLikePerl(seed);
    for (const { nodes, expected } of askPerl(seed, 300 * ROUNDS, seed, '0'))
      expect(answer(nodes, runtime)).toEqual(expected);
  });

  const canFollowRandBits = Number(PERL_VERSION.split('.')[1]) >= 36;

  (canFollowRandBits ? test : test.skip)('random copies draw from the rand bits as perl does', () => {
    const runtime = runtimeLikePerl(seeds[2], { perturbKeys: 2 });
    for (const { nodes, maskBefore, expected } of askPerl('rand bits', 100 * ROUNDS, seeds[2], '2')) {
      catchUp(runtime, maskBefore);
      expect(answer(nodes, runtime)).toEqual(expected);
    }
  });
});
