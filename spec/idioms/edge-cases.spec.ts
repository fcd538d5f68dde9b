// What the rows of docs/idioms.md leave out. These start from the same variables.
import { describeWithPerl, PERL_VERSION } from '../perl/run-perl';
import type { Row } from './idioms-page';
import { testSideBySide } from './side-by-side';

const upTo = (last: number) => JSON.stringify(Array.from({ length: last }, (_, i) => i + 1));

const STRINGS = ['', '0', '0.0', '99', '007', 'a9', 'Az', 'zZ9', 'ZZ', '9a', 'a-b', ' 3', '1e3', 'inf', '-inf', 'é'];

const OLD_VALUES: Row[] = [
  ['undef', 'undefined'],
  ['undef', 'null'],
  ['!!0', 'false'],
  ['!!1', 'true'],
  ['12', '12n'],
  ...['0', '-1.5', '1e21', `'${'9'.repeat(25)}'`, ...STRINGS.map((text) => `'${text}'`)].map((code): Row => [
    code,
    code,
  ]),
];

const OPERATORS: Row[] = [
  ['$h{a}++', "increment(h, 'a')"],
  ['$h{a}--', "decrement(h, 'a')"],
  ['++$h{a}', "preIncrement(h, 'a')"],
  ['--$h{a}', "preDecrement(h, 'a')"],
  ["$h{a} += '2 apples'", "addTo(h, 'a', '2 apples')"],
  ['$h{a} += 0.5', "addTo(h, 'a', 0.5)"],
  ['$h{a} .= 0.1 + 0.2', "appendTo(h, 'a', 0.1 + 0.2)"],
  ['$h{a} ||= 7', "orAssign(h, 'a', 7)"],
  ['$h{a} //= 7', "definedOrAssign(h, 'a', 7)"],
];

const OPERATORS_ON_OLD_VALUES = OLD_VALUES.flatMap(([perlValue, value]) =>
  OPERATORS.map(([perl, typeScript]): Row => [
    `do { $h{a} = ${perlValue}; ${perl} }`,
    `(h.set('a', ${value}), ${typeScript})`,
  ]),
);

const ORDER_OF_OPERATIONS: Row[] = [
  [
    'say for sort { ($tree{$b}{n} // 0) <=> ($tree{$a}{n} // 0) } @words;',
    "for (const w of sort(words, (a, b) => ncmp(hashAt(tree, b).get('n'), hashAt(tree, a).get('n')))) console.log(w);",
  ],
  [
    'my $f; $f = sub { my $n = shift; $h{$n} //= $n < 2 ? $n : $f->($n - 1) + $f->($n - 2); $h{$n} }; $f->(30);',
    'const f = (n) => (definedOrAssign(h, n, () => (n < 2 ? n : f(n - 1) + f(n - 2))), h.get(n)); f(30);',
  ],
  ['$h{a} += do { $h{a} = 5; 1 };', "addTo(h, 'a', () => (h.set('a', 5), 1));"],
  ['$h{x} .= join q(), keys %h;', "appendTo(h, 'x', () => h.keys().join(''));"],
  ['$h{a} ||= die "needless\\n";', "orAssign(h, 'a', () => { throw new Error('needless'); });"],
  ['$h{x} ||= die "oops";', "orAssign(h, 'x', () => { throw new Error('oops'); });"],
  ['my $kept; $h{x} ||= do { $kept = \\$h{x}; delete $h{x}; 9 };', "orAssign(h, 'x', () => (h.delete('x'), 9));"],
  ['$h{$_}++ for 1 .. 40;', `for (const n of ${upTo(40)}) increment(h, n);`],
  ['$tree{$_}{$_}++ for 1 .. 20;', `for (const n of ${upTo(20)}) increment(hashAt(tree, n), n);`],
  ['each %h; $h{a}++; $h{b} ||= 1;', "h.eachKey(); increment(h, 'a'); orAssign(h, 'b', 1);"],
  ['each %h; $h{x}++; each %h;', "h.eachKey(); increment(h, 'x'); h.eachKey();"],
  ['each %h; my @read = @h{qw(a x)};', "h.eachKey(); getSlice(h, ['a', 'x']);"],
  ['@h{1 .. 40} = 1 .. 50;', `setSlice(h, ${upTo(40)}, ${upTo(50)});`],
  ['@h{qw(a x a)} = (7, 8, 9);', "setSlice(h, ['a', 'x', 'a'], [7, 8, 9]);"],
  ['$h{a} = 9007199254740992; $h{a}++; $h{a} += 2;', "h.set('a', 2n ** 53n); increment(h, 'a'); addTo(h, 'a', 2);"],
  ["$h{a} = 2; $h{a} += '9007199254740993';", "h.set('a', 2n); addTo(h, 'a', '9007199254740993');"],
  ['delete @h{qw(a a)}', "deleteSlice(h, ['a', 'a'])"],
  ...[14, 15, 16, 24].map((length): Row => [`%h = 1 .. ${length};`, `h.assign(toPairs(${upTo(length)}));`]),
  ...[0, 1, 15, 16, 23, 43].map((length): Row => [`+{ 1 .. ${length} }`, `anonHash(${upTo(length)})`]),
  ['my $lone = +{ [] };', 'anonHash([[]]);'],
  [
    'each %h; say 1 if keys %h; each %h; keys %h;',
    'h.eachKey(); if (hasKeys(h)) console.log(1); h.eachKey(); resetIterator(h);',
  ],
  ['say 1 if !keys %deep;', 'if (!hasKeys(deep)) console.log(1);'],
  ['my %s = ([]); %s = (\\%h);', 'toPairs([[]]); toPairs([h]);'],
  ['each %h; my @flat = %h;', 'h.eachKey(); flatten(h);'],
  ['each %h; %deep = reverse %h;', 'h.eachKey(); deep.assign(reversePairs(h));'],
  [
    'each %h; for (values %h) { $_ = 9; last };',
    'h.eachKey(); for (const v of aliasValues(h)) { v.value = 9; break; }',
  ],
  ['my $r = \\$h{a}; $h{a} = 8; say $$r;', "const r = alias(h, 'a'); h.set('a', 8); console.log(r.value);"],
];

const UNDEFINED_KEYS: Row[] = [
  ['$h{+undef}++', 'increment(h, undefined)'],
  ['@h{undef, 1}', 'getSlice(h, [undefined, 1])'],
  ['my @pairs = %h{undef, 1};', 'getKvSlice(h, [undefined, 1]);'],
  ['delete @h{undef, 1}', 'deleteSlice(h, [undefined, 1])'],
  ['+{ undef, 1 }', 'anonHash([undefined, 1])'],
  ['%h = (undef, 1);', 'h.assign(toPairs([undefined, 1]));'],
  ['$h{a} = undef; %h = reverse %h;', "h.set('a', undefined); h.assign(reversePairs(h));"],
];

/** What happens to `$h{a}` between the taking of two references to it and their use. */
const FATES: Row[] = [
  ['$h{a} = 2; delete $h{a}', "h.set('a', 2); h.delete('a')"],
  ['$h{a}++; delete $h{a}; $h{a} = 3', "increment(h, 'a'); h.delete('a'); h.set('a', 3)"],
  ['$h{a} = 2; %h = (a => 3)', "h.set('a', 2); h.assign([['a', 3]])"],
  ['$h{a} = 2; undef %h', "h.set('a', 2); h.undef()"],
  [
    '{ local $h{a} = 2; say $$r; $$r = 3; say $h{a} }',
    "localScope(({ element }) => { element(h, 'a', 2); console.log(r.value); r.value = 3; console.log(h.get('a')); })",
  ],
  ['{ local $h{a} = 2; $r = \\$h{a} }', "localScope(({ element }) => { element(h, 'a', 2); r = alias(h, 'a'); })"],
  ['{ delete local $h{a}; $$r = 3 }', "localScope(({ delete: remove }) => { remove(h, 'a'); r.value = 3; })"],
  [
    '{ local %h = (a => 2); $$r = 3; say $h{a} }',
    "localScope(({ hash }) => { hash(h, [['a', 2]]); r.value = 3; console.log(h.get('a')); })",
  ],
  ['lock_keys(%h); $h{a} = 2; delete $h{a}; $h{a} = 3', "lock_keys(h); h.set('a', 2); h.delete('a'); h.set('a', 3)"],
  ['lock_keys(%h); $h{a} = 2; %h = ()', "lock_keys(h); h.set('a', 2); h.clear()"],
  ['lock_hash(%h); Hash::Util::unlock_keys(%h); delete $h{a}', "lock_hash(h); unlock_keys(h); h.delete('a')"],
  ['Hash::Util::hv_store(%h, "a", my $new = 2)', "hv_store(h, 'a', 2)"],
];

const ALIASES = FATES.map(([perl, typeScript]): Row => [
  `my $r = \\$h{a}; my $s = \\$h{a}; ${perl}; say $$r; $$r = 8; say $$s;`,
  `let r = alias(h, 'a'), s = alias(h, 'a'); ${typeScript}; console.log(r.value); r.value = 8; console.log(s.value);`,
]);

/** Only from 5.34 is there a limit that spares perl the memory. */
const HUGE_PRESIZES = [5e7, 7e8, 8e8, 2 ** 32 + 100].map((keys): Row => [
  `each %h; keys(%h) = ${keys}; keys(%deep) = ${keys};`,
  `h.eachKey(); h.presize(${keys}); deep.presize(${keys});`,
]);

const AUTOVIVIFICATION: Row[] = [
  ['$deep{x} = undef; $deep{x}{y} = 1;', "deep.set('x', null); hashAt(deep, 'x').set('y', 1);"],
  ['$h{z}{y} = 1;', "hashAt(h, 'z');"],
  ["$h{a} = 'e' x 33; push @{ $h{a} }, 1;", "h.set('a', 'e'.repeat(33)); arrayAt(h, 'a');"],
  ["$h{a} = 'e' x 99; push @{ $h{a} }, 1;", "h.set('a', 'e'.repeat(99)); arrayAt(h, 'a');"],
  ['$lists{a}{y} = 1;', "hashAt(lists, 'a');"],
  ['push @{ $tree{a} }, 1;', "arrayAt(tree, 'a');"],
  [
    '$deep{x}[1][2] = 9; $deep{x}[-1][0] = 8;',
    "arrayAt(arrayAt(deep, 'x'), 1)[2] = 9; arrayAt(arrayAt(deep, 'x'), -1)[0] = 8;",
  ],
  ["$deep{x}['1.9']{y}{z} = 9;", "hashAt(arrayAt(deep, 'x'), '1.9', 'y').set('z', 9);"],
  ['$deep{x}[-1]{y} = 9;', "hashAt(arrayAt(deep, 'x'), -1);"],
];

const LOCAL: Row[] = [
  ['local $h{x} = 9;', "local.element(h, 'x', 9);"],
  ['local $h{x};', "local.element(h, 'x');"],
  ['local $h{x} = undef;', "local.element(h, 'x', undefined);"],
  ['local $h{a} = 8; local $h{a} = 9;', "local.element(h, 'a', 8); local.element(h, 'a', 9);"],
  ['local $h{a} = 9; delete $h{a};', "local.element(h, 'a', 9); h.delete('a');"],
  ['local $h{a} = 9; %h = (x => 1);', "local.element(h, 'a', 9); h.assign([['x', 1]]);"],
  ['local $h{a} = 9; die "oops";', "local.element(h, 'a', 9); throw new Error('oops');"],
  ['local @h{qw(a x b a x)};', "local.slice(h, ['a', 'x', 'b', 'a', 'x']);"],
  ['local @h{1 .. 40} = 1 .. 40;', `local.slice(h, ${upTo(40)}, ${upTo(40)});`],
  ['delete local $h{x}; $h{x} = 9;', "local.delete(h, 'x'); h.set('x', 9);"],
  ['delete local @h{keys %h}; die "oops";', "for (const k of h.keys()) local.delete(h, k); throw new Error('oops');"],
  [
    'each %h; local %h = (1 .. 40); die "oops";',
    `h.eachKey(); local.hash(h, toPairs(${upTo(40)})); throw new Error('oops');`,
  ],
  ['local $h{a} = 8; local %h; local $h{a} = 9;', "local.element(h, 'a', 8); local.hash(h); local.element(h, 'a', 9);"],
  ['local $tree{x}{y} = 9;', "local.element(hashAt(tree, 'x'), 'y', 9);"],
];

/** Handlers that lack `EXISTS` or `DELETE`, and one whose `DELETE` returns another value than `FETCH`. */
const LOCAL_ON_SMALL_HANDLERS = [
  'FETCH STORE',
  'FETCH STORE EXISTS',
  'FETCH STORE DELETE',
  'FETCH STORE EXISTS DELETE',
].flatMap((methods) =>
  [
    ['local $h{x} = 1', "local.element(h, 'x', 1)"],
    ['local $h{x}', "local.element(h, 'x')"],
    ['local @h{qw(x y)} = (1, 2)', "local.slice(h, ['x', 'y'], [1, 2])"],
    ['say delete local $h{x}', "console.log(local.delete(h, 'x'))"],
  ].map(([perl, typeScript]): Row => [
    `tie_only(\\%h, qw(${methods})); attempt(sub { ${perl}; say 'end' }); untie %h;`,
    `tieOnly(h, '${methods}'); attempt(() => localScope((local) => { ${typeScript}; console.log('end'); })); untie(h);`,
  ]),
);

const ARRAY_ITERATORS: Row[] = [
  ['map { scalar each @words } 1 .. 24', `${upTo(24)}.map(() => arrayEach(words)?.[0])`],
  ['(each @words, keys @words, each @words)', '[arrayEach(words), arrayKeys(words), arrayEach(words)]'],
  ['(each @words, values @words, each @words)', '[arrayEach(words), arrayValues(words), arrayEach(words)]'],
  [
    'each @words; shift @words; say for each @words;',
    'arrayEach(words); words.shift(); arrayEach(words).forEach((x) => console.log(x));',
  ],
];

const LEXICALS: Row[] = [
  [
    'my $f = sub { my %s; @s{1 .. shift} = (); show_each(\\%s) }; $f->($_) for 40, 5;',
    `for (const n of [40, 5]) { const s = lexical.my(); setSlice(s, ${upTo(40)}.slice(0, n), []); showEach(lexical.escape(s)); }`,
  ],
  [
    'my $f = sub { my %s; @s{1 .. shift} = (); show_each(\\%s); return }; $f->($_) for 5, 40, 5, 0, 5;',
    `for (const n of [5, 40, 5, 0, 5]) { const s = lexical.my(); setSlice(s, ${upTo(40)}.slice(0, n), []); showEach(s); }`,
  ],
  [
    'for my $n (99, 0) { my %s = %h; say for keys %s; each %s; keys(%s) = $n; each %s };',
    'for (const n of [99, 0]) { const s = lexical.my().assign(h.entries()); for (const k of s.keys()) console.log(k); s.eachKey(); s.presize(n); s.eachKey(); }',
  ],
  [
    'for (1, 2) { my %s; show_each(\\%s); @s{1 .. 40} = (); undef %s };',
    `for (const _ of [1, 2]) { const s = lexical.my(); showEach(s); setSlice(s, ${upTo(40)}, []); s.undef(); }`,
  ],
  [
    'for my $n (1 .. 4) { my %s; show_each(\\%s); @s{1 .. 40} = (); $deep{$n} = \\%s if $n == 2 };',
    `for (const n of [1, 2, 3, 4]) { const s = lexical.my(); showEach(s); setSlice(s, ${upTo(40)}, []); if (n === 2) deep.set(n, lexical.escape(s)); }`,
  ],
  [
    'my $f; $f = sub { my %s; @s{1 .. shift} = (); $f->(@_) if @_; show_each(\\%s); return }; $f->(3, 40, 20); $f->(3, 3, 3, 3);',
    `const f = (n, ...more) => lexical.scope((s) => { setSlice(s, ${upTo(40)}.slice(0, n), []); if (more.length) f(...more); showEach(s); }); f(3, 40, 20); f(3, 3, 3, 3);`,
  ],
  [
    'for (1, 2) { attempt(sub { my %s; show_each(\\%s); @s{1 .. 40} = (); lock_keys(%s); die "oops" }) };',
    `for (const _ of [1, 2]) attempt(() => lexical.scope((s) => { showEach(s); setSlice(s, ${upTo(40)}, []); lock_keys(s); throw new Error('oops'); }));`,
  ],
];

/** Looking up the class draws from perl's rand bits, so this row needs mode 0. */
const TIED_LEXICAL: Row = [
  'for (1, 2) { my %s; show_each(\\%s); keys(%s) = 99; tie %s, "Tie::StdHash" };',
  'for (const _ of [1, 2]) { const s = lexical.my(); showEach(s); s.presize(99); tie(s, new TieStdHash()); }',
];

const ON_RESTRICTED: Row[] = [
  ...OPERATORS,
  ['$h{z} ||= 7', "orAssign(h, 'z', () => 7)"],
  ['$h{x}++', "increment(h, 'x')"],
  ['$h{x} //= 7', "definedOrAssign(h, 'x', 7)"],
  ['my $r = \\$h{a};', "alias(h, 'a');"],
  ['@h{qw(a x)} = (8, 9);', "setSlice(h, ['a', 'x'], [8, 9]);"],
  ['@h{qw(b a)} = (8, 9);', "setSlice(h, ['b', 'a'], [8, 9]);"],
  ['delete @h{qw(b a x)};', "deleteSlice(h, ['b', 'a', 'x']);"],
  ['$h{x}{y}', "hashAt(h, 'x').get('y')"],
  ['local $h{a} = 9;', "local.element(h, 'a', 9);"],
  ['local $h{x} = 9;', "local.element(h, 'x', 9);"],
  [
    '{ local $h{a} = 8; $h{a}++ } $h{a}++;',
    "localScope((local) => { local.element(h, 'a', 8); increment(h, 'a'); }); increment(h, 'a');",
  ],
  ['delete local $h{a};', "local.delete(h, 'a');"],
  ['delete local $h{x};', "local.delete(h, 'x');"],
  ['local %h = (x => 9);', "local.hash(h, [['x', 9]]);"],
];

const RESTRICTIONS: Row[] = [
  ['lock_keys(%h);', 'lock_keys(h);'],
  ['lock_keys(%h); delete $h{a};', "lock_keys(h); h.delete('a');"],
  ['lock_hash(%h);', 'lock_hash(h);'],
];

const RESTRICTED = RESTRICTIONS.flatMap(([perlLock, lock]) =>
  ON_RESTRICTED.map(([perl, typeScript]): Row =>
    perl.endsWith(';')
      ? [`${perlLock} ${perl}`, `${lock} ${typeScript}`]
      : [`${perlLock} show_list(${perl});`, `${lock} showList(${typeScript});`],
  ),
);

describeWithPerl('idioms against perl', ['Hash::Util'], () => {
  const onAnyHash = [...ORDER_OF_OPERATIONS, ...AUTOVIVIFICATION, ...LOCAL];
  const untied = [...onAnyHash, ...UNDEFINED_KEYS, ...ALIASES, ...LEXICALS];
  if (Number(PERL_VERSION.split('.')[1]) >= 34) untied.push(...HUGE_PRESIZES);
  testSideBySide(
    [
      ...untied,
      TIED_LEXICAL,
      ...LOCAL_ON_SMALL_HANDLERS,
      ...OPERATORS_ON_OLD_VALUES,
      ...ARRAY_ITERATORS,
      ...RESTRICTED,
    ],
    {
      perturbKeys: 0,
    },
  );
  testSideBySide(untied, { perturbKeys: 2 });
  testSideBySide(onAnyHash, { perturbKeys: 0, tied: true });
});
