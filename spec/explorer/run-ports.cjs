// Runs the ports that STDIN lists in JSON, each on a fresh copy of the library: a process for each would take far longer.
// After each one's output comes the first argument.
const { readFileSync, writeSync } = require('node:fs');
const { join } = require('node:path');
const { runInThisContext } = require('node:vm');

const { transformSync } = require('esbuild');

const DIST = join(__dirname, '../../dist');
/** Only an endless port takes this long. */
const TIMEOUT_MS = 10_000;

process.setMaxListeners(0);
globalThis.require = require;
for (const port of JSON.parse(readFileSync(0, 'utf8'))) {
  // The seed and the mode are those that the port's first comment tells its reader to set.
  for (const [, name, value] of port.split('\n\n')[0].matchAll(/(PERL_\w+)=(\w+)/g)) process.env[name] = value;
  const { STDOUT } = require('perlhash/io');
  let failure = '';
  try {
    runInThisContext(transformSync(port, { loader: 'ts', format: 'iife' }).code, { timeout: TIMEOUT_MS });
  } catch (error) {
    failure = `died: ${error.message}`;
  }
  STDOUT.flush();
  writeSync(1, failure + process.argv[2]);
  for (const path of Object.keys(require.cache)) if (path.startsWith(DIST)) delete require.cache[path];
}
