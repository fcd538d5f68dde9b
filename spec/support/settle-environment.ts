// Runs once before all tests, so that every process they start inherits the result.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { DISTURBING_VARIABLES } from '../../src/engines/verify/real-perl';
import { VARIABLE_NAMES as ORDER_VARIABLES } from '../../src/runtime/options';

const ENCODING_VARIABLES = ['PERL_UNICODE', 'PERLIO'];

export default function settleEnvironment(): void {
  for (const name of [...ORDER_VARIABLES, ...DISTURBING_VARIABLES, ...ENCODING_VARIABLES]) {
    Reflect.deleteProperty(process.env, name);
  }
  // Perl starts with a warning where the user's locale is not installed. This one always is.
  process.env.LC_ALL = 'C';

  // The tracer is compiled once for all tests, and nothing is left in the user's home.
  const shared = mkdtempSync(join(tmpdir(), 'perlhash-spec-'));
  process.on('exit', () => rmSync(shared, { recursive: true, force: true }));
  process.env.SPEC_SHARED_FOLDER = shared;
  process.env.XDG_STATE_HOME = join(shared, 'state');
  process.env.XDG_CACHE_HOME = join(__dirname, '../../node_modules/.cache');

  // Reading certificates can double the time that Node takes to start, and only npm needs them.
  process.env.SPEC_NPM_CERTIFICATES = process.env.NODE_EXTRA_CA_CERTS ?? '';
  delete process.env.NODE_EXTRA_CA_CERTS;
}
