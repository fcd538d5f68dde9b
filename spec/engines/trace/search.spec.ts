import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { countWalks } from '../../../src/engines/trace/count-walks';
import { describeFinding } from '../../../src/cli/reports/guilty-lines';
import { FOLDER_VARIABLE, parsePlan, PLAN_FILE } from '../../../src/engines/trace/protocol';
import { findCulprits } from '../../../src/engines/trace/search';
import { fullWidthSeeds } from '../../perl/run-perl';
import { describeWithTracer, linesMarked, workshop } from './support';

jest.setTimeout(120_000);

const INNOCENT_WALKS = `use strict; use warnings;
my %h = map { $_ => ord } 'a' .. 'h';
my $sum = 0; $sum += $_ for values %h;
my @sorted = sort keys %h;
my @by_value = sort { $h{$a} <=> $h{$b} } keys %h;
my %copy = %h;
my @names = keys %h;
my @numbers = values %h;
my %zipped; @zipped{@names} = @numbers;
while (my ($k, $v) = each %h) { $sum += $v }
print "$sum @sorted @by_value @zipped{@sorted}\\n";
`;

/** Ties `%fixed` to a class that lists 9 down to 1. */
const FIXED_ORDER = `sub Down::TIEHASH { bless [], 'Down' } sub Down::FIRSTKEY { 9 } sub Down::NEXTKEY { $_[1] - 1 || undef }
tie my %fixed, 'Down';\n`;

const PROGRAMS = {
  keys: 'print keys %h; # guilty',
  values: 'print values %h; # guilty',
  each: 'while (my ($k, $v) = each %h) { # guilty\n  print "$k$v";\n}',
  'each in scalar context': 'my $first = each %h; # guilty\nprint $first;',
  'each that deletes': 'while (my $k = each %h) { # guilty\n  print delete $h{$k};\n}',
  'a flattened lexical': 'print %h; # guilty',
  'a flattened package hash': 'our %p = %h;\nprint %p; # guilty',
  'reverse with equal values': 'my %r = reverse %{ { a => 1, b => 1, c => 1 } }; # guilty\nprint $r{1};',
  'ties in a sort': 'print sort { length $a <=> length $b } keys %h; # guilty',
  'an anonymous sub': 'my $f = sub {\n  my $x = shift;\n  return keys %$x; # guilty\n};\nprint $f->(\\%h);',
  'a nested dereference': 'my %t = (x => [{ y => \\%h }]);\nprint keys %{ $t{x}[0]{y} }; # guilty',
  'the only statement of a block': 'if ($sum) {\n\n  print keys %h; # guilty\n}',
  'an elsif': 'if (!$sum) { print 1 }\nelsif ((keys %h)[0] lt "e") { print 2 } # guilty',
  'a long statement': 'print join ",",\n  (sort keys %copy), # keys\n  map { uc }\n  keys %h; # guilty',
  'a long statement with a flattened hash': 'printf "%s %s",\n  scalar(keys %copy),\n  join ",", %h; # guilty',
  'two causes': 'print keys %h; # guilty\nprint "-";\nprint values %copy; # guilty',
  'a cause that seldom shows': 'print keys %h; # guilty\nprint "!" if (keys %copy)[0] eq "c"; # guilty',
  'a forked child': 'if (!fork) {\n  print keys %h; # guilty\n  exit;\n}\nwait;',
  'named captures': '"abcd" =~ /(?<a>.)(?<b>.)(?<c>.)(?<d>.)/;\nprint values %+; # guilty',
  'ties among sorted values':
    'package Name { use overload q("") => sub { "same" }, fallback => 1 }\n' +
    'my %o = map { $_ => bless [$_], "Name" } 1 .. 6;\nprint map { @$_ } sort values %o; # guilty',
  'a plain hash beside a tied one with a fixed order': `${FIXED_ORDER} print keys %fixed;\nprint keys %h; # guilty`,
  'a sub that walks both of them': `${FIXED_ORDER} sub show { print keys %{ $_[0] } } # guilty\nshow(\\%fixed); show(\\%h);`,
  'a tied hash in hash order, beside one with a fixed order':
    `${FIXED_ORDER} print keys %fixed;\n` +
    'require Tie::Hash; tie my %std, "Tie::StdHash"; @std{1 .. 9} = ();\nprint keys %std; # guilty',
  'an insertion inside each': 'my $n = 0;\nwhile (my ($k) = each %h) { $h{uc $k} = 1; $n++ } # guilty\nprint $n;',
};

const SELDOM_SHOWN = ['a cause that seldom shows', 'an elsif'];

describeWithTracer('the search for the guilty line', ['Data::Dumper', 'JSON::PP', 'Test::More'], () => {
  const { folder, write, run, subject, search, quickSearch } = workshop();
  const [seed] = fullWidthSeeds(1);

  test.each(Object.entries(PROGRAMS))('names the line of %s, among innocent walks', async (name, code) => {
    const file = write('program.pl', INNOCENT_WALKS + code);
    const { culprits, runs, notes } = await (SELDOM_SHOWN.includes(name) ? search : quickSearch)(['perl', file]);
    expect(culprits.map(({ line }) => line)).toEqual(linesMarked(INNOCENT_WALKS + code, '# guilty'));
    expect(culprits[0]).toMatchObject({ file, source: expect.stringMatching(/# guilty$/), addressKeys: false });
    expect({ runs, notes }).toEqual({ runs: 30, notes: [] });
  });

  test.each(['&CORE::keys(\\%h)', '&CORE::values(\\%h)', '&CORE::each(\\%h)', 'keys $ref', 'values $ref', 'each $ref'])(
    'names the line of %s, if this perl has it',
    async (walk) => {
      const code = `my %h = 1 .. 20; my $ref = \\%h;\nif (%h) {\n  print ${walk};\n}`;
      const file = write('form.pl', `no warnings; ${code}`);
      // Perl 5.24 took away the one form, and 5.26 brought the other.
      const { status, stderr } = run(['perl', file], seed);
      if (status !== 0) return expect(stderr).toMatch(/on scalar is now forbidden|cannot be called directly/);
      expect((await quickSearch(['perl', file])).culprits).toMatchObject([
        { line: 3, walk: /[a-z]{4,}/.exec(walk)![0] },
      ]);
    },
  );

  test.each([
    ['undef', 'undef %h;'],
    ['the end of its scope', '1;'],
  ])('names the order of DESTROY, where a hash is freed by %s', async (_, statement) => {
    const code = `sub DESTROY { print @{ $_[0] } }
      { my @in_order = map { bless [$_] } 1 .. 3 }
      { my %h = map { $_ => bless [$_] } 1 .. 9;
        ${statement} }
      print "end";`;
    const { culprits, notes } = await search(['perl', write('destroy.pl', code)]);
    expect({ culprits, notes }).toEqual({ culprits: [], notes: [expect.stringMatching(/destroy.pl:4\. .*DESTROY/)] });
  });

  describe('in a module', () => {
    beforeAll(() => {
      write('lib/Names.pm', 'package Names;\nsub of {\n  my $h = shift;\n  return keys %$h;\n}\n1;');
      write(
        't/names.t',
        `use Test::More; use Names;
my %h = map { $_ => 1 } 'a' .. 'c';
is join('', sort +Names::of(\\%h)), 'abc';
is join('', Names::of(\\%h)), 'abc';
is scalar(() = Names::of(\\%h)), 3;
done_testing;`,
      );
    });

    test('names the line under prove, and the call that matters', async () => {
      const finding = await quickSearch(['prove', '-Ilib', 't/names.t']);
      expect(finding.culprits).toMatchObject([{ line: 4, walk: 'keys', caller: { line: 4 } }]);
      expect(describeFinding(finding)).toEqual([
        'The guilty line: with this list sorted, all 30 runs agree.',
        `  ${join(folder, 'lib/Names.pm')}:4: return keys %$h;`,
        `    called from ${join(folder, 't/names.t')}:4: is join('', Names::of(\\%h)), 'abc';`,
      ]);
    });

    test('names the line when a shell starts perl, and -M loads the module', async () => {
      const { culprits } = await quickSearch(['sh', '-c', `perl -Ilib -MNames -e 'print Names::of({ 1 .. 20 })'`]);
      expect(culprits).toMatchObject([{ file: join(folder, 'lib/Names.pm'), line: 4, caller: { file: '-e' } }]);
    });
  });

  test('names a walk in an eval by the line that runs it', async () => {
    const file = write('eval.pl', 'my %h = 1 .. 20;\neval "1" for 1 .. (keys %h)[0];\neval q{print keys %h};');
    const { culprits } = await quickSearch(['perl', file]);
    expect(culprits).toMatchObject([{ file: '(eval)', caller: { file, line: 3 } }]);
  });

  test('names the line that differs between twin hashes in mode 2', async () => {
    const code = 'use JSON::PP;\nsub record { +{ 1 .. 6 } }\nprint encode_json(record()) eq encode_json(record());';
    const { culprits } = await search(['perl', write('twins.pl', code)], { mode: 2 });
    expect(culprits).toMatchObject([{ caller: { line: 3 }, module: { mend: 'JSON::PP->new->canonical' } }]);
  });

  test.each([
    ['Data::Dumper', 'Dumper(\\%h)', '$Data::Dumper::Sortkeys = 1'],
    ['Data::Dumper', 'Data::Dumper->new([\\%h])->Dump', '$Data::Dumper::Sortkeys = 1'],
    ['Storable', 'Storable::nfreeze(\\%h)', '$Storable::canonical = 1'],
  ])('names %s and its switch, for %s', async (name, call, mend) => {
    const code = `use ${name};\nmy %h = 1 .. 20;\nmy $unused = ${call};\nprint ${call};`;
    const { culprits } = await quickSearch(['perl', write('xs.pl', code)]);
    expect(culprits).toMatchObject([{ file: join(folder, 'xs.pl'), line: 4, module: { name, mend } }]);
  });

  test.each(['$_', '0 + $_'])('says that keys such as %s are addresses', async (key) => {
    const code = `my @o = map { [$_] } 1 .. 6;\nmy %h = map { ${key}, $_ } @o;\nprint map { @$_ } values %h;`;
    // Where addresses are not randomised, it takes other seeds to get another order.
    const { culprits } = await search(['perl', write('addresses.pl', code)]);
    expect(culprits).toMatchObject([{ line: 3, walk: 'values', addressKeys: true }]);
  });

  test('blames no walk for a program that tosses a coin', async () => {
    const code = 'my %h = map { [], 1 } 1 .. 5; my @k = keys %h; print rand() < 0.5';
    expect((await search(['perl', '-e', code], { seeds: [seed] })).culprits).toEqual([]);
    expect((await search(['perl', '-e', code])).culprits).toEqual([]);
  });

  test('names XS code that it cannot sort as a suspect, but no constant', async () => {
    const code = 'use Hash::Util;\nmy %h = 1 .. 20;\nprint &Hash::Util::legal_ref_keys(\\%h);';
    const noLeads = `use constant DEBUG => 1; sub flags { 7 & &DEBUG } flags(\\%h);
      sub DESTROY {} { my @objects = map { bless [] } 1 .. 3 }`;
    const { culprits, notes } = await search(['perl', write('suspect.pl', `${code}\n${noLeads}`)]);
    expect(culprits).toEqual([]);
    expect(notes[0]).toMatch('the runs differ even with every traced walk sorted');
    expect(notes[1]).toMatch('suspect.pl:3 hands a hash to the XS code of Hash::Util.');
    expect(notes).toHaveLength(2);
  });

  test('reports a perl under taint', async () => {
    write('t/taint.t', '#!perl -T\nmy %h = 1 .. 20; print "1..1\\nok 1 ", keys %h, "\\n";');
    expect((await search(['prove', '-v', 't/taint.t'])).notes).toEqual([
      expect.stringMatching(/^t\/taint.t ran untraced, because it is under taint \(-T\)\. .* without -T/),
    ]);
    expect((await search(['perl', '-T', 't/taint.t'])).notes).toEqual([
      expect.stringMatching(/untraced.*taint.*without -T/),
    ]);
  });

  test('stops at its limit of runs, and says what it has found by then', async () => {
    const real = subject(['perl', write('many.pl', `my %h = 1 .. 20;\n${'print keys %h;\n'.repeat(200)}`)]);
    let runs = 0;
    // To spare a thousand processes, this acts out the later runs: they agree when all 200 lines are sorted.
    const run = async (seed: string, added: Record<string, string>) => {
      if (runs++ < 4) return real.run(seed, added);
      const plan = parsePlan(readFileSync(join(added[FOLDER_VARIABLE], PLAN_FILE), 'utf8'));
      return plan.sort.length === 200 ? 'sorted' : seed;
    };
    const { culprits, notes } = await findCulprits({ ...real, run }, fullWidthSeeds(2));
    expect(culprits).toEqual([]);
    expect(runs).toBeLessThanOrEqual(1000);
    expect(notes).toEqual([
      'No line was proved within the limit of 1000 runs.',
      expect.stringMatching(/^Sort the walks at .*many.pl:\d+, /),
    ]);
  });

  test('counts no walk in a program that only looks keys up', async () => {
    expect(await countWalks(subject(['perl', '-e', 'my %h = 1 .. 4; print $h{1}']), seed)).toBe(0);
    expect(await countWalks(subject(['perl', '-e', 'my %h = 1 .. 4; print sort keys %h']), seed)).toBe(1);
    expect(await countWalks(subject(['true']), seed)).toBeUndefined();
  });
});

describeWithTracer('the search, on JSON::XS', ['JSON::XS'], () => {
  const { write, quickSearch } = workshop();

  test.each(['encode_json(\\%h)', 'JSON::XS->new->pretty->encode(\\%h)'])('names its switch for %s', async (call) => {
    const { culprits } = await quickSearch([
      'perl',
      write('json.pl', `use JSON::XS;\nmy %h = 1 .. 20;\nprint ${call};`),
    ]);
    expect(culprits).toMatchObject([{ line: 3, module: { name: 'JSON::XS', mend: 'JSON::XS->new->canonical' } }]);
  });
});
