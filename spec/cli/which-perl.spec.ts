import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl } from '../perl/run-perl';
import { perlhash, temporaryFolder } from '../support/cli';

const [SEED] = fullWidthSeeds(1);
const KEYS = Array.from({ length: 40 }, (_, index) => `key${index}`);
const SERIES = PERL_VERSION.split('.').slice(0, 2).join('.');
const STORE = '$h{$_} = 1 for @ARGV';

const folder = temporaryFolder();
const releasesIn = (text: string): string[] => text.match(/5\.\d+(\.\d+)?/g) ?? [];

describeWithPerl('which-perl', [], () => {
  const printedBy = (code: string, args: string[], mode = '0') =>
    runPerl(`${code}; print join ',', keys %h`, { seed: SEED, args, env: { PERL_PERTURB_KEYS: mode } });
  const ask = (order: string, args: string[], mode = '0') =>
    perlhash(['which-perl', '--seed', SEED, '--perturb', mode, '--order', order, ...args]);

  test.each(['0', '1', '2'])(
    'names the installed perl in mode %s, and no release with another hash function',
    (mode) => {
      const { status, stdout, stderr } = ask(printedBy(STORE, KEYS, mode), KEYS, mode);
      expect(releasesIn(stdout)).toContain(SERIES);
      expect(releasesIn(stdout)).not.toContain('5.16');
      expect(releasesIn(stdout).length).toBeLessThan(7);
      expect([status, stderr.includes('can give this one')]).toEqual([0, mode !== '0']);
    },
  );

  test.each(['0', '2'])('names none in mode %s once two keys have changed places', (mode) => {
    const order = printedBy(STORE, KEYS, mode).split(',');
    const swapped = order.with(1, order[20]).with(20, order[1]).join();
    expect(ask(swapped, KEYS, mode)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('No release') });
  });

  test('takes part of an order, and both lists from files', () => {
    const file = join(folder, 'printed.txt');
    writeFileSync(file, `\ufeff${printedBy(STORE, KEYS).split(',').slice(10, 30).join('\r\n')}`);
    const { stdout } = perlhash(['which-perl', '--seed', SEED, '--perturb', '0', '--order-file', file], {
      input: KEYS.join('\n'),
    });
    expect(releasesIn(stdout)).toContain(SERIES);
  });

  test('says when the order fits a script that never decodes', () => {
    const keys = KEYS.map((key) => `é${key}`);
    const { status, stderr } = ask(printedBy(STORE, keys), keys);
    expect(releasesIn(/--key-encoding utf8-bytes.*/.exec(stderr)![0])).toContain(SERIES);
    expect(status).toBe(1);
  });
});

// The order of `%h = map { $_ => 1 } ...` in perl 5.36 with PERL_HASH_SEED=0.
test('which-perl says when the order fits a list assignment', () => {
  const keys = [...'abcdefghijk', ...'abcdefghijk'];
  const ask = (...flags: string[]) =>
    perlhash(['which-perl', '--seed', '0', '--order', 'd,b,a,h,c,k,e,i,f,j,g', ...flags, ...keys]);
  expect(ask()).toMatchObject({ status: 1, stderr: expect.stringMatching(/\(--assign\).* 5\.36/) });
  expect(ask('--assign')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^5\.36/), stderr: '' });
});

test('which-perl tells patch levels apart where they differ', () => {
  // From 5.14.4 and 5.16.3 the eighth key doubles the buckets even if it meets no other.
  const keys = [...'abcdefgi'];
  const [{ keys: order }] = JSON.parse(perlhash(['keys', '--perl', 'all', '--seed', '0', '--json', ...keys]).stdout);
  const { stdout } = perlhash(['which-perl', '--seed', '0', '--order', order.join(), ...keys]);
  expect(stdout).toMatch(/5\.12, 5\.14\.0 to 5\.14\.3, 5\.16\.0 to 5\.16\.2\n$/);
});

test.each([
  ['with either --order or --order-file', ['--seed', '0', 'a']],
  ['with --seed', ['--order', 'a', 'a']],
  ['hex digits', ['--seed', 'xyz', '--order', 'a', 'a']],
  ['names b, which is not among the keys', ['--seed', '0', '--order', 'b', 'a']],
  ['both the keys and the order', ['--seed', '0', '--order-file', '-']],
])('which-perl refuses in one line with "%s"', (reason, args) => {
  const { status, stderr } = perlhash(['which-perl', ...args]);
  expect(stderr).toMatch(new RegExp(`^perlhash: .*${reason}.*\n$`));
  expect(status).toBe(2);
});
