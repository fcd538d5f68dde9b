# The CPAN modules that the package has ports of.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
my %stock = map { $_ => length } qw(apple fig cherry kiwi plum);

# Hash::SafeKeys looks at a hash in the middle of an each loop.
{
  use Hash::SafeKeys;
  while (my ($fruit, $count) = each %stock) {
    my @names = safekeys %stock; my @counts = safevalues %stock; my %copy = safecopy %stock;
    show $fruit, @names, @counts, keys %copy, scalar safekeys %stock;
  }
}

# It saves and restores the iterator.
{
  each %stock;
  my $state = Hash::SafeKeys::save_iterator_state(\%stock);
  show keys %stock;
  Hash::SafeKeys::restore_iterator_state(\%stock, $state);
  show each %stock; keys %stock;
}

# Hash::StoredIterator nests walks of one hash.
{
  use Hash::StoredIterator qw(hmap hkeys hvalues iterator);
  hmap { my ($outer, $count) = @_; hmap { print "$outer-$_ " if $_[1] == $count } %stock } %stock;
  hmap { print "$a=$b " } %stock;
  my $next = iterator %stock;
  while (my ($fruit, $count) = $next->()) { show $fruit, $count, hkeys(%stock), hvalues %stock }
}

# It hands the iterator out.
{
  use Hash::StoredIterator qw(hash_get_iterator hash_set_iterator hash_init_iterator);
  each %stock;
  my $saved = hash_get_iterator(\%stock);
  hash_init_iterator(\%stock); show scalar each %stock;
  hash_set_iterator(\%stock, $saved); show scalar each %stock; keys %stock;
}

# Hash::MoreUtils.
{
  use Hash::MoreUtils qw(slice slice_def slice_grep hashsort safe_reverse);
  show slice(\%stock, qw(fig none)), slice_def(\%stock, qw(fig none)), slice_grep { /i/ } \%stock;
  show hashsort(\%stock);
}

# List::Objects::WithUtils.
{
  use List::Objects::WithUtils;
  show array(3, 1, 2)->map(sub { $_ * 2 })->sort(sub { $a <=> $b })->all, hash(%stock)->keys->join(',');
}
