import seedrandom from 'seedrandom';

import { programRunner } from '../../io/run-program';
import { testSideBySide } from '../../io/side-by-side';
import { describeWithPerl } from '../../perl/run-perl';

const r = String.raw;
const random = seedrandom('pod');
const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)];
const some = (most: number, make: (index: number) => string) =>
  Array.from({ length: 1 + Math.floor(random() * most) }, (_, index) => make(index));

const WORDS = [
  'a', 'word', 'longer-than-most.', 'x'.repeat(80), 'two\nlines', 'wide  gap', 'a->b', 'B<--bold>', 'I<slanted B<both>>', 'F<a.txt>',
  'C<code>', 'C<$var>', 'C<f(1)>', 'C<-1.5>', 'C<"q">', 'C<< $a->b >>', 'E<lt>E<65>E<0x42>E<verbar>', 'S<no break here>', 'X<index>y', 'Z<>z',
  'L<perl(1)>', 'L<Some::Page/Part>', 'L</"A part">', 'L<label|Page/part>', 'L<https://example.com/a>', 'L<site|https://example.com>',
]; // prettier-ignore
const HEADINGS = [
  'NAME',
  'SYNOPSIS',
  'USAGE',
  'OPTIONS',
  'Options and Arguments',
  'DESCRIPTION',
  'SEE ALSO:',
  'THE I<END>',
];

const prose = (most: number) => some(most, () => pick(WORDS)).join(' ');

function block(depth: number): string {
  const kind = pick(['text', 'text', 'verbatim', 'other', depth < 2 ? 'list' : 'text']);
  if (kind === 'text') return prose(25);
  if (kind === 'verbatim') return ` tool\t[-a] B<file>\n   more${pick(['', '\n  \n\n\tlast'])}`;
  if (kind === 'other') return pick(['=for html <b>', '=cut\n\ncode;\n\n=pod']);
  const tag = pick([
    () => '*',
    () => `* ${prose(9)}`,
    (i: number) => `${i + 1}.`,
    () => pick(['-a', 'B<--long> I<n>']),
  ]);
  const items = some(3, (i) => [`=item ${tag(i)}`, ...some(3, () => block(depth + 1)).slice(1)].join('\n\n'));
  return [`=over ${pick(['', 2, 8])}`, ...items, '=back'].join('\n\n');
}

const section = (level: number): string => [`=head${level} ${pick(HEADINGS)}`, ...some(3, () => block(0))].join('\n\n');
const MANUALS = Array.from(
  { length: 30 },
  () => `${some(8, (i) => section(i ? pick([1, 1, 2, 3]) : 1)).join('\n\n')}\n`,
);
const POD =
  '=encoding utf8\n\n=head1 SYNOPSIS\n\ncafé ' +
  'é '.repeat(50) +
  'E<eacute>\n\n=begin text\n\n  as it is\n\n=end text\n\n=head1 OPTIONS\n\nNone.\n\n=cut\n';

describeWithPerl('pod2usage prints what the real one prints', ['Pod::Usage', 'JSON::PP'], () => {
  testSideBySide(
    [
      ['-verbose', 0],
      ['-verbose', 1, '-msg', 'Look:'],
      ['-verbose', 2, '-noperldoc', 1],
      ['-verbose', 99, '-sections', 'NAME|DESCRIPTION/!USAGE', '-width', 50, '-indent', 2],
    ].map((options) => [
      options.join(' '),
      r`use Pod::Usage; for (json 'manuals') { put 'f', $_; pod2usage(-input => 'f', -exitval => 'NOEXIT', @{${JSON.stringify(options)}}) }`,
      r`const { pod2usage } = require('perlhash/core/pod-usage');
        for (const pod of json('manuals')) { put('f', pod); pod2usage(['-input', 'f', '-exitval', 'NOEXIT', ...${JSON.stringify(options)}]); }`,
    ]),
    { manuals: MANUALS },
  );

  const { perl, port } = programRunner();
  const start = `const { pod2usage, setPod } = require('perlhash/core/pod-usage'); setPod(encode_utf8(${JSON.stringify(POD)}));`;

  test.each([
    ['', ''],
    ['1', '1'],
    ['"No file"', '"No file"'],
    ['{ verbose => 1 }', `new (require('perlhash').PerlHash)([['verbose', 1]])`],
    [r`-exit => 3, -output => \*STDOUT`, `'-exit', 3, '-output', STDOUT`],
  ])('pod2usage(%s) picks the stream and the status', (args, values) => {
    expect(port(`${start} pod2usage([${values}])`)).toEqual(perl(`use Pod::Usage; pod2usage(${args});\n\n${POD}`));
  });

  test('an option that is lacking is named', () => {
    expect(port(`${start} pod2usage(['-loose', 1])`).stderr).toContain('lacks the option -loose');
  });
});
