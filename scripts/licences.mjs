import { readFileSync } from 'node:fs';

const read = (path) => readFileSync(path, 'utf8');

/** Prettier's licence, and its notices of the packages that `prettier/doc` holds. */
function licencesOfPrettierDoc() {
  const held = read('node_modules/prettier/doc.mjs').match(/(?<=^\/\/ node_modules\/)[\w-]+/gm);
  const notices = read('node_modules/prettier/THIRD-PARTY-NOTICES.md').split(/^## /m);
  const needed = notices.filter((notice) => held.some((name) => notice.startsWith(`${name}@`)));
  return [read('node_modules/prettier/LICENSE'), ...needed].join('\n');
}

const TEXTS = {
  perlhash: () => read('LICENSE'),
  preact: () => read('node_modules/preact/LICENSE'),
  prettier: licencesOfPrettierDoc,
  seedrandom: () => /\/\*([^]*?)\*\//.exec(read('node_modules/seedrandom/seedrandom.js'))[1],
};

/** The licence of a package, for a build product that holds a copy of its code. */
export const licenceOf = (name) => `${name}\n\n${TEXTS[name]().trim()}\n`;
