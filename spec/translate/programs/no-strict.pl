# Perl as it was written before `use strict`.
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# Globals spring into being.
{
  $count++; $text .= 'a'; push(@list, 1, 2); $table{key}{inner} = bare; @copy = (one, two);
  &show($count, $text, $#list, $list[$#list], $table{'key'}{inner}, @copy, $never, "[@never]", STDOUT);
}

# local for parameters.
{
  sub area { local ($w, $h) = @_; &product } sub product { $w * $h }
  $w = 'kept'; &show(&area(2, 3), $w);
}

# Globs for parameters.
{
  sub doubled { local (*items, *index) = @_; foreach $item (@items) { $item *= 2; $index{$item} = 1 } }
  @numbers = (1, 2); &doubled(*numbers, \%found); &show(@numbers, sort(keys(%found)), $item);
}

# A loop variable is seen by the subs that the loop calls.
{
  sub current { $i } $i = 'before';
  foreach $i (1 .. 2) { print &current }
  for ($j = 0; $j < 2; $j++) { } &show($i, $j);
}

# Names in strings.
{
  $name = 'target'; $$name = 1; @$name = (2, 3); $$name{k} = 4; ${"${name}_2"} = 5; $sub = 'show';
  &$sub($target, @target, %target, $target_2, $main'target);
}

# Handles by name.
{
  $handle = 'LOG'; open($handle, '>log.txt'); print $handle "by name\n"; print LOG "bare\n"; close(LOG);
  sub first_line { local ($h) = @_; scalar <$h> }
  open(LOG, 'log.txt'); &show(&first_line(LOG), &first_line('LOG'));
}

# $a and $b outside a sort, and a sub that sorts by a global.
{
  ($a, $b) = (1, 2); %age = (x => 3, y => 1); sub by_age { $age{$a} <=> $age{$b} }
  &show((sort by_age keys %age), $a, $b);
}

# A global keeps its value between calls, and in recursion.
{
  sub walk { $n = shift; return if $n == 0; &walk($n - 1); print $n } &walk(2);
  sub tally { $seen{ $_[0] }++; $total += $_[0] } &tally($_) for 1, 1, 2; &show($total, %seen);
}

# English names.
{
  use English;
  'abc' =~ /b/; local $OFS = '-'; print $PREMATCH, $MATCH, $PROGRAM_NAME eq $0, "\n"; eval { die "e\n" }; print $EVAL_ERROR;
}
