import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { PerlHash } from 'perlhash';
import { fromCapture } from 'perlhash/testing';

import { describeWithPerl, fullWidthSeeds, type PerlRun, runPerl, spawnPerl } from '../../perl/run-perl';
import { ROOT, temporaryFolder } from '../../support/cli';

const PRELUDE = `
  use strict; use warnings; use lib $ARGV[0];
  use PerlHash::Capture qw(capture write_capture);
  use Hash::Util qw(bucket_array lock_keys lock_value);
  sub rest { my @keys; while (defined(my $key = each %{$_[0]})) { push @keys, $key } "@keys" }
  sub fields { print map { "$_\\0" } @_ }
`;

/** Runs Perl code that prints with `fields`. */
function fieldsFrom(code: string, run: PerlRun = {}) {
  const args = [join(ROOT, 'perl'), ...(run.args ?? [])];
  return runPerl(PRELUDE + code, { ...run, args })
    .split('\0')
    .slice(0, -1);
}

function rest(hash: PerlHash) {
  const keys = [];
  for (let key; (key = hash.eachKey()) !== undefined;) keys.push(key);
  return keys.join(' ');
}

function inRows<Item>(items: Item[], width: number) {
  return Array.from({ length: items.length / width }, (_, row) => items.slice(row * width, (row + 1) * width));
}

const [SEED] = fullWidthSeeds(1);

describeWithPerl('a capture from a running perl', [], () => {
  const folder = temporaryFolder();

  const HISTORIES = `
    srand 7;
    for my $trial (1 .. 60) {
      my $h = { map { ("k" . int rand 999) => 1 } 1 .. rand 40 };
      lock_keys(%$h) if $trial % 5 == 0;
      my $key;
      for (1 .. rand 12) {
        no warnings 'internal';
        $key = each %$h;
        delete $h->{$key} if defined $key && rand() < 0.4;
      }
      # Chance alone does not always leave the iterator on a deleted key that has a successor.
      if ($trial == 2) {
        %$h = map { ("k$_" => 1) } 1 .. 500;
        my ($chain) = grep { ref && @$_ > 1 } @{ bucket_array($h) };
        1 until each(%$h) eq $chain->[0];
        delete $h->{ $chain->[0] };
      }
      $h->{"n" . int rand 999} = 1 for $trial % 5 == 1 ? 0 .. rand 20 : ();
      my $warnings = 0;
      local $SIG{__WARN__} = sub { $warnings++ };
  `;

  test.each([
    ['no seed', {}],
    ['a seed alone', { env: { PERL_HASH_SEED: SEED } }],
    ['perturbation off', { seed: SEED }],
  ])('continues as perl did after deletes and inserts in mid-each, with %s', (_, run) => {
    const code = `${HISTORIES} fields(capture($h), rest($h), $warnings, join ' ', keys %$h) }`;
    const trials = inRows(fieldsFrom(code, run), 4);
    expect(trials).toHaveLength(60);
    expect(trials.some(([json]) => /"lazyDelete": true, "successor": "/.test(json))).toBe(true);
    for (const [json, ...perlSaw] of trials) {
      const onWarning = jest.fn();
      const hash = fromCapture(json, { onWarning });
      expect([rest(hash), String(onWarning.mock.calls.length), hash.keys().join(' ')]).toEqual(perlSaw);
    }
  });

  test('leaves the iterator where it would have been without it', () => {
    const run = (call: string) =>
      fieldsFrom(`${HISTORIES} ${call}; fields(B::svref_2object($h)->RITER, rest($h)) }`, { seed: SEED });
    expect(run('capture($h)')).toEqual(run(''));
  });

  test.each([
    [1, {}],
    [2, { env: { PERL_HASH_SEED: SEED } }],
    [0, { seed: SEED }],
  ])('goes on through later inserts and splits in mode %d', (mode, run) => {
    const file = join(folder, `mode-${mode}.json`);
    const [order] = fieldsFrom(
      `my @later = map { "later$_" } 1 .. 100;
       my %interned = map { $_ => 1 } @later;
       my %h = map { $_ => 1 } 'a' .. 'j';
       each %h;
       write_capture($ARGV[1], \\%h);
       $h{$_} = 1 for @later;
       fields(join ' ', keys %h);`,
      { ...run, args: [file] },
    );
    const hash = fromCapture(readFileSync(file));
    for (let i = 1; i <= 100; i++) hash.set(`later${i}`, 1);
    expect(hash.keys().join(' ')).toBe(order);
    expect(hash.runtime.perturbKeys).toBe(mode);
    expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  test('names the key that each last gave', () => {
    const code = `my %h = map { $_ => 1 } 'a' .. 'p'; while (my ($key) = each %h) { fields($key, capture(\\%h)) }`;
    const steps = inRows(fieldsFrom(code), 2);
    expect(steps).toHaveLength(16);
    for (const [key, json] of steps) expect(fromCapture(json).eiter).toBe(key);
  });

  test('keeps nested, shared and circular data, with the iterators within', () => {
    const [json, innerRest] = fieldsFrom(`
      package Object { use overload '%{}' => sub { die }, '""' => sub { die } }
      my $inner = { map { $_ => 1 } 'a' .. 'm' };
      each %$inner for 1 .. 4;
      my %h = (inner => $inner, list => [$inner, undef], object => bless({ x => 1 }, 'Object'), tied => \\%+);
      $h{self} = \\%h;
      fields(capture(\\%h), rest($inner));`);
    const hash = fromCapture<PerlHash>(json);
    expect(rest(hash.get('inner')!)).toBe(innerRest);
    expect(hash.get('self')).toBe(hash);
    expect(hash.get('list')).toEqual([expect.any(PerlHash), undefined]);
    expect([...hash.get('list')!][0]).toBe(hash.get('inner'));
    expect(hash.get('object')!.get('x')).toBe(1);
    expect(hash.get('tied')).toMatch(/^HASH\(0x/);
  });

  test('takes nesting of any depth, or stops at the depth given', () => {
    const [whole, shallow] = fieldsFrom(`
      my $h = { end => 1 };
      $h = { next => $h } for 1 .. 20_000;
      fields(capture($h), capture($h, depth => 1));`);
    let hash = fromCapture<PerlHash>(whole) as PerlHash;
    for (let level = 0; level < 20_000; level++) hash = hash.get('next') as PerlHash;
    expect(hash.get('end')).toBe(1);
    expect(fromCapture<PerlHash>(shallow).get('next')!.get('next')).toMatch(/^HASH\(0x/);
  });

  test('keeps odd keys and values', () => {
    const [json] = fieldsFrom(String.raw`
      fields(capture({
        '' => '', 0 => 0, __proto__ => '007', "\0\n\"\\" => 0.1 + 0.2, "\xe9" => ~0, "\x{d800}" => -9**9**9,
        "\x{1f42a}" => "\x{263a}", undef => undef, 'x' x 30 => -42,
      }));`);
    expect(new Map(fromCapture(json))).toEqual(
      new Map<string, unknown>([
        ['', ''],
        ['0', 0],
        ['__proto__', '007'],
        ['\0\n"\\', 0.1 + 0.2],
        ['é', '18446744073709551615'],
        ['\ud800', '-Inf'],
        ['🐪', '☺'],
        ['undef', undefined],
        ['x'.repeat(30), -42],
      ]),
    );
  });

  test('decodes the text of a script that never did', () => {
    const [undecoded, latin1] = fieldsFrom(
      String.raw`fields(capture({ 'café' => '100% 🐪' }), capture({ "\xe9" => 1 }))`,
    );
    expect(fromCapture(undecoded, { keyEncoding: 'utf8-bytes' }).entries()).toEqual([['café', '100% 🐪']]);
    expect(fromCapture(undecoded).keys()).toEqual(['cafÃ©']);
    expect(() => fromCapture(latin1, { keyEncoding: 'utf8-bytes' })).toThrow('not undecoded UTF-8');
  });

  test('names an odd key at the iterator of a magical hash', () => {
    const [json] = fieldsFrom(String.raw`
      my %h = ("\x{263a}\0" => 1, "\xe9" => 1, '' => 1);
      lock_keys(%h);
      delete @h{"\xe9", ''};
      each %h;
      fields(capture(\%h));`);
    const hash = fromCapture(json);
    expect(hash.eiter).toBe('☺\0');
    expect(hash.inspect().placeholders.toSorted()).toEqual(['', 'é']);
  });

  test('keeps restrictions', () => {
    const [json] = fieldsFrom(
      `my %h = (a => 1, b => 2); lock_keys(%h); lock_value(%h, 'a'); delete $h{b}; fields(capture(\\%h))`,
    );
    const hash = fromCapture(json);
    expect(hash.inspect()).toMatchObject({ keys: 1, restricted: true, placeholders: ['b'] });
    expect(() => hash.set('a', 0)).toThrow('read-only');
    expect(() => hash.set('c', 0)).toThrow('disallowed key');
    expect(hash.set('b', 3).size).toBe(2);
  });

  test('takes magical hashes: %ENV, and one with only placeholders', () => {
    const [env, envRest, record, recordOrder] = fieldsFrom(String.raw`
      %ENV = map { ("NAME$_" => $_) } 1 .. 20;
      each %ENV for 1 .. 5;
      fields(capture(\%ENV), rest(\%ENV));
      my %record;
      utf8::upgrade(my $upgraded = "\xe9");
      lock_keys(%record, 'a' .. 'm', $upgraded);
      fields(capture(\%record));
      $record{$_} = 1 for 'a' .. 'm';
      fields(join ' ', keys %record);`);
    expect(rest(fromCapture(env))).toBe(envRest);
    const hash = fromCapture(record);
    for (const key of 'abcdefghijklm') hash.set(key, 1);
    expect(hash.keys().join(' ')).toBe(recordOrder);
  });

  test('does not disturb the program', () => {
    const fields = fieldsFrom(
      `
      package Noisy { sub DESTROY { syswrite STDOUT, "destroyed\\0" } }
      END { syswrite STDOUT, "end\\0" }
      $SIG{CHLD} = 'IGNORE';
      my %h = (a => bless([], 'Noisy'));
      fields('buffered');
      each %h;
      ($?, $!, $@, $_) = (256, 2, 'error', 'topic');
      { local ($/, $\\, $,, $") = (undef, 'x', 'y', 'z'); write_capture($ARGV[1], \\%h) }
      syswrite STDOUT, join('|', $?, 0 + $!, $@, $_) . "\\0";
      $? = 0;`,
      { args: [join(folder, 'quiet.json')] },
    );
    expect(fields.sort()).toEqual(['256|2|error|topic', 'buffered', 'destroyed', 'end']);
    expect(fromCapture(readFileSync(join(folder, 'quiet.json'))).eiter).toBe('a');
  });

  test('is refused with the reason where it cannot be made', () => {
    const errors = fieldsFrom(String.raw`
      require Tie::Hash;
      tie my %tied, 'Tie::StdHash';
      for my $call (
        sub { capture(a => 1) }, sub { capture(\%tied) }, sub { capture({}, deep => 1) },
        sub { capture({}, depth => -1) }, sub { capture({ "\x{110000}" => 1 }) }, sub { write_capture({}) },
        sub { write_capture("$ARGV[0]/no/such/folder", {}) },
      ) { eval { $call->() }; fields($@) }`);
    const reasons = [/reference/, /tied/, /option 'deep'/, /whole number/, /JavaScript/, /file first/, /Cannot write/];
    expect(errors).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
  });

  test('has no bare function before a ?, which 5.18 takes for the start of a pattern', () => {
    const source = readFileSync(join(ROOT, 'perl/PerlHash/Capture.pm'), 'utf8');
    expect(source.match(/\b(ref|defined|length|shift|pop)\s*\?.*/g)).toBeNull();
  });

  test('needs only modules that came with 5.18, and has valid POD', () => {
    const file = join(ROOT, 'perl/PerlHash/Capture.pm');
    const modules = [...readFileSync(file, 'utf8').matchAll(/^use ([A-Z][\w:]*)/gm)].map(([, name]) => name);
    expect(modules).toContain('Hash::Util');
    const foreign = 'use Module::CoreList; print grep { !exists $Module::CoreList::version{5.018000}{$_} } @ARGV';
    expect(runPerl(foreign, { args: modules })).toBe('');
    expect(spawnPerl(['-MPod::Checker', '-e', 'exit podchecker(shift)', file]).status).toBe(0);
  });
});
