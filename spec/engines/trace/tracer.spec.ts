import { chmodSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { WalkLog } from '../../../src/engines/compare/walk-log';
import { digestKeys } from '../../../src/engines/trace/node/digests';
import type { Plan } from '../../../src/engines/trace/protocol';
import { Tracer } from '../../../src/engines/trace/tracer';
import { fullWidthSeeds } from '../../perl/run-perl';
import { perlhash, ROOT } from '../../support/cli';
import { describeWithTracer, linesMarked, workshop } from './support';

jest.setTimeout(120_000);

describeWithTracer('the Perl tracer', ['Data::Dumper', 'Hash::Util'], () => {
  const { folder, write, run } = workshop();
  const seeds = fullWidthSeeds(3);

  function traced(command: string[], plan: Plan, seed = seeds[0]) {
    let log!: WalkLog;
    const startLog = () => (log = new WalkLog()).read.bind(log);
    return new Tracer(command, folder)
      .trace(plan, async (added) => run(command, seed, added), startLog)
      .then((result) => ({ ...result, log }));
  }

  test.each<[string, Plan]>([
    ['finds sites', {}],
    ['logs walks', { log: true }],
    ['shows tables', { log: true, show: [{ contents: 0, skip: 0, step: 0 }] }],
  ])('changes nothing that a program can see while it %s', async (_, plan) => {
    const command = ['perl', join(__dirname, 'unchanged.pl')];
    for (const seed of seeds) {
      const { value, trace } = await traced(command, plan, seed);
      expect(value).toEqual(run(command, seed));
      expect(value.stderr).toBe('the end\n');
      expect(trace.sites.size).toBeGreaterThan(20);
    }
  });

  test('sorts every kind of walk as the program would have', async () => {
    const program = (keys: string) => `
      my %h = map { $_ => ord } 'a' .. 'l', "\\x{e9}", "\\x{100}"; binmode STDOUT, ':utf8';
      ${keys}
      print map { "$_$h{$_}" } sort keys %h;`;
    const walks = `
      print keys(%h), values(%h), %h; $_++ for values %h;
      each %h; keys %h; while (my ($k, $v) = each %h) { print $k, $v; delete @h{$k, 'c'} if $k eq 'b' }`;
    const byHand = `
      my @k = sort keys %h; print @k, @h{@k}, map { $_, $h{$_} } @k; $h{$_}++ for @k;
      for my $k (@k) { next if !exists $h{$k}; print $k, $h{$k}; delete @h{$k, 'c'} if $k eq 'b' }`;
    const command = ['perl', '-e', program(walks)];
    const { trace } = await traced(command, {});
    const { value } = await traced(command, { sort: [...trace.sites.values()].map(({ id }) => id) });
    expect(value).toEqual(run(['perl', '-e', program(byHand)], seeds[0]));
  });

  test('digests a walk as the Node tracer does', async () => {
    const code = `my %h = map { $_ => 1 } '', 'a', "t\\tb", "\\xe9", "\\xc3\\xa8", "\\x{20ac}", "\\x{1f42a}";
      print join ' ', map { join '.', unpack 'W*' } keys %h`;
    const { value, log } = await traced(['perl', '-e', code], { log: true });
    const keys = value.stdout.split(' ').map((key) => String.fromCodePoint(...(key ? key.split('.').map(Number) : [])));
    expect({ contents: log.contents[0], order: log.orders[0] }).toEqual(digestKeys(keys));
  });

  test('logs each walk once across a fork, and tells when a process lost some', async () => {
    const walks = 'my %h = 1 .. 4; sub walk { my @k = keys %h } walk() for 1 .. 3000;';
    const { log } = await traced(['perl', '-e', `${walks} fork; walk() for 1 .. 10; wait`], { log: true });
    expect([log.length, log.isPartial]).toEqual([3020, false]);
    expect((await traced(['perl', '-e', `${walks} kill KILL => $$`], { log: true })).log.isPartial).toBe(true);
  });

  test('leaves a perl that it was not compiled for untraced, and says so', async () => {
    // To the loader, a perl is its release and its path.
    write('lib/Other.pm', '$^X = "/no/such/interpreter"; 1');
    const command = ['perl', '-Ilib', '-MOther', '-e', 'print "ran"'];
    const tracer = new Tracer(command, folder);
    const { value } = await tracer.trace({}, async (added) => run(command, seeds[0], added));
    expect(value).toEqual({ status: 0, stdout: 'ran', stderr: '' });
    expect(tracer.notes).toEqual([expect.stringMatching(/^Perl 5\.\d+\.\d+ ran untraced, because/)]);
  });

  test("compiles with the machine's compiler for a perl that names one that is not there", () => {
    const foreign = `use Config; my $c = tied %Config; $c->{$_} = 'no-such-gcc' for qw(cc ld);
      $c->{$_} = "$Config{$_} --sysroot=/no/such/root" for qw(ccflags cccdlflags lddlflags); do shift; die $@ if $@`;
    const command = ['perl', '-e', foreign, join(ROOT, 'perl/tracer/build.pl'), 'compile'];
    expect(run(command, seeds[0]).status).toBe(0);
    expect(readdirSync(folder)).toContain('tracer.library');
  });

  test('compiles once, into a private folder, and never into one that others can write to', () => {
    const hunt = (cache: string) => {
      const args = ['hunt', '--json', '-n4', '--', 'perl', '-e', 'my %h = 1 .. 40; print keys %h'];
      expect(JSON.parse(perlhash(args, { env: { XDG_CACHE_HOME: cache } }).stdout).culprits).toHaveLength(1);
      return readdirSync(join(cache, 'perlhash')).map((name) => statSync(join(cache, 'perlhash', name)).mtimeMs);
    };
    const first = hunt(join(folder, 'cache'));
    expect([first.length, statSync(join(folder, 'cache/perlhash')).mode & 0o777]).toEqual([1, 0o700]);
    expect(hunt(join(folder, 'cache'))).toEqual(first);

    mkdirSync(join(folder, 'open/perlhash'), { recursive: true });
    chmodSync(join(folder, 'open/perlhash'), 0o777);
    expect(hunt(join(folder, 'open'))).toEqual([]);
  });

  test('compiles for a perl whose flags name a system root that is not there', () => {
    const code = `use Config; my $flags = "$Config{ccflags} --sysroot=no-such-root"; (tied %Config)->{ccflags} = $flags;
      do shift; die $@ if $@`;
    const { status } = run(['perl', '-e', code, join(ROOT, 'perl/tracer/build.pl'), 'compile'], seeds[0]);
    expect([status, readdirSync(folder)]).toEqual([0, expect.arrayContaining(['tracer.library'])]);
  });
});

describe('the Node tracer', () => {
  const { folder, write, run, quickSearch } = workshop();

  test('lets the search name the line of a program that uses the package', async () => {
    const code = `const { flatten, PerlHash } = require(${JSON.stringify(ROOT)});
    const h = new PerlHash([...'abcdefgh'].map((key) => [key, 1]));
    console.log(h.keys().sort(), h.values().length);
    function show() {
      console.log(flatten(h).join()); // guilty
    }
    show();`;
    const file = write('program.js', code);
    const { culprits } = await quickSearch([process.execPath, file]);
    expect(culprits).toMatchObject([{ file, line: linesMarked(code, '// guilty')[0], caller: { line: 7 } }]);
  });

  test('reaches a test that Jest runs, and maps its line', async () => {
    write('package.json', '{}');
    const file = write(
      'order.test.js',
      `const { PerlHash } = require(${JSON.stringify(join(ROOT, 'dist'))});\n\n\n
      test('order', () => { new PerlHash([['a', 1], ['b', 2]]).keys() });`,
    );
    const command = [process.execPath, require.resolve('jest/bin/jest'), '--cacheDirectory', join(folder, 'cache')];
    const { trace } = await new Tracer(command, folder).trace({}, async (added) => run(command, '0', added));
    expect([...trace.sites.values()]).toMatchObject([{ file, line: 5, kind: 'keys' }]);
  });
});
