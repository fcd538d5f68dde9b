import { join } from 'node:path';

import { buildSync } from 'esbuild';

import { PerlRuntime } from '../../../src';
import type { Cause } from '../../../src/engines/compare/cause';
import { PERL_VERSION } from '../../perl/run-perl';
import { tool } from '../../support/packed';
import { describeWithTracer, linesMarked } from '../trace/support';
import { compareAndDraw, portingProject } from './support';

interface Mistake {
  kind: string;
  perl: string;
  /** `«right¦wrong»` is the one place where the right port and the wrong one differ. */
  port: string;
  says?: string;
}

const LETTERS = "[...'abcdefghijkl']";

const MISTAKES: Record<string, Mistake> = {
  'a `my %h` that ran before': {
    kind: 'lexical',
    perl: `sub unique {
      my %seen; # origin
      $seen{$_}++ for @_;
      return keys %seen; # here
    }
    my $count = () = unique(1 .. 100);
    print unique('a' .. 'l'), "\\n";`,
    port: `const lexical = lexicalHash();
    function unique(items) {
      const seen = «lexical.my()¦new PerlHash()»;
      for (const item of items) increment(seen, item);
      return seen.keys(); // here
    }
    unique(Array.from({ length: 100 }, (_, i) => i + 1));
    console.log(unique(${LETTERS}).join(''));`,
    says: 'lexicalHash',
  },
  'a `my ($n, %h)` that ran before, and is assigned to': {
    kind: 'lexical',
    perl: `for my $keys ([1 .. 100], ['a' .. 'l']) {
      my ($n, %h); # origin
      %h = map { $_ => 1 } @$keys;
      print keys(%h), "\\n"; # here
    }`,
    port: `const lexical = lexicalHash();
    for (const keys of [Array.from({ length: 100 }, (_, i) => i + 1), ${LETTERS}]) {
      const h = «lexical.my()¦new PerlHash()».assign(keys.map((key) => [key, 1]));
      console.log(h.keys().join('')); // here
    }`,
  },
  '`%h = ()` as a new hash': {
    kind: 'clear',
    perl: `my %h; $h{$_} = 1 for 1 .. 100;
    %h = (); # origin
    $h{$_} = 1 for 'a' .. 'l';
    print %h, "\\n"; # here`,
    port: `let h = new PerlHash(); for (let i = 1; i <= 100; i++) h.set(i, 1);
    «h.clear()¦h = new PerlHash()»;
    for (const key of ${LETTERS}) h.set(key, 1);
    console.log(flatten(h).join('')); // here`,
    says: 'clear()',
  },
  'a pinned runtime': {
    kind: 'runtime',
    perl: `my %h; $h{$_} = $_ for 'a' .. 'l';
    print values(%h), "\\n"; # here`,
    port: `«¦setRuntime(new PerlRuntime({ version: '5.24', seed: '0' }));»
    const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, key);
    console.log(h.values().join('')); // here`,
    says: 'release 5.24 and seed',
  },
  'text where the script has bytes': {
    kind: 'key-encoding',
    perl: `my %h; $h{$_} = 1 for qw(é è ü ö ä ß a b);
    print keys(%h), "\\n"; # here`,
    port: `«setRuntime(PerlRuntime.fromEnv(process.env, { keyEncoding: 'utf8-bytes' }));¦»
    const h = new PerlHash(); for (const key of 'éèüöäßab') h.set(key, 1);
    console.log(h.keys().join('')); // here`,
    says: "keyEncoding: 'utf8-bytes'",
  },
  'bytes where the script has text': {
    kind: 'key-encoding',
    perl: `use utf8; binmode STDOUT, ':utf8'; my %h; $h{$_} = 1 for qw(é è ü ö ä ß € b);
    print keys(%h), "\\n"; # here`,
    port: `«¦setRuntime(PerlRuntime.fromEnv(process.env, { keyEncoding: 'utf8-bytes' }));»
    const h = new PerlHash(); for (const key of 'éèüöäß€b') h.set(key, 1);
    console.log(h.keys().join('')); // here`,
    says: 'Drop `keyEncoding',
  },
  'keys stored from a JavaScript object': {
    kind: 'insertion-order',
    perl: `my %h; $h{$_} = 1 for reverse 1 .. 40;
    while (my ($k) = each %h) { print "$k\\n" } # here`,
    port: `const h = new PerlHash(); const numbers = Array.from({ length: 40 }, (_, i) => 40 - i);
    for (const key of «numbers¦Object.keys(Object.fromEntries(numbers.map((n) => [n, 1])))») h.set(key, 1);
    for (let pair; (pair = h.each()); ) console.log(pair[0]); // here`,
  },
  'keys stored from a walk that the port does not make': {
    kind: 'insertion-order',
    perl: `my %from; $from{$_} = 1 for 1 .. 40;
    my %h; $h{"k$_"} = 1 for keys %from; # origin
    print keys(%h), "\\n"; # here`,
    port: `const from = new «PerlHash¦Map»(); for (let i = 1; i <= 40; i++) from.set(i, 1);
    const h = new PerlHash(); for (const key of from.keys()) h.set('k' + key, 1);
    console.log(h.keys().join('')); // here`,
    says: 'They may come from this walk',
  },
  'a read that autovivifies': {
    kind: 'other-keys',
    perl: `my %h = (a => {}, b => {}); my $seen = $h{"gh\\e[2Jost"}{x};
    print join(',', sort keys %h), "\\n"; # here`,
    port: `const h = new PerlHash([['a', new PerlHash()], ['b', new PerlHash()]]);
    «hashAt(h, 'gh\\x1b[2Jost')¦h.get('gh\\x1b[2Jost')?».get('x');
    console.log(sort(h.keys()).join(',')); // here`,
    says: 'Only Perl has "gh\\x{1b}[2Jost".',
  },
  'a read that autovivifies the only key': {
    kind: 'other-keys',
    perl: `my %h; my $seen = $h{ghost}{x};
    print keys(%h), "\\n"; # here`,
    port: `const h = new PerlHash(); «hashAt(h, 'ghost')¦h.get('ghost')?».get('x');
    console.log(h.keys().join('')); // here`,
    says: 'autovivification',
  },
  "JavaScript's truth": {
    kind: 'other-keys',
    perl: `my %h; for (qw(a 0 b c)) { $h{$_}++ if $_ }
    print keys(%h), "\\n"; # here`,
    port: `const h = new PerlHash(); for (const key of 'a0bc') if («isTrue(key)¦key») increment(h, key);
    console.log(h.keys().join('')); // here`,
    says: 'Only the port has 0.',
  },
  "JavaScript's split at the last newline": {
    kind: 'other-keys',
    perl: `my %h; $h{$_}++ for split /\\n/, "a\\nb\\nc\\n";
    print join(',', keys %h), "\\n"; # here`,
    port: `const h = new PerlHash(); for (const key of 'a\\nb\\nc\\n'«.trimEnd()¦».split('\\n')) increment(h, key);
    console.log(h.keys().join(',')); // here`,
    says: 'keeps an empty last field',
  },
  'a reset that only Perl makes': {
    kind: 'iterator',
    perl: `my %h; $h{$_} = 1 for 'a' .. 'l';
    my $first = each %h;
    my $count = keys %h; # origin
    while (my $k = each %h) { print "$k\\n" } # here`,
    port: `const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1);
    h.eachKey();
    const count = «h.count()¦h.size»;
    for (let k; (k = h.eachKey()); ) console.log(k); // here`,
    says: 'Perl starts again',
  },
  'a reset that only the port makes': {
    kind: 'iterator',
    perl: `my %h; $h{$_} = 1 for 'a' .. 'l';
    my $first = each %h;
    exit if !%h;
    while (my $k = each %h) { print "$k\\n" } # here`,
    port: `const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1);
    h.eachKey();
    if (!«h.size¦h.count()») process.exit(); // origin
    for (let k; (k = h.eachKey()); ) console.log(k); // here`,
    says: 'the port starts again',
  },
  'a loop of `each` that is left and taken up again, as a list': {
    kind: 'iterator',
    perl: `my %h; $h{$_} = 1 for 'a' .. 'l';
    for my $page (1 .. 2) {
      my $n = 0;
      while (my $k = each %h) { print $k; last if ++$n == 3 } # here
    }`,
    port: `const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1);
    for (const page of [1, 2])
      process.stdout.write(«[1, 2, 3].map(() => h.eachKey())¦h.keys().slice(0, 3)».join('')); // here`,
    says: 'left a loop of `each` after 3 of the keys',
  },
  'a list after a loop that was left, both as `each`': {
    kind: 'iterator',
    perl: `my %h; $h{$_} = 1 for 'a' .. 'l';
    for (keys %h) { print "first $_\\n"; last }
    print "$_\\n" for keys %h; # here`,
    port: `const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1);
    console.log('first', «h.keys()[0]¦h.eachKey()»); // origin
    for (let k; (k = h.eachKey()); ) console.log(k); // here`,
    says: 'goes on with a loop of `each` that it had left',
  },
  'a search through `keys` that runs twice, as `each`': {
    kind: 'iterator',
    perl: `my %h; $h{$_} = 1 for 'a' .. 'l';
    for (1, 2) { for (keys %h) { print "$_\\n"; last } } # here`,
    port: `const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1);
    for (const round of [1, 2]) console.log(«h.keys()[0]¦h.eachKey()»); // here // origin`,
  },
  'a hash that is kept where Perl makes a new one': {
    kind: 'more-buckets-in-port',
    perl: `my $h = {}; $h->{$_} = 1 for 1 .. 100;
    $h = {}; $h->{$_} = 1 for 'a' .. 'l';
    print keys(%$h), "\\n"; # here`,
    port: `let h = new PerlHash(); for (let i = 1; i <= 100; i++) h.set(i, 1);
    «h = new PerlHash()¦h.clear()»; for (const key of ${LETTERS}) h.set(key, 1);
    console.log(h.keys().join('')); // here`,
  },
  'a Map for a hash': {
    kind: 'not-a-perlhash',
    perl: `my %h; $h{$_} = 1 for 'a' .. 'l';
    print keys(%h), "\\n"; # here`,
    port: `const h = new «PerlHash¦Map»(); for (const key of ${LETTERS}) h.set(key, 1);
    console.log([...h.keys()].join(''));`,
  },
  'a mistake that only Dumper shows': {
    kind: 'clear',
    perl: `use Data::Dumper; my %h; $h{$_} = 1 for 1 .. 100;
    %h = (); # origin
    $h{$_} = 1 for 'a' .. 'l';
    print Dumper([\\%h]); # here`,
    port: `let h = new PerlHash(); for (let i = 1; i <= 100; i++) h.set(i, 1);
    «h.clear()¦h = new PerlHash()»; for (const key of ${LETTERS}) h.set(key, 1);
    process.stdout.write(require('perlhash/data-dumper').Dumper([h])); // here`,
  },
};

// Earlier releases store a list one pair at a time.
if (Number(PERL_VERSION.split('.')[1]) >= 36) {
  MISTAKES['a list assignment as a loop'] = {
    kind: 'list-assignment',
    perl: `my %h = map { $_ % 12 => 1 } 1 .. 100; # origin
    print join(',', keys %h), "\\n"; # here`,
    port: `const pairs = Array.from({ length: 100 }, (_, i) => [(i + 1) % 12, 1]); const h = new PerlHash();
    «h.assign(pairs)¦for (const [key, value] of pairs) h.set(key, value)»;
    console.log(h.keys().join(',')); // here`,
    says: 'in place of a loop',
  };
}

const version = (port: string, which: 'right' | 'wrong') =>
  port.replace(/«(.*?)¦(.*?)»/, which === 'right' ? '$1' : '$2');

describeWithTracer('compare finds the cause', ['Data::Dumper'], () => {
  const { folder, write, comparePair } = portingProject();
  const causeOf = async (perl: string, port: string, options = {}) => {
    const { verdict, cause } = await comparePair(perl, port, { runs: 1, ...options });
    expect(verdict).toBe('different');
    return cause as Cause;
  };

  test.each(Object.entries(MISTAKES))('%s', async (_, { kind, perl, port, says = '' }) => {
    expect((await comparePair(perl, version(port, 'right'), { runs: 1 })).verdict).toBe('same');

    const cause = await causeOf(perl, version(port, 'wrong'));
    expect([cause.kind, cause.isUnproved]).toEqual([kind, undefined]);
    expect([cause.perl.file, cause.perl.line]).toEqual(['script.pl', ...linesMarked(perl, '# here')]);
    expect(cause.port ? [[cause.port.file, cause.port.line]] : []).toEqual(
      linesMarked(port, '// here').map((line) => ['port.js', line]),
    );
    expect(cause.origin?.line).toBe([...linesMarked(perl, '# origin'), ...linesMarked(port, '// origin')][0]);
    expect(`${cause.cause} ${cause.mend}`).toContain(says);
  });

  // From 5.28 a full table splits only at a collision. Six keys fill eight buckets.
  (Number(PERL_VERSION.split('.')[1]) >= 28 ? test : test.skip).each(['Perl', 'the port'])(
    'another order of insertion that makes only %s split its table',
    async (splitter) => {
      const { seed } = (await comparePair('print 1', '', { runs: 1, trace: false })).difference!;
      const runtime = new PerlRuntime({ version: PERL_VERSION, seed, perturbKeys: 0 });
      const keys = Array.from({ length: 200 }, (_, i) => `k${i}`);
      const keysIn = (bucket: number) => keys.filter((key) => runtime.hashValue(key) % 8 === bucket);
      const twins = keysIn(0).slice(0, 2);
      const loners = [1, 2, 3, 4].map((bucket) => keysIn(bucket)[0]);
      const orders = [
        [...loners, ...twins],
        [...twins, ...loners],
      ];
      const [inPerl, inPort] = splitter === 'Perl' ? orders : orders.reverse();
      const cause = await causeOf(
        `my %h; $h{$_} = 1 for qw(${inPerl.join(' ')}); print keys(%h), "\\n"`,
        `const h = new PerlHash(); for (const k of ${JSON.stringify(inPort)}) h.set(k, 1); console.log(h.keys().join(''))`,
      );
      expect(cause).toMatchObject({ kind: 'insertion-order', cause: expect.stringContaining('16') });
    },
  );

  test('the report draws both tables, and keeps keys as text', async () => {
    const { perl, port } = MISTAKES['a read that autovivifies'];
    const { text } = await comparePair(perl, version(port, 'wrong'));
    expect(text).toMatch(/^ +bucket +Perl, 8 buckets +port, 8 buckets\n +\[\d\] +.*"gh\\x\{1b\}\[2Jost"/m);
    expect(text).toContain('- a,b,gh\\x{1b}[2Jost\n+ a,b\n');
    expect(text).not.toContain('\x1b');
  });

  describe('among walks that differ harmlessly', () => {
    const perl = `use Getopt::Long; GetOptions(\\my %o, 'a', 'b', 'c');
    sub total { my %h; $h{$_} = 1 for @_; my $n = 0; $n += $_ for keys %h; $n }
    print total(1 .. 100), "\\n", total(1 .. 12), "\\n";
    my %h; $h{$_} = 1 for 'a' .. 'l';
    while (my $k = each %h) { last } keys %h;
    printf "%s %.2f\\n", $_, 1 while $_ = each %h;`;
    const port = `const total = (n) => { const h = new PerlHash(); for (let i = 1; i <= n; i++) h.set(i, 1); return h.keys().reduce((a, b) => a + +b, 0) };
    console.log(total(100) + '\\n' + total(12));
    const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1);
    h.keys(); new PerlHash([['x', 1], ['y', 2]]).keys();
    for (let k; (k = h.eachKey()); ) console.log(k, «'1.00'¦1»);`;

    test('a right port passes', async () => {
      expect((await comparePair(perl, version(port, 'right'))).verdict).toBe('same');
    });

    test('wrong formatting is not blamed on hash order', async () => {
      expect(await causeOf(perl, version(port, 'wrong'))).toEqual({ kind: 'not-hash-order' });
    });
  });

  describe('beside hashes with other keys', () => {
    const perl = (format: string) => `my %h = (a => { n => 1 }, b => { n => 2 }); my $seen = $h{ghost}{n};
    my $total = 0; $total += $_->{n} // 0 for values %h; my @names = sort keys %h;
    printf "${format}\\n", $total, scalar keys %h;`;
    const port = `const h = new PerlHash([['a', 1], ['b', 2]]); h.values(); h.keys(); console.log(3, 2)`;

    test('wrong formatting is not blamed on them', async () => {
      expect(await causeOf(perl('%.2f 2%.0s'), port)).toEqual({ kind: 'not-hash-order' });
    });

    test('a wrong count is, as a possible cause', async () => {
      expect(await causeOf(perl('%d %d'), port)).toMatchObject({ kind: 'other-keys', isUnproved: true });
    });
  });

  test('two hashes that only have one size are not taken for one', async () => {
    const perl = 'my %options = (x => 1, y => 2); my @names = sort keys %options; print "right\\n"';
    const port = `new PerlHash([['a', 1], ['b', 2]]).keys(); console.log('wrong')`;
    expect(await causeOf(perl, port)).toEqual({ kind: 'not-hash-order' });
  });

  test.each([
    [
      'a missing sort',
      'print sort(keys %h), "\\n"',
      "console.log(h.keys().join(''))",
      'Look for a `sort` that it lacks.',
    ],
    ['an undefined value', 'print "z: $h{z}\\n"', "console.log('z:', h.get('z'))", 'Perl never prints `undefined`'],
    [
      'a value, in a list that is ported as `each`',
      'print "$_ 1\\n" for keys %h; my @again = keys %h',
      'for (let k; (k = h.eachKey()); ) console.log(k, 2)',
      'and at the values themselves',
    ],
    ['another IP address', 'print "10.0.0.2\\n"', 'console.log("10.0.0.19")', 'and at the values themselves'],
    ['a number that no rounding gives', 'print "0.2\\n"', 'console.log("0.11")', 'and at the values themselves'],
    ['a missing `%d`', 'printf "%d\\n", 2.75', 'console.log(2.75)', 'Only the spacing or the digits shown differ'],
    ['other rounding', 'printf "%.2f\\n", 1 / 3', 'console.log(1 / 3)', 'Only the spacing or the digits shown differ'],
    [
      'another sort',
      'print "$_\\n" for sort 9, 10',
      'console.log("9\\n10")',
      'The lines are the same, in another order.',
    ],
  ])('when every walk agrees, points to %s', async (_, perl, port, hint) => {
    const { text } = await comparePair(
      `my %h; $h{$_} = 1 for 'a' .. 'l'; ${perl}`,
      `const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1); ${port}`,
    );
    expect(text).toContain(hint);
  });

  test('a `keys` inside `each` that makes the port loop for ever', async () => {
    const perl = `my %h; $h{$_} = 1 for 'a' .. 'l';\nmy $n; $n++ while each %h; print "$n\\n";`;
    // It sleeps at each turn, or its trace would have a million walks.
    const port = `const h = new PerlHash(); for (const key of ${LETTERS}) h.set(key, 1);
    while (h.each())
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, h.count());`;
    const cause = await causeOf(perl, port, { timeout: 2 });
    expect(cause).toMatchObject({ kind: 'iterator', perl: { line: 2 }, port: { line: 2 }, origin: { line: 3 } });
  });

  describe('names the TypeScript line of a port', () => {
    const script = MISTAKES['`%h = ()` as a new hash'].perl;
    const source = `import { flatten, PerlHash } from 'perlhash';

interface Unused {
  shifts: 'the lines';
}
const h = new PerlHash<number>();
for (const key of 'abcdefghijkl') h.set(key, 1);
console.log(flatten(h).join('')); // here
`;
    const portLineOf = async (...port: string[]) => {
      write('script.pl', script);
      const { cause } = await compareAndDraw({ perl: ['perl', 'script.pl'], port, runs: 1 });
      return (cause as Cause).port;
    };
    const bundle = (options: object) => {
      const entryPoints = [write('typed.ts', source)];
      buildSync({
        entryPoints,
        absWorkingDir: folder,
        bundle: true,
        platform: 'node',
        outfile: 'out/bundle.js',
        ...options,
      });
      return portLineOf(process.execPath, 'out/bundle.js');
    };

    test('that is an ES module', async () => {
      write('port.mjs', source.replace(/interface[^}]*\}|<number>/g, ''));
      expect(await portLineOf(process.execPath, 'port.mjs')).toMatchObject({ file: 'port.mjs', line: 6 });
    });

    test('that is bundled and minified, with a source map', async () => {
      expect(await bundle({ sourcemap: true, minify: true })).toMatchObject({ file: 'typed.ts', line: 8 });
    });

    test('that is bundled without one', async () => {
      expect(await bundle({})).toMatchObject({
        file: join('out', 'bundle.js'),
        source: 'console.log(flatten(h).join(""));',
      });
    });

    describe('that tsx runs', () => {
      test.each(['typed.ts', 'typed.mts'])('%s', async (file) => {
        write(file, source);
        expect(await portLineOf(tool('tsx'), file)).toMatchObject({ file, line: 8 });
      });
    });
  });
});
