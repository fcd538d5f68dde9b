// With PERL_PERTURB_KEYS=2, a hash that a method fills and throws away still changes the order of every later hash.
import { withRuntime } from 'perlhash';
import { array, hash } from 'perlhash/list-objects';

import { catchUp, nextMask } from '../../perl/follow-rand-bits';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';
import { call, type Call, PERL_MODULES, perlList, USE_LIST_OBJECTS } from './differential';

function casesOn(text: string) {
  const items = [...text];
  const laterItems = items.slice(items.length / 4);
  const pairs = items.map((key, i): [string, number] => [key, i % 13]);

  const arrayCalls: Call[] = [
    ...['uniq', 'repeated', 'inflate', 'sort', 'rotate'].map((method) => call(method)),
    call('pick', 12),
    call('intersection', laterItems),
    call('diff', laterItems),
    call('diff', ['a'], items, ['b']),
    ['$x->uniq_by(sub { $_ })', (x) => x.uniq_by(String)],
    ['$x->part_to_hash(sub { $_ })', (x) => x.part_to_hash(String)],
    ['$x->rotate(right => 1)', (x) => x.rotate({ right: true })],
  ];
  const hashCalls: Call[] = [
    ...['copy', 'unbless', 'inflate', 'inverted', 'kv', 'is_empty', 'random_kv'].map((method) => call(method)),
    call('sliced', ...items),
    ['$x->intersection($x->copy)', (x) => x.intersection(x.copy())],
    ['$x->diff($x->copy)', (x) => x.diff(x.copy())],
    ['$x->inflate(rw => 1)', (x) => x.inflate({ rw: true })],
  ];
  return [
    ...arrayCalls.map((call) => ({ call, perl: `array(${perlList(items)})`, make: () => array(...items) })),
    ...hashCalls.map((call) => ({ call, perl: `hash(${perlList(pairs.flat())})`, make: () => hash(...pairs) })),
  ];
}

// A first call loads modules and fills method caches, which draws too, so its order is not ours. It gets too few
// keys to split a hash, as the order could otherwise decide how many buckets a lexical keeps for the next call.
const WARM_UP = casesOn('abba');
// The second time round, the module's lexicals have grown.
const COMPARED = [1, 2].flatMap(() => casesOn('the quick brown fox jumps over a lazy dog!'));
const CASES = [...WARM_UP, ...COMPARED];

const PROGRAM = `
  ${USE_LIST_OBJECTS}
  use Hash::Util 'hash_traversal_mask';
  sub next_mask { my $probe = {}; keys %$probe; hash_traversal_mask($probe) }
  # The shared string table draws from the same bits when it grows, so it does its growing now.
  { my %ballast = map { $_ => 1 } 1 .. 20_000 }
  ${CASES.map(
    ({ call, perl }) => `{
      srand 7;
      my $before = next_mask();
      my $x = ${perl};
      my $result = ${call[0]};
      print $before, ' ', next_mask(), "\\n";
    }`,
  ).join('\n')}`;

describeWithPerl('the rand bits', [...PERL_MODULES, 'Hash::Util'], () => {
  test.each(fullWidthSeeds(4))("end each method where perl's do, under seed %s", (seed) => {
    const lines = runPerl(PROGRAM, { seed, env: { PERL_PERTURB_KEYS: '2' } }).split('\n');
    const runtime = runtimeLikePerl(seed, { perturbKeys: 2 });

    CASES.forEach(({ call: [name, run], make }, i) => {
      const [before, after] = lines[i].split(' ').map(Number);
      runtime.srand(7);
      catchUp(runtime, before);
      withRuntime(runtime, () => run(make()));
      if (i >= WARM_UP.length) expect([name, nextMask(runtime)]).toEqual([name, after]);
    });
  });
});
