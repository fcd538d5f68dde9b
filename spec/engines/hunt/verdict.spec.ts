import { describeWithPerl } from '../../perl/run-perl';
import { FIRST_KEY } from '../../cli/hunt/support';
import { recordedHunts } from './support';

const HIRES = 'use Time::HiRes qw(time sleep);';
const TEMP = 'use File::Temp "tempdir"; my $dir = tempdir(CLEANUP => 1);';
const HEX_ID = 'my $id = join "", map { sprintf "%x", rand 16 } 1 .. 32;';
/** `%h` has addresses as its keys, and 1 to `count` as its values. */
const byAddress = (count: number) => `my @o = map { [$_] } 1 .. ${count}; my %h = map { $_ => $_->[0] } @o;`;

describeWithPerl('the verdict of hunt', [], () => {
  const hunt = recordedHunts('hunt-verdict');
  const kindsIn = (masked: readonly { kind: string }[]) => [...new Set(masked.map(({ kind }) => kind))];

  const NOISE = [
    ['a time', `${HIRES} print "at ", time`],
    ['a duration', 'printf "took %.2f s", rand 0.03'],
    ['a rate', 'printf "%d files/s", 50 * int rand 3'],
    ['memory use', 'printf "VmRSS: %d kB", 6000 + 128 * int rand 3'],
    ['a process id', 'printf "[%8d]", $$'],
    ['an address', 'print "at ", {}, " ", [1]'],
    ['a temporary path', `${TEMP} print "$dir/out"`],
    ['a random number', 'print rand'],
    ['random text', `${HEX_ID} print "id=$id"`],
    ['random text', 'print join "", map { ("a" .. "z", "+", "/")[rand 28] } 1 .. 24'],
    [
      "prove's timing",
      'printf "Files=1, %2d wallclock secs ( 0.01 usr%s)", rand 20, rand() < 0.5 ? "" : " + 0.02 cusr"',
    ],
  ];

  test.each(NOISE)('is "same" for %s alone: %s', async (kind, noise) => {
    const { verdict, masked } = await hunt({ runs: 8, perturb: 0 }, noise);
    expect({ verdict, kinds: kindsIn(masked) }).toEqual({ verdict: 'same', kinds: [kind] });
  });

  test('is "order", with two results, for a key on one line with every kind of noise', async () => {
    const noise = NOISE.map(([, code]) => `{ ${code}; print " " }`).join(' ');
    const { verdict, results } = await hunt({ runs: 10 }, `${FIRST_KEY} ${noise} print "$first\\n"`);
    expect({ verdict, results: results.length }).toEqual({ verdict: 'order', results: 2 });
  });

  test.each([
    ['numbers as keys beside a process id', 'print "$$ ", join " ", keys %{{ map { $_ => 1 } 4711 .. 4714 }}'],
    ['a number in a line like the noisy one', `print "id $$\\nid ", (values %{{ a => 4711, b => 4712 }})[0]`],
    ['times as keys beside the time', `${HIRES} print time, " ", (keys %{{ "10:00:01" => 1, "10:00:02" => 1 }})[0]`],
    [
      'hex ids as keys beside an address',
      'print "at ", [], " ", (keys %{{ "0x55d0c8a3f4b8" => 1, "0x55d0c8a3f4d0" => 1 }})[0]',
    ],
    ['durations as values beside a duration', 'print rand, " s, ", (values %{{ a => 0.01, b => 0.02 }})[0], " s"'],
    ['digits joined to a process id', 'print $$, (values %{{ a => 1, b => 2 }})[0]'],
    ['a key joined to a temporary name', `${FIRST_KEY} ${TEMP} print "\${dir}_$first"`],
    [
      'a key between random texts',
      `${FIRST_KEY} sub r { map { ("c" .. "z", "+")[rand 25] } 1 .. 30 } print r, ",$first,", r`,
    ],
    ['a key in the middle of a noisy word', `${FIRST_KEY} ${HEX_ID} print "\${id}_\${first}_$$"`],
    ['noise that changes places', 'print join ",", values %{{ a => $$, b => 5 }}'],
    ['two noises that change places', 'print join ",", values %{{ a => $$, b => [] }}'],
    ['process ids that change places', 'print join ",", values %{{ a => $$, b => $$ + 1 }}'],
    ['times that change places', `${HIRES} print join ",", values %{{ a => time, b => time + 0.001 }}`],
    ['addresses that change places', 'my %h = (a => [], b => []); print "a is $h{a}\\n", join ",", values %h'],
    ['spaces before a process id', 'print "x", (values %{{ a => " ", b => "  " }})[0], $$'],
    ['a key at the end of a duration', `${FIRST_KEY} printf "took %.6f%s", rand, $first`],
    ['noise under some seeds only', `${FIRST_KEY} print $first eq "a" ? $$ : 4711`],
    ['noisy lines that change places', `${HIRES} print time, " $_\\n" for keys %{{ a => 1, b => 1, c => 1 }}`],
    ['bytes that are not UTF-8', 'print keys %{{ "\\xe8" => 1, "\\xe9" => 1 }}'],
    ['a key beside a coin', `${FIRST_KEY} print rand() < 0.5 ? "heads" : "tails", " $first"`],
  ])('never masks order: %s', async (_name, code) => {
    expect((await hunt({ runs: 8, perturb: 0 }, code)).verdict).toBe('order');
  });

  test.each([
    [
      'durations, of which the first is longest',
      `${FIRST_KEY} printf "%.6f s\\n", ($_ eq $first) / 1e4 + rand 1e-4 for "a", "b"`,
    ],
    [
      'the rate that Benchmark prints',
      'printf "%2d wallclock secs (0.01 CPU)%s", rand(3) - 1, rand() < 0.5 ? "" : " @ 9.00/s (n=9)"',
    ],
  ])('is "same" for %s', async (_name, code) => {
    expect((await hunt({ runs: 8, perturb: 0 }, code)).verdict).toBe('same');
  });

  test.each([
    ['values by address', `${byAddress(4)} print join ",", values %h`],
    ['the same beside a process id', `${byAddress(4)} print "$$ ", join ",", values %h`],
    ['many values by address', `${byAddress(500)} print "$_\\n" for values %h`],
    ['values by address, with nothing between', `${byAddress(30)} print values %h`],
    ['durations by address', `${byAddress(8)} print "$_ s\\n" for values %h`],
    ['the first value by address', `${byAddress(4)} print 1000 + (values %h)[0]`],
    ['a word at random', 'print rand() < 0.5 ? "ok" : "failed"'],
    ['a line now and then', 'print "start\\n", rand() < 0.5 ? "retry\\n" : ""'],
    ['an exit status at random', 'exit(rand() < 0.5)'],
  ])('is "flaky" for %s', async (_name, code) => {
    expect(await hunt({ runs: 20, perturb: 0 }, code)).toMatchObject({ verdict: 'flaky' });
  });

  /** Sets `$run` to the number of the run. */
  const COUNT = 'open my $f, ">>", $ARGV[0]; print $f "x"; close $f; my $run = -s $ARGV[0];';

  test.each([
    ['an exit status, in mode 0', 'exit($run == 5)'],
    ['an exit status, in mode 2', 'exit($run == 15)'],
    ['a number', 'print $run == 7 ? 4712 : 4711'],
    ['a number beside noise', 'print "$$ ", $run == 7 ? 4712 : 4711'],
  ])('is "flaky" when %s is off once', async (name, code) => {
    expect((await hunt({ runs: 10 }, COUNT + code, name)).verdict).toBe('flaky');
  });

  describe('with a failure now and then', () => {
    test.each([
      ['after the output', `${FIRST_KEY} print $first; exit 3 if $run % 25 == 5`, 'exit 3'],
      ['in place of the output', `kill KILL => $$ if $run % 25 == 5; ${FIRST_KEY} print $first`, 'killed by SIGKILL'],
      ['in the very first run', `${FIRST_KEY} print $first; exit 3 if $run == 1`, 'exit 3'],
      ['with the status that order gives too', `${FIRST_KEY} exit($first eq "a" || $run % 7 == 0)`, 'exit 1'],
    ])('is "order", with a note of the failure: %s', async (name, code, status) => {
      expect(await await hunt({ runs: 30 }, COUNT + code, name)).toMatchObject({
        verdict: 'order',
        results: { length: 2 },
        warnings: [expect.stringContaining(`also fails (${status})`)],
      });
    });

    test('is "flaky" if order plays no part', async () => {
      const { verdict, warnings } = await await hunt(
        { runs: 30 },
        `${COUNT} print 1; exit 3 if $run % 25 == 5`,
        'no order',
      );
      expect({ verdict, warnings }).toEqual({ verdict: 'flaky', warnings: [] });
    });
  });

  test.each([
    ['same', ''],
    ['order', `${FIRST_KEY} print " $first"`],
  ])('is "%s" with a clock that ticks once a second', async (verdict, code) => {
    const clocks = 'select undef, undef, undef, 0.15; print time, " ", scalar localtime, " ", (localtime)[0];';
    const found = await hunt({ runs: 8, perturb: 0 }, clocks + code);
    expect(found).toMatchObject({ verdict, results: { length: verdict === 'same' ? 1 : 2 } });
    expect(kindsIn(found.masked)).toContain('a time');
  });

  test('does not take a digest of a random order for noise', async () => {
    const code = 'use Digest::MD5 "md5_hex"; print md5_hex(keys %{{ map { $_ => 1 } 1 .. 200 }})';
    const { text, verdict } = await hunt({ runs: 6, perturb: 1 }, code);
    expect(text).toContain('Under --perturb 1 the order does not follow from the seed alone');
    expect(verdict).toBe('flaky');
  });

  test('leaves out what --ignore matches, and nothing else', async () => {
    const code = 'print rand() < 0.5 ? "retry\\n" : "", "by ", rand() < 0.5 ? "me" : "you";';
    const options = { runs: 10, ignore: [/^retry$/, /me|you/] };
    expect((await hunt(options, code)).verdict).toBe('same');
    expect((await hunt(options, `${code} ${FIRST_KEY} print " $first"`)).verdict).toBe('order');
  });

  test('looks past output on request', async () => {
    const code = `${FIRST_KEY} warn $first`;
    expect((await hunt({ runs: 8 }, code)).verdict).toBe('order');
    expect((await hunt({ runs: 8, compare: 'stdout' }, code)).verdict).toBe('same');
    expect((await hunt({ runs: 8, compare: 'status' }, `${FIRST_KEY} print $first`)).verdict).toBe('same');
  });

  describe('modes', () => {
    const TWINS = 'sub twin { join ",", keys %{{ id => 1, name => 1, size => 1 }} } exit(twin() ne twin());';

    test('finds twin hashes that differ, which mode 0 hides', async () => {
      expect((await hunt({ runs: 10, perturb: 0 }, TWINS)).verdict).toBe('same');
      expect(await hunt({ runs: 10 }, TWINS)).toMatchObject({
        verdict: 'order',
        results: [
          { status: 'exit 0', mode: 0 },
          { status: 'exit 1', mode: 2 },
        ],
      });
    });

    test('finds them when random keys elsewhere keep mode 2 from replaying', async () => {
      const { text } = await hunt({ runs: 20 }, `my %seen = map { rand, 1 } 1 .. 50; ${TWINS}`);
      expect(text).toContain('Hash order matters');
      expect(text).toContain('No seed gives the + result every time');
    });

    test('prefers a replay in mode 0', async () => {
      const { results } = await hunt({ runs: 10 }, `${FIRST_KEY} print $first`);
      expect(results).toMatchObject([{ mode: 0 }, { mode: 0 }]);
    });

    test("shows perl's warning about an insertion inside each", async () => {
      const code =
        'use warnings; my %h = map { $_ => 1 } "a" .. "e"; my $n; while (my ($k) = each %h) { $h{uc $k} = ++$n } print $n';
      expect((await hunt({ runs: 10 }, code)).text).toMatch(
        /^Hash order matters[^]*Use of each\(\) on hash after insertion/,
      );
    });

    test('shows a failure of mode 2 beside a harmless difference in mode 0', async () => {
      expect((await hunt({ runs: 10 }, `${FIRST_KEY} print $first; ${TWINS}`)).text).toContain(
        'Mode 2 also gives: exit 1',
      );
    });
  });
});
