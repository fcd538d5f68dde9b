import { parse, PerlSyntaxError } from '../../../src/language/parse/parse';
import { describeWithPerl, runPerl } from '../../perl/run-perl';
import { CASES } from './cases';
import { printPerl } from './print-perl';

// Each source is compiled in a child of its own, so that it sees no other's subs.
const DEPARSE = String.raw`
  use B::Deparse;
  $| = 1;
  for (split /\0/, do { local $/; <STDIN> }) {
    if (fork) { wait; print "\0"; next }
    my $sub = CORE::evalbytes("sub {\n$_\n}");
    my $text = $sub ? B::Deparse->new('-p')->coderef2text($sub) : "REJECTED $@";
    utf8::encode($text);
    print $text;
    exit;
  }`;

function deparse(sources: string[]) {
  const output = runPerl(DEPARSE, { input: Buffer.from(sources.join('\0'), 'latin1') });
  // B::Deparse puts parentheses around a quoted string, but not around a here-document.
  return output.replace(/(?<!\w)\(("[^"]*"|qq\[[^\]]*\])\)/g, '$1').split('\0');
}

describeWithPerl('perl compiles a source, and its tree written out in full, to the same code', ['B::Deparse'], () => {
  let deparsed: string[];
  beforeAll(() => {
    deparsed = deparse(CASES.flatMap((source) => [source, printPerl(parse(source), source)]));
  });

  test.each(CASES.map((source, index) => [source.slice(0, 60), index] as const))('%j', (_, index) => {
    expect(deparsed[2 * index]).toMatch(/^[{(:]/);
    expect(deparsed[2 * index + 1]).toBe(deparsed[2 * index]);
  });
});

describeWithPerl('what perl rejects', ['B::Deparse'], () => {
  const SOURCES = [
    ...[
      '1 <=> 2 <=> 3',
      '1 == 2 <=> 3',
      '1 .. 2 .. 3',
      '(1, == 2)',
      '$a $b',
      '$h{}',
      '@a[]',
      '1 +',
      '$a ? 1',
      '089',
      '0x',
    ],
    ...['"a$"', '"\\x{41"', '"\\N"', '"$h{"a"}"', '/a/z', 'my $h{a}', 'my 1', 'map { "a" => 1 } @a', '{ a => 1 } f()'],
    ...['if ($a) f()', 'if ($a) { } elseif ($b) { }', 'else { }', 'for my $a qw(b) { }', '$a->', '<<~A;\na\n  A\n'],
  ];

  test('is rejected', () => {
    const verdicts = deparse(SOURCES);
    expect(SOURCES.filter((_, index) => !verdicts[index].startsWith('REJECTED'))).toEqual([]);
    for (const source of SOURCES) expect(() => parse(source)).toThrow(PerlSyntaxError);
  });
});
