import { groupEnds, groupStarts } from 'perlhash/builtins';

import { runPerl } from '../perl/run-perl';
import type { Case } from './random-patterns';

const PROGRAM = String.raw`
  no warnings;
  sub text { my $text = pack 'W*', split /,/, shift; utf8::downgrade($text, 1); $text }
  while (<STDIN>) {
    chomp;
    my ($source, $flags, @texts) = map text($_), split /;/, $_, -1;
    my $pattern = eval "qr/\$source/$flags";
    my $error = $@;
    for my $text (@texts) {
      my $found = '';
      if ($pattern) {
        eval { $found .= join(' ', map { defined $-[$_] ? "$-[$_]-$+[$_]" : '-' } 0 .. $#+) . ';' while $text =~ /$pattern/g };
        $error = $@;
      }
      print $error ? 'error: ' . $error =~ s/ at (?:\(eval|-e).*//sr =~ s/[^ -~]/?/gr : $found, "\n";
    }
  }`;

/** For each text of each case, where all the groups of all the matches of `//g` are in perl, or perl's error. */
export function perlMatches(cases: Case[]): string[][] {
  const codes = (text: string) => Array.from(text, (character) => character.codePointAt(0)).join();
  const input = cases.map(({ source, flags, texts }) => `${[source, flags, ...texts].map(codes).join(';')}\n`).join('');
  const lines = runPerl(PROGRAM, { input }).split('\n');
  let next = 0;
  return cases.map(({ texts }) => texts.map(() => lines[next++]));
}

/** Our matches, spelled as `perlMatches` spells perl's. */
export function spellMatches(matches: () => Iterable<RegExpExecArray>): string {
  try {
    return Array.from(matches(), (match) => {
      const [starts, ends, characters] = [groupStarts(match), groupEnds(match), [...match.input]];
      const spell = (text: string | undefined, i: number) => {
        if (text === undefined) return '-';
        return text === characters.slice(starts[i], ends[i]).join('') ? `${starts[i]}-${ends[i]}` : `"${text}"`;
      };
      return `${match.map(spell).join(' ')};`;
    }).join('');
  } catch (error) {
    return `error: ${(error as Error).message.replace(/[^ -~]/gu, '?')}`;
  }
}
