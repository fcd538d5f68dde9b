import { PerlHash, toPerlString } from 'perlhash';
import { ref } from 'perlhash/builtins';

import { warnings } from '../../../src/builtins/program/errors';

/** Perl code that defines `show`, which spells nested data as the function below does. Keys are sorted. */
export const SHOW_IN_PERL = `
  local *show = sub {
    my ($x) = @_;
    !defined $x ? 'undef' : ref $x eq 'ARRAY' ? '[' . join(',', map show($_), @$x) . ']'
      : ref $x eq 'HASH' ? '{' . join(',', map "$_:" . show($x->{$_}), sort keys %$x) . '}'
      : ref $x eq 'SCALAR' || ref $x eq 'REF' ? show($$x) : "$x";
  };`.replaceAll('\n', ' ');

export function show(value): string {
  if (value === undefined) return 'undef';
  if (ref(value) === 'ARRAY') return `[${value.map(show)}]`;
  if (ref(value) === 'SCALAR' || ref(value) === 'REF') return show(value.value);
  if (ref(value) !== 'HASH') return toPerlString(value);
  const hash = value as PerlHash;
  return `{${hash
    .keys()
    .sort()
    .map((key) => `${key}:${show(hash.get(key))}`)}}`;
}

/** Perl code after which warnings go to `$said`. */
export const LISTEN_IN_PERL = `my $said = ''; local $SIG{__WARN__} = sub { $said .= $_[0] if $_[0] !~ /^Use of uninit|isn't numeric/ };`;

/** What `action` warns of. */
export function listen(action: () => void): string {
  let said = '';
  const spy = jest.spyOn(warnings, 'write').mockImplementation((text) => void (said += text));
  try {
    action();
  } finally {
    spy.mockRestore();
  }
  return said;
}
