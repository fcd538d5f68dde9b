import { version } from '../../package.json';
import { perlhash } from '../support/cli';

test('--version is that of the package', () => {
  expect(perlhash(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test.each(['', 'keys', 'show', 'verify'])('perlhash %s --help has examples', (command) => {
  const { status, stdout } = perlhash([command, '--help'].filter(Boolean));
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  perlhash ${command}`);
});

test.each([
  [['kyes'], 'Did you mean keys?'],
  [['keys', '--sed', '1', 'a'], 'Did you mean --seed?'],
  [['keys', '--seed'], 'argument missing'],
  [['keys', '--seed', 'xyz', 'a'], 'must be hex digits'],
  [['keys', '--perl', '5.6', 'a'], 'Use one of 5.8, 5.10'],
  [['keys', '--perturb', '3', 'a'], 'Allowed choices are 0, 1, 2'],
  [['keys', '--file', 'no\nsuch\x1b'], 'Cannot read no\\nsuch\\x{1b}: there is no such file'],
  [['show', '--perl', 'all', 'a'], 'use keys --perl all'],
  [['show', '-e', 'my %h;\nsystem "ls";'], 'Line 2, column 1'],
  [['show', '-e', 'my', '%h'], 'not both'],
  [['show', '--steps', 'a'], 'Give them with -e'],
  [['show', '--capture', 'package.json'], 'package.json: This is not a capture'],
  [['show', '--capture', 'package.json', '--seed', '1'], 'cannot be used with'],
  [['verify', '--seeds', '0'], 'Give a whole number'],
])('%j is an error of one line', (args, cause) => {
  const { status, stdout, stderr } = perlhash(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^perlhash: .*\n$/);
  expect(stderr).toContain(cause);
});

test('a malformed variable only warns, as in perl', () => {
  const { status, stdout, stderr } = perlhash(['keys', 'a'], { env: { PERL_HASH_SEED: 'xyz' } });
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'a\n' });
  expect(stderr).toContain('perl: warning: Non hex character');
});
