import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

import { describeWithPerl } from '../../perl/run-perl';
import { CLI, perlhash } from '../../support/cli';
import { FIRST_KEY, hunting } from '../../cli/hunt/support';

const WRITE = 'sub put { open my $f, $_[2] // ">", $_[0] or die "$_[0]: $!"; print $f $_[1] }';

describeWithPerl('hunt --output', [], () => {
  const { folder, home, hunt, huntPerl, huntJson } = hunting();
  const newFolder = () => fs.mkdtempSync(join(folder, 'out-'));
  const read = (...path: string[]) => fs.readFileSync(join(...path), 'utf8');
  const backups = () => fs.readdirSync(join(home.XDG_STATE_HOME, 'perlhash')).filter((name) => name.includes('backup'));

  test('compares a file, and leaves none where there was none', () => {
    const file = join(newFolder(), 'report');
    const { verdict, diff } = huntJson(
      `--runs 6 --perturb 0 --output ${file}`,
      `${FIRST_KEY} ${WRITE} put(@ARGV, $first)`,
      file,
    );
    expect([verdict, diff[0]]).toEqual(['order', `@@ ${file}:1 @@`]);
    expect(fs.existsSync(file)).toBe(false);
  });

  test('starts every run from the file as it was, and puts it back with its mode, time and hard link', () => {
    const file = join(newFolder(), 'log');
    fs.writeFileSync(file, 'mine\n', { mode: 0o640 });
    fs.utimesSync(file, 1e9, 1e9);
    fs.linkSync(file, `${file}.link`);
    const { stdout } = huntPerl(
      `--runs 3 --output ${file}`,
      `${WRITE} put(@ARGV, "x\\n", ">>"); chmod 0400, @ARGV`,
      file,
    );
    expect(stdout).toMatch(/^No difference in 6 runs\.[^]*log \(2 lines\)/);
    expect([read(file), read(`${file}.link`)]).toEqual(['mine\n', 'mine\n']);
    expect(fs.statSync(file)).toMatchObject({ mode: 0o100640, mtimeMs: 1e12, nlink: 2 });
    expect(backups()).toEqual([]);
  });

  test.each([
    ['same', 'a noisy name', 'put("new/$$", "text")'],
    ['order', 'a name', 'put("new/$first", "text")'],
    ['order', 'one more file', 'put("new/more", "") if $first eq "a"'],
    ['order', 'a name that is not UTF-8', 'put("new/\\xe9", $first)'],
  ])('says "%s" of %s, in a folder that each run clears', (verdict, _name, code) => {
    const out = newFolder();
    fs.mkdirSync(join(out, 'old'));
    fs.writeFileSync(join(out, 'old/notes'), 'mine');
    const clear = 'system "rm", "-r", @ARGV; mkdir $_ and chdir $_ for @ARGV; mkdir "new";';
    expect(
      huntJson(`--runs 6 --perturb 0 --output ${out}`, `${FIRST_KEY} ${WRITE} ${clear} ${code}`, out).verdict,
    ).toBe(verdict);
    expect(fs.readdirSync(out, { recursive: true })).toEqual(['old', 'old/notes']);
    expect(read(out, 'old/notes')).toBe('mine');
  });

  test('follows a link to the file that it writes', () => {
    const [out, elsewhere] = [newFolder(), newFolder()];
    fs.writeFileSync(join(elsewhere, 'real'), 'mine');
    fs.symlinkSync(join(elsewhere, 'real'), join(out, 'link'));
    const code = `${FIRST_KEY} ${WRITE} put("@ARGV/link", $first)`;
    expect(huntJson(`--runs 6 --perturb 0 --output ${out}`, code, out).verdict).toBe('order');
    expect(read(elsewhere, 'real')).toBe('mine');
  });

  test('does not remove a file that a run moved in from elsewhere', async () => {
    const [out, inbox] = [newFolder(), newFolder()];
    fs.writeFileSync(join(inbox, 'order'), 'mine');
    await sleep(100);
    huntPerl(`--runs 2 --output ${out}`, 'rename "$ARGV[0]/order", "$ARGV[1]/order"', inbox, out);
    expect(read(out, 'order')).toBe('mine');
  });

  test.each([
    ['hunt', []],
    ['compare', ['--vs', 'perl', '-e', 'print 1']],
  ])('%s says where it has kept a file that a run moved over an older one', (command, port) => {
    const cwd = newFolder();
    for (const name of ['inbox', 'done']) {
      fs.mkdirSync(join(cwd, name));
      fs.writeFileSync(join(cwd, name, 'a'), `from ${name}`);
    }
    const script = ['perl', '-e', 'rename "inbox/a", "done/a"; print 1'];
    const args = [command, '--no-trace', '--runs', '1', '--output', 'done', '--', ...script, ...port];
    const { stdout } = perlhash(args, { cwd, env: home });
    const [, copy] = /to done\/a, .* is kept in (.*)/.exec(stdout)!;
    expect([read(copy), read(cwd, 'done/a')]).toEqual(['from inbox', 'from done']);
  });

  test('keeps runs apart, even without the option, if they write in the working folder', () => {
    const log = join(newFolder(), 'log');
    const code = `${WRITE} put($ENV{LOG}, "(", ">>"); put("scratch", ""); select undef, undef, undef, 0.03; unlink "scratch"; put($ENV{LOG}, ")", ">>")`;
    hunt('--no-trace --runs 3', ['perl', '-e', code], { cwd: newFolder(), env: { LOG: log } });
    expect(read(log)).toMatch(/^(\(\)){6,}$/);
  });

  test('does not undo its own report, when that goes into the folder', () => {
    const out = newFolder();
    const args = [CLI, 'hunt', '--no-trace', '--runs', '2', '--output', out, 'perl', '-e', '1'];
    const stdio = ['ignore', fs.openSync(join(out, 'report'), 'w'), 'inherit'] as const;
    spawnSync(process.execPath, args, { env: { ...process.env, ...home }, stdio: [...stdio] });
    expect(read(out, 'report')).toMatch(/^No difference/);
  });

  test.each([
    ['in every run', 'put("report", $first)', ''],
    ['once, as a cache', '-e "report" or put("report", $first)', ''],
    ['where an argument says', 'put($ARGV[0] =~ s/^to=//r, $first)', newFolder()],
  ])('is asked for, when a file is written %s', (_name, code, elsewhere) => {
    const file = join(elsewhere, 'report');
    const command = ['perl', '-e', `${FIRST_KEY} ${WRITE} ${code}; print "done"`, `to=${file}`];
    const { stdout } = hunt('--no-trace --runs 2', command, { cwd: newFolder() });
    expect(stdout).toMatch(/^No difference in 4 runs, but see the warning/);
    expect(stdout).toContain(`pass --output ${file}\n`);
  });

  test('warns when nothing was written', () => {
    const { warnings } = huntJson(`--runs 2 --output ${join(folder, 'misspelt')}`, 'print 1');
    expect(warnings).toContain('No run wrote to the path given to --output.');
  });

  test.each(['', '--compare status --output /dev/stdout '])('lets a run open /dev/stdout: %s', (flags) => {
    const { diff } = huntJson(
      `${flags}--runs 6 --perturb 0`,
      `${FIRST_KEY} ${WRITE} put("/dev/stdout", $_) for $first, "!"`,
    );
    expect(
      diff
        .slice(1)
        .map((line: string) => line.slice(2))
        .sort(),
    ).toEqual(['a!', 'b!']);
  });

  test.each(['SIGINT', 'SIGKILL'] as const)('puts the file back after %s in mid-run', async (signal) => {
    const file = join(newFolder(), 'report');
    fs.writeFileSync(file, 'mine');
    const code = `${WRITE} put(@ARGV, "theirs"), select undef, undef, undef, 0.01 for 1 .. 3000`;
    const args = [CLI, 'hunt', '--output', file, '--', 'perl', '-e', code, file];
    const first = spawn(process.execPath, args, { env: { ...process.env, ...home }, stdio: 'ignore' });
    while (read(file) !== 'theirs') await sleep(10);

    expect(huntPerl(`--output ${file}`, '1').stderr).toContain('Another perlhash is using');
    first.kill(signal);
    await once(first, 'exit');
    while (backups().length > 0) await sleep(10);
    await sleep(100);
    expect(read(file)).toBe('mine');
  });
});

describeWithPerl('the input of hunt', [], () => {
  const { folder, home, hunt } = hunting();
  const COUNT = ['perl', '-e', 'my %h; $h{$_}++ while <STDIN>; print keys %h'];
  const file = join(folder, 'input');
  fs.writeFileSync(file, 'x\ny\nz\n');

  const start = (flags: string[], stdin: 'pipe' | number) =>
    spawn(process.execPath, [CLI, 'hunt', '--no-trace', '--runs', '6', '--perturb', '0', ...flags, '--', ...COUNT], {
      env: { ...process.env, ...home },
      stdio: [stdin, 'pipe', 'inherit'],
    });

  test('goes to every run from a file, a pipe or a redirection', async () => {
    const { stdout } = hunt(`--no-trace --runs 6 --perturb 0 --input ${file}`, COUNT);
    expect(stdout).toContain('Hash order matters');
    expect(hunt('--no-trace --runs 6 --perturb 0', COUNT, { input: 'x\ny\nz\n' }).stdout).toBe(stdout);
    expect(await text(start([], fs.openSync(file, 'r')).stdout!)).toBe(stdout);
  });

  test('is not waited for in an idle pipe, but for --input -', async () => {
    const [patient, impatient] = [start(['--input', '-'], 'pipe'), start([], 'pipe')];
    expect(await text(impatient.stdout!)).toContain('silent for 2 seconds, so the runs went on without it');
    patient.stdin!.end('x\ny\nz\n');
    expect(await text(patient.stdout!)).toContain('Hash order matters');
  });
});
