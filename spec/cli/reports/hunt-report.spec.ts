import { recordedHunts } from '../../engines/hunt/support';
import { describeWithPerl } from '../../perl/run-perl';
import { FIRST_KEY } from '../hunt/support';

describeWithPerl('the words of hunt', [], () => {
  const hunt = recordedHunts('hunt-report');

  test('fits a screen with 100 results', async () => {
    const { text } = await hunt({ runs: 100 }, 'print "$_\\n" for keys %{{ map { $_ => 1 } 1 .. 100 }}');
    expect(text).toContain('And 98 other results: 98 runs with exit 0.');
    expect(text.split('\n').length).toBeLessThanOrEqual(24);
  });

  test('shows the place where outputs part, past lines that differ by noise', async () => {
    const { diff } = await hunt(
      { runs: 8 },
      `${FIRST_KEY} print "$$\\n", "same\\n" x 500, sprintf("%9d ", $$), "-" x 900, " $first", "\\n$$\\n"`,
    );
    const [a, b] = ['a', 'b'].map((key) => `...${'-'.repeat(108)} ${key}`);
    expect([`- ${a}+ ${b}`, `- ${b}+ ${a}`]).toContain(diff.slice(2).join(''));
    expect(diff.slice(0, 2)).toEqual(['@@ stdout:502 @@', '  same']);
  });

  test('says what it masked', async () => {
    expect((await hunt({ runs: 3 }, 'print "a\\npid $$\\n"')).text).toContain(
      'Masked as noise: a process id (stdout:2).',
    );
  });

  test('says what it looked at, when it finds no difference', async () => {
    expect((await hunt({ runs: 3 }, 'print 1')).text.split('\n')).toEqual([
      'No difference in 6 runs.',
      '',
      'Tried: 3 seeds, in modes 0 and 2 of PERL_PERTURB_KEYS.',
      'Compared: the status (exit 0), stdout (1 line), stderr (empty).',
      '',
    ]);
  });

  test.each([
    ['use Digest::MD5 "md5_hex"; print md5_hex rand, %{{ 1 .. 4 }}', 'That random text could hide an order'],
    ['exit 3', 'No difference in 6 runs, but every one failed.'],
    ['kill KILL => $$', 'the status (killed by SIGKILL)'],
    ['exit 0', 'Warning: The command printed nothing'],
    ['$ENV{PERL_HASH_SEED} = 0; exec $^X, "-e", "print 1"', 'Warning: The program sets its own seed'],
    // What perl 5.16 prints as it starts.
    ['print 1; print STDERR "HASH_SEED = 0\\n" if $ENV{PERL_HASH_SEED_DEBUG}', 'Warning: It runs a perl before 5.18'],
  ])('finds no difference for `%s`, and says "%s"', async (code, text) => {
    expect(await hunt({ runs: 3 }, code)).toMatchObject({ verdict: 'same', text: expect.stringContaining(text) });
  });
});
