# Packages, classes and methods.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# Methods and inheritance.
{
  package Animal { sub new { my ($class, %o) = @_; bless { legs => 4, %o }, ref $class || $class } sub speak { my $s = shift; ref($s) . ' says ' . $s->sound } sub sound { '...' } }
  package Dog { our @ISA = ('Animal'); sub sound { 'woof' } sub speak { $_[0]->SUPER::speak() . '!' } }
  package Puppy { use parent -norequire, 'Dog'; sub new { my $self = shift->SUPER::new(@_); $self->{young} = 1; $self } }
  my ($dog, $class, $method) = (Dog->new(name => 'Rex'), 'Puppy', 'speak'); my $code = $dog->can('sound');
  show $dog->speak, $class->new->$method, $dog->$code, $dog->Animal::sound, Dog::->sound, 'Dog'->sound, ref $dog->new, (new Puppy(a => 1))->{a}, %$dog;
  show $dog->isa('Animal'), Puppy->isa('Dog'), $dog->isa('Puppy'), !$dog->can('fly'), UNIVERSAL::isa($dog, 'HASH'), $dog->DOES('Dog'), "$dog" =~ /^Dog=HASH\(0x/;
  my $absent = 'fly'; for my $invocant ($dog, 'Nowhere') { eval { $invocant->$absent }; show $@ =~ s/ at .*//sr }
}

# Objects of every kind, and a second bless.
{
  sub Kind::of { ref $_[0] } sub Other::of { 'other' }
  my $text = 's'; my @objects = map { bless $_, 'Kind' } [1], \$text, sub { 'code' }, {};
  show map({ $_->of } @objects), $objects[0][0], ${ $objects[1] }, $objects[2]->();
  my $same = $objects[3]; bless $same, 'Other'; show $objects[3]->of, ref \$text, ref bless [];
}

# Several parents, and an @ISA that changes.
{
  sub Top::who { 'top' } sub Right::who { 'right' }
  @Left::ISA = @Right::ISA = ('Top'); @Bottom::ISA = qw(Left Right);
  show(Bottom->who); shift @Bottom::ISA; show(Bottom->who);
  { local @Bottom::ISA = ('Top'); show(Bottom->who) }
  *Bottom::who = sub { 'own' }; show(Bottom->who);
}

# AUTOLOAD.
{
  package Auto;
  our $AUTOLOAD;
  sub AUTOLOAD {
    (my $name = $AUTOLOAD) =~ s/.*:://;
    return if $name eq 'DESTROY';
    no strict 'refs'; print "making $AUTOLOAD\n";
    *$AUTOLOAD = sub { ref $_[0] ? $_[0]{$name} : "$name(@_)" };
    goto &$AUTOLOAD;
  }
  my $o = bless { colour => 'red' };
  main::show($o->colour, $o->colour, function(1), Auto->can('size') ? 'can' : 'cannot');
}

# Accessors made in a loop.
{
  package Point;
  for my $field (qw(x y)) { no strict 'refs'; *{"Point::$field"} = sub { my $s = shift; $s->{$field} = shift if @_; $s->{$field} } }
  sub chain { $_[0]{calls}++; $_[0] } sub list { wantarray ? (1, 2) : 'one' }
  my $p = bless {}; $p->x(3);
  main::show($p->chain->chain->x, $p->y, $p->{calls}, $p->list, scalar $p->list, __PACKAGE__->can('x') == \&x);
}

# our, and the scope of package.
{
  package First; our $name = 'first'; our @list = (1); our $VERSION = '1.5';
  package Second; my $seen = $name; { our $name = 'second' }
  package Third 2.0 { sub here { __PACKAGE__ } }
  main::show($seen, $First::name, $Second::name, @First::list, Third::here(), First->VERSION, Third->VERSION);
}

# Constants.
{
  use constant PI => 3.14; use constant { ONE => 1, NAME => 'n', TABLE => { k => 'v' } }; use constant DAYS => qw(mon tue); use constant NONE => ();
  use constant TWO => ONE + 1;
  my %h = (ONE, 'by value', ONE => 'by name');
  show PI * 2, TWO, (DAYS)[1], scalar(my @d = DAYS), NONE, TABLE->{k}, $h{+ONE}, $h{ONE}, $h{ ONE() }, main->NAME, &PI, "@{[ NAME ]}", ONE - 1, NAME x 2;
}

# Globs.
{
  our ($alias, @alias, %alias, $real, @real); my @lexical = (1); my %table = (k => 1);
  *alias = \@lexical; push @alias, 2; *alias = \%table; $alias{n} = 2; *alias = \&show;
  alias(@lexical, sort keys %table);
  ($real, @real) = ('r', 7); *alias = *real; $alias .= '!'; show $real, @alias, ref \*real;
}

# Variables by name.
{
  no strict 'refs';
  our ($count, @items, %index) = (1); my $package = 'Made::Up';
  ${'count'}++; push @{'main::items'}, 'i'; ${'index'}{k} = 'v'; ${"${package}::v"} = 5; @{"${package}::ISA"} = ('Kind');
  show $count, @items, %index, $Made::Up::v, $package->isa('Kind'), defined &{"${package}::f"};
}

# The isa operator.
{
  use feature 'isa';
  my $o = bless [], 'Thing'; show $o isa Thing, [] isa Thing, 'Thing' isa Thing;
}

# A tied hash.
{
  package Loud;
  sub TIEHASH { bless { data => {}, name => $_[1] } } sub FETCH { print "F$_[1] "; $_[0]{data}{ $_[1] } } sub STORE { print "S$_[1] "; $_[0]{data}{ $_[1] } = $_[2] }
  sub EXISTS { print 'E '; exists $_[0]{data}{ $_[1] } } sub DELETE { print 'D '; delete $_[0]{data}{ $_[1] } } sub CLEAR { print 'C '; %{ $_[0]{data} } = () }
  sub FIRSTKEY { keys %{ $_[0]{data} }; each %{ $_[0]{data} } } sub NEXTKEY { each %{ $_[0]{data} } }
  package main;
  my $object = tie my %h, 'Loud', 'name';
  %h = (a => 1, b => 2); $h{a}++; $h{c} .= 'x'; $h{d} ||= 4; my $v = $h{b}; $v = exists $h{z}; delete $h{b}; show;
  my @k = keys %h; my %copy = %h; while (my ($k, $v) = each %h) { } show;
  show @k, tied(%h)->{name}, $object == tied %h; undef $object; untie %h; show scalar keys %h;
}

# A tied hash that inherits.
{
  package Folded { require Tie::Hash; our @ISA = ('Tie::StdHash'); sub STORE { $_[0]->SUPER::STORE(lc $_[1], $_[2]) } }
  my $h = {}; tie %$h, 'Folded'; @$h{qw(A B C D)} = 1 .. 4; $h->{LIST} = [1]; push @{ $h->{list} }, 2;
  show keys %$h, @{ $h->{list} };
}
