import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { PerlRuntime } from 'perlhash';

import { drawHashAsFile } from '../../src/explorer/drawing/draw-hash';
import { chooseViews } from '../../src/explorer/drawing/choose-views';
import { boxWidth, LINE_HEIGHT } from '../../src/explorer/drawing/entry';
import { layOut } from '../../src/explorer/drawing/layout';
import { outlineOf } from '../../src/explorer/drawing/outline';
import { rowsOf } from '../../src/explorer/drawing/rows';
import { displayName } from '../../src/explorer/narrating/wording';
import type { Scene } from '../../src/explorer/running/scene';
import type { Container, Hash } from '../../src/explorer/running/values';
import { runScript } from '../../src/explorer/running/run-script';
import { ROOT, temporaryFolder } from '../support/cli';

const folder = temporaryFolder();

test('the pictures of docs/internals.md are current; `node scripts/draw-docs.mjs` redraws them', () => {
  execFileSync(process.execPath, ['scripts/draw-docs.mjs', folder], { cwd: ROOT });
  const page = readFileSync(join(ROOT, 'docs/internals.md'), 'utf8');
  const shown = page.match(/(?<=\(images\/)[\w-]+\.svg/g)!;
  expect(shown.toSorted()).toEqual(readdirSync(folder).sort());
  for (const name of shown) {
    expect(readFileSync(join(ROOT, 'docs/images', name), 'utf8')).toBe(readFileSync(join(folder, name), 'utf8'));
  }
});

const runtime = new PerlRuntime({ version: '5.36', seed: 0 });
const sceneOf = (source: string) => runScript(source, runtime).steps.at(-1)!.scene;
const namesOf = (scene: Scene, containers: readonly Container[]) =>
  containers.map((container) => displayName(container, scene.locations));

test('keys and values stay text in an SVG file', () => {
  const scene = sceneOf(`my %h = ('<b>&' => '<i>')`);
  const svg = drawHashAsFile(scene.stateOf(scene.variables.get('%h') as Hash), 600);
  expect(svg).toContain('&#60;b&#62;&#38;');
  expect(svg).toContain('&#60;i&#62;');
  expect(svg).not.toMatch(/<[bi]>/);
});

test.each([260, 440, 900])('in a width of %i, no two entries overlap and none sticks out', (room) => {
  const scene = sceneOf(`my %h; $h{"key$_"} = 'v' x ($_ % 9) for 1 .. 21`);
  const { rows, slotWidth, width } = layOut(rowsOf(scene.stateOf(scene.variables.get('%h') as Hash), 0, 32), room);
  const boxes = rows.flatMap(({ left, top, placed }) =>
    placed.map(({ entry, x, line }) => ({
      x: left + slotWidth + x,
      y: top + line * LINE_HEIGHT,
      width: boxWidth(entry),
    })),
  );
  expect(boxes).toHaveLength(21);
  expect(width).toBeLessThanOrEqual(room);
  for (const a of boxes) {
    const touching = boxes.filter(
      (b) => Math.abs(a.y - b.y) < LINE_HEIGHT && b.x < a.x + a.width && a.x < b.x + b.width,
    );
    expect(touching).toEqual([a]);
  }
});

test('the nested hash that a step worked on is shown beside the one that it lies in', () => {
  const scene = sceneOf(`my %h = (a => { b => {} }, c => [1]); my %other; $h{a}{b}{'x y'} = 1`);
  const { shown, opened } = chooseViews(scene, undefined);
  expect(namesOf(scene, shown)).toEqual(['%h', '%{$h{a}{b}}', '%other']);
  expect(namesOf(scene, opened)).toEqual(['%{$h{a}{b}}', '%{$h{a}}', '%h']);
});

test.each([
  ['say $h{KEY}[0]'],
  ['say "@{ $h{KEY} }"'],
  ['say $#{ $h{KEY} }'],
  ['my $n = @{ $h{KEY} }'],
  ['$h{KEY} = [1]'],
])('%s opens the array that it reaches', (statement) => {
  for (const key of ['fruit', 'veg']) {
    const scene = sceneOf(`my %h = (fruit => ['fig'], veg => ['pea']); ${statement.replace('KEY', key)}`);
    expect(namesOf(scene, chooseViews(scene, undefined).shown)).toEqual(['%h', `@{$h{${key}}}`]);
  }
});

test('the outline spells shared data once, and keeps short whatever the data', () => {
  const linesOf = (source: string) =>
    outlineOf(sceneOf(source), () => true).map(({ tokens }) => tokens.map(({ text }) => text).join(''));
  expect(linesOf(`my %flat = (a => 1); my %h = (b => [1, 'x'], a => { c => undef }); my $r = $h{a};`)).toEqual([
    '%h = ( a => { c => undef }, b => [ 1, "x" ] )',
    '$r = \\%{$h{a}}',
  ]);
  expect(linesOf('my $r = [1]; $r = [($r) x 12] for 1 .. 50').length).toBeLessThan(100);
  expect(linesOf('my @a; push @a, [map { { n => $_ } } 1 .. 20] for 1 .. 200').length).toBeLessThan(200);
});
