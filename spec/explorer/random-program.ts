// Random programs in the explorer's subset. Each variable keeps to one shape, so that they run to their end.
import seedrandom from 'seedrandom';

const START = `my %h = (a => 1, b => 2, c => 3, fig => 0); my %g; my %name = (a => 'Ann', b => '0', kiwi => 'bo b');
my %deep = (a => { b => 1, c => 2 }, b => {}); my %lists = (a => [1, 2], c => []);
my @words = qw(a b fig a Kiwi 10 9); my @nums = (3, 1, 2); my @rows = ({ a => 1 }, { b => 2, c => 3 });
my ($n, $m, $s, $u) = (2, 7, 'az'); my $r = { a => 5, z => 6 }; my $q = [4, 5]; my $later;`;

const END = `say join ' ', %h, '|', %g, '|', %name, '|', %$r, '|', %loose, '|', keys %$later;
say "$_: ", join ',', %{ $deep{$_} || {} } for keys %deep; say "$_: @{ $lists{$_} || [] }" for keys %lists;
say join ';', map { join ',', %{ $_ || {} } } @rows; say "@words|@nums|@$q|$n|$m|$s|$u";`;

/** In a form, `<name>` stands for one of the forms of that name. The first few of each do not recur. */
const FORMS: Record<string, string> = {
  digit: '0 ¦ 1 ¦ 2 ¦ 3 ¦ 5 ¦ 12',
  word: `'a' ¦ 'b' ¦ "c" ¦ 'fig' ¦ 'Kiwi' ¦ '0' ¦ '' ¦ 'two words' ¦ '10' ¦ q(z)`,
  key: `a ¦ b ¦ <word> ¦ <digit> ¦ $s ¦ <looped> ¦ <looped> ¦ "k$n" ¦ lc <text> ¦ $words[<digit>] ¦ $n, $m`,
  hash: `%h ¦ %g ¦ %$r ¦ %loose ¦ %{ $deep{<key>} } ¦ $deep{<key>}->%* ¦ %{ $rows[<index>] } ¦ %$later`,
  anyHash: '%name ¦ %deep ¦ %lists ¦ <hash> ¦ <hash>',
  array: '@nums ¦ @$q ¦ @{ $lists{<key>} } ¦ $lists{<key>}->@*',
  index: '0 ¦ 1 ¦ 2 ¦ $n % 3',
  element: `$h{<key>} ¦ $g{<key>} ¦ $r->{<key>} ¦ $$r{<key>} ¦ $loose{<key>} ¦ $deep{<key>}{<key>} ¦ $later->{<key>}
    ¦ $deep{<key>}->{<key>} ¦ $rows[<index>]{<key>}`,
  place: '$n ¦ $m ¦ $u ¦ <element> ¦ <element> ¦ <element> ¦ $nums[<index>] ¦ $lists{<key>}[<index>] ¦ $q->[<index>]',
  number: `<digit> ¦ $n ¦ $m ¦ -4 ¦ 2.5 ¦ 0x1f ¦ <place> ¦ <place> ¦ $nums[-1] ¦ (<number> + <number>) ¦ <number> - <number>
    ¦ <digit> * (<number>) % 97 ¦ (<number>) / 4 ¦ <digit> ** 2 ¦ (<number>) % -5 ¦ -(<number>) ¦ int((<number>) / 3) ¦ abs(<number>)
    ¦ scalar(keys <anyHash>) ¦ scalar(<array>) ¦ $#words ¦ $#{ $lists{<key>} } ¦ length(<text>) ¦ (<place> // <number>)
    ¦ (<place> || <number>) ¦ (<place> && <number>) ¦ (<test> ? <number> : <number>) ¦ ((<number>) <=> (<number>))
    ¦ ((<text>) cmp (<text>)) ¦ scalar(grep { <topicTest> } <texts>) ¦ (sort { $a <=> $b } <numbers>, 0)[-1]`,
  text: String.raw`<word> ¦ $s ¦ <looped> ¦ "<$n>" ¦ $name{<key>} ¦ "$h{a}/$r->{z}/$nums[0]/$deep{a}{b}" ¦ "\u$s\U$name{a}\E!"
    ¦ lc(<text>) ¦ uc(<text>) ¦ ucfirst(<text>) ¦ lcfirst(<text>) ¦ (<text>) . <array> ¦ (<text>) . (<number>) ¦ join('-', <texts>) ¦ "@nums[0, 1] @h{'a', 'b'}"
    ¦ sprintf('%-4s|%03d|%.1f', <text>, <number>, 0.25 + (<number>)) ¦ '=' x <digit> ¦ ($name{<key>} || <text>)
    ¦ ($name{<key>} && <text>) ¦ ref($deep{<key>}) ¦ quotemeta(<text>) ¦ ((<text>) =~ s/<pattern>/<replacement>/gr) ¦ ((<text>) =~ tr/a-f/A-C/r)
    ¦ ((<text>) =~ /(<pattern>)/ ? "[$1]" : '') ¦ scalar(reverse <text>) ¦ "@{[ scalar keys %h ]}" ¦ (<test>)`,
  pattern: String.raw`a ¦ \w+ ¦ [aeiou] ¦ ^. ¦ \d|i ¦ \b\w ¦ .$ ¦ \s+ ¦ \Q$s\E|o ¦ (?i:k)`,
  replacement: String.raw`x ¦ ¦ <$&> ¦ $n ¦ \U$&`,
  test: `$n ¦ %g ¦ @nums ¦ $name{b} ¦ exists <element> ¦ defined <place> ¦ !<place> ¦ (<number>) < (<number>)
    ¦ (<number>) >= <digit> ¦ (<number>) == <digit> ¦ (<text>) eq (<text>) ¦ (<text>) lt (<text>) ¦ (<test> && <test>)
    ¦ (<number>) != <digit> ¦ (<number>) <= <digit> ¦ (<text>) le (<text>) ¦ (<text>) ge (<text>) ¦ (<test> or <test>) ¦ (not <test>) ¦ (<test> xor <test>) ¦ keys <hash> > 2
    ¦ scalar((<text>) =~ /<pattern>/) ¦ (<text>) !~ /<pattern>/`,
  topicTest: `$_ ¦ defined ¦ length > 1 ¦ $_ ne 'a' ¦ exists $h{$_} ¦ $deep{$_}{b} ¦ $_ gt (<text>) ¦ /<pattern>/`,
  order: `$a cmp $b ¦ $b cmp $a ¦ $h{$a} <=> $h{$b} ¦ $h{$b} <=> $h{$a} or $a cmp $b ¦ length($a) <=> length($b)
    ¦ lc $a cmp lc $b || $b cmp $a ¦ $deep{$a}{b} <=> $deep{$b}{b} ¦ $r->{$a} - $r->{$b}`,
  numbers: `1 .. 3 ¦ @nums ¦ (0) x 2 ¦ values <hash> ¦ <array> ¦ (<digit>, <digit> + <number>) ¦ 0 .. $#nums ¦ @$q[0, 1]
    ¦ sort({ $a % 3 - $b % 3 } <numbers>) ¦ @h{qw(b new)}
    ¦ reverse(<numbers>) ¦ sort({ $b <=> $a } <numbers>) ¦ map({ $_ + 1 } <numbers>) ¦ grep($_ % 2, <numbers>)`,
  texts: `@words ¦ qw(a x y) ¦ 'a' .. 'k' ¦ keys %h ¦ keys <anyHash> ¦ keys <anyHash> ¦ sort(keys <anyHash>)
    ¦ sort({ <order> } keys <anyHash>) ¦ reverse(sort { <order> } <texts>) ¦ grep({ <topicTest> } <texts>)
    ¦ map({ $_->[0] } sort { $a->[1] <=> $b->[1] } map { [$_, length] } <texts>) ¦ map({ keys %$_ } @rows)
    ¦ map({ uc } <texts>) ¦ map({ ($_, "$_$n") } <texts>) ¦ map({ my $c = lc; "$c!" } <texts>) ¦ split(' ', <text>)
    ¦ split(/,/, 'a,b,,c,,') ¦ split(//, $s) ¦ split('-', <text>, 2) ¦ (<test> ? @words : ()) ¦ values %name
    ¦ split(/<pattern>/, <text>) ¦ ((<text>) =~ /<pattern>/g)`,
  pairs: `() ¦ %h ¦ (x => 1, y => 2) ¦ %$r ¦ (%g, a => 0 + <number>, %h) ¦ map({ $_ => 1 } <texts>) ¦ %h{'a', 'q'}
    ¦ map({ ($_, length) } <texts>) ¦ (1 .. 9) ¦ %{ $deep{<key>} } ¦ (@nums, @nums)`,
  action: String.raw`$n++ ¦ $s++ ¦ $h{<key>}++ ¦ <place>++ ¦ --<place> ¦ <place> = <number> ¦ <place> = <number> ¦ <place> += <number>
    ¦ <place> /= 2 ¦ $m = <digit>, $m **= 2 ¦ $name{<key>} x= 2 ¦ $name{<key>} =~ s/<pattern>/<replacement>/ ¦ $s =~ tr/z/y/
    ¦ <place> -= <digit> ¦ <place> *= 2 ¦ <place> %= 7 ¦ <place> ||= <number> ¦ <place> //= <number> ¦ <place> &&= <digit>
    ¦ $m = <place>++ ¦ $m = ++<place> ¦ $m = <element> = <digit> ¦ $name{<key>} .= <word> ¦ $name{<key>} = <text> ¦ $s .= 'z'
    ¦ delete <element> ¦ $u = delete <element> ¦ delete @h{<texts>} ¦ undef <element> ¦ @g{<texts>} = (<numbers>)
    ¦ @{$r}{qw(a b)} = () ¦ %g = <pairs> ¦ %$r = <pairs> ¦ $r = { <pairs> } ¦ $deep{<key>} = { <pairs> } ¦ $deep{<key>} = \%g
    ¦ %name = reverse %name ¦ undef %g ¦ keys(%g) = 40 ¦ $lists{<key>} = [<numbers>] ¦ $q = \@nums ¦ @nums = (<numbers>)
    ¦ @words = (<texts>) ¦ @$q = (<numbers>) ¦ push <array>, <number> ¦ unshift <array>, <numbers> ¦ $u = shift <array>
    ¦ $u = pop <array> ¦ push @rows, { <pairs> } ¦ ($n, $m) = ($m, $n) ¦ ($h{a}, $u, @nums) = (<numbers>) ¦ @nums[0, 1] = (8, 9)
    ¦ ($s, $name{c}) = split /,/, 'x,' ¦ @words = grep { !$g{$_}++ } @words ¦ say scalar each <anyHash> ¦ say join '=', each %h
    ¦ say <text> ¦ say 0 + <number> ¦ say join ' ', <texts> ¦ say join ' ', <numbers> ¦ print '', <text>, "\n" ¦ print "$s "
    ¦ print '' . (<text>) . "\n" ¦ keys <hash> ¦ $lists{<key>} ||= [] ¦ $deep{<key>} //= {}
    ¦ printf "%s:%5s:%d\n", <text>, <word>, <number> ¦ <test> and $n += 2 ¦ exists <element> or say 'no'`,
  change: '$_++ ¦ $_ *= 2 ¦ $_ //= 4 ¦ $_ = <digit> ¦ $m += $_',
  aliased: `values <hash> ¦ <array> ¦ @h{qw(a new)} ¦ $n, $u ¦ <element> ¦ grep { $_ } values %h ¦ reverse @nums
    ¦ sort { $a <=> $b } values %g`,
  statement: String.raw`<action>; ¦ <action>; ¦ <action>; ¦ <action>; ¦ <action>; ¦ <action>; ¦ <action>; ¦ <action> if <test>;
    ¦ <action> unless <test>; ¦ <change> for <aliased>; ¦ $g{$_}++ for <texts>; ¦ push @{ $lists{length $_} }, 1 for <texts>;
    ¦ if (<test>) { <statement> } elsif (<test>) { <statement> } else { <statement> }
    ¦ for my $k (map { "$_" } <texts>) { <body> }
    ¦ for my $v (values %h) { $h{a} = <digit> if exists $h{a}; print $v; $v += 1 }
    ¦ for my $k (sort keys %deep) { for my $v (values %{ $deep{$k} }) { $v += <digit> } <statement> }
    ¦ unless (<test>) { <statement> } ¦ for my $list (values %lists) { $_++ for @$list; push @$list, <digit> }
    ¦ for my $row (@rows) { $row->{<key>} += 1; say join ' ', keys %$row }
    ¦ for (my $k = 0; $k < 3; $k++) { <body> } ¦ for my $k (1 .. 3) { next if $k == 2; <body> }
    ¦ { my $turns = 0; while (my ($k, $v) = each <hash>) { last if ++$turns > 6; say "$k=$v"; <body> } }
    ¦ { my $turns = 0; while (my $k = each %h) { $turns++ < 5 or last; delete $h{$k} if <test>; <body> } }
    ¦ { my @queue = (<numbers>); until (!@queue) { my $k = shift @queue; print $k } }
    ¦ for my $k (30, 2, 3) { my %seen; $seen{$_}++ for 1 .. $k; say join ',', keys %seen; <keeping> }
    ¦ for my $k (20, 1) { my %seen = map { $_ => 1 } 'a' .. 'd'; say keys %seen; keys(%seen) = $k; <keeping> }`,
  keeping: String.raw`¦ ¦ push @rows, \%seen; ¦ $deep{$k} = \%seen if $k > 5; ¦ my $view = \%seen; say $view->{2};`,
};

const DEEPEST = 5;
const STATEMENTS = 12;

export function randomProgram(seed: number): string {
  const random = seedrandom(`program ${seed}`);

  function expand(name: string, depth: number, inLoop: boolean): string {
    if (name === 'looped') return inLoop ? '$k' : "'b'";
    if (name === 'body') return [1, 2].map(() => expand('statement', depth + 1, true)).join(' ');
    const forms = FORMS[name].split('¦');
    const form = forms[Math.floor(random() * (depth < DEEPEST ? forms.length : Math.min(4, forms.length)))].trim();
    return form.replace(/<([a-zA-Z]+)>/g, (_, inner: string) => expand(inner, depth + 1, inLoop));
  }

  const statements = Array.from({ length: STATEMENTS }, () => expand('statement', 0, false));
  return [START, ...statements, END].join('\n');
}
