import fc from 'fast-check';
import { PerlHash, withRuntime } from 'perlhash';
import { arrayNamed, assign, cell, die, hashNamed, invoke, scalarNamed, special, sprintf } from 'perlhash/builtins';
import { Configure, GetOptions, GetOptionsFromArray, GetOptionsFromString } from 'perlhash/core/getopt-long';
import { getopt, getopts } from 'perlhash/core/getopt-std';
import { argv, FileHandle } from 'perlhash/io';

import { casesOf, expectAgreement, oneOf } from '../../builtins/agree';
import { describeWithPerl, runtimeLikePerl } from '../../perl/run-perl';
import { listen, LISTEN_IN_PERL, show, SHOW_IN_PERL } from './support';

const someOf = (words: string, minLength: number, maxLength: number) =>
  fc.array(fc.constantFrom(...words.split(/\s+/)), { minLength, maxLength }).map((chosen) => chosen.join(' '));
const wordsIn = (text: string) => (text === '' ? [] : text.split(' '));

const specifications = fc
  .tuple(
    oneOf('verbose|v', 'verbose|v!', 'verbose|v+', '--Verbose|V|verb', 'v:+'),
    oneOf('size|s=i', 'size|s:i', 'size|s=f', 'size|s=o', 'size|s:5', 'size|s=i@', 'size|s=i{2}', 'size|s:f{1,}'),
    oneOf('name|n=s', 'name|n:s', 'name|n=s@', 'name|n=s{1,2}', 'name|n:s{,}', 'n|no-name', ''),
    oneOf('define|D=s%', 'define|D:s%', 'define|D=i%', 'define|D=s%{2}', 'set|version|?', 'define=x'),
  )
  .map((chosen) => chosen.join(' '));
const settings = someOf(
  `bundling bundling bundling_override bundling_values no_ignore_case ignore_case_always gnu_getopt gnu_compat
   pass_through require_order no_auto_abbrev no_getopt_compat posix_default prefix_pattern=--|-|/`,
  0,
  2,
);
const commandLines = someOf(
  `-v -V -vv -vs3 -s3v -vx --verbose --ver --VERB --noverbose --no-v --verbose=1 +v /v -s --s --size --size=12 -size=1_0
   --size= --si=x -s0x1f -n -nfoo --name --name=a=b --name= --n --no -D -Da=1 --define --define=k=2 --def=k -x --bogus
   - -- 7 -3 1.5 010 0x1F file a=1 b=c`,
  0,
  5,
);

describeWithPerl('Getopt::Long', ['Getopt::Long'], () => {
  afterEach(() => Configure(['default']));

  test('options, their destinations, the words that are left and the complaints', () => {
    const perlCode = `use Getopt::Long (); ${SHOW_IN_PERL} ${LISTEN_IN_PERL}
      my ($specs, $settings, $line, $kind) = @_;
      Getopt::Long::Configure('default', split ' ', $settings);
      my (@words, %all, @calls) = split ' ', $line;
      my $log = sub { push @calls, "@_"; die "no sevens\\n" if $_[-1] eq 7; die "!FINISH" if $_[-1] eq 'file' };
      my @pairs = map [$_, $kind eq 'sub' ? $log : $kind eq 'scalar' ? \\my $x : /%/ ? {} : /=/ ? [] : \\my $y], split / /, $specs, -1;
      my @list = $kind eq 'hash' ? (\\%all, map $_->[0], @pairs) : map @$_, @pairs;
      my $ok = Getopt::Long::GetOptionsFromArray(\\@words, @list, $kind eq 'sub' ? ('<>', $log) : ());
      $ok, $said, show([\\@words, \\%all, \\@calls, $kind eq 'sub' ? () : map $_->[1], @pairs])`;
    const cases = casesOf(3000, specifications, settings, commandLines, oneOf('scalar', 'typed', 'hash', 'sub'));
    expectAgreement(perlCode, cases, (specs: string, chosen, line, kind) => {
      Configure(['default', ...wordsIn(chosen)]);
      const [words, all, calls] = [wordsIn(line), new PerlHash(), [] as string[]];
      const log = (args) => {
        calls.push(args.map((arg) => sprintf('%s', arg)).join(' '));
        if (String(args.at(-1)) === '7') die('no sevens\n');
        if (args.at(-1) === 'file') die('!FINISH');
      };
      const typed = (spec) => (spec.includes('%') ? new PerlHash() : spec.includes('=') ? [] : cell(undefined));
      const pairs = specs
        .split(' ')
        .map((spec) => [spec, kind === 'sub' ? log : kind === 'scalar' ? cell(undefined) : typed(spec)]);
      const list = kind === 'hash' ? [all, ...specs.split(' ')] : pairs.flatMap((pair) => pair);
      let ok;
      const said = listen(() => (ok = GetOptionsFromArray(words, kind === 'sub' ? [...list, '<>', log] : list)));
      return [ok, said, show([words, all, calls, ...(kind === 'sub' ? [] : pairs.map((pair) => pair[1]))])];
    });
  });

  test('package variables, a string and a parser', () => {
    const perlCode = `use Getopt::Long; ${SHOW_IN_PERL} local @ARGV = split ' ', $_[0];
      GetOptions('dry-run', 'lib=s@', 'def=s%');
      my ($ok, $left) = Getopt::Long::GetOptionsFromString("--x 'a b' c", 'x=s', \\my $x);
      my $parser = Getopt::Long::Parser->new(config => ['bundling']);
      $parser->getoptionsfromarray(['-aa'], 'a+', \\my $count);
      show([$opt_dry_run, \\@opt_lib, \\%opt_def, \\@ARGV, $ok, $left, $x, $count])`;
    expectAgreement(perlCode, [['--dry --lib a x --lib b --def k=v']], (line) => {
      assign(argv(), wordsIn(line));
      GetOptions(['dry-run', 'lib=s@', 'def=s%']);
      const [x, count] = [cell(undefined), cell(undefined)];
      const fromString = GetOptionsFromString("--x 'a b' c", ['x=s', x]);
      const parser = invoke('Getopt::Long::Parser', 'new', ['config', ['bundling']]);
      invoke(parser, 'getoptionsfromarray', [['-aa'], 'a+', count]);
      const variables = [scalarNamed('opt_dry_run'), arrayNamed('opt_lib'), hashNamed('opt_def')];
      return show([...variables, argv(), ...fromString, x, count]);
    });
  });

  test('a word that configures nothing', () => {
    expectAgreement('use Getopt::Long; Getopt::Long::Configure(@_)', [['bundle']], (word) => Configure([word]));
  });
});

describeWithPerl('Getopt::Std', ['Getopt::Std'], () => {
  const lines = someOf('-a -b -ab -bfoo -c -ca -x -ax - -- --x file --help --version', 0, 4);

  test.each([
    ['getopts', getopts],
    ['getopt', getopt],
  ])('%s', (name, port) => {
    const perlCode = `use Getopt::Std; ${SHOW_IN_PERL} ${LISTEN_IN_PERL} local @ARGV = split ' ', $_[1];
      open $Getopt::Std::OUTPUT_HELP_VERSION, '>', \\(my $shown = '');
      my $ok = ${name}($_[0], \\my %got); ${name === 'getopts' ? '$ok' : 'undef'}, $said, $shown, show([\\%got, \\@ARGV])`;
    special.programName = '-e';
    expectAgreement(perlCode, casesOf(300, oneOf('ab:c', 'a:b', 'ac', 'b:'), lines), (letters, line) => {
      assign(argv(), wordsIn(line));
      const [got, shown, output] = [new PerlHash(), cell(''), new FileHandle()];
      output.open('>', shown);
      scalarNamed('Getopt::Std::OUTPUT_HELP_VERSION').value = output;
      let ok;
      const said = listen(() => (ok = withRuntime(runtimeLikePerl('0'), () => port(letters, got))));
      return [ok, said, shown.value, show([got, argv()])];
    });
  });

  test('without a hash, it sets package variables', () => {
    assign(argv(), ['-qw', '3']);
    getopts('qw:');
    expect([scalarNamed('opt_q').value, scalarNamed('opt_w').value]).toEqual([1, '3']);
  });
});
