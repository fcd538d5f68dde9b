// Good Perl that the explorer does not run, each with the nearest thing that it does.

export type Refusal = readonly [what: string, nearest: string];

export const REFUSALS = {
  quotedPattern: ['A pattern as a value', 'write it where it is used, or keep it in single quotes'],
  sub: ['A sub', 'write its statements where it is called'],
  file: ['Reading input', 'put the lines in a list, as in for my $line ("a b", "c d")'],
  handle: ['A file handle', 'use a plain print, or warn'],
  hereDocument: ['A here-document', 'use a quoted string, which may span lines'],
  scalarReference: ['A reference to a scalar', 'refer to a hash or an array, as in \\%h'],
  glob: ['A glob', 'use a variable of your own'],
  method: ['A method call', 'use the reference as a plain hash, as in $r->{key}'],
  bits: ['A bit operator', 'use && and ||, or arithmetic'],
  label: ['A loop label', 'use a plain last or next, with a flag for the outer loop'],
  special: ["A special variable of Perl's", 'declare one of your own with my'],
  module: ['A module', 'remove this line, as the picture shows any hash'],
} as const satisfies Record<string, Refusal>;

/** The nearest thing to each of these words. */
const NEAREST: readonly (readonly [words: string, nearest: string])[] = [
  ['pos', 'take all the matches at once, as in my @words = /\\w+/g'],
  ['substr index rindex chop', 'take the characters from split, as in (split //, $word)[0]'],
  ['sub return wantarray', REFUSALS.sub[1]],
  ['open close readline chomp eof opendir glob', REFUSALS.file[1]],
  ['local state', 'declare the variable with my'],
  ['do eval', 'write the statements by themselves, or in a while loop'],
  ['splice', 'use push, pop, shift, unshift or a slice'],
  ['bless tie untie tied package', 'use a plain hash'],
  ['require no binmode', 'remove this line'],
  ['__END__ __DATA__', 'remove it and all that follows'],
  ['Dumper Data', 'look at the picture, or print the keys and values in a loop'],
  ['sum sum0 min max first any all reduce', 'use grep, sort or a for loop'],
  ['uniq', 'use grep { !$seen{$_}++ } LIST'],
  ['rand srand time localtime', 'use a fixed number'],
  ['sqrt exp log', 'use the operator **'],
  ['chr hex oct ord', 'use sprintf, or a literal such as 0x41 or "\\x41"'],
  ['exit goto redo', 'use last, next or die'],
];

function nearestTo(word: string): string | undefined {
  return NEAREST.find(([words]) => words.split(' ').includes(word.split('::')[0]))?.[1];
}

export function isKnownWord(word: string): boolean {
  return nearestTo(word) !== undefined;
}

/** The refusal of a word that the explorer does not know. */
export function refusalOfWord(word: string): Refusal {
  const nearest = nearestTo(word);
  return [`"${word.slice(0, 30)}"`, nearest ?? 'put it in quotes if it is text, or write out what the function does'];
}
