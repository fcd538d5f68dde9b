// Bundles the explorer into one HTML file that needs nothing else.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';

import { build } from 'esbuild';

import { licenceOf } from './licences.mjs';

const PAGE = 'src/explorer/page';

const read = (path) => readFileSync(path, 'utf8');

/** The file is handed on by itself, so it carries the licences of what is in it. */
const licences = () =>
  ['perlhash', 'preact', 'prettier', 'seedrandom'].map((name) => `/*! ${licenceOf(name)}*/\n`).join('');

async function bundle(file) {
  const { outputFiles } = await build({ entryPoints: [`${PAGE}/${file}`], bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}

const allowed = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

export async function buildExplorer(path) {
  const script = (await bundle('main.tsx')) + licences();
  const style = await bundle('styles/index.css');
  // esbuild escapes "</script", but this would derail the HTML parser as well.
  if (script.includes('<!--')) throw new Error('The script of the explorer must not contain "<!--"');

  const parts = {
    policy: `default-src 'none'; img-src data:; base-uri 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  writeFileSync(
    path,
    read(`${PAGE}/index.html`).replace(/(?:<!-- )?\{\{(\w+)\}\}(?: -->)?/g, (_, name) => parts[name]),
  );
}
