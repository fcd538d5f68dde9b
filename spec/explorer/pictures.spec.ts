import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { PerlRuntime } from 'perlhash';

import { drawHashAsFile } from '../../src/explorer/picture/draw-hash';
import { runScript } from '../../src/explorer/run-script';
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

test('a key stays text in an SVG file', () => {
  const runtime = new PerlRuntime({ seed: 0 });
  const svg = drawHashAsFile(runScript(`my %h = ('<b>&' => 1)`, runtime).steps[0].hashes[0], runtime, 600);
  expect(svg).toContain('&#60;b&#62;&#38;');
  expect(svg).not.toContain('<b>');
});
