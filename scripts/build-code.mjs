// Compiles src/ twice. Node, Bun, Deno and test runners load the CommonJS build for both `import` and `require`, and
// bundlers take the ES modules for both, so a program never holds two copies of PerlHash.
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';

import { build } from 'rolldown';

import { directCalls } from './direct-calls.mjs';
import entryPoints from './entry-points.cjs';
import { licenceOf } from './licences.mjs';

const { dependencies, sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));

const COMMAND = 'cli/main';
/** What the command starts in other Node processes. */
const COMMAND_HELPERS = ['engines/node-preload', 'engines/runs/restore-after-crash'];

/**
 * The files below src/ that make up each chunk of the library, since Node loads one large file much sooner than many
 * small ones. A chunk imports only those above it.
 */
const LIBRARY_CHUNKS = {
  core: /^(hashing|releases|runtime|scalar|hash|idioms)\/|^builtins\/(text|unwrap)\.|\/seedrandom\/lib\/xor128\.js$/,
  builtins: /^builtins\/(?!index|patterns)/,
  patterns: /^builtins\/patterns\/|^regex\/(?!describe|native\/literals)/,
  // These leave the process's output alone, so a module that needs no more than them does too.
  streams: /^io\/(?!index|script|files\/(?!users)|handles\/(standard|naming|lines))/,
  io: /^io\/(?!index)/,
};

const libraryGroups = Object.entries(LIBRARY_CHUNKS).map(([name, files]) => ({
  name,
  test: (id) => files.test(relative('src', id).replaceAll(sep, '/')),
}));

const inputs = (paths) =>
  Object.fromEntries(paths.filter((path) => existsSync(`src/${path}.ts`)).map((path) => [path, `src/${path}.ts`]));
const pathsOf = (entries) => entries.map(({ path }) => path);

/**
 * Rolldown takes a file without exports for CommonJS, and then wraps all that it imports in functions, which no bundler
 * can leave out.
 */
const asModules = {
  name: 'as-modules',
  transform: { filter: { id: /\.ts$/, code: { exclude: /^export /m } }, handler: (code) => `${code}\nexport {};` },
};

/** As an ES module, this generator needs none of Rolldown's helpers for CommonJS, which are as large as it is. */
const generatorAsModule = {
  name: 'generator-as-module',
  transform: {
    filter: { id: /seedrandom[\\/]lib[\\/]xor128\.js$/ },
    handler: (code) => `const module = { exports: {} };\n${code}\nexport default module.exports;`,
  },
};

async function buildCommonJs() {
  await build({
    input: inputs([...pathsOf(entryPoints), COMMAND, ...COMMAND_HELPERS]),
    platform: 'node',
    plugins: [asModules, directCalls(Object.keys(LIBRARY_CHUNKS))],
    external: Object.keys(dependencies),
    // Without this, seedrandom would load node:crypto for seeds that we never ask it for.
    resolve: { alias: { crypto: false } },
    output: {
      dir: 'dist',
      format: 'cjs',
      strict: true,
      // Editors show the comments of the declarations, and Node would only have to read past these.
      comments: { jsdoc: false },
      esModule: true,
      // Starting Node's loader of ES modules would slow the command down.
      dynamicImportInCjs: false,
      chunkFileNames: 'chunks/[name].js',
      codeSplitting: { groups: libraryGroups },
    },
  });
  chmodSync(`dist/${COMMAND}.js`, 0o755);
}

/** One module for each source file, so that a bundler can leave out whole files. A browser loads them as they are. */
async function buildModules() {
  await build({
    input: inputs(pathsOf(entryPoints.filter(({ hasModuleBuild }) => hasModuleBuild))),
    platform: 'browser',
    plugins: [asModules, generatorAsModule],
    external: /^node:/,
    output: {
      dir: 'dist/esm',
      format: 'esm',
      preserveModules: true,
      preserveModulesRoot: 'src',
      // npm packs no folder that is named node_modules.
      entryFileNames: ({ name }) => `${name.replace(/^.*node_modules/, 'vendor')}.js`,
    },
  });
  // A bundler reads the nearest package.json, so this one repeats what the package's own says of this folder.
  const manifest = {
    type: 'module',
    sideEffects: sideEffects
      .filter((path) => path.startsWith('./dist/esm/'))
      .map((path) => path.replace('dist/esm/', '')),
  };
  writeFileSync('dist/esm/package.json', `${JSON.stringify(manifest)}\n`);
}

export async function buildCode() {
  await buildCommonJs();
  await buildModules();
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', ['prettier', 'seedrandom'].map(licenceOf).join('\n'));
}
