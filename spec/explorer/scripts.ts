import fc from 'fast-check';

/** Keys that a page, a shell, Perl or JavaScript might take for code. */
export const HOSTILE_KEYS = [
  '<img src=x onerror=alert(1)>',
  '</script><!--',
  `it's "quoted"`,
  '$x @y @{[ die ]}',
  '`${process}` \\',
  'two\nlines',
  '__proto__',
  '%s %% é 🐪',
  '',
];

const singleQuoted = (key: string) => `'${key.replace(/['\\]/g, '\\$&')}'`;

export const HOSTILE_SCRIPT = `my %h;
$h{$_} = 1 for ${HOSTILE_KEYS.map(singleQuoted).join(', ')};
say "[$_]" for keys %h;
`;

/** Between them, these use all of the subset. Each prints something. */
export const SCRIPTS: Record<string, string> = {
  elements: `my %h = (a => 1, 'b c' => 2, -d => 3, if => 4, y => 5); $h{e} = 6; $h{'f'} = $h{a};
    say $h{e}, $h{-d}, $h{ if }; say exists $h{a} ? 'yes' : 'no'; say delete $h{a}; say exists($h{a}), '.';
    say defined $h{zz} ? 1 : 0; say join ',', %h`,
  'numbers as keys': `my %h = (1.0, 'a', 1e3, 'b', -0.50, 'c', 1_000_000, 'd', .1 + .2, 'e', 1e-7, 'f'); $h{2.50} = 1;
    say join ' ', keys %h`,
  ranges: `say join ' ', 'a' .. 'e', 'x' .. 'ab', 'Zy' .. 'AAb', '08' .. '11', -2 .. 2, '1' .. '3', 5 .. 1, 'k8' .. 'l1', 'e' .. 'b'`,
  'slices and qw': `my %h; @h{qw(a b c d e f g h i)} = 1 .. 5; say join ',', @h{'a', 'c'}; say join ',', delete @h{qw/b d/};
    @h{'p' .. 't'} = (); say join ' ', keys %h; say scalar keys %h; say scalar(values %h)`,
  'odd and computed lists': `my @k = qw[a b c]; my %h = @k; my %g = (%h, z => 1, qw(x 1 y 2), map { $_ => "<$_>" } 1 .. 9);
    say join ' ', keys %h; say join ' ', %g; say "@k: " . @k; @k = sort keys %g; say "@k"`,
  'presize, clear and undef': `my %h; keys(%h) = 100; $h{$_} = 1 for 'a' .. 'f'; say keys %h; %h = (); $h{$_}++ for 'a' .. 'f';
    say keys %h; undef %h; $h{$_}-- for 'a' .. 'f'; say %h; keys %h = 20; say keys %h; say scalar %h`,
  copies: `my %h = map { ($_, 1) } 'a' .. 'z'; my %c = %h; my %d = (%c); say keys %h; say keys %c; say keys %d`,
  each: `my %h = map { $_ => 1 } 0 .. 5; my ($k, $v) = each %h; say "$k=$v"; $k = each %h; say $k; each %h; %h;
    say each %h; keys %h; say scalar each %h; ($k, $v) = each %h; say $k; values %h;
    while (my $key = each %h) { print $key } print "\\n"; say $k while ($k, $v) = each %h; say defined $k ? 1 : 0;
    print $k while $k = each %h`,
  'deleting in a loop': `my %h; @h{'a' .. 'p'} = 1 .. 16;
    while (my ($k, $v) = each %h) { next if $v > 12; delete $h{$k} unless $v <= 4; say "$k $v" } say keys %h`,
  'inserting in a loop': `my %h; @h{'a' .. 'e'} = (); my $n = 0;
    while (my $k = each %h) { say $k; $h{"$k$n"} = 1; last if ++$n == 12 } say join ' ', keys %h`,
  safekeys: `use Hash::SafeKeys; my %h = map { $_ => 1 } 'a' .. 'e';
    while (my ($k) = each %h) { say "$k: ", join ' ', safekeys %h; say scalar safekeys(%h) }`,
  conditions: `my %h = (a => '0', b => '', c => '0.0', d => 10, e => 9);
    foreach my $k (sort keys %h) {
      if (!$h{$k}) { say "$k false" } elsif ($h{$k} lt '9') { say "$k lt" } else { say "$k $h{$k}" }
      unless ($k ne 'd') { my $k = $k . '!'; say $k }
    }
    while (%h) { my ($first) = keys %h; delete $h{$first}; print $first } say 1 - (2 - 3), 1 . 2 + 3, not(1), '.', 2 >= 2`,
  'order of evaluation': `my (%h, $n); $h{$_} = $n++ for qw(a b c); $h{$n} = $n++; $h{$n++} = $n; $h{each %h} = each %h;
    say join ',', %h; say --$n`,
  'nested topics': `for (1 .. 2) { print for map { "$_-" } $_, 'x'; say }`,
  strings: String.raw`my $x = 'v'; my %h = (v => 'w', 'a b' => 1);
    say "\t\$x \@ a@ \x41\x{263a}\101\0 \\ \" $x$x ${'$'}{x}y $h{v} $h{$x} $h{'a b'} $x\[0] $x-> $x: #"; say 'a\'b\\c\n$x'`,
  'globals and reserved names': `%new = (a => 1); $new{b} = 2; $new = 3; @new = (4); $class++; $console = 5; $pair = 6;
    while (my ($sort, $v) = each %new) { say $sort, $new, @new, $class, $console, $pair }`,
  'a pasted preamble': `#!/usr/bin/perl\nuse v5.36;\nuse strict; use warnings;\nuse feature qw(say);\n# A comment\nprint("a", "b");;`,
  'hostile keys': HOSTILE_SCRIPT,
};

const WORDS =
  `my %h %c $h{ $k $v $_ @h{ @a { } ( ) , => = ; ; ' " \\ # .. ++ -- ! ? : . + - < == eq a 1 0 1.5 1e 0x qw qw( keys values
  each delete exists scalar defined undef safekeys print say join sort map for while if unless else elsif last next use
  strict not $ @ % [ -> \${ é 🐪`.split(/\s+/);

const word = fc.constantFrom(...WORDS, '\n', '\0', '\ud800');

/** One of the scripts above, with a stretch of it replaced. Far more of these parse than of texts made from nothing. */
const editedScript = fc
  .tuple(fc.constantFrom(...Object.values(SCRIPTS)), fc.nat(), fc.nat(6), fc.array(word, { maxLength: 2 }))
  .map(([source, place, length, words]) => {
    const start = place % source.length;
    return source.slice(0, start) + words.join(' ') + source.slice(start + length);
  });

export const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.array(word, { maxLength: 12 }).map((words) => words.join(' ')),
  fc.array(word, { maxLength: 12 }).map((words) => words.join('')),
  { arbitrary: editedScript, weight: 3 },
);
