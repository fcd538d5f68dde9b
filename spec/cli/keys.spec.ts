import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { PERL_VERSIONS, PerlHash, PerlRuntime } from 'perlhash';

import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl } from '../perl/run-perl';
import { CLI, perlhash, temporaryFolder } from '../support/cli';

const WORDS = 'pear fig café 日本 plum 10 0 __proto__ kiwi lime date fig'.split(' ');
const [SEED] = fullWidthSeeds(1);
const folder = temporaryFolder();

function fileOf(content: string | Buffer) {
  const file = join(folder, 'keys.txt');
  writeFileSync(file, content);
  return file;
}

describeWithPerl('against perl', [], () => {
  const likePerl = ['keys', '--perl', PERL_VERSION, '--seed', SEED, '--perturb', '0'];
  const DECODE = 'utf8::decode($_) for @ARGV; binmode STDOUT, ":utf8";';
  const STORE = '$h{$_} = 1 for @ARGV;';
  const perlOrder = (code: string, args = WORDS) => runPerl(`${code} print "$_\\n" for keys %h`, { seed: SEED, args });

  test('keys are stored one by one', () => {
    expect(perlhash([...likePerl, ...WORDS])).toEqual({ status: 0, stdout: perlOrder(DECODE + STORE), stderr: '' });
  });

  test('--assign stores one list, which gives another order', () => {
    const keys = Array.from({ length: 100 }, (_, index) => `k${index % 20}`);
    const assigned = perlOrder('%h = map { $_ => 1 } @ARGV;', keys);
    expect(assigned).not.toBe(perlOrder(STORE, keys));
    expect(perlhash([...likePerl, '--assign', ...keys]).stdout).toBe(assigned);
  });

  test('--key-encoding utf8-bytes is a script that never decodes', () => {
    expect(perlhash([...likePerl, '--key-encoding', 'utf8-bytes', ...WORDS]).stdout).toBe(perlOrder(STORE));
  });

  test('the environment counts, and flags win over it', () => {
    const expected = perlOrder(DECODE + STORE);
    const env = { PERLHASH_VERSION: PERL_VERSION, PERL_HASH_SEED: SEED, PERL_PERTURB_KEYS: '0' };
    expect(perlhash(['keys', ...WORDS], { env }).stdout).toBe(expected);
    const other = { PERLHASH_VERSION: '5.8', PERL_HASH_SEED: '1', PERL_PERTURB_KEYS: '1' };
    expect(perlhash([...likePerl, ...WORDS], { env: other }).stdout).toBe(expected);
  });

  test.each([
    ['UTF-8 without a last line end', Buffer.from(WORDS.join('\n'))],
    ['marked UTF-8 with CRLF', Buffer.from(`\ufeff${WORDS.join('\r\n')}\r\n`)],
    ['marked UTF-16LE with CR', Buffer.from(`\ufeff${WORDS.join('\r')}\r`, 'utf16le')],
    ['unmarked UTF-16BE', Buffer.from(`${WORDS.join('\n')}\n`, 'utf16le').swap16()],
  ])('a file or standard input may be %s', (_name, input) => {
    const expected = perlOrder(DECODE + STORE);
    expect(perlhash([...likePerl, '--file', fileOf(input)]).stdout).toBe(expected);
    expect(perlhash(likePerl, { input }).stdout).toBe(expected);
  });

  test('arguments come before files, and an empty line is a key', () => {
    const { stdout } = perlhash([...likePerl, '--file', fileOf('c\n\n'), '--file', '-', 'a', '-1'], { input: ' d ' });
    expect(stdout).toBe(perlOrder(STORE, ['a', '-1', 'c', '', ' d ']));
  });

  test('--json keeps line ends and controls inside their keys', () => {
    const keys = ['a\nb', '\x1b[2J', '\x9b', '\u202e', '\u2028', '\u{e0041}', '"', ''];
    const { stdout } = perlhash([...likePerl, '--json', ...keys]);
    expect(stdout).toMatch(/^[ -~]+\n$/);
    expect(JSON.parse(stdout)).toEqual(
      runPerl(`${DECODE}${STORE} print join "|", keys %h`, { seed: SEED, args: keys }).split('|'),
    );
  });
});

test.each([[[]], [['--perl', 'all']]])('without a seed, keys %j is random, and --verbose replays it', (flags) => {
  const keys = [...'abcdefghijklmnopqrstuvwxyz'];
  const first = perlhash(['keys', '--verbose', ...flags, ...keys]);
  expect(perlhash(['keys', ...flags, ...keys]).stdout).not.toBe(first.stdout);
  const [, replay] = /^perlhash: replay with (.*)\n$/.exec(first.stderr)!;
  expect(perlhash(['keys', ...replay.split(' '), ...keys]).stdout).toBe(first.stdout);
});

test.each([
  [['--seed', '0x8a42'], 'mode 2'],
  [['--seed', '0x8a42', '--perl', 'all'], 'mode 2'],
  [['--seed', '0', '--perturb', '1'], 'mode 1'],
])('keys %j says that a real perl will not give its order', (flags, mode) => {
  const { status, stderr } = perlhash(['keys', ...flags, 'a', 'b']);
  expect(stderr).toMatch(
    new RegExp(`^perlhash: note: a real perl will not .*${mode}.*--perturb 0.*PERL_PERTURB_KEYS=0\n$`),
  );
  expect(status).toBe(0);
});

test.each([[['--seed', '0']], [['--seed', '7', '--perturb', '0']], [['--seed', '7', '--perl', '5.16']], [[]]])(
  'keys %j needs no such note',
  (flags) => expect(perlhash(['keys', ...flags, 'a', 'b']).stderr).toBe(''),
);

test.each([[[]], [['--perl', 'all']]])('keys --json %j escapes a long key whole, wherever it is cut', (flags) => {
  const key = `xy\u202e${'\u{e0041}\u{1f42a}'.repeat(20_000)}`;
  const { stdout } = perlhash(['keys', '--json', ...flags], { input: key });
  expect(stdout).not.toMatch(/\p{Cf}|\\ud83d/u);
  expect(JSON.parse(stdout).map((item) => item.keys?.[0] ?? item)).toEqual([key]);
});

describe('--perl all', () => {
  const all = (...flags: string[]) => perlhash(['keys', '--perl', 'all', '--perturb', '0', ...flags, ...WORDS]);

  test('puts each release in the one group that has its order', () => {
    const groups: { versions: string[]; keys: string[] }[] = JSON.parse(all('--json', '--seed', SEED).stdout);
    expect(groups.flatMap(({ versions }) => versions).sort()).toEqual([...PERL_VERSIONS].sort());
    expect(new Set(groups.map(({ keys }) => keys.join())).size).toBe(groups.length);
    for (const { versions, keys } of groups) {
      for (const version of versions) {
        const hash = new PerlHash([], { runtime: new PerlRuntime({ version, seed: SEED, perturbKeys: 0 }) });
        for (const word of WORDS) hash.set(word, 1);
        expect(keys).toEqual(hash.keys());
      }
    }
    const text = groups.map(({ versions, keys }) => `${versions.join(', ')}:\n  ${keys.join(' ')}\n`).join('');
    expect(all('--seed', SEED).stdout).toBe(text);
  });

  test('takes a hex seed that the old releases cannot read, but not a malformed one', () => {
    expect(all('--seed', 'abc')).toMatchObject({ status: 0, stderr: '' });
    expect(all('--seed', 'xyz')).toMatchObject({ status: 2, stderr: expect.stringContaining('hex digits') });
  });
});

test('no keys print nothing', () => {
  expect(perlhash(['keys'], { input: '' })).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each([
  ['a\n\n', 'line 2 of standard input is empty'],
  ['a \nb\n', 'line 1 of standard input ends in white space'],
])('what an editor would not show of %j gets a note', (input, note) => {
  expect(perlhash(['keys'], { input })).toMatchObject({ status: 0, stderr: expect.stringContaining(note) });
});

test('a legacy code page needs --encoding', () => {
  const input = Buffer.from('caf\xe9\n', 'latin1');
  expect(perlhash(['keys'], { input }).stderr).toMatch(/^perlhash: .*standard input: line 1 .*--encoding.*\n$/);
  expect(perlhash(['keys', '--encoding', 'windows-1252'], { input }).stdout).toBe('café\n');
});

test('too many lines are refused', () => {
  const all = (lines: number) => perlhash(['keys', '--perl', 'all'], { input: '\n'.repeat(lines) });
  expect(all(1_000_000).status).toBe(0);
  expect(all(1_000_001).stderr).toBe('perlhash: Too many keys in standard input: the limit is 1,000,000\n');
});

function inShell(script: string) {
  const env = { ...process.env, NODE: process.execPath, CLI };
  return spawnSync('bash', ['-c', script], { env, encoding: 'utf8' });
}

test('endless input is refused', () => {
  const { stderr } = inShell('yes 2>&- | "$NODE" "$CLI" keys');
  expect(stderr).toBe('perlhash: Cannot read standard input: it is larger than the limit of 128 MiB\n');
});

test.each(['keys', 'show'])('%s ends quietly when its reader has had enough', (command) => {
  const { stdout, stderr } = inShell(`seq 100000 | "$NODE" "$CLI" ${command} | head -n 1; echo \${PIPESTATUS[1]}`);
  expect({ stdout, stderr }).toEqual({ stdout: expect.stringMatching(/^.+\n0\n$/), stderr: '' });
});
