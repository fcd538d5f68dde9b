// Draws the pictures of docs/internals.md into docs/images or the folder given.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { build } from 'esbuild';

// The package does not export the explorer's parts, so they are compiled here.
const contents = ['lessons', 'drawing/draw-hash', 'running/run-script', 'session']
  .map((path) => `export * from './${path}';`)
  .join('');
const { outputFiles } = await build({
  stdin: { contents, resolveDir: 'src/explorer' },
  bundle: true,
  format: 'esm',
  write: false,
});
const { LESSONS, drawHashAsFile, runScript, runtimeOf } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const WIDTH = 720;

/** Each shows the newest hash of a lesson, after the step with this number. */
const PICTURES = {
  bucket: { lesson: 'buckets', step: 1 },
  chains: { lesson: 'collisions', step: 5 },
  split: { lesson: 'splitting', step: 3 },
  copy: { lesson: 'order', step: 4 },
  iterator: { lesson: 'iterator', step: 3 },
  'lazy-delete': { lesson: 'deleting', step: 5 },
  attack: { lesson: 'attack', step: 8 },
};

const folder = process.argv[2] ?? 'docs/images';
for (const [name, { lesson, step }] of Object.entries(PICTURES)) {
  const { source, choices } = LESSONS.find(({ id }) => id === lesson);
  const runtime = runtimeOf(choices[0]);
  const { scene } = runScript(source, runtime).steps[step - 1];
  const state = scene.stateOf(scene.locations.all().at(-1));
  writeFileSync(join(folder, `${name}.svg`), drawHashAsFile(state, WIDTH));
}
