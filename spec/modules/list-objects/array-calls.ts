import { cmp, isDefined, ncmp, toPerlNumber as num, toPerlString as str } from 'perlhash';
import { array, spread } from 'perlhash/list-objects';

import { type Call, call, Int, listCall } from './differential';

const INDICES = [0, 1, 3, 7, 50, -1, -3, -50, 1.9, -0.5, '2', 'x', undefined];
const COUNTS = [0, 1, 2, 3, 2.5, '4', 100];

const TESTS: Call[] = [
  ['$_', (item) => item],
  ['!defined', (item) => !isDefined(item)],
  ['$_ eq 9', (item) => str(item) === '9'],
  ['0', () => 0],
];

const KEYS: Call[] = [
  ['$_', (item) => item],
  ['ref || length', (item) => (Array.isArray(item) ? 'ARRAY' : isDefined(item) ? [...str(item)].length : undefined)],
];

const each = <T>(methods: string, values: T[], make: (method: string, value: T) => Call) =>
  methods.split(' ').flatMap((method) => values.map((value) => make(method, value)));

const withBlock = (method: string, [perl, block]: Call): Call => [
  `$x->${method}(sub { ${perl} })`,
  (x) => x[method](block),
];

const bare = (methods: string, make = call) => methods.split(' ').map((method) => make(method));

const repeatedly = (times: number, next: () => unknown) => Array.from({ length: times }, () => next());

const OTHER_LISTS = [
  [],
  [[]],
  [['b', 9, 'zz', '9', 3]],
  [
    [10, '9', 'a', 1],
    ['a', 9, 2, 1],
  ],
  [[1, undefined]],
];

/** Calls that never compare or print items, and so suit references too. */
export const STRUCTURAL_CALLS: Call[] = [
  ...bare('copy untyped unbless damn TO_JSON TO_ZPL count scalar size end is_empty is_immutable kv reverse'),
  ...bare('has_any indexes indices pop shift clear random shuffle roll rotate tuples nsect ssect any_items all_items'),
  ...bare('all elements export head tail flatten flatten_all', listCall),
  ...[-1, 0, 1, 2, 3, 0.5].map((depth) => listCall('flatten', depth)),
  ['!!$x->is_mutable', (x) => x.is_mutable()],
  ['defined $x->type', (x) => isDefined(x.type())],
  ['$x->inflated_type->new(a => 1)', (x) => new (x.inflated_type())([['a', 1]])],
  ['$x->head', (x) => x.head.scalar()],
  ['$x->tail', (x) => x.tail.scalar()],
  ['$x->rotate(left => 1)', (x) => x.rotate({ left: true })],
  ['$x->rotate(right => 1)', (x) => x.rotate({ right: 1 })],
  ['$x->rotate(left => 1, right => 1)', (x) => x.rotate({ left: true, right: true })],
  ['$_[0]->rotate_in_place', (x) => x.rotate_in_place()],
  ['$_[0]->rotate_in_place(right => 1)', (x) => x.rotate_in_place({ right: true })],
  ...each('new push unshift', [[], [4], [5, '6', 7]], (method, items) => call(method, ...items)),
  ...each('mesh zip', OTHER_LISTS, (method, lists) => call(method, ...lists)),
  ['$x->mesh(array(1, 2), [3])', (x) => x.mesh(array(1, 2), [3])],
  ...each('sliced slice', [[], [0], [2, 0, 2, -1], [60, -1, -61], [-50]], (method, at) => call(method, ...at)),
  ...[0, 1, 2, 3, 5, 9, 30, 100].map((count) => call('pick', count)),
  ...each('roll tuples nsect ssect', [...COUNTS, -1, 0.5], call),
  ['$x->tuples(2, undef, 1)', (x) => x.tuples(2, undefined, true)],
  ['$x->tuples(3, Int)', (x) => x.tuples(3, Int)],
  ['$x->tuples(undef, Int, 1)', (x) => x.tuples(undefined, Int, true)],
  ['$x->validated(Int)', (x) => x.validated(Int)],
  ...[...COUNTS, -2].flatMap((count): Call[] => [
    [`my $next = $x->natatime(${count}); [map { [$next->()] } 1 .. 5]`, (x) => repeatedly(5, x.natatime(count))],
    [
      `my @seen; $x->natatime(${count}, sub { push @seen, [@_] }); \\@seen`,
      (x, seen: unknown[] = []) => (x.natatime(count, (items: unknown) => seen.push(items)), seen),
    ],
  ]),
  ['my $next = $x->rotator; [map { $next->() } 1 .. 20]', (x) => repeatedly(20, x.rotator())],
  ['$x->map(sub { [$_] })', (x) => x.map((item: unknown) => [item])],
  [
    '$x->map(sub { defined() ? ($_, 1) : () })',
    (x) => x.map((item: unknown) => spread(isDefined(item) ? [item, 1] : [])),
  ],
  ['$x->mapval(sub { $_ = defined() ? 1 : 0 })', (x) => x.mapval((item: unknown) => Number(isDefined(item)))],
  [
    'my @seen; [$x->visit(sub { push @seen, $_ }), @seen]',
    (x, seen: unknown[] = []) => [x.visit((item: unknown) => seen.push(item)), ...seen],
  ],
  ...each('reduce foldl fold_left foldr fold_right', [0], (method) => [
    `$x->${method}(sub { [$a, $b] })`,
    (x) => x[method]((a: unknown, b: unknown) => [a, b]),
  ]),
  ...each('grep indexes indices has_any first first_where bisect delete_when', TESTS, withBlock),
  ...each('firstidx first_index lastidx last_index', TESTS, withBlock),
  ...each('items_after items_after_incl items_before items_before_incl', TESTS, withBlock),
  ['my $i = 0; $x->part(sub { $i++ % 3 * 2 })', (x, i = 0) => x.part(() => (i++ % 3) * 2)],
  ['my $i = 0; $x->part(sub { $i++ ? -1 : 2 })', (x, i = 0) => x.part(() => (i++ ? -1 : 2))],
  ...each<Call>(
    'part',
    [
      ['defined', isDefined],
      ['-1', () => -1],
      ['undef', () => undefined],
      ['"x"', () => 'x'],
    ],
    withBlock,
  ),
  ...each('get defined exists get_or_else', INDICES, call),
  ...INDICES.map((index) => call('get_or_else', index, 'else')),
  [
    '$x->get_or_else(2, sub { $_[0]->count . "/$_[1]" })',
    (x) => x.get_or_else(2, (self: typeof x, index: number) => `${self.count()}/${index}`),
  ],
];

/** Calls that treat items as strings or numbers. */
export const SCALAR_CALLS: Call[] = [
  ...bare('join sort uniq repeated squish squished inflate'),
  ...each('join', ['', ' - ', 0, undefined], call),
  ...each('intersection diff', OTHER_LISTS, (method, lists) => call(method, ...lists)),
  ['$x->intersection($x->reverse)', (x) => x.intersection(x.reverse())],
  ['$x->sort(sub { $b cmp $a })', (x) => x.sort((a: unknown, b: unknown) => cmp(b, a))],
  ['$x->sort(sub { $a <=> $b })', (x) => x.sort(ncmp)],
  ['$x->map(sub { $_ * 2 })', (x) => x.map((item: unknown) => num(item) * 2)],
  ...each('sort_by nsort_by uniq_by part_to_hash', KEYS, withBlock),
];

/** Calls in which the original trips over the tie behind a typed or an immutable array. */
export const UNTIED_CALLS: Call[] = [
  ...each('last_where', TESTS, withBlock),
  ...INDICES.flatMap((index) => [call('delete', index), call('set', index, 5), call('insert', index, 5, 6)]),
  ...INDICES.map((offset) => call('splice', offset)),
  ...[0, 2, -2, 50, -50].flatMap((offset) =>
    [[0], [1], [-1], [99], [-99], [1, 'p', 'q'], [undefined, 'p']].map((rest) => call('splice', offset, ...rest)),
  ),
];

/** Those of the above that a tie bears. */
export const TIED_CALLS: Call[] = [
  ...[0, -1].flatMap((index) => [call('delete', index), call('set', index, 5), call('insert', index, 5, 6)]),
  ...[[1], [-2], [0, 2], [1, -1, 7, 8]].map((args) => call('splice', ...args)),
  call('set', 60, 5),
];

const OPERATORS = { eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' };

export const JUNCTION_CALLS = ['any_items', 'all_items'].flatMap((junction): Call[] => [
  ...Object.entries(OPERATORS).flatMap(([name, operator]) =>
    [0, 9, '9.0', 10, 'b', 'nan'].flatMap((other): Call[] => [
      [`!!scalar($x->${junction} ${operator} '${other}')`, (x) => x[junction]()[`num_${name}`](other)],
      [`!!scalar($x->${junction} ${name} '${other}')`, (x) => x[junction]()[`str_${name}`](other)],
    ]),
  ),
  ...each('num_eq num_ne regex_eq regex_ne', [/9/g, /^/, /zz/], (method, pattern) => [
    `!!$x->${junction}->${method}(qr/${pattern.source}/)`,
    (x) => x[junction]()[method](pattern),
  ]),
  [`$x->${junction} ? 1 : 0`, (x) => Number(x[junction]().bool())],
  [`$x->${junction}->push(1)->reverse`, (x) => x[junction]().push(1).reverse()],
]);
