import fc from 'fast-check';
import { PerlRuntime } from 'perlhash';

import type { Step } from '../../src/explorer/running/run';
import { runScript } from '../../src/explorer/running/run-script';
import { isHash } from '../../src/explorer/running/values';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { anyText, SCRIPTS } from './scripts';

const [SEED] = fullWidthSeeds(1);

const hashesOf = ({ scene }: Step) => scene.locations.all().filter(isHash).map(scene.stateOf);

describeWithPerl('a script prints what perl prints', ['Hash::SafeKeys'], () => {
  test.each(Object.entries(SCRIPTS))('%s', (_name, source) => {
    const run = runScript(source, runtimeLikePerl(SEED));
    expect(run.error).toBeUndefined();
    const layer = source.startsWith('use utf8') ? `binmode STDOUT, ':utf8';` : '';
    expect(run.output).toBe(runPerl(`use feature 'say'; ${layer}\n${source}`, { seed: SEED }));
    for (const step of run.steps) expect(step.sentence).toMatch(/^[^\n]+\.$/);
  });
});

describeWithPerl('an operand is read only when its operator runs', [], () => {
  test.each(['say $n, $n++', 'say $n + $n++', 'say $h{a}, ++$h{a}', 'for (@a) { shift @a; say }'])(
    '%s',
    (statement) => {
      const source = `my ($n, %h) = (1, a => 1); my @a = 1 .. 4; ${statement}`;
      expect(runScript(source, runtimeLikePerl(SEED)).output).toBe(runPerl(`use feature 'say'; ${source}`));
    },
  );
});

describeWithPerl('the steps agree with perl', [], () => {
  const stores = `my %h; $h{$_} = 1 for 'a' .. 'z';`;
  const { steps } = runScript(stores, runtimeLikePerl(SEED));
  const inPerl = (report: string) =>
    runPerl(
      `use Hash::Util qw(bucket_array hash_value); my %h; for ('a' .. 'z') { $h{$_} = 1; print +(${report}), "\n" }`,
      {
        seed: SEED,
      },
    ).split('\n', 26);

  test('in their order, read backwards', () => {
    const orders = steps
      .slice(2)
      .reverse()
      .map((step) =>
        hashesOf(step)[0]
          .entries.map(([key]) => key)
          .join(''),
      );
    expect(orders.reverse()).toEqual(inPerl('keys %h'));
  });

  test('in the hash values, splits and moves that their sentences name', () => {
    const tables = inPerl(
      `join ' ', hash_value($_), map { ref $_ ? join('', @$_) : ('') x $_ } @{ bucket_array(\\%h) }`,
    );
    let before: string[] = [];
    let splits = 0;
    for (const [index, table] of tables.entries()) {
      const [hash, ...chains] = table.split(' ');
      const { sentence } = steps[index + 2];
      expect(sentence).toContain(`hashes to 0x${Number(hash).toString(16).padStart(8, '0')}`);
      const hasSplit = index > 0 && chains.length > before.length;
      expect(sentence.includes('splits')).toBe(hasSplit);
      if (hasSplit) {
        splits++;
        expect(sentence).toContain(`from ${before.length} to ${chains.length} buckets`);
        expect(sentence).toMatch(new RegExp(` ${chains.slice(before.length).join('').length} keys? move`));
        for (const [, key, bucket] of sentence.matchAll(/"(\w)" to (\d+)/g))
          expect(chains[Number(bucket)]).toContain(key);
      }
      before = chains;
    }
    expect(splits).toBe(3);
  });
});

describe('a run', () => {
  const runtime = new PerlRuntime({ version: '5.24', seed: SEED, perturbKeys: 0 });

  test('gives each step its place and its output', () => {
    const { steps, output } = runScript('my %h = (a => 1);\nfor my $k (keys %h) {\n  say $k }', runtime);
    expect(steps.map(({ span, code, output }) => [span!.start, code, output])).toEqual([
      [0, 'my %h = (a => 1)', ''],
      [18, 'for my $k (keys %h)', ''],
      [42, 'say $k', 'a\n'],
    ]);
    expect(output).toBe('a\n');
  });

  test('tells of a lazy delete, and of its end', () => {
    const [, , deletion, reset] = runScript('my %h = (a => 1); each %h; delete $h{a}; keys %h', runtime).steps;
    expect(deletion.sentence).toContain('EITER still points at "a", so perl sets LAZYDEL');
    expect(hashesOf(deletion)[0].inspection).toMatchObject({ eiter: 'a', lazyDelete: true, keys: 0 });
    expect(reset.sentence).toContain('This resets the iterator, which was on "a". The deleted entry "a" is freed');
  });

  test.each(['keys', 'values'])('tells that %s in void context resets the iterator, and walks nothing', (name) => {
    const [, , reset, again] = runScript(`my %h = (a => 1); each %h; ${name} %h; ${name} %h`, runtime).steps;
    expect(reset.sentence).toBe('In void context nothing is listed. This resets the iterator, which was on "a".');
    expect(again.sentence).toContain('idle already');
  });

  test.each([
    ['my %h; exists $h{a}{b}', '%h has no "a", so perl autovivifies it'],
    ['my %h = (a => {}); keys %{ $h{a} }; my @k = keys %{ $h{a} }', 'keys walks the buckets of %{$h{a}}'],
    ['my %h = (a => { b => 1 }); say $h{a}{b}', 'of %h only, and finds "a" first in the chain. The value is a hash'],
    ['my %h = (a => { b => 1 }); say $h{a}{b}', 'of %{$h{a}} only, and finds "b" first in the chain. The value is 1.'],
    ['my %h = ("über" => 1); delete $h{"über"}', 'takes "über" out'],
    ['"a fig" =~ /f\\w+/', 'In "a fig" the pattern finds "fig".'],
    ['my %h; $h{a} += 2', 'Its value becomes 2.'],
    ['my @k = sort { length $a <=> length $b } qw(ab c d)', '"c" and "d" tie'],
    ['my %h = (a => []); push @{ $h{a} }, 1', '@{$h{a}} now holds 1.'],
  ])('tells of the last step of %s', (source, words) => {
    expect(runScript(source, runtime).steps.at(-1)!.sentence).toContain(words);
  });

  test('tells that a hash declared in a loop has kept its buckets', () => {
    const { steps } = runScript('for (1, 2) { my %s; keys(%s) = 30 }', runtime);
    expect(steps[3].sentence).toBe('%s starts empty, but has kept the 32 buckets that it had the last time round.');
  });

  test('lets data be shared, or refer back once the other reference is gone', () => {
    const source = 'my ($x, $y) = ({}, {}); $x->{a} = $x->{b} = $y; %$x = (); $y->{up} = $x; say keys %$y';
    expect(runScript(source, runtime)).toMatchObject({ error: undefined, output: 'up\n' });
  });

  test('gives a reference the same address in every step, so that it can be a key', () => {
    const { steps, output } = runScript('my %h; my $r = []; $h{$r} = 1; print keys %h', runtime);
    expect(hashesOf(steps[2])[0].entries).toEqual([[output, 1]]);
  });

  test('warns of a lone reference in place of a list', () => {
    const [step] = runScript('my %h = { a => 1 };', runtime).steps;
    expect(step.warnings).toEqual(['Reference found where even-sized list expected']);
    expect(hashesOf(step)[0].entries).toEqual([[expect.stringMatching(/^HASH\(0x/), undefined]]);
  });

  test("passes on perl's warnings", () => {
    const perturbed = new PerlRuntime({ version: '5.36', seed: SEED });
    const { steps } = runScript('my %h = (a => 1, 2); each %h; $h{b} = 1; each %h', perturbed);
    expect(steps.map(({ warnings }) => warnings.join())).toEqual([
      'Odd number of elements in hash assignment',
      '',
      '',
      expect.stringContaining('Use of each() on hash after insertion'),
    ]);
  });

  test.each([1, 2] as const)('foretells the order of a hash without drawing a mask, in mode %i', (perturbKeys) => {
    const perturbed = new PerlRuntime({ version: '5.24', seed: SEED, perturbKeys });
    const { randBits } = perturbed;
    const { steps, output } = runScript(
      `my (%a, %b); $a{$_} = $b{x} for 1 .. 5; @b{'a' .. 'z'} = (); print keys %b`,
      perturbed,
    );
    const [, b] = hashesOf(steps.at(-2)!);
    expect(b.inspection.mask).toBeUndefined();
    expect(b.entries.map(([key]) => key).join('')).toBe(output);
    expect(b.walkMask).toBe(hashesOf(steps.at(-1)!)[1].inspection.mask);
    expect(perturbed.randBits).toBe(randBits);
  });

  test.each([
    ['my %h = (a => 1); while (my $k = each %h) { keys %h }', /Stopped after 10,000 steps/],
    ['my %h; @h{1 .. 2000} = (); $h{more} = 1', /column 28: This hash would have 2,001 keys.*at most 2,000/],
    ['my %h; keys(%h) = 1e9', /0 to 4,096 keys/],
    ['my $x = "ab"; $x = $x . $x while 1', /at most 100,000 characters/],
    ['my @a = (1); @a = (@a, @a) while 1', /at most 10,000 items/],
    ['my @a = 1 .. 9000; @a = sort @a while 1', /too much work/],
    [`my $x; print "${'x'.repeat(1000)}" while 1`, /prints at most/],
    ['my %h; for (;;) { }', /Stopped after 10,000 steps/],
    ['my @a = (1); push @a, 1 for @a', /at most 10,000 items|Stopped after/],
    ['my %h; my $x = "ab" x 1e9', /column 8: A string has at most/],
    ['my %h; printf "%9999999s", 1', /A string has at most/],
    ['my %h; printf "%99999999s", 1', /width of at most/],
    ['my @a; $a[1e9] = 1', /at most 10,000 items/],
    ['my %h; say "a" .. "zzzzzzzzz"', /at most 10,000 items/],
    ['my $s = "a" x 9e4; $s =~ s/a/$s/g', /A string has at most/],
    ['my $s = "a" x 9e4; say $s =~ /./g', /at most 10,000 items/],
    ['my $p = "("; say "a" =~ $p', /Unmatched \( in regex/],
    ['my $p = "(?{ 1 })"; say "a" =~ /$p/', /code/i],
    ['"a" =~ /a/; "b" =~ //', /empty pattern for the last one/],
    ['my %h; say 1 .. 1e9', /at most 10,000 items/],
    ['my %h; say((1) x 1e9)', /at most 10,000 items/],
    ['my @a = 1 .. 9000; grep { grep { 0 } @a } @a', /too much work/],
    ['my %h; keys(%h) = 4000; map { map { keys %h } 1 .. 9000 } 1 .. 9000', /too much work/],
    ['my %h; $h{self} = \\%h', /column 8: Cyclic data/],
    ['my @a; push @a, { up => [\\@a] }', /Cyclic data/],
    ['my $r = { a => {} }; %{ $r->{a} } = (b => $r)', /Cyclic data/],
    ['my $r = { a => 1 }; $_ = $r for values %$r', /Cyclic data/],
    ['my %h; say 1 / $h{none}', /Illegal division by zero/],
    ['my %h; say 9 ** 20', /more than 15 digits/],
    ['my ($x, $y) = (0, 1); ($x, $y) = ($y, $x + $y) for 1 .. 90', /more than 15 digits/],
    ['my %h = (a => 1); $h{a}{b} = 2', /Using 1 as a reference is not supported; store \{\} there first/],
    ['use strict; my %h = (a => 1); $h{a}{b} = 2', /Can't use string \("1"\) as a HASH ref/],
    ['my %h = (a => []); keys %{ $h{a} }', /Not a HASH reference/],
    ['use strict; my $r; say @$r', /Can't use an undefined value as an ARRAY reference/],
    ['my %h; $_++ for 1, 2', /read-only value/],
    ['my %h; $h{a} or die "no a\\e\\n"', /The script dies: no a\\x\{1b\}\.$/],
  ])('stops with a message, and keeps its steps: %#', (source, message) => {
    const { error, steps } = runScript(source, runtime);
    expect(error?.message).toMatch(message);
    expect(steps.at(-1)!.sentence).toMatch(/\.$/);
  });

  test('never throws, and keeps control characters out of its sentences', () => {
    const property = fc.property(anyText, (source) => {
      const last = runScript(source, runtime).steps.at(-1);
      if (last) expect(last.sentence).toMatch(/^[^\p{Cc}\p{Cs}]+\.$/u);
      for (const { entries, inspection } of last ? hashesOf(last) : []) expect(entries).toHaveLength(inspection.keys);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});
