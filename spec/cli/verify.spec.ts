import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { describeWithPerl, PERL_VERSION } from '../perl/run-perl';
import { perlhash, temporaryFolder } from '../support/cli';

const folder = temporaryFolder();

/** A shell script to pass for a perl. */
function standIn(script: string) {
  const file = join(folder, 'stand-in perl');
  writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return file;
}

/** The installed perl, with each program edited on its way in. */
const rewriting = (...edits: string[]) =>
  standIn(`sed ${edits.map((edit) => `-e '${edit}'`).join(' ')} | exec perl "$@"`);

const REVERSE_KEYS = 's/", keys %h/", reverse keys %h/g';

describeWithPerl('with a perl', ['B', 'Hash::Util'], () => {
  test('the installed perl agrees', () => {
    const { status, stdout } = perlhash(['verify'], { env: { PERL_HASH_SEED: '1', PERL_PERTURB_KEYS: '1' } });
    expect(stdout).toContain(`OK: perl (Perl ${PERL_VERSION}) agrees`);
    expect(stdout).toContain('hash values, orders, iteration and perturbation');
    expect(status).toBe(0);
  });

  test('a perl with another order fails, on a case of two keys', () => {
    const { status, stdout } = perlhash(['verify', rewriting(REVERSE_KEYS)]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^MISMATCH: .* in orders\./);
    const [, first, second] = /perl prints: +(\S+) (\S+)\n/.exec(stdout)!;
    expect(stdout).toContain(`perlhash gives:  ${second} ${first}\n`);

    const command = /PERL_HASH_SEED=.*/.exec(stdout)![0].replace(/'[^']*stand-in perl'/, 'perl');
    expect(spawnSync('sh', ['-c', command], { encoding: 'utf8' }).stdout).toBe(`${second} ${first}\n`);
  });

  test('a perl with another iterator fails', () => {
    const { status, stdout } = perlhash(['verify', rewriting('s/print scalar keys %h/print scalar %h/g')]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^MISMATCH: .* in iteration\./);
  });

  test('a perl with other rand bits fails', () => {
    const { status, stdout } = perlhash(['verify', rewriting('s/0 .. 32; my %h/0 .. 32; keys %{+{}}; my %h/')]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^MISMATCH: .* in perturbation\./);
  });

  test.each([
    ['ignores the seed', () => [standIn('unset PERL_HASH_SEED; exec perl "$@"')], 'does not take its seed from'],
    ['ignores the mode', () => [standIn('PERL_PERTURB_KEYS=1 exec perl "$@"')], 'it runs in mode 1'],
    ['has 32-bit integers', () => [rewriting(REVERSE_KEYS, 's/pack("j"/pack("l"/')], 'it has 32-bit integers'],
    ['has another function', () => ['--as', '5.24'], 'compiled in, where Perl 5.24 has ONE_AT_A_TIME_HARD'],
  ])('the cause is named for a perl that %s', (_name, args, cause) => {
    const { status, stdout } = perlhash(['verify', ...args()]);
    expect(status).toBe(1);
    expect(/^Likely cause: .*/m.exec(stdout)![0]).toContain(cause);
  });

  test('without B, the verdict says what was left out', () => {
    const { status, stdout } = perlhash(['verify', '--seeds', '1', rewriting('s/qw(B /qw(/')]);
    expect(status).toBe(0);
    expect(stdout).toContain('Left out hash values');
  });

  test('a release that is not modelled is refused', () => {
    const { status, stderr } = perlhash(['verify', rewriting('s/$^V/v5.43.2/')]);
    expect(status).toBe(2);
    expect(stderr).toContain('Perl "5.43.2" is not modelled');
  });
});

test.each([
  ['is missing', () => join(folder, 'absent'), 'Cannot find'],
  ['is a directory', () => folder, 'not an executable file'],
  ['is some other program', () => standIn('echo hello'), 'does not answer as a perl does'],
  ['dies', () => standIn('echo broken >&2; exit 3'), 'failed with exit code 3: broken'],
])('a perl that %s is an error', (_name, perl, cause) => {
  const { status, stderr } = perlhash(['verify', perl()]);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^perlhash: .*${cause}.*\n$`));
});

test('no perl on PATH is an error', () => {
  expect(perlhash(['verify'], { env: { PATH: folder } }).stderr).toContain('Cannot find perl on PATH');
});
