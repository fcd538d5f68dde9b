const { existsSync, readdirSync } = require('node:fs');
const { dirname, join } = require('node:path');

const { exports: subpaths } = require('../package.json');

const SOURCE = join(__dirname, '../src');

/** A subpath that ends in `*` stands for each source file that lies directly in its folder. */
function expand(entry) {
  const { name, path } = entry;
  if (!path.endsWith('*')) return [entry];
  const folder = join(SOURCE, dirname(path));
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('.ts')) : [];
  return files
    .map((file) => file.slice(0, -'.ts'.length))
    .map((stem) => ({ ...entry, name: name.replace('*', stem), path: path.replace('*', stem) }));
}

/** The name that each entry point is imported by, and its path below both src/ and dist/ without an extension. */
module.exports = Object.entries(subpaths)
  .filter(([, target]) => target.default)
  .map(([subpath, target]) => ({
    name: `perlhash${subpath.slice(1)}`,
    path: target.default.replace(/^\.\/dist\/|\.js$/g, ''),
    hasModuleBuild: target.module !== undefined,
  }))
  .flatMap(expand);
