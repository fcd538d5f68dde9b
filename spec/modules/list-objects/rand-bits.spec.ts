// With PERL_PERTURB_KEYS=2, a hash that a method fills and throws away still changes the order of every later hash.
import { PerlHash, PerlRuntime, withRuntime } from 'perlhash';
import { array, hash } from 'perlhash/list-objects';

import { randBitsAfter } from '../../../src/testing/capture/rand-bits';
import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl, runtimeLikePerl } from '../../perl/run-perl';
import { call, type Call, PERL_MODULES, perlList } from './differential';

const ITEMS = [...'the quick brown fox jumps over a lazy dog!'];
const PAIRS = ITEMS.map((key, i): [string, number] => [key, i % 13]);

const ARRAY_CALLS: Call[] = [
  ...['uniq', 'repeated', 'inflate', 'sort', 'rotate'].map((method) => call(method)),
  call('pick', 12),
  call('intersection', ITEMS.slice(9)),
  call('diff', ITEMS.slice(9)),
  call('diff', ['a'], ITEMS, ['b']),
  ['$x->uniq_by(sub { $_ })', (x) => x.uniq_by(String)],
  ['$x->part_to_hash(sub { $_ })', (x) => x.part_to_hash(String)],
  ['$x->rotate(right => 1)', (x) => x.rotate({ right: true })],
];

const HASH_CALLS: Call[] = [
  ...['copy', 'unbless', 'inflate', 'inverted', 'kv', 'is_empty', 'random_kv'].map((method) => call(method)),
  call('sliced', ...ITEMS),
  ['$x->intersection($x->copy)', (x) => x.intersection(x.copy())],
  ['$x->diff($x->copy)', (x) => x.diff(x.copy())],
  ['$x->inflate(rw => 1)', (x) => x.inflate({ rw: true })],
];

const CASES = [
  ...ARRAY_CALLS.map((call) => ({ call, perl: `array(${perlList(ITEMS)})`, make: () => array(...ITEMS) })),
  ...HASH_CALLS.map((call) => ({ call, perl: `hash(${perlList(PAIRS.flat())})`, make: () => hash(...PAIRS) })),
];

/** Enough masks to tell the rand bits by. */
const PROBES = 6;

function drawMask(runtime: PerlRuntime): number {
  const probe = new PerlHash([], { runtime });
  probe.keys();
  return probe.inspect().mask!;
}

/** How often the rand bits stepped before the last of these masks. */
function stepsIn(masks: number[]): number {
  const randBits = randBitsAfter(masks.slice(0, PROBES), new PerlRuntime({ version: PERL_VERSION }).release);
  const runtime = runtimeLikePerl('1', { perturbKeys: 2, randBits });
  return Array.from({ length: 500 }, () => drawMask(runtime)).indexOf(masks[PROBES]);
}

describeWithPerl('the rand bits', [...PERL_MODULES, 'Hash::Util'], () => {
  test.each(fullWidthSeeds(2))('step as often in each method as in perl, under seed %s', (seed) => {
    // The first round loads modules and fills method caches, which draws too.
    const program = `
      use List::Objects::WithUtils;
      use Hash::Util 'hash_traversal_mask';
      sub mask { my $probe = {}; keys %$probe; hash_traversal_mask($probe) }
      for my $round (0, 1) {
        ${CASES.map(
          ({ call, perl }) => `{
            my $x = ${perl}; srand 7;
            my @masks = map { mask() } 1 .. ${PROBES};
            my $result = ${call[0]};
            push @masks, mask();
            print "@masks\\n" if $round;
          }`,
        ).join('\n')}
      }`;
    const lines = runPerl(program, { seed, env: { PERL_PERTURB_KEYS: '2' } }).split('\n');
    const inPerl = CASES.map(({ call }, i) => [call[0], stepsIn(lines[i].split(' ').map(Number))]);

    const runtime = runtimeLikePerl(seed, { perturbKeys: 2 });
    const round = () =>
      CASES.map(({ call: [name, run], make }) => {
        const x = make();
        runtime.srand(7);
        const masks = Array.from({ length: PROBES }, () => drawMask(runtime));
        run(x);
        return [name, stepsIn([...masks, drawMask(runtime)])];
      });
    withRuntime(runtime, round);

    expect(inPerl.map(([, steps]) => steps)).not.toContain(-1);
    expect(withRuntime(runtime, round)).toEqual(inPerl);
  });
});
