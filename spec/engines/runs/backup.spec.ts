import fs from 'node:fs';
import { join } from 'node:path';

import { Backup } from '../../../src/engines/runs/backup';
import { Rescue } from '../../../src/engines/runs/rescue';
import { temporaryFolder } from '../../support/cli';

const folder = temporaryFolder();
afterEach(() => jest.restoreAllMocks());

function filesUnder(root: string): Record<string, string> {
  const names = fs.readdirSync(root, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => fs.lstatSync(join(root, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(join(root, name), 'utf8')]));
}

/** Acts out the runs of a hunt with `--output done`, which holds the file a. The inbox holds a and b. */
async function afterRuns(...runs: ((at: (name: string) => string) => unknown)[]) {
  const root = fs.mkdtempSync(join(folder, 'case-'));
  const at = (name: string) => join(root, name);
  for (const name of ['inbox', 'done', 'backup', 'shelf']) fs.mkdirSync(at(name));
  for (const name of ['inbox/a', 'inbox/b', 'done/a']) fs.writeFileSync(at(name), name);
  // A file counts as older than the backup only by some margin.
  await new Promise((resolve) => setTimeout(resolve, 60));

  const backup = Backup.make(at('done'), at('backup'));
  const rescue = new Rescue([backup], at('shelf'));
  for (const run of runs) {
    run(at);
    backup.restore(rescue.saveWhatMayBeUnique());
  }
  rescue.close();
  const kept = Object.values(filesUnder(at('shelf'))).sort();
  expect([rescue.notes.length, fs.readdirSync(at('shelf')).length]).toEqual(kept.length > 0 ? [1, 1] : [0, 0]);
  return { at, kept, done: filesUnder(at('done')) };
}

const AS_IT_WAS = { a: 'done/a' };
const nothing = () => {};
const rename = (from: string, to: string) => (at) => fs.renameSync(at(from), at(to));
const copyWithTime = (from: string, to: string) => (at) => {
  fs.rmSync(at(to), { force: true });
  fs.writeFileSync(at(to), fs.readFileSync(at(from)));
  fs.utimesSync(at(to), 1e9, 1e9);
};

describe('putting --output back keeps a copy of', () => {
  test.each([
    ['a file that was moved over an older one', [rename('inbox/a', 'done/a'), nothing], ['inbox/a']],
    ['one such file in each run', [rename('inbox/a', 'done/a'), rename('inbox/b', 'done/a')], ['inbox/a', 'inbox/b']],
    [
      'a folder that was moved in place of a file',
      [(at) => (fs.rmSync(at('done/a')), rename('inbox', 'done/a')(at))],
      ['inbox/a', 'inbox/b'],
    ],
    [
      'a file that one run moved in, and the next removed',
      [rename('inbox/b', 'done/b'), (at) => fs.rmSync(at('done/b'))],
      ['inbox/b'],
    ],
    ['a file that was moved from another file system', [nothing, copyWithTime('inbox/a', 'done/a')], ['inbox/a']],
    ['what only the first run could write', [(at) => fs.writeFileSync(at('done/b'), 'used up'), nothing], ['used up']],
  ])('%s', async (_name, runs, kept) => {
    expect(await afterRuns(...runs)).toMatchObject({ kept, done: AS_IT_WAS });
  });
});

describe('putting --output back keeps no copy of', () => {
  let count = 0;
  test.each([
    ['what each run writes', (at) => fs.appendFileSync(at('done/a'), 'more')],
    ['files with a new name in each run', (at) => fs.writeFileSync(at(`done/${++count}`), `${count}`)],
    ['what each run copies with its time', copyWithTime('inbox/a', 'done/b')],
    ['a file that is renamed within the folder', rename('done/a', 'done/b')],
  ])('%s', async (_name, run) => {
    const { kept, done } = await afterRuns(run, run, run);
    expect({ kept, done }).toEqual({ kept: [], done: AS_IT_WAS });
  });
});

test('a file is put back in place of a dangling link, even where rmSync overlooks one, as on Node 24.9', async () => {
  const { rmSync } = fs;
  jest.spyOn(fs, 'rmSync').mockImplementation((path, options) => void (fs.existsSync(path) && rmSync(path, options)));
  const { at, done } = await afterRuns((at) => {
    fs.unlinkSync(at('done/a'));
    fs.symlinkSync(at('outside'), at('done/a'));
  });
  expect([done, fs.existsSync(at('outside'))]).toEqual([AS_IT_WAS, false]);
});
