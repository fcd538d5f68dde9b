import fc from 'fast-check';
import { PerlRuntime } from 'perlhash';

import { runScript } from '../../src/explorer/run-script';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { anyText, SCRIPTS } from './scripts';

const [SEED] = fullWidthSeeds(1);

describeWithPerl('a script prints what perl prints', ['Hash::SafeKeys'], () => {
  test.each(Object.entries(SCRIPTS))('%s', (_name, source) => {
    const run = runScript(source, runtimeLikePerl(SEED));
    expect(run.error).toBeUndefined();
    expect(run.output).toBe(
      runPerl(`use utf8; use feature 'say'; binmode STDOUT, ':utf8';\n${source}`, { seed: SEED }),
    );
    for (const step of run.steps) expect(step.sentence).toMatch(/^[^\n]+\.$/);
  });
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
      .map(({ hashes }) => hashes[0].entries.map(([key]) => key).join(''));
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
    expect(steps.map(({ line, code, output }) => [line, code, output])).toEqual([
      [1, 'my %h = (a => 1)', ''],
      [2, 'for my $k (keys %h)', ''],
      [3, 'say $k', 'a\n'],
    ]);
    expect(output).toBe('a\n');
  });

  test('tells of a lazy delete, and of its end', () => {
    const [, , deletion, reset] = runScript('my %h = (a => 1); each %h; delete $h{a}; keys %h', runtime).steps;
    expect(deletion.sentence).toContain('EITER still points at "a", so perl sets LAZYDEL');
    expect(deletion.hashes[0].inspection).toMatchObject({ eiter: 'a', lazyDelete: true, keys: 0 });
    expect(reset.sentence).toContain('This resets the iterator, which was on "a". The deleted entry "a" is freed');
  });

  test.each(['keys', 'values'])('tells that %s in void context resets the iterator, and walks nothing', (name) => {
    const [, , reset, again] = runScript(`my %h = (a => 1); each %h; ${name} %h; ${name} %h`, runtime).steps;
    expect(reset.sentence).toBe('In void context nothing is listed. This resets the iterator, which was on "a".');
    expect(again.sentence).toContain('idle already');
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
    const [, b] = steps.at(-2)!.hashes;
    expect(b.inspection.mask).toBeUndefined();
    expect(b.entries.map(([key]) => key).join('')).toBe(output);
    expect(b.walkMask).toBe(steps.at(-1)!.hashes[1].inspection.mask);
    expect(perturbed.randBits).toBe(randBits);
  });

  test.each([
    ['my %h = (a => 1); while (my $k = each %h) { keys %h }', /Stopped after 10,000 steps/],
    ['my %h; @h{1 .. 2000} = (); $h{more} = 1', /column 28: %h would have 2,001 keys.*at most 2,000/],
    ['my %h; keys(%h) = 1e9', /0 to 4,096 keys/],
    ['my $x = "ab"; $x = $x . $x while 1', /at most 100,000 characters/],
    ['my @a = (1); @a = (@a, @a) while 1', /at most 10,000 items/],
    ['my @a = 1 .. 9000; @a = sort @a while 1', /too much work/],
    [`my $x; print "${'x'.repeat(1000)}" while 1`, /prints at most/],
    ['my $x = "az"; $x++', /numbers only/],
  ])('stops with a message, and keeps its steps: %#', (source, message) => {
    const { error, steps } = runScript(source, runtime);
    expect(error?.message).toMatch(message);
    expect(steps.at(-1)!.sentence).toMatch(/\.$/);
  });

  test('never throws, and keeps control characters out of its sentences', () => {
    const property = fc.property(anyText, (source) => {
      const last = runScript(source, runtime).steps.at(-1);
      if (last) expect(last.sentence).toMatch(/^[^\p{Cc}\p{Cs}]+\.$/u);
      for (const { entries, inspection } of last?.hashes ?? []) expect(entries).toHaveLength(inspection.keys);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});
