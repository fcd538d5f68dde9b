const { exports: subpaths } = require('../package.json');

/** The name that each entry point is imported by, and its path below both src/ and dist/ without an extension. */
module.exports = Object.entries(subpaths)
  .filter(([, target]) => target.default)
  .map(([subpath, target]) => ({
    name: `perlhash${subpath.slice(1)}`,
    path: target.default.replace(/^\.\/dist\/|\.js$/g, ''),
  }));
