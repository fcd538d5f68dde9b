import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl } from '../perl/run-perl';
import { CLI, perlhash, ROOT, temporaryFolder } from '../support/cli';

const [SEED] = fullWidthSeeds(1);
const LETTERS = [...'abcdefghijkl'];
const HOSTILE_KEYS = [
  ...['', '0', ' ', 'a -> b', '__proto__', "it's", '"', '\\', 'a\nb', '\t', '\r', 'é', '日本', '🐪'],
  ...['$(touch x)', '`touch x`', "'; touch x; '", '@{[ `touch x` ]}', '${\\ exit}', '!!'],
  ...['\x1b[2J', '\x1b]0;title\x07', '\x9b', '\u202e', '\u2028', '\xa0'],
];
const UNSAFE_IN_A_TERMINAL = /(?!\n)[\p{Cc}\p{Cf}\p{Zl}]/u;

const shellFolder = temporaryFolder();

const PERTURBED = expect.stringMatching(/^perlhash: note: a real perl will not give this order.*--perturb 0.*\n$/);

function show(args: string[], input?: string | Buffer, note = '') {
  const { status, stdout, stderr } = perlhash(['show', ...args], { input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: note });
  expect(stdout).not.toMatch(UNSAFE_IN_A_TERMINAL);
  return stdout;
}

/** What a shell prints for the command at the end of a drawing. */
function confirm(drawing: string) {
  const command = /^PERL_HASH_SEED=[^]*/m.exec(drawing)![0];
  const options = { cwd: shellFolder, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], options);
  expect({ status, stderr, made: readdirSync(shellFolder) }).toEqual({ status: 0, stderr: '', made: [] });
  return stdout;
}

/** The used buckets, the order and the ratio. */
function facts(text: string) {
  const bare = text.replace(/^ *\d+ +(?=\[)| \(EITER\)| +<= RITER.*/gm, '');
  return bare.match(/^(\[\d+\] |order:|used\/buckets:).*/gm)!;
}

const stepsOf = (drawing: string) => [...drawing.matchAll(/^ *(\d+) +\[\d+\] (.+)/gm)];

describeWithPerl('keys', ['Hash::Util'], () => {
  const likePerl = ['--perl', PERL_VERSION, '--seed', SEED, '--perturb', '0'];

  test.each([
    ['plain keys', LETTERS],
    ['a list with repeats', ['--assign', ...LETTERS, ...LETTERS, ...LETTERS]],
    ['a large hash', Array.from({ length: 500 }, (_, index) => `k${index}`)],
    ['hostile keys', ['--', ...HOSTILE_KEYS]],
    ['undecoded keys', ['--key-encoding', 'utf8-bytes', '--', ...HOSTILE_KEYS]],
    ['NUL bytes', ['--encoding', 'utf-8'], '\0\na\0b\n'],
    ['no keys', [], ''],
  ])('perl confirms the drawing of %s', (...[, args, input]) => {
    const drawing = show([...likePerl, ...args], input);
    expect(confirm(drawing)).toBe(`${facts(drawing).join('\n')}\n`);
  });

  test('perl confirms a drawing under a drawn seed', () => {
    const [first, second] = [1, 2].map(() => show(['--perl', PERL_VERSION, ...LETTERS]));
    expect(first).not.toBe(second);
    expect(facts(confirm(first))).toEqual(facts(first));
  });

  test('the steps lead through the buckets in the order of the keys', () => {
    const drawing = show([...likePerl, ...LETTERS]);
    const chains = stepsOf(drawing).sort((a, b) => Number(a[1]) - Number(b[1]));
    const order = runPerl('$h{$_} = 1 for @ARGV; print join " -> ", keys %h', { seed: SEED, args: LETTERS });
    expect(chains.map((match) => match[2]).join(' -> ')).toBe(order);
  });

  test.each(['1', '2'])('in mode %s perl confirms the buckets, and no more is claimed', (mode) => {
    const drawing = show(['--perl', PERL_VERSION, '--seed', SEED, '--perturb', mode, ...LETTERS], undefined, PERTURBED);
    expect(drawing).toContain('no one-liner can confirm those');
    const sorted = facts(drawing)
      .filter((line) => !line.startsWith('order:'))
      .map((line) => line.replace(/(?<=\] ).*/, (chain) => chain.split(' -> ').sort().join(' ')));
    expect(facts(confirm(drawing))).toEqual(sorted);
  });
});

test('the one-liner for a release without bucket_array does not call it', () => {
  expect(show(['--perl', '5.16', 'a'])).not.toContain('Hash::Util');
});

test('a one-liner that no shell would take is left out', () => {
  const drawing = show([], Array.from({ length: 20_000 }, (_, index) => `${index}\n`).join(''));
  expect(drawing).toContain('keys: 20000\n');
  expect(drawing).toMatch(/too long for a shell\.\n$/);
});

test.each([
  ['letters', '日', ''],
  ['letters and spaces', '日 ', '"'],
])('one line of 8 MB of %s is drawn whole', (_, unit, quote) => {
  const key = `${unit.repeat(4_000_000)}x`;
  expect(show([], key).includes(`\norder: ${quote}${key}${quote}\n`)).toBe(true);
});

test('keys whose one-liner would be longer than any string are drawn', () => {
  // Perl code spells each of these 90 million letters in six characters.
  const keys = Array.from({ length: 9 }, (_, index) => `${index}${'é'.repeat(10_000_000)}\n`);
  const { stdout, stderr } = spawnSync(
    'sh',
    ['-c', '"$0" "$1" show --encoding latin1 | tail -n 5', process.execPath, CLI],
    {
      input: Buffer.from(keys.join(''), 'latin1'),
      encoding: 'utf8',
    },
  );
  expect({ stdout, stderr }).toEqual({
    stdout: expect.stringMatching(/^keys: 9\n[^]*too long for a shell/),
    stderr: '',
  });
});

describeWithPerl('--capture', ['Hash::Util'], () => {
  const file = join(temporaryFolder(), 'hash.json');

  /** Captures `%h` after these statements, in a perl of random order. Returns what that perl printed, and its keys. */
  function capture(statements: string) {
    const code = `use PerlHash::Capture 'write_capture'; use Hash::Util 'lock_keys'; use B;
      my %h = map { $_ => 1 } 'a' .. 'l'; ${statements};
      print "|", B::svref_2object(\\%h)->RITER; write_capture($ARGV[0], \\%h); print "|@{[ keys %h ]}"`;
    const [printed, riter, order] = runPerl(code, { env: { PERL5LIB: join(ROOT, 'perl') }, args: [file] }).split('|');
    return { printed, riter, order, drawing: show(['--capture', file]) };
  }

  test('shows the order, and where the iterator stood', () => {
    const { printed, riter, order, drawing } = capture('each %h for 1 .. 4; print scalar each %h');
    expect(drawing).toContain(`order: ${order}\n`);
    expect(drawing).toMatch(new RegExp(`^ *${riter} .*\\b${printed} \\(EITER\\).*<= RITER$`, 'm'));
    expect(drawing).toContain(`iterator: RITER ${riter}, EITER ${printed}\n`);
  });

  test('shows a lazily deleted entry', () => {
    const { riter, order, drawing } = capture('delete $h{ each %h }');
    expect(drawing).toContain(`order: ${order}\n`);
    expect(drawing).toContain('<= RITER, holding an entry (deleted)\n');
    expect(drawing).toContain(`iterator: RITER ${riter}, LAZYDEL`);
  });

  test('shows placeholders', () => {
    const { order, drawing } = capture('lock_keys(%h); delete @h{qw(c k)}');
    expect(drawing).toContain(`order: ${order}\n`);
    expect(drawing.match(/\w(?= \(placeholder\))/g)!.sort()).toEqual(['c', 'k']);
  });
});

describeWithPerl('-e', ['Hash::Util'], () => {
  const run = (...args: string[]) => show(['--perl', PERL_VERSION, '--seed', SEED, '--perturb', '0', ...args]);
  const FILL = 'my %h = map { $_ => 1 } "a" .. "l";';

  test.each([
    `${FILL} my %copy = %h; keys(%copy) = 200; my %empty;`,
    `${FILL} my $k = each %h; delete $h{$k}; print $k;`,
    `my %label = ("\\e[2J" => 1, "it's" => 2, "日本" => 3, '$(touch x)' => 4); my %b = %label;`,
  ])('perl confirms the hashes of %s', (script) => {
    const drawing = run('-e', script);
    expect(facts(confirm(drawing))).toEqual(facts(drawing));
  });

  test('shows the output, and a lazily deleted entry by its key', () => {
    const script = [FILL, 'my $k = each %h; delete $h{$k}; print $k;'];
    const key = runPerl(script.join(''), { seed: SEED });
    const drawing = run('-e', script[0], '-e', script[1]);
    expect(drawing).toContain(`\noutput: ${key}\n`);
    expect(drawing).toContain(`<= RITER, holding ${key} (deleted)\n`);
  });

  test('--steps tells of each statement, and what is printed stays text', () => {
    const drawing = run('--steps', '-e', 'my %h; $h{a} = 1; print "\\e[2J";');
    expect(drawing).toMatch(/^\$h\{a\} = 1;?\n {4}\S.*bucket/m);
    expect(drawing).toContain('    output: \\x{1b}[2J\n');
  });

  test("shows perl's warning of an insertion in mid-iteration", () => {
    const drawing = show(['--seed', SEED, '-e', `${FILL} each %h; $h{new} = 1; each %h;`], undefined, PERTURBED);
    expect(drawing).toContain('warning: Use of each() on hash after insertion');
    expect(drawing).toContain('only with --perturb 0');
  });

  test('an endless loop is drawn as far as it ran, and then is an error', () => {
    const { status, stdout, stderr } = perlhash(['show', '-e', `${FILL} while (my $k = each %h) { keys %h }`]);
    expect(status).toBe(2);
    expect(stdout).toContain('keys: 12\n');
    expect(stderr).toMatch(/^perlhash: Line 1, column \d+: Stopped after .*\n$/);
  });
});
