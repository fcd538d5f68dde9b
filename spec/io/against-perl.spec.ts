import seedrandom from 'seedrandom';

import { describeWithPerl, fullWidthSeeds } from '../perl/run-perl';
import { programRunner } from './run-program';

const INPUTS = {
  utf8: 'jos\xc3\xa9 voil\xc3\xa0\n\xf0\x9f\x90\xaa\n',
  invalid: 'caf\xe9\n\xff\xfe\0\x80\n\xc3',
  crlf: 'a\r\nb\rc\r\n\r\n',
  bom: '\xef\xbb\xbfa\n',
  unended: 'a\n\nb',
  empty: '',
  // Lines of every length to 1,200, which end all over the reader's chunks, and one that spans several.
  long:
    Array.from({ length: 1200 }, (_, n) => `${'\xc3\xa9'.repeat(n).slice(n % 2, n)}\n`).join('') + 'x'.repeat(200_000),
  'chunk-sized': `${'a'.repeat(8191)}\n${'b'.repeat(8192)}\n`,
};
const ALL = Object.keys(INPUTS).join(' ');

describeWithPerl('a port gives the bytes, messages and status of its script', [], () => {
  const { write, port, perl } = programRunner();
  beforeAll(() => Object.entries(INPUTS).forEach(([name, bytes]) => write(name, bytes)));

  function expectSame(script: string, code: string, shell?: string) {
    const expected = perl(script, shell);
    expect(expected).toMatchObject({ status: 0, stdout: expect.stringMatching(/./) });
    expect(port(code, shell)).toEqual(expected);
  }

  test.each([
    `run ${ALL}`,
    `cat ${ALL} | run`,
    'run crlf - bom - <utf8',
    'mkdir -p folder; run missing crlf folder crlf/below "" é.txt bom',
    `cp bom é; cp crlf $'\\xe9\\xe9'; run é $'\\xe9\\xe9'`,
  ])('<> in: %s', (shell) => {
    expectSame(
      `while (<>) { printf "%s:%d:%d %-8s|", $ARGV, $., eof, $_ }`,
      `const input = lines();
       for (const line of input) printf('%s:%d:%d %-8s|', input.path, input.lineNumber, input.eof(), line);`,
      shell,
    );
  });

  test('<> goes on where a loop left it, and starts again after its end', () => {
    expectSame(
      `shift; print scalar <>; while (<>) { print "1:$_"; last } print "2:$_" while <>; print "3:$_" while <>`,
      `argv().shift(); print(lines().readline());
       for (const line of lines()) { print('1:', line); break; }
       for (const line of lines()) print('2:', line);
       for (const line of lines()) print('3:', line);`,
      'run --flag crlf unended <bom',
    );
  });

  test.each(['', '>', '\n\n', 'aa', 'a>a\n', '\n\n\n\n\n\n\n'])('with $/ set to %j', (separator) => {
    // Long enough for separators to straddle many of the reader's chunks.
    const random = seedrandom('records');
    write('records', Array.from({ length: 80_000 }, () => 'aa>\n\n'[Math.floor(random() * 5)]).join(''));
    write('spaced', '\n\n\na\nb\n\n\n\nc\n\n\n');
    expectSame(
      `$/ = ${JSON.stringify(separator)}; print $_, eof ? '.' : '|' while <>`,
      `for (const record of lines().separatedBy(${JSON.stringify(separator)})) print(record, lines().eof() ? '.' : '|');`,
      'run records spaced empty unended',
    );
  });

  test('close ARGV skips the rest of a file, and counts afresh', () => {
    expectSame(
      `while (<>) { print "$. $_"; close ARGV if $. == 2 }`,
      `for (const line of lines()) { print(lines().lineNumber, ' ', line); if (lines().lineNumber === 2) lines().close(); }`,
      'run crlf unended',
    );
  });

  test('STDIN and <> share what has been read ahead', () => {
    expectSame(
      `print scalar <STDIN>; print "rest:$_" while <>`,
      `print(STDIN.readline()); for (const line of lines()) print('rest:', line);`,
      'run <crlf',
    );
  });

  test('a wide character warns, and makes only its own value UTF-8', () => {
    expectSame(
      String.raw`no warnings 'surrogate'; print "\xe9", "\xe9\x{263a}", "\x{1f42a}"; say "\x{d800}"; printf '%s%s', "\xe9", "\x{100}"`,
      String.raw`print('\xe9', '\xe9\u263a', '🐪'); say('\ud800'); printf('%s%s', '\xe9', '\u0100');`,
    );
  });

  test('the :utf8 layer', () => {
    expectSame(
      String.raw`use open qw(:std :utf8); printf "%-12s|%d\n", $_, ord while <>; binmode STDOUT; print "\xe9"`,
      String.raw`STDOUT.binmode(':utf8');
       for (const line of lines().binmode(':utf8')) printf('%-12s|%d\n', line, line.codePointAt(0));
       STDOUT.binmode(); print('\xe9');`,
      'run utf8 bom crlf',
    );
  });

  test('the layer of STDIN holds for <>, but not for its other files', () => {
    expectSame(
      `binmode STDIN, ':utf8'; say length while <>`,
      `STDIN.binmode(':utf8'); for (const line of lines()) say(line.length);`,
      'run bom - bom <bom',
    );
  });

  test('a literal as bytes, and back', () => {
    expectSame(
      `printf '%-8s|', 'josé'; utf8::decode(my $text = 'josé☺'); print length $text`,
      `printf('%-8s|', encode_utf8('josé')); print(decode_utf8(encode_utf8('josé☺')).length);`,
    );
  });

  test('values are spelled as perl spells them', () => {
    expectSame(
      `no warnings; say 0.1 + 0.2, !!1, !!0, undef, 1e21; say ''`,
      `say(0.1 + 0.2, true, false, undefined, 1e21); say();`,
    );
  });

  test('files are written, appended to and read back, closed or not', () => {
    expectSame(
      String.raw`{ open my $out, '>', 'é.out' or die; say $out "\xe9"; printf $out '%03d', 7 }
       { open my $out, '>>:utf8', 'é.out' or die; print $out "\xe9"; close $out }
       open my $in, '<', 'é.out' or die; print while <$in>;
       open my $last, '>', 'last.out' or die; print $last 'unclosed'; say STDERR "\xff"`,
      String.raw`const out = open('>', 'é.out'); out.say('\xe9'); out.printf('%03d', 7);
       const more = open('>>:utf8', encode_utf8('é.out')); more.print('\xe9'); more.close();
       print(...open('<', 'é.out'));
       open('>', 'last.out').print('unclosed'); STDERR.say('\xff');`,
      'run; cat é.out last.out; rm é.out last.out',
    );
  });

  test("a file that cannot be opened gives perl's reason", () => {
    const attempts = [
      ['<', 'missing'],
      ['<', 'crlf/below'],
      ['<', 'loop'],
      ['<', 'x'.repeat(300)],
      ['>', '.'],
      ['>>', 'no/such'],
    ];
    expectSame(
      `open my $fh, $$_[0], $$_[1] or say $!, 0 + $! for @{${JSON.stringify(attempts)}}`,
      `for (const [mode, path] of ${JSON.stringify(attempts)}) try { open(mode, path) } catch (error) { say(error.reason, error.errno) }`,
      'ln -sf loop loop; run',
    );
  });

  test('open or die', () => {
    const expected = perl(String.raw`open my $in, '<', 'missing' or die "missing: $!\n"`);
    const die = `STDERR.say('missing: ', error.reason); process.exit(error.errno)`;
    expect(port(`try { open('<', 'missing') } catch (error) { ${die} }`)).toEqual(expected);
  });

  test.each([0, 4, 5, 6, 12, 13, 14, 30, 61, 200])('%%ENV with %d more variables, and @ARGV', (count) => {
    const more = Array.from({ length: count }, (_, i) => `V${i}=${i}=é`).join(' ');
    const seed = `PERL_HASH_SEED=${fullWidthSeeds(1)[0]} PERL_PERTURB_KEYS=0 PERLHASH_VERSION=$PERLHASH_VERSION`;
    const odd = count > 10 ? `É= BAD=$'\\xff\\xe9'` : '';
    expectSame(
      `say "$_ $ENV{$_}" for keys %ENV; say for @ARGV`,
      `for (const [name, value] of env().entries()) say(name, ' ', value); argv().forEach((argument) => say(argument));`,
      `run_with_only ${seed} ${more} ${odd} -- é $'\\xe9' $'\\xe8' ''`,
    );
  });
});
