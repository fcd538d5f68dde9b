import { huntSuite } from '../../../src/engines/suite/suite';
import { temporaryFolder, workIn } from '../../support/cli';
import { recordedRuns } from '../recorded-runs';
import { writeFiles } from './support';

const folder = temporaryFolder();
workIn(folder);
const replay = recordedRuns('suite');

const KEYS = 'keys %{{ a => 1, b => 2, c => 3 }}';
const PAIR = 'keys %{{ a => 1, b => 2 }}';

async function huntTest(source: string, options = {}) {
  writeFiles(folder, { 't/one.t': source });
  // A recording goes by the options, so the source is among them.
  const { files } = await replay(huntSuite, { each: ['t'], runs: 10, source, ...options });
  return files[0];
}

const huntChecks = (checks: string, options = {}) => huntTest(`use Test::More;\n${checks};\ndone_testing;\n`, options);

describe('a test file under prove', () => {
  test.each([
    ['clean', 'same', `ok 1, $_ for sort ${KEYS}`],
    ['clean', 'same', `ok 1, join ',', ${KEYS}`],
    ['clean', 'same', 'diag "process $$"; ok 1'],
    ['reordered', 'same', `ok 1, $_ for ${KEYS}`],
    ['reordered', 'same', `subtest $_ => sub { plan tests => 1; ok 1 } for ${KEYS}`],
    ['reordered', 'same', `diag $_ for ${KEYS}; ok 1`],
    ['reordered', 'same', `our $TODO = 'later'; ok $_ ne 'b', $_ for ${KEYS}`],
    ['order', 'order', `is join('', ${PAIR}), 'ab'`],
    ['order', 'order', `is join('', ${PAIR}), 'neither'`],
    ['output', 'order', `diag join '', ${PAIR}; ok 1`],
    ['flaky', 'flaky', 'ok rand() < 0.5'],
    ['fails', null, `ok $_ ne 'b', $_ for ${KEYS}`],
    ['fails', null, 'die "in process $$"'],
    ['skipped', null, "plan skip_all => 'no database'"],
    ['skipped', null, "SKIP: { skip 'no database', 2 }"],
  ])('is %s, with the verdict %s: %s', async (outcome, verdict, checks) => {
    expect(await huntChecks(checks)).toMatchObject({ outcome, verdict });
  });

  test('names the failing line, and not that of an earlier warning', async () => {
    const { failingLine, replay } = await huntChecks(`warn 'careful';\nis join('', ${PAIR}), 'ab'`);
    expect(failingLine).toBe(3);
    expect(replay).toMatch(/^PERL_HASH_SEED=0x\w+ PERL_PERTURB_KEYS=0 prove -l -v t\/one.t$/);
  });

  test('may print what it likes under --compare status', async () => {
    expect(await huntChecks(`diag join '', ${PAIR}; ok 1`, { compare: 'status' })).toMatchObject({ outcome: 'clean' });
  });
});

describe('a file under perl itself', () => {
  test.each([
    ['output', `print "$_\\n" for ${PAIR}`],
    ['order', `print "1..1\\n", join('', ${PAIR}) eq 'ab' ? "ok 1\\n" : "not ok 1\\n"`],
    ['fails', 'print "1..1\\nnot ok 1\\n"'],
    ['skipped', 'print "1..0 # SKIP\\n"'],
  ])('is %s: %s', async (outcome, source) => {
    expect(await huntTest(source, { command: ['perl'] })).toMatchObject({ outcome });
  });
});
