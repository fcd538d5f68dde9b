import { cmp, isDefined, PerlHash } from 'perlhash';
import { hash, immhash } from 'perlhash/list-objects';

import { type Call, call, perlList } from './differential';

const KEY_LISTS = [[], ['a', 'b'], ['b', 'zz', 9, 'b', '9.0'], [...'qrstuvwxyzabcdefghij']];

const PAIR_LISTS = [
  [],
  [['a', 7]],
  [
    ['n', 1],
    [9, 2],
    ['n', 3],
    ['9', 4],
  ],
  [[undefined, 1]],
  [...'klmnopqrstuvwxyz'].map((key) => [key, 0]),
];

const PATHS = [
  [],
  ['a'],
  ['zz', 'y'],
  ['a', 'b'],
  ['a', [0]],
  [[0]],
  ['list', [-1], [0]],
  ['list', [9]],
  ['list', 'a'],
  ['inner', 'x', 'y'],
  ['inner', 'x', [0]],
];

/** Perl's flat list of these pairs. */
const flat = (pairs: unknown[][]) => pairs.flatMap((pair) => pair);

const cases = <T>(methods: string, values: T[], make: (method: string, value: T) => Call) =>
  methods.split(' ').flatMap((method) => values.map((value) => make(method, value)));

export const HASH_CALLS: Call[] = [
  ...'copy untyped unbless damn TO_JSON TO_ZPL is_empty is_immutable clear keys values kv kv_sort inflate'
    .concat(' intersection diff random_kv random_key random_value get')
    .split(' ')
    .map((method) => call(method)),
  ['!!$x->is_mutable', (x) => x.is_mutable()],
  ['defined $x->type', (x) => isDefined(x.type())],
  ['[$x->export]', (x) => flat(x.export())],
  ['$x->copy->copy->keys', (x) => x.copy().copy().keys()],
  ['$x->array_type->new(1)', (x) => new (x.array_type())([1])],
  ['$x->inflated_type->new(a => 1)', (x) => new (x.inflated_type())([['a', 1]])],
  ['$x->inflated_rw_type->new(a => 1)', (x) => new (x.inflated_rw_type())([['a', 1]])],
  ...cases('get exists defined get_or_else delete sliced', ['a', 'none', 'zz', 9, '', 0, undefined], call),
  ...['a', 'none', 'zz'].map((key) => call('get_or_else', key, 'else')),
  [
    '$x->get_or_else(zz => sub { $_[0]->keys->count . $_[1] })',
    (x) => x.get_or_else('zz', (self: typeof x, key: string) => self.keys().count() + key),
  ],
  ...cases('get delete sliced slice', KEY_LISTS, (method, keys) => call(method, ...keys)),
  call('sliced', 'a', undefined),
  ...cases<unknown[][]>('set maybe_set', PAIR_LISTS, (method, pairs) => [
    `$x->${method}(${perlList(flat(pairs))})`,
    (x) => x[method](...pairs),
  ]),
  ['$x->new(map { $_ => 1 } "a" .. "i")', (x) => x.new(...[...'abcdefghi'].map((key) => [key, 1]))],
  call('set', 'k', 1),
  call('set', 'k', 'not a number'),
  call('maybe_set', 'a', 1),
  ...PATHS.map((path) => call('get_path', ...path)),
  [
    'my $next = $x->iter; [map { [$next->()] } 1 .. 9]',
    (x, next = x.iter()) => Array.from({ length: 9 }, () => next() ?? []),
  ],
  ['$x->kv_sort(sub { $b cmp $a })', (x) => x.kv_sort((a: string, b: string) => cmp(b, a))],
  [
    '$x->kv_sort(sub { length $a <=> length $b })',
    (x) => x.kv_sort((a: string, b: string) => [...a].length - [...b].length),
  ],
  ['$x->kv_map(sub { ($b, $a) })', (x) => x.kv_map((key: string, value: unknown) => [value, key])],
  ['$x->kv_map(sub { "<$a>" })', (x) => x.kv_map((key: string) => `<${key}>`)],
  ['$x->kv_map(sub { $a ? [$a] : () })', (x) => x.kv_map((key: string) => (key && key !== '0' ? [[key]] : []))],
  ['$x->kv_grep(sub { $b })', (x) => x.kv_grep((_: string, value: unknown) => value)],
  ['$x->kv_grep(sub { $a ne "a" })', (x) => x.kv_grep((key: string) => key !== 'a')],
  ...['intersection', 'diff'].flatMap((method): Call[] => [
    [`$x->${method}($x->copy)`, (x) => x[method](x.copy())],
    [`$x->${method}(hash)`, (x) => x[method](hash())],
    [
      `$x->${method}(immhash(a => 1, b => 2, 9 => 3, y => 4), {9 => 1, b => 1, z => 1})`,
      (x) =>
        x[method](
          immhash(['a', 1], ['b', 2], [9, 3], ['y', 4]),
          new PerlHash([
            [9, 1],
            ['b', 1],
            ['z', 1],
          ]),
        ),
    ],
  ]),
  ['$x->{k} = 5', (x) => x.deref().set('k', 5).get('k')],
  ['$x->{k} = "five"', (x) => x.deref().set('k', 'five').get('k')],
  ['delete $x->{a}', (x) => x.deref().delete('a')],
  ['%$x = (); 1', (x) => (x.deref().clear(), 1)],
  ['[exists $x->{a}, scalar %$x]', (x) => [x.deref().exists('a'), x.deref().scalar()]],
  ...['exists("a")', 'is_empty', 'keys', 'iter', 'random_key'].map((method): Call => [
    `my @keys = map { scalar each %$x } 1, 2; $x->${method}; [@keys, scalar each %$x]`,
    (x, next = () => x.deref().eachKey()) => [next(), next(), (x[method.replace(/\(.*/, '')]('a'), next())],
  ]),
  ['$x->inflate(rw => 1)', (x) => x.inflate({ rw: true })],
  ['$x->inflate(rw => 0)', (x) => x.inflate({ rw: 0 })],
  ...[0, 1].flatMap((rw): Call[] => [
    [`[$x->inflate(rw => ${rw})->DEFLATE]`, (x) => flat(x.inflate({ rw }).DEFLATE())],
    [`$x->inflate(rw => ${rw})->a`, (x) => x.inflate({ rw }).a()],
    [`$x->inflate(rw => ${rw})->a(1, 2)`, (x) => x.inflate({ rw }).a(1, 2)],
    [`my $o = $x->inflate(rw => ${rw}); [$o->a(undef), $o]`, (x, o = x.inflate({ rw })) => [o.a(undefined), o]],
    [
      `my $o = $x->inflate(rw => ${rw}); [map { !!$o->can($_) } qw(a zz DEFLATE)]`,
      (x, o = x.inflate({ rw })) => ['a', 'zz', 'DEFLATE'].map((name) => isDefined(o.can(name))),
    ],
  ]),
];

/** Calls that make keys of the values, which references would turn into addresses. */
export const INVERTING_CALLS: Call[] = [
  call('inverted'),
  call('invert'),
  ['$x->inverted->keys', (x) => x.inverted().keys()],
];
