import { describeWithPerl, PERL_VERSION, runPerl } from '../perl/run-perl';
import { perlhash } from '../support/cli';

describeWithPerl('the line from perlhash find-seed', [], () => {
  test.each([
    [[], 'c,a,b', ['a', 'b', 'c']],
    [[], 'e,g,a,c,b,f,d', [...'abcdefg']],
    [['--separator', ';', '--key-encoding', 'utf8-bytes'], '-x;é;1,5;', ['', '1,5', 'é', '-x']],
  ])('gives the order in perl: %j %s', (flags, order, keys) => {
    const args = ['find-seed', '--perl', PERL_VERSION, ...flags, `--order=${order}`, '--', ...keys];
    const { status, stdout } = perlhash(args);
    const [, seed] = /^PERL_HASH_SEED=(0x[\da-f]+) PERL_PERTURB_KEYS=0\n$/.exec(stdout)!;
    const code = 'my %h; my $between = shift; $h{$_} = 1 for @ARGV; print join $between, keys %h';
    expect(runPerl(code, { seed, args: [flags[1] ?? ',', ...keys] })).toBe(order);
    expect(status).toBe(0);
  });

  test('with --assign gives the order of a list assignment', () => {
    const keys = [...'abcdefghijk', ...'abcdefghijk'];
    const { stdout } = perlhash(['find-seed', '--perl', PERL_VERSION, '--assign', '--order', 'k,a,f,c,h,b', ...keys]);
    const [seed] = /0x[\da-f]+/.exec(stdout)!;
    const code = 'my %h = map { $_ => 1 } @ARGV; print grep /[kafchb]/, keys %h';
    expect(runPerl(code, { seed, args: keys })).toBe('kafchb');
  });
});

describe('perlhash find-seed', () => {
  test('names the release when it was left open', () => {
    const { stderr } = perlhash(['find-seed', '--order', 'b,a', 'a', 'b'], { env: { PERLHASH_VERSION: '5.30' } });
    expect(stderr).toContain('for Perl 5.30');
  });

  test('exits with 1 when the tries run out', () => {
    const result = perlhash(['find-seed', '--max-tries', '12', '--order', 'e,a,d,b,c', ...'abcde']);
    expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('No seed found in 12 tries') });
  });

  test.each([
    ['fixed order', ['--perl', '5.14', '--order', 'b,a', 'a', 'b']],
    ['Too many keys', ['--order', [...'abcdefghijklmnopqrst'].join(), ...'abcdefghijklmnopqrst']],
    ['Choose another --separator', ['--order', 'b,1,5', '1,5', 'b']],
    ['whole number', ['--max-tries', 'many', '--order', 'a', 'a']],
  ])('refuses in one line with "%s"', (reason, args) => {
    const { status, stderr } = perlhash(['find-seed', ...args]);
    expect(stderr).toMatch(new RegExp(`^perlhash: .*${reason}.*\n$`));
    expect(status).toBe(2);
  });
});
