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
  references: String.raw`my %h = (a => 1); my $r = \%h; $r->{b} = 2; $$r{c} = 3; ${'$'}{$r}{d} = 4; say join ',', %$r;
    my $list = [1, [2, 3], { x => 4 }]; say "$$list[0] $list->[1][1] $list->[2]->{x} $#$list $#{ $list->[1] } @{ $list->[1] }";
    say ref $r, ref($list), ref 1; say $r == \%h ? 'same' : 'other'; say join ',', @{$r}{qw(a b)}, $r->@{'c'}, @$list[0];
    say join ',', keys %{{ %h, z => 1 }}; push @{ $h{a} > 1 ? \@x : \@y }, 5; say "@x|@y"`,
  'postfix dereferences': `use v5.24; my %h = (a => [1, 2], b => { c => 3 }); push $h{a}->@*, 3;
    say "$h{a}->@* $h{a}->$#*"; say keys $h{b}->%*; say $h{a}->@* <=> 2`,
  autovivification: `my (%h, $r, $never); say 'no' if exists $h{a}{b}{c}; say $h{d}[2]{e} // 'undef'; delete $h{f}{g};
    say 'no' for keys %{ $h{i} }, @{ $h{j} }; my @copy = @{ $h{k} }; @copy = sort @$never; $r->{x}[1] = 1;
    say join ' ', keys(%h), '|', keys %{ $h{a} }; say scalar @{ $h{d} }, ref $r, ref $never, scalar @{ $r->{x} }`,
  'a sort that autovivifies': `my %h; my @s = sort { $a <=> $b } @{ $h{a} }; @s = sort { $b cmp $a } $h{b}; @s = sort @{ $h{c} };
    @s = sort { $a - $b } @{ $h{d} }; @s = sort { lc $a cmp lc $b } @h{qw(e f)}, $h{g}; @s = sort { $a <=> $a } $h{i}; say keys %h`,
  'a format that autovivifies': `use strict; my %h; printf "%d%s\\n", scalar @{ $h{a} }, $h{b}; my $s = sprintf '', %{ $h{c} }, @h{'d', 'e'};
    $s = sprintf '', 0 + keys %h ? @{ $h{f} } : 1; say keys %h`,
  arrays: `my @a = (1 .. 5); push @a, shift @a; unshift @a, pop(@a), 0; $a[-1] *= 2; $a[9] = 'x'; say scalar(@a), " $#a $a[-1]";
    say exists $a[7] ? 1 : 0; delete $a[9]; say "@a"; @a[0, -1] = @a[-1, 0]; ($a[1], $a[2]) = ($a[2], $a[1]); say "@a";
    my ($x, undef, @rest) = @a; my ($y, %others) = qw(1 k v); say "$x @rest $y @{[ %others ]}"; say +(7, 8, 9)[1, -1];
    my $count = () = (1, 2, 3); say $count; my $i = 0; $a[$i++]++; say "$a[0] $i"; undef @a; say scalar @a`,
  'a loop that pushes': `my @queue = (1); for my $n (@queue) { push @queue, $n * 2 if $n < 9; print $n } for (@queue) { $_++; push @queue, 0 if @queue < 7 } say "@queue"`,
  aliases: `my %h = (a => 1, b => 2); my ($x, @a) = (1, 2, 3); $_ *= 2 for values(%h), $x, @a; for my $v (@h{qw(a c)}) { $v .= '!' }
    my @found = grep { defined } @h{qw(p q)}; map { $_++ } @a; for my $k (keys %h) { $k = uc $k; print $k }
    for my $n (values %h) { ($n **= 3) *= 2 } for (%h) { $_ .= '?' } say join(',', %h), " $x @a"`,
  'my in a loop': String.raw`my (@kept, $last); for my $n (40, 3) { my %s; @s{1 .. $n} = (); say keys %s }
    for my $n (40, 3) { my %s; @s{1 .. $n} = (); push @kept, \%s; say keys %s }
    for my $n (40, 3, 50, 4) { my %s; @s{1 .. $n} = (); $last = \%s if $n == 50; say keys %s }
    for my $n (40, 3) { my %s; @s{1 .. $n} = (); my %outer = (s => \%s); say keys %{ $outer{s} } }
    say keys %$_ for map { my %s; @s{1 .. $_} = (); \%s } 40, 3`,
  operators: `my ($empty, $none) = ('', $nothing{a}); say join ' ', 7 / 2, 7 % 3, -7 % 3, 7 % -3, 2 ** 3 ** 2, -2 ** 2, 2 ** -1, 1 + 2 * 3, 'ab' x 2, (1, 2) x 2, 0x1f, 017, 0b11;
    say join ',', 2 <=> 10, 2 cmp 10, 0 || 'x', '0' || 'y', $empty // 'z', $none // 'w', 1 && 0, '0.0' && 2, (1 xor 1), -'word', - -1;
    my ($n, $s) = (7, 'Az'); $n -= 1; $n /= 4; $n **= 2; $n ||= 9; $s++; $s x= 2; $s .= $n; $n &&= 0; $n //= 5; say "$n $s";
    my @e = ($n || ('a', 'b')); say @e; not $n and say 'not'; $n == 1 or say 'or'; $n ? say 1 : say 2`,
  'text functions': String.raw`$_ = ' a b  c'; say join '|', split; say join '|', split(/,/, 'a,,b,,'), split(//, 'xyz'), split(/\|/, 'p|q', -1);
    say join '|', split / /, 'a  b'; say scalar reverse 'ab', 'cd'; say length, length('🐪'), length(undef) // 'u', lc 'AB', uc 'ab', ucfirst 'ab';
    printf '%-5s|%5.2f|%03d|%s' . "\n", 'a', 2.345, 7, sprintf '%x', 255; say "\U$_\E \LAB\E \uxy \L\uxYZ"; say qq{a{$_}}, q(it's); say int 7.9, abs -2`,
  'sort, grep and map': String.raw`my %h = (a => 2, B => 1, c => 2, d => 1); say sort { $h{$b} <=> $h{$a} } keys %h; say reverse sort { lc $a cmp lc $b } keys %h;
    say sort { $h{$a} <=> $h{$b} or "\L$a" cmp "\L$b" } keys %h; say scalar grep $_ > 1, values %h; say map +($_ => 1), 'x';
    say map {; "<$_>" => 1 } 'y'; say $_->{n} for map { { n => $_ } } 1, 2; my %by = reverse %h; say %by; say sort { $a - $b } 1.5, 1.2, 0`,
  'other loops': `for (my $i = 0; $i < 4; $i++) { next if $i == 1; print $i } my $n = 0; until ($n >= 2) { print $n++ } $n++ until $n > 4;
    my %h = (0 => 'a', 1 => 'b'); while (each %h) { print } while (defined(my $k = each %h)) { $k or next; print $k }
    while (my @pair = each %h) { print @pair } { my $n = 'inner'; print $n } if ((my $m = $n) > 1) { say $m }`,
  'joined keys, and slices with keys': `my %h = (a => 1, b => 2, c => 3); $h{1, 2} = 4; say $h{ join $;, 1, 2 }; my %part = %h{'a', 'b'};
    my %gone = delete %h{'c'}; say %part, %gone; say scalar delete @h{qw(a b)}; our %o = (z => 1); say %o`,
  'undeclared variables': `say scalar keys %never; say $none{a} // 'undef'; $count{$_}++ for qw(a b a); say %count; say scalar @nothing`,
  'compared constants': `my $name = 'Ann'; my $size = 2; say 'other' if $name ne 'Bob' and $size != 3`,
  'a hash for each item': `my @rows = map {}, 1 .. 2; $rows[0]{a} = 1; print 'sizes: ' . keys(%$_) . ' of ' . @rows . "\\n" for @rows`,
  text: String.raw`use utf8; my %n; $n{lc $_}++ for qw(Über über ÉTÉ été 日本); say join ' ', %n; my $größe = 'ärger';
    say uc $größe, ucfirst $größe, lcfirst 'Ä', length '🐪é', "\U$größe\E ${'$'}{größe}ü"; printf "%-6s|\n", 'über'; say scalar reverse 'añ🐪';
    say join '|', 'naïve café' =~ /\w+/g, split ' ', "a${'\u00a0'}b"; say 'Émile' =~ s/^é/è/ir, 'où' =~ tr/à-ü/_/r, quotemeta 'é.'`,
  bytes: String.raw`my %n; $n{lc $_}++ for qw(Über über ÉTÉ été 日本); say join ' ', %n; say uc 'ärger', length '🐪é';
    printf "%-6s|\n", 'über'; say scalar(my @w = 'naïve' =~ /\w+/g); print for split //, 'añ🐪'; say sort qw(é z 日 e)`,
  "bytes under Unicode's rules": String.raw`use v5.12; say lc('Ü') eq 'Ü' ? 'same' : 'changed'; say scalar(my @w = split ' ', 'voilà x à y');
    say length((split /\s/, 'voilà')[0]), 'é' =~ /^\w/ ? 'letter' : 'other'`,
  'a word count': String.raw`my $text = "It was the best,\n\tit  was -- the worst."; my (%n, %m, %k); $n{lc $_}++ for split /\s+/, $text;
    $m{$_}++ for $text =~ /\w+/g; while ($text =~ /(\w)(\w*)/g) { $k{$1} .= $2 } say join ' ', %n, '|', %m, '|', %k;
    (my $clean = lc $text) =~ s/[^a-z\s]//g; say $clean; $clean =~ tr/a-z/A-Z/; say $clean, $clean =~ tr/E//; my %pairs = 'a=1,b=2' =~ /(\w)=(\d)/g; say %pairs`,
  matches: String.raw`my ($s, $w, %h) = ('Fig 12/3 @x $y', 'f.g', k => '\d+'); say $s =~ /$w/i ? $& : 'no'; say $s =~ /\Q$w\E/i ? 1 : 0; say $s !~ /x$/;
    my ($n, $d) = $s =~ m{($h{k})/(\d)} or die; say "$n $d ${'$'}{1}0 $2"; say $s =~ $h{k}; say $s =~ /\@x \$y$/; say $s =~ m'@x $y' ? 1 : 0;
    say join ',', $s =~ / (\d) # a digit
      (\d) /x; say grep { /^[a-z]/ } split /( |\/)/, $s; say scalar(() = $s =~ /\d/g); say $s =~ /(?:$w)[ ]1{1}|~#/i; say split $w, 'afigb';
    $_ = 'a1b2'; /\d/g; say /\G(\w)/; say /\w/gc; say /\w/g ? 1 : 0; /(z)?(a)/ and say defined $1 ? 1 : 0, $2`,
  substitutions: String.raw`my %h = (a => 'x-y/z', b => 'one two'); say $h{a} =~ s/\W/ /g; say $h{b} =~ s/(\w+) (\w+)/$2 \u$1/r; s/o/0/ for values %h;
    say $h{a} =~ s/q//, '.'; $h{b} =~ s{(\d)}{ my $n = $1; ($n + 4) / 2 . '~' }e; $h{a} =~ s!\s!/~!; $h{a} =~ s/(\w)/$h{$1} || "<$&>"/ge;
    $h{new} =~ s/a/b/; $h{a} =~ s'<'$x'; $h{b} =~ tr/a-z//cd; $h{a} =~ y/\/>/|/s; $h{other} =~ tr/a//; say join ',', %h; say 'abc' =~ s/b*/-/gr`,
  'the scope of $1': String.raw`'a' =~ /(a)/; { 'b' =~ /(b)/ } print $1; if ('c' =~ /(c)/) { 'd' =~ /(d)/ } print $1; for ('e1', 'f') { /(\d)/; print $1 } print $1;
    if (0) { } elsif ('g' =~ /(g)/) { } print $1; if (0) { } else { if ('h' =~ /(h)/) { } } print $1; my @x = grep { /(i)/ } 'i'; print $1; 'j' =~ /(j)/ if 1; print $1;
    my @q = qw(2 k); while (@q) { shift(@q) =~ /(\d)/; print $1 } @q = qw(3 k); while (my $t = shift @q) { $t =~ /(\d)/; print $1 }
    @q = qw(4 k); for (my $i = 0; $i < 2; $i++) { $q[$i] =~ /(\d)/; print $1 } /(l)/ for 'l'; print $1; print map { /(\d)/; $1 } 5, 'm'`,
  'the position of a match': String.raw`my @a = ('xx', 'x'); my %h = (k => 'ab'); for my $turn (1, 2) { for (@a) { print /x/g ? 1 : 0 } }
    print $& while $h{k} =~ /./g; print $& while $a[1] =~ /./g; my $s; for (1, 2) { $s = 'pq'; $s =~ /(.)/g; print $1 } print $& while 'yz' =~ /./g`,
  'a linked list': `my $list; $list = { value => $_, next => $list } for 1 .. 3; for (my $p = $list; $p; $p = $p->{next}) { print $p->{value} }`,
};

const WORDS =
  `my %h %c $h{ $k $v $_ @h{ @a { } ( ) , => = ; ; ' " \\ # .. ++ -- ! ? : . + - < == eq a 1 0 1.5 1e 0x qw qw( keys values
  each delete exists scalar defined undef safekeys print say join sort map for while if unless else elsif last next use
  strict not grep push shift split printf reverse or and && || // //= += * x <=> ] %$ @{ $# $a $b $ @ % [ -> \${ é 🐪 =~ / s/ tr/ $1`.split(
    /\s+/,
  );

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
