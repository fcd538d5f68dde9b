// What a port cannot do is marked, on its line, and never passes in silence.
import { NOTE_KINDS, type NoteCode } from '../../src/translate/notes';
import { notesOf, port, sideBySide } from './side-by-side';

/** Each is one line of Perl. */
const CONSTRUCTS: Record<NoteCode, string[]> = {
  'string-eval': ['eval $ARGV[0];', '$_ = "a"; s/a/$ARGV[0]/ee;'],
  'unknown-module': ['require Not::Installed;', 'Not::Installed->new;'],
  'unknown-sub': ['nowhere(1);'],
  'unknown-method': ['my $object = bless []; $object->nowhere;'],
  builtin: ['fork;', 'syscall 0;', 'use v5.16; sub { __SUB__ }->();'],
  format: ['write;'],
  goto: ['goto IN; if (@ARGV) { IN: print 1 }'],
  jump: [
    'for (1) { sub { next }->() }',
    'sub first { my @l = map { return 1 if $_; 2 } @_; 3 }',
    'sub listed { my @l = (1, $_[0] || return); 2 }',
  ],
  pattern: ['"a" =~ /a(?{ 1 })/;', '"a" =~ m?a?;'],
  'special-variable': ['print $^N;', 'print keys %-;'],
  'symbol-table': ['print keys %main::;', 'our @a; print *a{ARRAY};'],
  tie: ['tie my @list, "main";', 'tie my $value, "main";'],
  syntax: [
    'print 1 ~~ [1];',
    'print 1 < rand() < 3;',
    'my ($p, $q); print chomp($p, $q);',
    'my $s = "ab"; $_ = 1 for substr $s, 1;',
  ],
  destroy: ['sub DESTROY { print "gone" }'],
  'hash-reuse': [
    'my $keep; for my $n (40, 6) { my %h; $h{$_} = 1 for 1 .. $n; $keep = \\%h; undef $keep; print keys %h }',
    'for my $n (40, 6) { my $r; my %h; $r = \\%h; $r->{$_} = 1 for 1 .. $n; print keys %h }',
  ],
  'bytes-or-text': ['my $s = <STDIN>; utf8::decode($s) if @ARGV; $s = "\\x{263A}" if $s; print uc $s;'],
  'big-numbers': ['use bigint;'],
  'optional-module': ['eval { require Not::Installed };'],
  'load-order': ['require Noisy if @ARGV;', 'BEGIN { print 1 } use Noisy;'],
  'array-hole': ['our @a; { local $a[4] = 1 }'],
  'shared-variable': ['sub outer { my $n = shift; sub inner { $n } inner() }'],
  pragma: ['use locale;', 'use overload "!" => sub { 1 };', 'use overload "<>" => sub { 1 };'],
  'empty-pattern': ['print "a" =~ //;'],
  alias: [
    'my $v = 1; sub late { $v = 2; $_[0] } print late($v);',
    'sub clobbers { "z" =~ /(z)/; "$_[0]" } "b" =~ /(b)/; print clobbers($1);',
    'my @a = (1, 2); my $r = \\$a[1]; shift @a; $$r = 3;',
    'our @a; my $r = \\@a; { local @a = (1); print @$r }',
    '$_++ for 1, 2;',
    'sub inner { $_[0] = 1 } sub outer { inner(shift) } outer(my $v);',
  ],
  lock: ['flock STDOUT, 2;'],
  'standard-handle': ['{ local *STDOUT; open STDOUT, ">", \\my $text }'],
  'call-stack': ['sub where { (caller 1)[2] } print where();'],
};

const CODES = Object.keys(NOTE_KINDS) as NoteCode[];
const { programOf, inNode } = sideBySide();

describe.each(CODES)('%s', (code) => {
  test('has a construct here', () => expect(CONSTRUCTS[code]).toBeDefined());

  test.each(CONSTRUCTS[code] ?? ['none'])('is given for %s', (line) => {
    const translation = port({ path: 'noted.pl', source: `print "before";\n\n${line}\nprint "after";\n` });
    expect(new Set(notesOf(translation))).toEqual(new Set([`3: ${code}`]));
    expect(translation.notes[0]).toMatchObject({ path: 'noted.pl', source: line, ...NOTE_KINDS[code] });

    const [{ text }] = translation.print();
    expect(text).toMatch(new RegExp(`before[^]*//.*${code}[^]*after`));
  });
});

describe('a gap', () => {
  const gaps = CODES.filter((code) => NOTE_KINDS[code].severity === 'gap').map((code) => CONSTRUCTS[code][0]);

  function run(source: string) {
    const program = programOf(source);
    return inNode(program, port(program));
  }

  test('does no harm until it is reached', () => {
    const unreached = gaps.map((line) => `if (@ARGV) { ${line} }\n`).join('');
    expect(run(`${unreached}print "the end";`)).toEqual({ status: 0, lines: ['the end'], stderr: '' });
  });

  // A `require` in an eval asks whether a module is there, and gets the doubt optional-module.
  test.each(gaps)('ends the port at %s, even inside eval', (line) => {
    const { status, lines, stderr } = run(`sub gap { ${line} }\nprint "before"; eval { gap() }; print "after";`);
    expect(lines).toEqual(['before']);
    expect(status).toBeGreaterThan(0);
    expect(stderr).toContain('not ported');
  });
});
