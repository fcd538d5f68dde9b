// Draws the pictures of docs/internals.md with the built package, into docs/images or the folder given.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { LESSONS } from '../dist/explorer/lessons.js';
import { drawHashAsFile } from '../dist/explorer/picture/draw-hash.js';
import { runScript } from '../dist/explorer/run-script.js';
import { runtimeOf } from '../dist/explorer/session.js';

const WIDTH = 720;

/** Each shows the newest hash of a lesson, after the step with this number. */
const PICTURES = {
  bucket: { lesson: 'buckets', step: 4 },
  chains: { lesson: 'collisions', step: 5 },
  split: { lesson: 'splitting', step: 3 },
  copy: { lesson: 'order', step: 4 },
  iterator: { lesson: 'iterator', step: 3 },
  'lazy-delete': { lesson: 'deleting', step: 5 },
};

const folder = process.argv[2] ?? 'docs/images';
for (const [name, { lesson, step }] of Object.entries(PICTURES)) {
  const { source, choices } = LESSONS.find(({ id }) => id === lesson);
  const runtime = runtimeOf(choices[0]);
  const state = runScript(source, runtime).steps[step - 1].hashes.at(-1);
  writeFileSync(join(folder, `${name}.svg`), drawHashAsFile(state, runtime, WIDTH));
}
