import { join } from 'node:path';

import { PerlHash, type PerlRuntime, withRuntime } from 'perlhash';
import { type DumperOptions, dumperWith } from 'perlhash/data-dumper';

import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';
import { build, calls, type Node, RandomData, type Value, valueFrom, ROUNDS } from './random-data';

type TextAs = 'bytes' | 'decoded' | 'utf8';

interface Case {
  nodes: Node[];
  values: Value[];
  options: Omit<DumperOptions, 'Sortkeys'> & { Sortkeys: 0 | 1 | 'reversed' };
}

const PERL = String.raw`
  require shift;
  use Data::Dumper;
  $text_as = shift;
  answer_each(sub {
    my ($case) = @_;
    my $built = build($case->{nodes});
    ${'$'}{"Data::Dumper::$_"} = $case->{options}{$_} for keys %{ $case->{options} };
    $Data::Dumper::Sortkeys = sub { [ reverse keys %{ $_[0] } ] } if $Data::Dumper::Sortkeys eq 'reversed';
    my $dump = eval { join '', Dumper(map { value_from($_, $built) } @{ $case->{values} }) } // $@ =~ s/ at .*//sr;
    my @answer = ($dump, [@calls], next_keys($case->{nodes}, $built));
    if ($text_as eq 'utf8') { defined and utf8::decode($_) for $answer[0], @{ $answer[2] } }
    return \@answer;
  });
`;

function randomCase(random: RandomData): Case {
  const nodes = random.nodes();
  const flag = (): 0 | 1 => random.oneOf([0, 1] as const);
  const Deepcopy = flag();
  const options: Case['options'] = {
    Indent: random.oneOf([0, 1, 2, 2, 3] as const),
    Terse: flag(),
    Sortkeys: random.oneOf([0, 0, 1, 'reversed'] as const),
    Useqq: flag(),
    Quotekeys: flag(),
    Deepcopy,
    // Without a limit, Deepcopy prints every path through the data.
    Maxdepth: random.oneOf(Deepcopy && nodes.length > 3 ? [1, 2, 3] : [0, 0, 0, 1, 2, 3]),
    Maxrecurse: random.oneOf([1000, 1000, 1000, 0, 0, 3]),
    Trailingcomma: flag(),
  };
  const more = Array.from({ length: random.below(3) }, () => random.value(nodes.length));
  return { nodes, values: [['node', 0], ...more], options };
}

function answer({ nodes, values, options }: Case, textAs: TextAs, runtime: PerlRuntime) {
  return withRuntime(runtime, () => {
    const built = build(nodes);
    const Sortkeys = options.Sortkeys === 'reversed' ? (hash: PerlHash) => hash.keys().reverse() : options.Sortkeys;
    let dump;
    try {
      const Dumper = dumperWith({ ...options, Sortkeys, decoded: textAs === 'decoded' });
      dump = Dumper(...values.map((value) => valueFrom(value, built)));
    } catch (error) {
      dump = (error as Error).message;
    }
    return [dump, [...calls], built.map((data) => (data instanceof PerlHash ? (data.eachKey() ?? null) : null))];
  });
}

const withoutAddresses = (json: string): unknown => JSON.parse(json.replace(/\(0x[0-9a-f]+\)/g, '(0x)'));

describeWithPerl('Dumper', ['Data::Dumper', 'Hash::Util', 'JSON::PP'], () => {
  const seeds = fullWidthSeeds(3);

  test.each([
    ['bytes', 500 * ROUNDS, seeds[0]],
    ['decoded', 150 * ROUNDS, seeds[1]],
    ['utf8', 150 * ROUNDS, seeds[2]],
  ] as const)(
    'on text held as %s, %i random dumps have the text, tie calls and iterators of perl',
    (textAs, count, seed) => {
      const random = new RandomData(`Dumper ${textAs}`, { code: true, patterns: true, wide: true, ties: true });
      const cases = Array.from({ length: count }, () => randomCase(random));
      const input = cases.map((each) => `${JSON.stringify(each)}\n`).join('');
      const lines = runPerl(PERL, { seed, input, args: [join(__dirname, 'build.pl'), textAs] }).split('\n');
      const runtime = runtimeLikePerl(seed, { keyEncoding: textAs === 'utf8' ? 'utf8-bytes' : 'characters' });

      cases.forEach((each, index) => {
        const ours = withoutAddresses(JSON.stringify(answer(each, textAs, runtime)));
        expect([each.options, ours]).toEqual([each.options, withoutAddresses(lines[index])]);
      });
    },
  );
});
