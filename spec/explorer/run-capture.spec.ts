import { runCapture } from '../../src/explorer/running/run-capture';
import type { Hash } from '../../src/explorer/running/values';
import { outlineOf } from '../../src/explorer/drawing/outline';
import { rowsOf } from '../../src/explorer/drawing/rows';
import { describeWithPerl, runPerl } from '../perl/run-perl';
import { ROOT } from '../support/cli';

/** Captures `%h` after the statements, and lets that perl finish its walk. */
function captured(statements: string) {
  const [capture, rest] = runPerl(
    `use lib $ARGV[0]; use PerlHash::Capture 'capture'; my %h; ${statements};
    print capture(\\%h), "\\0"; while (my $k = each %h) { print "$k " }`,
    { args: [`${ROOT}/perl`] },
  ).split('\0');
  return { steps: runCapture(capture).run.steps, rest: rest.split(' ').slice(0, -1) };
}

describeWithPerl('the steps of a capture', ['Hash::Util'], () => {
  test.each([
    ['that is idle', `@h{'a' .. 'z'} = ()`, 'so the steps show a whole walk'],
    ['in mid-walk', `@h{'a' .. 'z'} = (); each %h for 1 .. 5`, 'with 21 keys to come'],
    ['after a lazy deletion', `@h{'a' .. 'z'} = (); delete $h{ each %h }`, 'a key that has since been deleted'],
    ['that is empty', '1', 'with 0 keys'],
    ['that is larger than a script may make', '@h{1 .. 30_000} = ()', 'with 30,000 keys'],
  ])('of a hash %s follow its perl to the end', (_name, statements, opening) => {
    const { steps, rest } = captured(statements);
    expect(steps[0].sentence).toContain(opening);
    expect(steps.slice(1, -1).map(({ output }) => output)).toEqual(rest.map((key) => `"${key}" => undef\n`));
    expect(steps.at(-1)!.sentence).toMatch(/^each finds no (more )?keys/);
  });

  test('show placeholders and cycles', () => {
    const { steps } = captured(
      `%h = (a => 1, self => \\%h); require Hash::Util; Hash::Util::lock_ref_keys(\\%h, qw(a self b))`,
    );
    const { scene } = steps[0];
    const entries = rowsOf(scene.stateOf(scene.variables.get('%captured') as Hash), 0, 32).flatMap(
      (row) => row.entries,
    );
    expect(entries.filter(({ change }) => change === 'placeholder').map(({ key }) => key)).toEqual(['b']);
    const [{ tokens }] = outlineOf(scene, () => true);
    expect(tokens.map(({ text }) => text).join('')).toBe('%captured = ( a => 1, self => \\%captured )');
  });
});
