import type { Choice, Session } from './session';

export interface Lesson {
  /** Links name a lesson by this, so it never changes. */
  readonly id: string;
  /** For the menu. */
  readonly label: string;
  readonly title: string;
  /** What holds for any keys; the steps tell what happens to the reader's own. Backticks mark code. */
  readonly text: string;
  readonly exercise: string;
  readonly source: string;
  readonly choices: readonly Choice[];
}

// With perturbation off, a real perl repeats each lesson from its seed alone. The seeds make the fruit collide.
const PERL_5_36: Choice = {
  version: '5.36',
  seed: '0x91625e51ea636ef6e6328d51040d493016c25d4bd0e5abf2639761aa423b8a79',
  perturbKeys: 0,
};
const PERL_5_36_OTHER_SEED: Choice = {
  ...PERL_5_36,
  seed: '0xb49291c1476dca365e5f5dbfc33a7415e9e27c4a9d8113d2a54a82c8e3e05d10',
};
const PERL_5_24: Choice = { version: '5.24', seed: '0x81984c2d5b98aaaf', perturbKeys: 0 };
const PERL_5_16: Choice = { version: '5.16', seed: '0', perturbKeys: 0 };

const FRUIT = `my %h = (apple => 1, fig => 2,
  kiwi => 3, lime => 4, pear => 5);`;

export const LESSONS: readonly Lesson[] = [
  {
    id: 'buckets',
    label: 'Buckets',
    title: 'From key to bucket',
    text: 'A hash is an array of buckets. Perl turns the bytes of a key into a 32-bit number, and the low bits of that number choose the bucket. To find the key again it does the same sum, and looks in that one bucket.',
    exercise: 'Store a key of your own. Then select it in the picture to see its bits.',
    source: `my %h = (apple => 1, fig => 2,
  kiwi => 3);
$h{date} = 4;
say $h{fig};
say exists $h{plum} ? "yes" : "no";
say join " ", keys %h;
`,
    choices: [PERL_5_36],
  },
  {
    id: 'collisions',
    label: 'Collisions',
    title: 'Collisions and used/buckets',
    text: 'Keys that choose the same bucket form a chain, which a lookup follows link by link. FILL counts the buckets in use. Up to Perl 5.24, a hash in scalar context shows it as `used/buckets`.',
    exercise: 'Choose Perl 5.26, where `scalar %h` became the number of keys.',
    source: `my %h = (apple => 1, fig => 2,
  kiwi => 3);
say scalar %h;
$h{lime} = 4;
$h{pear} = 5;
$h{plum} = 6;
say scalar %h;
say $h{fig};
delete $h{kiwi};
say scalar %h;
`,
    choices: [PERL_5_24],
  },
  {
    id: 'splitting',
    label: 'Splitting',
    title: 'Splitting and presizing',
    text: 'A hash that gets too full doubles its buckets. One more bit of each hash now counts, so a key either stays or moves up by the old size. `keys(%h) = N` makes room in one go. Only `undef %h` gives buckets back.',
    exercise: 'Add `$h{$_} = 1 for 1 .. 1000;` and drag the slider.',
    source: `${FRUIT}
say join " ", keys %h;
$h{plum} = 6;
say join " ", keys %h;
keys(%h) = 20;
say join " ", keys %h;
%h = ();
undef %h;
`,
    choices: [PERL_5_36],
  },
  {
    id: 'order',
    label: 'Order',
    title: 'Why order is random, and why a copy differs',
    text: 'From 5.18, each perl draws a seed as it starts, and the seed changes every hash value. Even within one run a copy can differ: it is filled in the order of the walk, and with perturbation off each key goes to the head of its chain, so chains turn round.',
    exercise:
      'Press New seed for another run. Then set perturbation to 1, as in a perl without a seed: each hash gets a traversal mask of its own.',
    source: `${FRUIT}
say join " ", keys %h;
my %copy = %h;
say join " ", keys %copy;
`,
    choices: [PERL_5_36],
  },
  {
    id: 'iterator',
    label: 'Iterator',
    title: 'RITER and EITER',
    text: 'A hash has one iterator, and keeps it itself. RITER counts the buckets passed, and EITER points at the entry last returned. The walk visits bucket RITER XOR the traversal mask, so it hops about. `keys` and `values` reset it.',
    exercise: 'Take out the `keys %h` line. Where does the loop start now?',
    source: `${FRUIT}
say scalar each %h;
say scalar each %h;
say scalar each %h;
keys %h;
while (my ($k, $v) = each %h) {
  say "$k is $v";
}
`,
    choices: [PERL_5_36],
  },
  {
    id: 'deleting',
    label: 'Deleting',
    title: 'Deleting the current key',
    text: 'It is safe to delete the key that `each` has just returned. Perl takes the entry out of its chain, but the iterator still needs its link to the next one. So perl sets LAZYDEL, and frees the entry when the iterator moves on.',
    exercise: 'Delete some other key in the loop, such as `$h{kiwi}`. It goes at once.',
    source: `${FRUIT}
while (my ($k, $v) = each %h) {
  delete $h{$k} if $v > 3;
}
say join " ", keys %h;
`,
    choices: [PERL_5_36],
  },
  {
    id: 'endless-loop',
    label: 'Endless loop',
    title: 'The endless loop and safekeys',
    text: '`keys` inside an `each` loop resets the one iterator, so `each` returns the first key for ever. `safekeys`, from Hash::SafeKeys, puts RITER and EITER back, and the second loop ends by itself.',
    exercise: 'Take out the `last` line. The explorer gives up in the end; perl would not.',
    source: `my %h = (apple => 1, fig => 2,
  kiwi => 3);
my $turns = 0;
while (my $k = each %h) {
  say "$k of ", scalar keys %h;
  last if ++$turns == 3;
}
while (my $k = each %h) {
  say "$k of ", scalar safekeys %h;
}
`,
    choices: [PERL_5_36],
  },
  {
    id: 'releases',
    label: 'Releases',
    title: 'What changed between releases',
    text: 'Up to 5.16 the order was the same in every run, unless keys collided badly. 5.18 brought the random seed and the traversal mask. 5.26 made `scalar %h` a count. From 5.28 a hash splits at two thirds full, but only on a collision. The hash function changed along the way, too.',
    exercise: 'Draw new seeds on both sides. Perl 5.16 takes no notice.',
    source: `${FRUIT}
say scalar %h;
$h{plum} = 6;
$h{date} = 7;
$h{mango} = 8;
say scalar %h;
say join " ", keys %h;
`,
    choices: [PERL_5_16, PERL_5_36],
  },
  {
    id: 'autovivification',
    label: 'Nesting',
    title: 'A read that creates keys',
    text: 'A value can be a reference to another hash. To reach `$h{nuts}{pecan}`, perl needs a hash at `$h{nuts}`, and makes one if there is none, even for a mere `exists`. That is autovivification. Only the last key is left alone.',
    exercise: 'Guard the first test as the second is guarded. Does `nuts` still appear?',
    source: `my %h = (fruit =>
  { fig => 2, kiwi => 3 });
say $h{fruit}{fig};
say "pecans" if exists $h{nuts}{pecan};
say join " ", keys %h;
say "peas" if $h{veg} && $h{veg}{pea};
say join " ", keys %h;
`,
    choices: [PERL_5_36],
  },
  {
    id: 'ties',
    label: 'Ties',
    title: 'Ties in a sort by value',
    text: 'A sort by value looks safe from hash order, but keys that tie stay in the order in which `keys` gave them. Under these two seeds a different fruit wins. Comparing the keys as well settles every tie.',
    exercise: 'Press New seed a few times. Which line of the output stays the same?',
    source: `my %h = (fig => 3, kiwi => 5,
  lime => 3, pear => 5, plum => 1);
my @top = sort { $h{$b} <=> $h{$a} }
  keys %h;
say "@top";
@top = sort { $h{$b} <=> $h{$a}
  or $a cmp $b } keys %h;
say "@top";
`,
    choices: [PERL_5_36, PERL_5_36_OTHER_SEED],
  },
  {
    id: 'attack',
    label: 'Attack',
    title: 'Why Perl randomises',
    text: 'Whoever knows the seed can pick keys that all choose one bucket, as these words do in run 1. Each store and lookup then walks the whole chain, so n keys cost about n²/2 steps: enough to stall a server. Under a secret seed the same keys scatter.',
    exercise: 'Press New seed in run 1, as each perl does when it starts.',
    source: `my %h = (dog => 1, rat => 2);
$h{$_} = 1 for qw(sky dig sad fat);
$h{mice} = 1;
$h{list} = 1;
say $h{dog};
say join " ", keys %h;
`,
    choices: [PERL_5_36, PERL_5_36_OTHER_SEED],
  },
];

export function sessionOf({ id, source, choices }: Lesson): Session {
  return { lesson: id, source, choices, step: 0 };
}
