import { readFileSync } from 'node:fs';

const read = (path) => readFileSync(path, 'utf8');

const TEXTS = {
  perlhash: () => read('LICENSE'),
  preact: () => read('node_modules/preact/LICENSE'),
  prettier: () => read('node_modules/prettier/LICENSE'),
  seedrandom: () => /\/\*([^]*?)\*\//.exec(read('node_modules/seedrandom/seedrandom.js'))[1],
};

/** The licence of a package, for a build product that holds a copy of its code. */
export const licenceOf = (name) => `${name}\n\n${TEXTS[name]().trim()}\n`;
