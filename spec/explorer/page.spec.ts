import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import axe from 'axe-core';
import type { Browser, Page } from 'playwright-core';

import { LESSONS } from '../../src/explorer/lessons';
import { fromFragment, toFragment } from '../../src/explorer/link';
import type { Session } from '../../src/explorer/session';
import { fullWidthSeeds, PERL_VERSION, runPerl, spawnPerl } from '../perl/run-perl';
import { CHROMIUM, launchChromium } from '../support/browser';
import { perlhash, ROOT, temporaryFolder } from '../support/cli';
import { explorerServer } from '../support/explorer-server';
import { describeWhen } from '../support/requirements';
import { runCommand, runPorts } from './run-copy';
import { HOSTILE_KEYS, HOSTILE_SCRIPT } from './scripts';

const [SEED] = fullWidthSeeds(1);
const INSTALLED_SERIES = PERL_VERSION.replace(/\.\d+$/, '');
const CAPTURE = join(ROOT, 'spec/fixtures/captures/format-1.json');
const DESKTOP = { width: 1366, height: 768 };
const PHONE = { width: 375, height: 700 };

const keysInPerl = (script: string) => runPerl(`${script}; print join ' ', keys %h`, { seed: SEED }).split(' ');

const linkTo = (source: string, more: Partial<Session> = {}) =>
  toFragment({ source, choices: [{ version: INSTALLED_SERIES, seed: SEED, perturbKeys: 0 }], ...more });

const isInstalled = CHROMIUM !== undefined && spawnPerl(['-mHash::SafeKeys', '-e1']).status === 0;

describeWhen(isInstalled, 'chromium, perl, Hash::SafeKeys', 'the explorer in Chromium', () => {
  const folder = temporaryFolder();
  const file = join(folder, 'explorer.html');
  const exported = { address: pathToFileURL(file).href };
  const served = explorerServer();
  let browser: Browser;
  let page: Page;
  const mishaps: string[] = [];

  // Opening a page takes longer than most of these tests, so they share one.
  beforeAll(async () => {
    perlhash(['explore', '--out', file]);
    browser = await launchChromium();
    page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    page.on('console', (message) => mishaps.push(`console: ${message.text()}`));
    page.on('pageerror', (error) => mishaps.push(`error: ${error.message}`));
    page.on('dialog', (dialog) => mishaps.push(`dialog: ${dialog.message()}`));
    page.on('request', (request) => {
      if (![exported.address, served.address].includes(request.url().split('#')[0]))
        mishaps.push(`request: ${request.url()}`);
    });
  });
  afterAll(() => browser?.close());

  beforeEach(async () => {
    await page.goto('about:blank');
    await page.setViewportSize(DESKTOP);
    await page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'light' });
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));

  const press = (name: string) => page.getByRole('button', { name, exact: true }).first().click();
  const type = (script: string) => page.getByLabel('Perl script').fill(script);
  const texts = (selector: string) => page.locator(selector).allTextContents();
  const text = (selector: string) => page.locator(selector).first().textContent();
  const order = () => texts('.order li');
  const field = (name: string) => text(`[data-field="${name}"] text:last-child`);
  const openLesson = (id: string) =>
    page
      .locator('nav button')
      .nth(LESSONS.findIndex((lesson) => lesson.id === id))
      .click();
  const chooseRelease = (version: string) => page.locator('.choice select').first().selectOption(version);

  async function openLikePerl(address: string, script: string) {
    await page.goto(address + linkTo(script));
  }

  async function copy(label: string) {
    await press(label);
    await page.getByText('Copied.').waitFor();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(await text('dialog pre')).toBe(copied);
    await press('Close');
    return copied;
  }

  async function reopen(link: string) {
    await page.goto('about:blank');
    await page.goto(link);
  }

  async function drop(name: string, content: string) {
    await page.getByRole('button', { name: 'Open capture' }).waitFor();
    const dataTransfer = await page.evaluateHandle(
      ([name, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [name, content],
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  async function violations() {
    await page.evaluate(axe.source);
    const { violations } = (await page.evaluate('axe.run({ preload: false })')) as axe.AxeResults;
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }

  test.each([
    ['exported file', exported],
    ['served page', served],
  ])('the %s edits, steps, changes release and reloads', async (_name, site) => {
    const filling = `my %h = map { $_ => 1 } 'a' .. 'e';`;
    const script = `${filling}\n@h{'f' .. 'p'} = ();\ndelete $h{c};`;
    await page.goto(site.address);
    await chooseRelease(INSTALLED_SERIES);
    await page.getByLabel('Seed').fill(SEED);
    await type(script);
    expect(await order()).toEqual(keysInPerl(script));

    await press('First step');
    expect(await order()).toEqual(keysInPerl(filling));
    await press('Step forward');
    expect(await text('.position')).toBe('Step 2 of 3');
    expect(await text('.editor mark')).toBe(`@h{'f' .. 'p'} = ()`);
    const secondOrder = keysInPerl(script.replace('delete $h{c};', ''));
    expect([await order(), await field('scalar %h')]).toEqual([secondOrder, '16']);

    await chooseRelease('5.24');
    expect(await field('scalar %h')).toMatch(/^\d+\/32$/);
    const olderOrder = await order();
    expect(olderOrder).not.toEqual(secondOrder);

    await page.waitForURL(({ hash }) => fromFragment(hash).choices[0].version === '5.24');
    await page.reload();
    expect(await page.getByLabel('Perl script').inputValue()).toBe(script);
    expect([await text('.position'), await order()]).toEqual(['Step 2 of 3', olderOrder]);
    await chooseRelease(INSTALLED_SERIES);
    expect(await order()).toEqual(secondOrder);
  });

  test.each(LESSONS)('lesson $id prints in perl what it prints on the page', async ({ id }) => {
    await page.goto(exported.address);
    await openLesson(id);
    await chooseRelease(INSTALLED_SERIES);
    await page.getByRole('slider').press('End');
    const output = await text('.output > pre');
    expect(output).toMatch(/\n$/);
    expect(runCommand(await copy('Copy as Perl'))).toBe(output);
  });

  test('hostile keys stay text in the page, the link and both copies', async () => {
    await openLikePerl(exported.address, HOSTILE_SCRIPT);
    await press('"<img src=x onerror=alert(1)>"');
    await reopen(await copy('Copy link'));

    expect(await page.getByLabel('Perl script').inputValue()).toBe(HOSTILE_SCRIPT);
    expect(await text('.key-details dd')).toBe('"<img src=x onerror=alert(1)>" => 1');
    expect(await page.locator('#explorer :is(img, script)').count()).toBe(0);
    const output = await text('.output > pre');
    for (const key of HOSTILE_KEYS) expect(output).toContain(`[${key}]\n`);
    expect(runCommand(await copy('Copy as Perl'))).toBe(output);
    expect(runPorts([await copy('Copy as TypeScript')])).toEqual([output]);
  });

  test("a selected key shows perl's bytes, hash and bits", async () => {
    await openLikePerl(exported.address, 'use utf8; my %h = ("café" => 1); keys(%h) = 16');
    await page.locator('.entry').click();
    const code = `my $h = Hash::Util::hash_value("caf\\xe9"); printf "0x%08x %032b %05b", $h, $h, $h & 31`;
    const [hash, bits, lowBits] = runPerl(`use Hash::Util; ${code}`, { seed: SEED }).split(' ');
    expect((await texts('.key-details dd')).slice(1, 4)).toEqual(['63 61 66 e9 (4 bytes)', hash, bits]);
    expect(await text('.key-details mark')).toBe(lowBits);
    expect(await page.locator('.entry').getAttribute('data-bucket')).toBe(String(parseInt(lowBits, 2)));
  });

  test('the page opens on a table with keys and their values', async () => {
    await page.goto(exported.address);
    expect((await texts('.entry')).sort()).toEqual([
      expect.stringMatching(/fig2$/),
      expect.stringMatching(/apple1$/),
      expect.stringMatching(/kiwi3$/),
    ]);
  });

  test('a reference leads to its hash or array, and values stay text', async () => {
    const hostile = '<img src=x onerror=alert(1)>';
    await openLikePerl(exported.address, `my %h = (a => { b => ['${hostile}'], c => '<b>' }, d => [7, 8])`);
    await page.locator('.entry:has-text("2 items") .reference').click();
    expect([await texts('.hash h2'), await texts('.array span')]).toEqual([
      ['%h', '@{$h{d}}'],
      ['7', '8'],
    ]);
    await page.locator('.entry:has-text("2 keys") .reference').click();
    expect((await texts('.opened .value')).sort()).toEqual(['"<b>"', '[1 item] →']);
    await page.getByTitle('Open @{$h{a}{b}}').press('Enter');
    expect(await texts('.array span')).toEqual([`"${hostile}"`]);
    expect(await page.locator('#explorer :is(img, script)').count()).toBe(0);
    expect(await violations()).toEqual([]);
  });

  test('a capture is stepped to its end, and goes into a link only when asked', async () => {
    await page.goto(exported.address);
    const before = await copy('Copy link');
    await page.locator('input[type=file]').setInputFiles(CAPTURE);
    await page.getByRole('heading', { name: '%captured', exact: true }).waitFor();
    expect(await field('EITER')).toBe('pear');
    await press('Last step');
    await press('apple');
    const rest = readFileSync(CAPTURE.replace('.json', '.txt'), 'utf8');
    const walked = (await text('.output > pre'))!.match(/(?<=^")\w+/gm)!;
    expect(rest).toContain(walked.join(' '));
    expect([walked.length, await field('RITER')]).toEqual([4, '-1']);
    expect([await copy('Copy link'), page.url()]).toEqual([before, before]);
    expect(await violations()).toEqual([]);

    await page.getByRole('checkbox').check();
    const link = await copy('Copy link');
    expect(fromFragment(new URL(link).hash)).toMatchObject({ source: '' });
    await reopen(link);
    expect([await text('h1'), await text('.position')]).toEqual(['format-1.json', 'Step 6 of 6']);
    await press('Close the capture');
    expect(await text('h1')).toBe('Your own script');
  });

  test('a capture that is dropped opens', async () => {
    await page.goto(exported.address);
    await drop('dropped.json', readFileSync(CAPTURE, 'utf8'));
    await page.getByRole('heading', { name: 'dropped.json' }).waitFor();
    expect(await field('EITER')).toBe('pear');
  });

  test.each([
    ['cut.json', readFileSync(CAPTURE, 'utf8').slice(0, 200)],
    ['notes.txt', 'hello'],
    ['empty.json', ''],
  ])("a bad file that is dropped gets the command's message: %s", async (name, content) => {
    writeFileSync(join(folder, name), content);
    const { stderr } = perlhash(['show', '--capture', join(folder, name)]);
    await page.goto(exported.address);
    await drop(name, content);
    expect(await text('[role=alert]')).toBe(`${stderr.slice(stderr.indexOf(name)).trim()}.`);
  });

  test('every step of every lesson, and two releases at 16 buckets, fit a laptop without scrolling', async () => {
    const fruit = 'apple fig kiwi lime pear plum date mango lemon peach grape melon quince cherry olive';
    const comparison = {
      source: `my %h; $h{$_} = 1 for qw(${fruit});`,
      choices: ['5.16', '5.24'].map((version) => ({ version, seed: '0x1f', perturbKeys: 0 as const })),
    };
    for (const session of [...LESSONS, comparison]) {
      await reopen(exported.address + toFragment({ ...session, lesson: 'id' in session ? session.id : undefined }));
      const overflows = await page.evaluate(async () => {
        const slider = document.querySelector<HTMLInputElement>('[type=range]')!;
        const found = [];
        for (let step = 0; step <= Number(slider.max); step++) {
          slider.value = String(step);
          slider.dispatchEvent(new Event('input'));
          // A picture learns its new width in the first frame, and is drawn to it by the second.
          await new Promise(requestAnimationFrame);
          await new Promise(requestAnimationFrame);
          for (const box of document.querySelectorAll('html, .editor, .output > pre')) {
            if (box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth)
              found.push(`${box.tagName} at ${step}`);
          }
        }
        return found;
      });
      expect([session.source, overflows]).toEqual([session.source, []]);
    }
    expect(await texts('[data-field=MAX] text:last-child')).toEqual(['15', '15']);
  });

  test('a statement of several lines has one marker, and an empty hash is one button', async () => {
    await openLikePerl(exported.address, 'my %h;\n%h = (\n  a => {},\n);');
    expect(await texts('.editor mark')).toEqual(['%h = (', '  a => {},', ')']);
    expect([await texts('.editor .current'), await texts('.outline button')]).toEqual([['%h = ('], ['(', '{}']]);
  });

  test('a split marks the keys that move', async () => {
    await page.goto(exported.address);
    await openLesson('splitting');
    await page.getByRole('slider').fill('2');
    const entries = await page.locator('.entry').all();
    const buckets = await Promise.all(entries.map(async (entry) => Number(await entry.getAttribute('data-bucket'))));
    const origins = (await texts('.entry')).map((label) => /from (\d+)$/.exec(label)?.[1]);
    expect(origins).toEqual(buckets.map((bucket) => (bucket < 8 ? undefined : String(bucket - 8))));
    expect(origins.filter(Boolean)).not.toEqual([]);
  });

  test('a lazily deleted entry stays in view until it is freed', async () => {
    await openLikePerl(exported.address, 'my %h = (a => 1); each %h; delete $h{a}; say 1; each %h');
    expect([await field('LAZYDEL'), await texts('.entry')]).toEqual(['no', []]);
    await press('Step back');
    expect([await field('LAZYDEL'), await field('EITER'), await field('KEYS')]).toEqual(['yes', 'a', '0']);
    expect(await text('.entry')).toContain('deleted');
  });

  test('the keyboard steps and plays, but not from the editor', async () => {
    await openLikePerl(exported.address, 'my %h; $h{a} = 1; $h{b} = 2');
    await page.getByLabel('Perl script').press('ArrowLeft');
    expect(await text('.position')).toBe('Step 3 of 3');
    await page.getByLabel('Perl script').blur();
    for (const [key, step] of Object.entries({ Home: 1, ArrowRight: 2, End: 3, ArrowLeft: 2 })) {
      await page.keyboard.press(key);
      expect(await text('.position')).toBe(`Step ${step} of 3`);
    }
    await page.getByRole('slider').press('p');
    await page.getByText('Step 3 of 3').waitFor();
    await page.getByRole('button', { name: 'Play' }).waitFor();
  });

  test('two choices stand side by side', async () => {
    const script = `my %h = map { $_ => 1 } 'a' .. 'z'`;
    await openLikePerl(exported.address, script);
    await press('Compare');
    expect(await page.getByLabel('Seed').last().inputValue()).toBe(SEED);
    await page.getByLabel('Seed').last().fill('0');
    const unseeded = runPerl(`${script}; print keys %h`, { seed: '0' });
    expect((await order()).join('')).toBe(keysInPerl(script).join('') + unseeded);
    await press('Remove');
    expect((await order()).join('')).toBe(unseeded);
  });

  test('a hash of 1,000 keys is shown a part at a time', async () => {
    const script = 'my %h; $h{"k$_"} = 1 for 1 .. 1000';
    await openLikePerl(exported.address, script);
    expect(await text('.entry:has-text("new")')).toContain('k1000');
    expect(await page.locator('.entry').count()).toBeLessThan(60);
    const caption = await text('.overview .note');
    await press('Later buckets');
    expect(await text('.overview .note')).not.toBe(caption);
    expect(await violations()).toEqual([]);
    await press('Show all 1,000');
    expect(await order()).toEqual(keysInPerl(script));
  });

  test('on a phone, a long run keeps a usable slider, and a selected key shows its bits on screen', async () => {
    await page.setViewportSize(PHONE);
    await openLikePerl(exported.address, 'my %h; $h{"k$_"} = 1 for 1 .. 1000');
    expect((await page.getByRole('slider').boundingBox())!.width).toBeGreaterThan(PHONE.width / 3);
    await page.locator('.entry:has-text("new")').click();
    const details = (await page.locator('.key-details').boundingBox())!;
    expect(details.y + details.height).toBeLessThanOrEqual((await page.locator('.transport').boundingBox())!.y);
  });

  test('long keys that start alike can be told apart', async () => {
    await openLikePerl(exported.address, `my %h; $h{"${'long'.repeat(20)}$_"} = 1 for 1 .. 3`);
    for (const labels of [await texts('.entry text:nth-of-type(2)'), await order()]) {
      expect(new Set(labels).size).toBe(3);
    }
  });

  test('a bad script or seed gets a message', async () => {
    await openLikePerl(exported.address, 'my %h = (a => 1);');
    await type('my %h = (a => 1);\n  alert(1)');
    expect(await text('#script-problem')).toMatch(/^Line 2, column 3: "alert" is not supported; /);
    expect(await order()).toEqual(['a']);
    expect(await page.getByRole('button', { name: 'Copy as Perl' }).isDisabled()).toBe(true);
    expect(await text('.output .note')).toContain('until the error is mended');
    expect(await violations()).toEqual([]);
    await page.getByLabel('Seed').fill('xyz');
    expect(await text('.pane .problem')).toContain('must be hex digits');
  });

  test('a link of format 1 opens, and a damaged one gets a message', async () => {
    const fragment = readFileSync(join(ROOT, 'spec/fixtures/explorer-link-v1.txt'), 'utf8').trim();
    await page.goto(exported.address + fragment);
    expect([await text('h1'), await text('.position')]).toEqual(['RITER and EITER', 'Step 2 of 3']);
    expect(await page.locator('.pane').count()).toBe(2);

    await reopen(exported.address + fragment.slice(0, -20));
    expect(await text('[role=alert]')).toContain('This link is damaged');
    expect(await text('h1')).toBe(LESSONS[0].title);
  });

  test("Back returns from a lesson to the reader's edits", async () => {
    await openLikePerl(exported.address, 'my %mine = (a => 1)');
    await openLesson('order');
    await page.goBack();
    await page.getByRole('heading', { name: '%mine' }).waitFor();
  });

  test('scripts that a lesson replaces are kept, and a button brings each back', async () => {
    await openLikePerl(exported.address, 'my %first');
    await openLesson('order');
    await type('my %second');
    await openLesson('ties');
    await openLesson('attack');
    expect(await text('.draft')).toContain('2 scripts of yours are kept.');
    for (const script of ['my %second', 'my %first', 'my %second']) {
      await press('Back to your script');
      expect(await page.getByLabel('Perl script').inputValue()).toBe(script);
    }
  });

  test("without use utf8 a key is perl's bytes, shown as text, with a word on why", async () => {
    const script = '# Größe\nmy %h; $h{lc $_}++ for qw(Über über été)';
    await page.goto(exported.address + linkTo(script, { selectedKey: 'über' }));
    expect(await order()).toEqual(keysInPerl(script));
    expect(await text('#script-problem')).toContain('Without "use utf8", perl reads "Ü" as 2 bytes');
    expect(await texts('.key-details dd')).toContain('c3 bc 62 65 72 (5 bytes)');

    await type(`use utf8;\n${script}`);
    expect(await order()).toEqual(keysInPerl(`use utf8; binmode STDOUT, ':utf8';\n${script}`));
    expect(await text('#script-problem')).toBe('');
    expect(await copy('Copy as Perl')).toMatch(/^use utf8;$[^]*"Über"/m);
  });

  test('the line of an error is scrolled into view, from a link and after typing', async () => {
    const lines = 'say 1;\n'.repeat(60);
    const isInView = () => {
      const { top } = document.querySelector('.editor .wrong')?.getBoundingClientRect() ?? { top: -1 };
      const frame = document.querySelector('.editor')!.getBoundingClientRect();
      return top >= frame.top && top < Math.min(frame.bottom, innerHeight);
    };
    await openLikePerl(exported.address, `${lines}say "a;\n${lines}`);
    await page.waitForFunction(isInView);
    await type(`if (1) {\n${lines}${lines}`);
    expect(await text('#script-problem')).toMatch(/^Line 1,/);
    await page.waitForFunction(isInView);
  });

  test('a link with a syntax error shows no picture of the script before it', async () => {
    await openLikePerl(exported.address, 'my %h = (a => 1)');
    await page.evaluate((hash) => void (location.hash = hash), linkTo('my %h = ('));
    await page.getByText('Nothing has run, as the script has an error.').waitFor();
    expect(await order()).toEqual([]);
  });

  test('a warning is still seen at the last step, and a script that dies can be copied', async () => {
    await openLikePerl(exported.address, 'my $n;\nmy %h = { a => 1 };\nsay 1; die "no"');
    expect(await texts('.warnings p')).toEqual([
      'Perl warns at line 2: Reference found where even-sized list expected.',
    ]);
    expect(await copy('Copy as Perl')).toContain('die("no");');
    await press('First step');
    expect(await texts('.warnings p')).toEqual([]);
  });

  test('in a large hash the picture goes to a selected key, and then follows the step again', async () => {
    await page.goto(exported.address + linkTo('my %h; $h{"k$_"} = 1 for 1 .. 200', { step: 190 }));
    const entry = (key: string) => page.locator(`.entry[data-key='"${key}"']`).count();
    const [selected] = await order();
    await press(selected);
    expect(await entry(selected)).toBe(1);
    for (let key = 190; key < 195; key++) {
      await press('Step forward');
      expect([key, await entry(`k${key}`)]).toEqual([key, 1]);
    }
  });

  test('on a phone, a step brings the words and the key that it stores on screen', async () => {
    await page.setViewportSize(PHONE);
    await page.goto(exported.address);
    await press('Step forward');
    await page.waitForFunction(() => scrollY > 0);
    const [words, entry, controls] = await Promise.all(
      ['.narration', '.entry:has-text("date")', '.transport'].map((selector) => page.locator(selector).boundingBox()),
    );
    expect(words!.y).toBeGreaterThan(-1);
    expect(entry!.y + entry!.height).toBeLessThanOrEqual(controls!.y);

    await openLesson('order');
    await page.getByRole('slider').press('End');
    await page.waitForFunction(
      (fold) => document.querySelector('[aria-label="%copy"] .picture')!.getBoundingClientRect().bottom <= fold,
      controls!.y,
    );
  });

  test('the keyboard opens a reference that the outline leaves out, and keeps its place', async () => {
    await openLikePerl(exported.address, `my %h = map { $_ => [{ "in_$_" => 1 }] } 'a' .. 'z'`);
    await page.getByRole('button', { name: 'Open the value of "z"' }).press('Enter');
    await page.locator('.array button').press('Enter');
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('%{$h{z}[0]}');
    await page.keyboard.press('Tab');
    expect(await text(':focus')).toBe('in_z');
  });

  test('the theme outlasts a reload', async () => {
    await page.goto(served.address);
    await press('Switch between light and dark');
    await page.reload();
    expect(await page.locator('html').evaluate(({ style }) => style.colorScheme)).toBe('dark');
    await page.evaluate(() => localStorage.clear());
  });

  test('the output of a long capture says what it leaves out', async () => {
    const path = join(folder, 'long.json');
    const code = 'my %h = map { $_ => 1 } 1 .. 10_005; PerlHash::Capture::write_capture($ARGV[0], \\%h)';
    runPerl(`use lib '${join(ROOT, 'perl')}'; use PerlHash::Capture; ${code}`, { seed: SEED, args: [path] });
    await page.goto(exported.address);
    await page.locator('input[type=file]').setInputFiles(path);
    await page.getByText('Step 1 of 10,007').waitFor();
    await press('Last step');
    expect(await text('.output .note')).toBe('This leaves out what the first 6 steps printed.');
  });

  test('entries glide only for readers who accept motion', async () => {
    await openLikePerl(exported.address, 'my %h = (a => 1)');
    const duration = () => page.locator('.entry').evaluate((entry) => getComputedStyle(entry).transitionDuration);
    expect(await duration()).toBe('0s');
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    expect(await duration()).not.toBe('0s');
  });

  test.each([
    ['light', DESKTOP],
    ['dark', PHONE],
  ] as const)('in %s at %j, each lesson fits the width and passes axe-core', async (colorScheme, viewport) => {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await page.goto(exported.address);
    for (const summary of await page.locator('summary').all()) await summary.click();
    for (const { id } of LESSONS) {
      await openLesson(id);
      await page.getByRole('slider').fill('3');
      await page.locator('.order button').first().click();
      expect([id, await violations()]).toEqual([id, []]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(viewport.width);
    }
    await press('Copy as Perl');
    await page.getByRole('dialog').waitFor();
    expect(await violations()).toEqual([]);
  });
});
