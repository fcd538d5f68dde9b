import { anonHash, PerlHash, type Scalar, toPerlString, withRuntime } from 'perlhash';
import {
  asArray,
  bless,
  call,
  callList,
  cell,
  hashNamed,
  invoke,
  invokeList,
  list,
  scalarNamed,
  topic,
} from 'perlhash/builtins';
import { Dumper } from 'perlhash/core/data-dumper';
import * as More from 'perlhash/core/hash-more-utils';
import * as Safe from 'perlhash/core/hash-safe-keys';
import * as Stored from 'perlhash/core/hash-stored-iterator';
import * as Util from 'perlhash/core/hash-util';
import { array, hash, immarray } from 'perlhash/core/list-objects';
import { dclone } from 'perlhash/core/storable';

import { describeWithPerl, runPerl, runtimeLikePerl } from '../../perl/run-perl';

type Case = [perl: string, port: (h: PerlHash<Scalar>) => unknown];

const SEED = '0x8a42';
const [a, b] = [scalarNamed('a'), scalarNamed('b')];
const setting = (name: string) => scalarNamed(name, 'Data::Dumper');

/** Each case has a fresh `%h`. Its list is compared as Data::Dumper writes it, so the order of keys counts. */
function expectSameLists(prelude: string, cases: Case[]): void {
  const blocks = cases.map(
    ([code]) => `{ my %h = (a => 1, b => 0, c => undef, d => [2], e => 5); print Dumper([do { ${code} }]), "\\0" }`,
  );
  const printed = runPerl(`use Data::Dumper; ${prelude}; ${blocks.join('\n')}`, { seed: SEED }).split('\0');
  const written = withRuntime(runtimeLikePerl(SEED), () =>
    cases.map(([, port]) => {
      const result = port(anonHash<Scalar>(['a', 1, 'b', 0, 'c', undefined, 'd', [2], 'e', 5]));
      return Dumper.scalar([Array.isArray(result) ? result : [result]]);
    }),
  );
  // Whether a number is quoted depends on what perl has done with it.
  const labelled = (dumps: string[]) => cases.map(([code], i) => `${code}\n${dumps[i].replace(/'(-?\d+)'/g, '$1')}`);
  expect(labelled(written)).toEqual(labelled(printed));
}

function withSettings(settings: Record<string, Scalar>, action: () => string[]): string[] {
  const before = Object.keys(settings).map((name) => [name, setting(name).value] as const);
  for (const [name, value] of Object.entries(settings)) setting(name).value = value;
  const result = action();
  for (const [name, value] of before) setting(name).value = value;
  return result;
}

describeWithPerl('Data::Dumper and Storable in a port', ['Data::Dumper', 'Storable'], () => {
  test('variables, names, the object and references to scalars', () => {
    const dump = (values: Scalar[], names?: string[]) => invokeList('Data::Dumper', 'Dump', [values, names]);
    expectSameLists('use Storable "dclone"', [
      [`\\1, \\[], bless(\\(my $x = 'x'), 'A'), !!1`, () => [cell(1), cell([]), bless(cell('x'), 'A'), true]],
      [
        `my $x = 1; my $copy = dclone([\\$x, \\$x, \\%h]); $x++; $copy`,
        (h) => {
          const x = cell(1);
          const copy = dclone([x, x, h]);
          x.value++;
          return [copy];
        },
      ],
      [
        `$h{self} = \\%h; $h{again} = $h{d}; Data::Dumper->Dump([\\%h, [$h{d}, {}], \\%h, 1, 2, $h{d}], [qw(*h *list *same *n $m *d)])`,
        (h) =>
          dump(
            [h.set('self', h).set('again', h.get('d')), [h.get('d'), new PerlHash()], h, 1, 2, h.get('d')],
            ['*h', '*list', '*same', '*n', '$m', '*d'],
          ),
      ],
      [`Data::Dumper->Dump([\\%h, 2], ['named'])`, (h) => dump([h, 2], ['named'])],
      ...[0, 1, 2].map((Indent): Case => [
        `local ($Data::Dumper::Indent, $Data::Dumper::Pad, $Data::Dumper::Varname, $Data::Dumper::Pair) = (${Indent}, '# ', 'x', ': '); Dumper(\\%h, 1)`,
        (h) => withSettings({ Indent, Pad: '# ', Varname: 'x', Pair: ': ' }, () => Dumper([h, 1])),
      ]),
      [
        `local $Data::Dumper::Sortkeys = sub { [reverse sort keys %{$_[0]}] }; Dumper(\\%h)`,
        (h) => withSettings({ Sortkeys: ([given]) => given.keys().sort().reverse() }, () => Dumper([h])),
      ],
      [
        `my $d = Data::Dumper->new([\\%h])->Terse(1)->Sortkeys(1)->Quotekeys(0); $d->Dump, $d->Indent`,
        (h) => {
          const dumper = invoke('Data::Dumper', 'new', [[h]]);
          invoke(invoke(invoke(dumper, 'Terse', [1]), 'Sortkeys', [1]), 'Quotekeys', [0]);
          return [invoke(dumper, 'Dump'), invoke(dumper, 'Indent')];
        },
      ],
      [`utf8::upgrade(my $x = "\\xe9"); Dumper($x)`, () => Dumper.text(['é'])],
    ]);
  });
});

describeWithPerl(
  'the hash modules in a port',
  ['Hash::SafeKeys', 'Hash::StoredIterator', 'Hash::Util', 'Hash::MoreUtils'],
  () => {
    test('iterators', () => {
      expectSameLists('use Hash::SafeKeys ":all"; use Hash::StoredIterator ":all"', [
        [
          'scalar(each %h), safecopy(%h), safekeys(%h), scalar(each %h)',
          (h) => [h.eachKey(), ...Safe.safecopy(h), ...Safe.safekeys(h), h.eachKey()],
        ],
        [
          'each %h; my $s = save_iterator_state(\\%h); keys %h; restore_iterator_state(\\%h, $s), each %h',
          (h) => {
            h.each();
            const state = Safe.save_iterator_state(h);
            h.keys();
            return [Safe.restore_iterator_state(h, state), ...h.each()!];
          },
        ],
        [
          'my $next = iterator %h; scalar $next->(), map [$next->()], 1 .. 6',
          (h) => {
            const next = Stored.iterator(h);
            return [call(next), ...Array.from({ length: 6 }, () => callList(next))];
          },
        ],
        [
          'my @seen; hmap { push @seen, $_, $a, $b, @_ } %h; @seen',
          (h) => {
            const seen: Scalar[] = [];
            Stored.hmap((args) => seen.push(topic.value, a.value, b.value, ...args), h);
            return seen;
          },
        ],
        [
          'each %h; my $i = hash_get_iterator(\\%h); hash_init_iterator(\\%h); hash_set_iterator(\\%h, $i); each %h',
          (h) => {
            h.each();
            const handle = Stored.hash_get_iterator(h);
            Stored.hash_init_iterator(h);
            Stored.hash_set_iterator(h, handle);
            return h.each();
          },
        ],
      ]);
    });

    test('Hash::Util', () => {
      expectSameLists('use Hash::Util (); BEGIN { Hash::Util->import(@Hash::Util::EXPORT_OK) }', [
        [
          'lock_ref_keys_plus(\\%h, "x", "y"); hashref_locked(\\%h), legal_ref_keys(\\%h), hidden_ref_keys(\\%h)',
          (h) => {
            Util.lock_ref_keys_plus(h, ['x', 'y']);
            return [Util.hashref_locked(h), ...Util.legal_ref_keys(h), ...Util.hidden_ref_keys(h)];
          },
        ],
        [
          'unpack("H*", hash_seed()), hash_value("k", "s" x 64), bucket_info(\\%h), bucket_array(\\%h)',
          (h) => [
            Buffer.from(Util.hash_seed(), 'latin1').toString('hex'),
            Util.hash_value('k', 's'.repeat(64)),
            ...Util.bucket_info(h),
            Util.bucket_array(h),
          ],
        ],
      ]);
    });

    test('Hash::MoreUtils', () => {
      const isLarge = () => Number(hashNamed('_').get(topic.value)) > 0 && topic.value !== 'd';
      expectSameLists('use Hash::MoreUtils ":all"', [
        ...['slice', 'slice_def', 'slice_exists', 'slice_missing', 'slice_notdef', 'slice_true', 'slice_false'].flatMap(
          (name): Case[] => [
            [`${name}(\\%h, qw(a b c d x))`, (h) => More[name]([h, ...'abcdx'])],
            [`${name}_map(\\%h, qw(a A c C x X))`, (h) => More[`${name}_map`]([h, ...'aAcCxX'])],
          ],
        ),
        [
          'scalar slice(\\%h), slice_without(\\%h, "a")',
          (h) => [More.slice.scalar([h]), ...More.slice_without([h, 'a'])],
        ],
        ['slice_grep { $_{$_} > 0 && $_ ne "d" } \\%h', (h) => More.slice_grep([isLarge, h])],
        [
          'slice_grep_map { $_{$_} > 0 && $_ ne "d" } \\%h, a => "A", b => "B"',
          (h) => More.slice_grep_map([isLarge, h, ...'aAbB']),
        ],
        ['hashsort(sub { $b cmp $a }, \\%h)', (h) => More.hashsort([() => (b.value! < a.value! ? -1 : 1), h])],
        [
          'safe_reverse({ x => 1, y => 1, z => 2 })',
          () => More.safe_reverse([anonHash<Scalar>(['x', 1, 'y', 1, 'z', 2])]),
        ],
      ]);
    });
  },
);

describeWithPerl('List::Objects::WithUtils in a port', ['List::Objects::WithUtils'], () => {
  /** Perl code for each kind of argument, and the same in a port. */
  const ARGUMENTS: Record<string, () => Scalar[]> = {
    '': () => [],
    '2': () => [2],
    '1, 2': () => [1, 2],
    '1, 1, [7], 8': () => [1, 1, [7], 8],
    '[3, 9]': () => [[3, 9]],
    'right => 1': () => ['right', 1],
    '"x"': () => ['x'],
    '"x", "q"': () => ['x', 'q'],
    'q => [1], x => 2': () => ['q', [1], 'x', 2],
    '"q", sub { "no $_[1]" }': () => ['q', ([, key]) => `no ${key}`],
    'sub { $_ % 2 }': () => [() => Number(topic.value) % 2],
    'sub { $_, [$_[0]] }': () => [([item]) => list([topic.value, [item]])],
    'sub { $_ *= 2; 0 }': () => [() => ((topic.value = Number(topic.value) * 2), 0)],
    'sub { $b cmp $a }': () => [() => toPerlString(b.value).localeCompare(toPerlString(a.value))],
    'sub { "$a-$_[1]" }': () => [(args) => `${a.value}-${args[1]}`],
    'sub { $b > 1 }': () => [() => Number(b.value) > 1],
  };

  function casesFor(perlObject: string, create: () => Scalar, methodsByArguments: Record<string, string>): Case[] {
    return Object.entries(methodsByArguments).flatMap(([args, names]) =>
      names.split(/\s+/).map((name): Case => [
        `my $o = ${perlObject}; $o->${name}(${args}), $o`,
        () => {
          const object = create();
          return [...invokeList(object, name, ARGUMENTS[args]()), object];
        },
      ]),
    );
  }

  test('arrays', () => {
    expectSameLists('use List::Objects::WithUtils', [
      ...casesFor('array(3, 1, 4, 1)', () => array([3, 1, 4, 1]), {
        '': 'all count end pop shift join kv inflate reverse uniq repeated tuples flatten_all head tail sort copy unbless has_any is_empty clear',
        '2': 'get delete nsect ssect splice exists',
        '1, 2': 'set sliced splice get_or_else',
        '1, 1, [7], 8': 'push unshift insert splice new',
        '[3, 9]': 'intersection diff mesh',
        'right => 1': 'rotate rotate_in_place',
        'sub { $_ % 2 }': `grep indexes has_any first_where last_where first_index last_index items_after items_before
          delete_when uniq_by sort_by nsort_by part part_to_hash bisect`,
        'sub { $_, [$_[0]] }': 'map',
        'sub { $_ *= 2; 0 }': 'mapval visit',
        'sub { $b cmp $a }': 'sort',
        'sub { "$a-$_[1]" }': 'reduce foldr',
      }),
      [
        'my $o = immarray(1, 2, 3); my $next = $o->natatime(2); [$next->()], scalar $o->head, $o->rotator->(), @$o',
        () => {
          const object = immarray([1, 2, 3]);
          return [
            callList(invoke(object, 'natatime', [2])),
            invoke(object, 'head'),
            call(invoke(object, 'rotator')),
            ...asArray(object),
          ];
        },
      ],
      [
        'my $o = array(1, 2); $o->shift; push @$o, 3; $o->unshift(0); $o',
        () => {
          const object = array([1, 2]);
          invoke(object, 'shift');
          asArray(object).push(3);
          return [invoke(object, 'unshift', [0])];
        },
      ],
    ]);
  });

  test('hashes', () => {
    expectSameLists('use List::Objects::WithUtils', [
      ...casesFor('hash(x => 1, y => 2, z => 2)', () => hash(['x', 1, 'y', 2, 'z', 2]), {
        '': 'keys values kv export inverted kv_sort unbless',
        '"x"': 'get delete exists defined get_path',
        '"x", "q"': 'get delete sliced',
        'q => [1], x => 2': 'set maybe_set new',
        '"q", sub { "no $_[1]" }': 'get_or_else',
        'sub { $b cmp $a }': 'kv_sort',
        'sub { "$a-$_[1]" }': 'kv_map',
        'sub { $b > 1 }': 'kv_grep',
      }),
      ['hash(%h)->iter->()', (h) => callList(invoke(hash(h.entries().flat()), 'iter'))],
    ]);
  });
});
